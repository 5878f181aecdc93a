import type { Diagram, DiagramEvent, PointBatch } from '../analyses/records';
import type { DiagramRequest, SavedPoint, Verification } from '../analyses/requests';
import { InputError } from '../errors';
import type { BranchStyle, FigureSettings } from '../figure/settings';
import { fromJson, toJson } from './columns';
import { Connection } from './connection';
import { explainingFileErrors } from './file-errors';
import { placeProject, writeEmptyProject } from './new-file';
import { readDiagram, readHeader, readPoint, readStates, readStyles } from './read-diagram';
import type { PointAddress, Run, RunStatus, RunSummary, SavedVerification, Workspace } from './records';
import { insertRun, readWorkspace, type RunRow, runRow, saveWorkspaceSql } from './rows';
import { toRequest, toSummary, workspaceColumns } from './rows';
import { RunLocks } from './run-locks';
import { figureSettings } from './schemas';
import { Sheets } from './sheets';
import { Simulations } from './simulations';
import { Studies } from './studies';
import { readVerifications, writeVerification } from './verifications';
import { endOpenSides, writeEvents } from './write-diagram';

/** An open project file. Each change is committed when its method returns. Trouble with the file is an InputError. */
export class Project {
  readonly sheets: Sheets;
  readonly simulations: Simulations;
  readonly studies: Studies;
  private readonly file: Connection;
  private readonly locks: RunLocks;

