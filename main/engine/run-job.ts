// Carries one computation from its worker into the project and on to the windows.
import type { DiagramEvent, PointColumns } from '../../core/analyses/records';
import { type Failure, fromFailure, toFailure } from '../../core/errors';
import type { Project } from '../../core/project/project';
import type { RunStatus, RunSummary } from '../../core/project/records';
import type { EngineEvents } from '../protocol';
import type { Outcome, Task } from './worker-messages';
import type { Job, WorkerPool } from './worker-pool';

const batchMilliseconds = 25;
/** A job with no event by then gets its run all the same, so that it is listed. */
const patienceMilliseconds = 3000;

type EndStatus = Exclude<RunStatus, 'running'>;

export interface RunHost {
  readonly pool: WorkerPool;
  readonly events: EngineEvents;
  /** The jobs under way. */
  readonly jobs: Set<RunJob>;
  /** Asked each time, since Save As changes it. */
  project(): Project;
}

/** Without states, and without progress that later progress has overtaken. */
function forWindows(events: readonly DiagramEvent[]): DiagramEvent<PointColumns>[] {
  const latest = events.filter(({ type }) => type === 'progress').at(-1);
  return events
    .filter((event) => event.type !== 'progress' || event === latest)
    .map((event) => {
      if (event.type !== 'points') return event;
      const { indices, varied, values, unstable, extras, iterates } = event.points;
      return {
        ...event,
        points: { indices, varied, values, unstable, ...(extras && { extras }), ...(iterates && { iterates }) },
      };
    });
}

export class RunJob {
  /** Settles at the first event. A failure before it rejects, and the project has not been touched. */
  readonly started: Promise<RunSummary>;
  private readonly job: Job<DiagramEvent>;
  private readonly pending: DiagramEvent[] = [];
  private starting?: { resolve(run: RunSummary): void; reject(error: unknown): void };
  private timer?: NodeJS.Timeout;

  /** `begin` enters the run in the project. `run` is known beforehand only if it is taken up again. */
  constructor(
    private readonly host: RunHost,
    task: Task,
    private readonly begin: () => RunSummary,
    public run = NaN,
  ) {
    this.started = new Promise((resolve, reject) => (this.starting = { resolve, reject }));
    this.job = { ...task, onEvent: (event) => this.receive(event), onOutcome: (outcome) => this.conclude(outcome) };
    host.pool.start(this.job);
    host.jobs.add(this);
    this.timer = setTimeout(() => this.admit(), patienceMilliseconds);
  }

  get isStarting(): boolean {
    return this.starting !== undefined;
  }

  /** Ends the job at once and keeps its points. */
  stop(status: EndStatus, failure: Failure | null = null): void {
    if (!this.host.jobs.has(this)) return;
    if (this.starting) {
      return this.refuse(fromFailure(failure ?? { kind: 'computation', message: 'The computation was stopped.' }));
    }
    this.retire();
    const unsaved = this.commit();
    if (unsaved) [status, failure] = ['failed', unsaved];
    try {
      const ends = this.host.project().endRun(this.run, status, failure?.message);
      if (ends.length > 0) this.host.events.runEvents(this.run, ends);
    } catch (error) {
      [status, failure] = ['failed', failure ?? toFailure(error)];
    }
    this.host.events.runEnded(this.run, status, failure);
  }

  private retire(): void {
    clearTimeout(this.timer);
    this.host.jobs.delete(this);
    this.host.pool.cancel(this.job);
  }

  private refuse(error: unknown): void {
    this.retire();
    this.starting?.reject(error);
  }

  /** Enters the run in the project, if that is still to do. False if the project refuses. */
  private admit(): boolean {
    if (!this.starting) return true;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      const summary = this.begin();
      this.run = summary.id;
      this.starting.resolve(summary);
      this.starting = undefined;
    } catch (error) {
      this.refuse(error);
    }
    return !this.starting;
  }

  private receive(event: DiagramEvent): void {
    if (!this.admit()) return;
    this.pending.push(event);
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      const unsaved = this.commit();
      if (unsaved) this.stop('failed', unsaved);
    }, batchMilliseconds);
  }

  private conclude({ failure }: Outcome): void {
    if (this.starting && failure) return this.stop('failed', failure);
    // Waiting a turn lets the answer to the call that began the run go out first.
    if (this.admit()) setImmediate(() => this.stop(failure ? 'failed' : 'finished', failure));
  }

  /** Stores the pending events and then passes them on, or gives the reason why they could not be stored. */
  private commit(): Failure | undefined {
    const events = this.pending.splice(0);
    if (events.length === 0) return undefined;
    try {
      this.host.project().record(this.run, events);
    } catch (error) {
      return toFailure(error);
    }
    this.host.events.runEvents(this.run, forWindows(events));
    return undefined;
  }
}
