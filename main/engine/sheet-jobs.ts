// Carries searches for many solutions from their workers into the project, and tells the windows.
import type { ModelSource, SearchEvent, SolveRequest } from '../../core/analyses/requests';
import { toFailure } from '../../core/errors';
import { crossingsAt } from '../../core/project/questions';
import type { PointAddress, RunStatus, SheetChoices, SheetSummary } from '../../core/project/records';
import type { LoadedSheet } from '../protocol';
import type { RunHost } from './run-job';
import type { Job } from './worker-pool';

const progressMilliseconds = 100;

export class SheetJobs {
  private readonly jobs = new Map<number, { job: Job<SearchEvent>; run?: number }>();
  private toldAt = 0;

  constructor(private readonly host: RunHost) {}

  start(where: PointAddress | ModelSource, choices: SheetChoices): number {
    const project = this.host.project();
    const [point, model] = 'run' in where ? [where, project.request(where.run).model] : [null, where];
    const request: SolveRequest = { ...choices, model, all: true, ...(point && { start: project.savedPoint(point) }) };
    const id = project.sheets.begin(model, point, choices);
    const job: Job<SearchEvent> = {
      name: 'solutions',
      request,
      onEvent: (event) => this.receive(id, event),
      onOutcome: ({ failure }) => this.stop(id, failure ? 'failed' : 'finished', failure?.message),
    };
    this.jobs.set(id, { job, run: point?.run });
    this.host.pool.start(job);
    return id;
  }

  private receive(id: number, event: SearchEvent): void {
    if (event.type === 'progress') {
      if (performance.now() - this.toldAt < progressMilliseconds) return;
      this.toldAt = performance.now();
      return this.host.events.sheetChanged(id, event);
    }
    try {
      this.host.project().sheets.record(id, event);
      this.host.events.sheetChanged(id, null);
    } catch (error) {
      this.stop(id, 'failed', toFailure(error).message);
    }
  }

  stop(id: number, status: Exclude<RunStatus, 'running'> = 'cancelled', message?: string): void {
    const job = this.jobs.get(id)?.job;
    if (!job) return;
    this.jobs.delete(id);
    this.host.pool.cancel(job);
    try {
      this.host.project().sheets.end(id, status, message);
    } catch {
      // It then reads as interrupted.
    }
    this.host.events.sheetChanged(id, null);
  }

  /** Those at the points of one run, or all. */
  cancelAll(run?: number): void {
    for (const [id, job] of this.jobs) if (run === undefined || job.run === run) this.stop(id);
  }

  private withStatus(sheet: SheetSummary): SheetSummary {
    return this.jobs.has(sheet.id) ? { ...sheet, status: 'running' } : sheet;
  }

  all(): SheetSummary[] {
    const { sheets } = this.host.project();
    return sheets.all().map((sheet) => this.withStatus(sheet));
  }

  async load(id: number, known: number): Promise<LoadedSheet> {
    const { pool } = this.host;
    const project = this.host.project();
    const sheet = this.withStatus(project.sheets.summary(id));
    const { model, point } = sheet;
    const solutions = project.sheets.solutions(id);
    const crossings = point ? crossingsAt(project, point) : [];
    return {
      ...sheet,
      solutions: solutions.map(({ parameters, values, residual, family }) => ({
        parameters,
        values,
        residual,
        family,
      })),
      views: await pool.ask('views', { model, solutions: solutions.slice(known) }),
      branches: await pool.ask('branchesThrough', { model, solutions, crossings }),
    };
  }
}