  private constructor(
    readonly path: string,
    readOnly: boolean,
    carriedRuns: readonly number[] = [],
  ) {
    this.file = explainingFileErrors('read', path, () => new Connection(path, readOnly));
    this.sheets = new Sheets(this.file);
    this.simulations = new Simulations(this.file);
    this.studies = new Studies(this.file);
    this.locks = new RunLocks(this.file.realPath);
    try {
      for (const run of carriedRuns) this.locks.take(run);
      // Damage in what is read first must be found before anything is written.
      this.workspace();
      this.runs();
      if (!readOnly && this.abandonedRuns().length > 0) this.file.write(() => this.endAbandonedRuns());
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** Refuses an existing file unless `replace`. */
  static create(path: string, workspace: Workspace, { replace = false } = {}): Project {
    placeProject(path, replace, (temporary) => writeEmptyProject(temporary, workspace));
    return new Project(path, false);
  }

  /** Opening read-only changes no byte. */
  static open(path: string, { readOnly = false } = {}): Project {
    return new Project(path, readOnly);
  }

  /** Goes on in a copy, with the runs under way, and closes this project. If that fails, this one stays open. */
  saveAs(path: string, { replace = false } = {}): Project {
    if (this.isAt(path)) return this;
    placeProject(path, replace, (temporary) => this.file.copyTo(temporary));
    const copy = new Project(path, false, this.locks.own());
    this.close();
    return copy;
  }

  isAt(path: string): boolean {
    return explainingFileErrors('read', path, () => this.file.isAt(path));
  }

  /** Runs under way are left as interrupted. */
  close(): void {
    try {
      for (const run of this.locks.own()) this.endRun(run, 'interrupted');
    } catch {
      // Without their locks they read as interrupted all the same.
    }
    this.release();
  }

  private release(): void {
    for (const run of this.locks.own()) this.locks.release(run);
    this.file.close();
  }

  workspace(): Workspace {
    return this.file.read(() => readWorkspace(this.file));
  }

  saveWorkspace(changes: Partial<Workspace>): void {
    const merged = ({ model, settings, run }: Workspace): Workspace => ({
      model: changes.model ?? model,
      settings: changes.settings ?? settings,
      run: changes.run === undefined ? run : changes.run,
    });
    // Looking at a project does not rewrite it.
    const before = this.workspace();
    if (toJson(merged(before)) === toJson(before)) return;
    this.file.write(() => this.file.change(saveWorkspaceSql, ...workspaceColumns(merged(readWorkspace(this.file)))));
  }

  /** Runs whose program died. Ask before reading them, or one that ends meanwhile would seem to be among them. */
  private abandonedRuns(): number[] {
    const rows = this.file.read(() => this.file.rows<{ id: number }>(`SELECT id FROM runs WHERE status = 'running'`));
    return rows.map(({ id }) => id).filter((id) => !this.locks.isLive(id));
  }

  private endAbandonedRuns(): void {
    for (const run of this.abandonedRuns()) this.endRun(run, 'interrupted');
  }

  /** Oldest first. */
  runs(): RunSummary[] {
    const abandoned = this.abandonedRuns();
    const sql = `SELECT * FROM runs WHERE kind = 'diagram' ORDER BY id`;
    return this.file.read(() => this.file.rows<RunRow>(sql).map((row) => toSummary(row, abandoned)));
  }

  /** Starts a run and makes it the one on show. */
  beginRun(request: DiagramRequest, startedFrom: PointAddress | null = null): RunSummary {
    return this.file.write(() => {
      const run = insertRun(this.file, request, startedFrom);
      this.file.change('UPDATE workspace SET run = ?', run);
      this.locks.take(run);
      return toSummary(runRow(this.file, run), []);
    });
  }

  beginExtension(run: number, branch: number, low: number, high: number): RunSummary {
    return this.resume(run, 'extensions', [branch, low, high]);
  }

  /** `asked` is kept as a record of how the diagram came about. */
  beginSearch(run: number, asked: object): RunSummary {
    return this.resume(run, 'searches', [toJson(asked)]);
  }

  /** Sets an ended run going again, and logs why. */
  private resume(run: number, log: 'extensions' | 'searches', entry: readonly unknown[]): RunSummary {
    return this.file.write(() => {
      this.checkEnded(run);
      const row = [run, new Date().toISOString(), ...entry];
      this.file.change(`INSERT INTO ${log} VALUES (${row.map(() => '?').join()})`, ...row);
      this.file.change(`UPDATE runs SET status = 'running', message = NULL WHERE id = ?`, run);
      this.locks.take(run);
      return toSummary(runRow(this.file, run), []);
    });
  }

  private checkEnded(run: number): void {
    this.endAbandonedRuns();
    if (runRow(this.file, run).status !== 'running') return;
    throw new InputError(`Run ${run} is still being computed. Stop it, or wait until it ends.`);
  }

  /** One commit for all the events, so pass many at a time. */
  record(run: number, events: Iterable<DiagramEvent>): void {
    this.file.write(() => writeEvents(this.file, run, events));
  }

  /** Gives the `end` events of the sides that were still open. */
  endRun(run: number, status: Exclude<RunStatus, 'running'>, message: string | null = null): DiagramEvent[] {
    try {
      return this.file.write(() => {
        this.file.change('UPDATE runs SET status = ?, message = ? WHERE id = ?', status, message, run);
        return endOpenSides(this.file, run, status === 'cancelled' ? 'cancelled' : 'interrupted');
      });
    } finally {
      this.locks.release(run);
    }
  }

  deleteRun(run: number): void {
    this.file.write(() => {
      this.checkEnded(run);
      this.file.change('DELETE FROM runs WHERE id = ?', run);
    });
  }

  /** Without the states. */
  loadRun(run: number): Run {
    const abandoned = this.abandonedRuns();
    return this.file.read(() => {
      const row = runRow(this.file, run);
      const summary = toSummary(row, abandoned);
      const live = summary.status === 'running';
      return {
        ...summary,
        diagram: row.header === null ? null : readDiagram(this.file, run, readHeader(row.header), live),
        styles: readStyles(this.file, run),
        figure: fromJson(figureSettings, row.figure, `the figure of run ${run}`),
        verifications: readVerifications(this.file, run),
      };
    });
  }

  loadDiagramWithStates(run: number): Diagram<PointBatch> | null {
    return this.file.read(() => {
      const { diagram } = this.loadRun(run);
      if (!diagram) return null;
      const branches = diagram.branches.map(({ points, ...branch }) => {
        const states = readStates(this.file, run, branch.id, points.indices[0] ?? 0, points.indices.length);
        return { ...branch, points: { ...points, states } };
      });
      return { ...diagram, branches };
    });
  }

  /** What the run was begun with. */
  request(run: number): DiagramRequest {
    return this.file.read(() => toRequest(runRow(this.file, run)));
  }

  savedPoint({ run, branch, index }: PointAddress): SavedPoint {
    return this.file.read(() => {
      const text = runRow(this.file, run).header;
      const header = text === null ? undefined : readHeader(text);
      const point = header && readPoint(this.file, run, branch, index, header);
      if (!point) throw new InputError(`Run ${run} has no point ${index} on branch ${branch}.`);
      const parameters = header.parameterValues;
      header.vary.forEach(({ name }, axis) => (parameters[header.parameterNames.indexOf(name)] = point.varied[axis]));
      return { state: point.state, parameters, ...(point.form && { form: point.form }) };
    });
  }

  /** Replaces any earlier verification of the point. */
  saveVerification(address: PointAddress, verification: Verification): void {
    this.file.write(() => {
      // Refuses a point that the project lacks.
      this.savedPoint(address);
      writeVerification(this.file, address, verification);
    });
  }

  verifications(run: number): SavedVerification[] {
    return this.file.read(() => readVerifications(this.file, runRow(this.file, run).id));
  }

  styleBranch(run: number, branch: number, style: BranchStyle): void {
    const sql = 'UPDATE branches SET style = ? WHERE run = ? AND id = ?';
    const { changes } = this.file.write(() => this.file.change(sql, toJson(style), run, branch));
    if (changes === 0) throw new InputError(`Run ${run} has no branch ${branch}.`);
  }

  saveFigure(run: number, figure: FigureSettings): void {
    const sql = 'UPDATE runs SET figure = ? WHERE id = ?';
    this.file.write(() => this.file.change(sql, toJson(figure), runRow(this.file, run).id));
  }
}
