// The stored simulations. Each has a copy of its model and its start, so it outlasts the run that it began in.
import type { SavedPoint } from '../analyses/requests';
import type { Frame, SimulationEvent, SimulationRequest } from '../analyses/simulation-records';
import { InputError } from '../errors';
import { checked, fromJson, toJson } from './columns';
import type { Connection } from './connection';
import { appendFrame, frameCount, readFrames, readSeries } from './frames';
import type { RunStatus, SimulationOrigin, SimulationSummary } from './records';
import { pointColumns, type PointRow, toPoint, withdrawRow } from './rows';
import { modelSource } from './schemas';
import { simulationDetails, storedChoices } from './simulation-schemas';

type Details = Omit<SimulationSummary, 'id' | 'startedAt' | 'model' | 'choices' | 'count'>;

export type Sequel = Pick<SimulationRequest, 'model' | 'set' | 'elapsed'> & { readonly start: SavedPoint };

interface SimulationRow {
  id: number;
  started_at: string;
  model_text: string;
  model_format: string;
  settings: string;
  details: string;
}

const selection = 'SELECT id, started_at, model_text, model_format, settings, details FROM simulations';

/** A simulation is stored as interrupted until it ends, so that a crash leaves the truth behind. */
export class Simulations {
  constructor(private readonly file: Connection) {}

  private toSummary({ id, model_text: text, model_format: format, ...row }: SimulationRow): SimulationSummary {
    return {
      ...fromJson(simulationDetails, row.details, `simulation ${id}`),
      id,
      startedAt: row.started_at,
      model: checked(modelSource, { text, format }, `the model of simulation ${id}`),
      choices: fromJson(storedChoices, row.settings, `the settings of simulation ${id}`),
      count: frameCount(this.file, id),
    };
  }

  private row(id: number): SimulationRow {
    const row = this.file.row<SimulationRow>(`${selection} WHERE id = ?`, id);
    if (!row) throw new InputError(`This project has no simulation ${id}.`);
    return row;
  }

  /** Oldest first. */
  all(): SimulationSummary[] {
    const sql = `${selection} ORDER BY id`;
    return this.file.read(() => this.file.rows<SimulationRow>(sql).map((row) => this.toSummary(row)));
  }

  summary(id: number): SimulationSummary {
    return this.file.read(() => this.toSummary(this.row(id)));
  }

  private width(id: number): number {
    return this.summary(id).header?.valueNames.length ?? 0;
  }

  /** From position `first` on: `count` of them, or all. */
  frames(id: number, first = 0, count = -1): Frame[] {
    return this.file.read(() => readFrames(this.file, id, this.width(id), first, count));
  }

  /** Every frame's time and values. */
  series(id: number): Omit<Frame, 'view'>[] {
    return this.file.read(() => readSeries(this.file, id, this.width(id)));
  }

  /** It has no start if it began from the model's `init`, and no end unless it reached its last time. */
  point(id: number, which: 'start' | 'end'): SavedPoint | undefined {
    const sql = `SELECT ${which}_state AS state, ${which}_parameters AS parameters,
      ${which === 'start' ? 'start_form' : 'NULL'} AS form FROM simulations WHERE id = ?`;
    return this.file.read(() => toPoint(this.file.rows<PointRow>(sql, this.row(id).id)[0], `simulation ${id}`));
  }

  /** What goes on from its end, if it has one. */
  sequel(id: number): Sequel | undefined {
    const [{ model, choices }, start] = [this.summary(id), this.point(id, 'end')];
    return start && { model, start, set: choices.set, elapsed: (choices.elapsed ?? 0) + choices.until };
  }

  /** Gives the new simulation's id. */
  begin({ model, start, ...choices }: SimulationRequest, origin: SimulationOrigin | null = null): number {
    const details: Details = { origin, status: 'interrupted', message: null, header: null, steps: null, warnings: [] };
    const sql = `INSERT INTO simulations (started_at, model_text, model_format, settings, details, start_state,
      start_parameters, start_form) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    const row = [new Date().toISOString(), model.text, model.format, toJson(choices), toJson(details)];
    return Number(this.file.write(() => this.file.change(sql, ...row, ...pointColumns(start)).lastInsertRowid));
  }

  /** One commit for all the events, so pass many at a time. */
  record(id: number, events: Iterable<SimulationEvent>): void {
    this.file.write(() => {
      for (const event of events) {
        if (event.type === 'frame') appendFrame(this.file, id, event.frame);
        if (event.type === 'header') this.change(id, () => ({ header: event.header }));
        if (event.type === 'warning') this.change(id, ({ warnings }) => ({ warnings: [...warnings, event.text] }));
        if (event.type !== 'end') continue;
        const sql = 'UPDATE simulations SET end_state = ?, end_parameters = ? WHERE id = ?';
        this.file.change(sql, ...pointColumns(event.point).slice(0, 2), id);
        this.change(id, () => ({ steps: event.steps, status: 'finished' }));
      }
    });
  }

  /** For one that stops short: the `end` event marks it as finished. */
  end(id: number, status: Exclude<RunStatus, 'running'>, message: string | null = null): void {
    this.file.write(() => this.change(id, () => ({ status, message })));
  }

  remove(id: number): void {
    this.file.write(() => this.file.change('DELETE FROM simulations WHERE id = ?', id));
  }

  withdraw(id: number): void {
    withdrawRow(this.file, 'simulations', id);
  }

  private change(id: number, changes: (details: Details) => Partial<Details>): void {
    const details = fromJson(simulationDetails, this.row(id).details, `simulation ${id}`);
    this.file.change(
      'UPDATE simulations SET details = ? WHERE id = ?',
      toJson({ ...details, ...changes(details) }),
      id,
    );
  }
}
