// Carries the events of computations from their workers into the project, in batches, and tells the windows.
import { type Failure, fromFailure, toFailure } from '../../core/errors';
import type { RunStatus } from '../../core/project/records';
import type { Progress } from '../protocol';
import type { RunHost } from './run-job';
import type { StreamEvent, Task } from './worker-messages';
import type { Job } from './worker-pool';

const batchMilliseconds = 100;

type Ending = Exclude<RunStatus, 'running'>;

interface Listed {
  readonly id: number;
  readonly status: RunStatus;
}

/** The part of a project that keeps one sort of computation. */
interface Store<Event, Summary> {
  all(): Summary[];
  summary(id: number): Summary;
  record(id: number, events: readonly Event[]): void;
  end(id: number, status: Ending, message?: string): void;
  withdraw(id: number): void;
}

interface Underway<Event extends StreamEvent> {
  readonly job: Job<Event>;
  readonly pending: Event[];
  timer?: NodeJS.Timeout;
  /** Until the first event. */
  starting?: { resolve(id: number): void; reject(error: unknown): void };
}

const isProgress = (event: StreamEvent): event is StreamEvent & Progress => event.type === 'progress';

export abstract class StreamedJobs<Event extends StreamEvent, Summary extends Listed> {
  private readonly underway = new Map<number, Underway<Event>>();

  constructor(protected readonly host: RunHost) {}

  protected abstract get stored(): Store<Event, Summary>;
  protected abstract tell(id: number, progress: Progress | null): void;

  /** Settles at the first event. A failure before it rejects, and leaves nothing in the project. */
  protected run(id: number, task: Task): Promise<number> {
    const job: Job<Event> = {
      ...task,
      onEvent: (event) => this.receive(id, event),
      onOutcome: ({ failure }) => this.stop(id, failure ? 'failed' : 'finished', failure),
    };
    return new Promise((resolve, reject) => {
      this.underway.set(id, { job, pending: [], starting: { resolve, reject } });
      this.host.pool.start(job);
      this.tell(id, null);
    });
  }

  private receive(id: number, event: Event): void {
    const entry = this.underway.get(id);
    if (!entry) return;
    entry.starting?.resolve(id);
    entry.starting = undefined;
    entry.pending.push(event);
    entry.timer ??= setTimeout(() => {
      entry.timer = undefined;
      const events = entry.pending.splice(0);
      const progress = (events as StreamEvent[]).filter(isProgress).at(-1);
      const unsaved = this.commit(id, events);
      if (unsaved) this.stop(id, 'failed', unsaved);
      else this.tell(id, progress ?? null);
    }, batchMilliseconds);
  }

  /** Gives the reason, if the events could not be stored. */
  private commit(id: number, events: readonly Event[]): Failure | undefined {
    try {
      this.stored.record(id, events);
      return undefined;
    } catch (error) {
      return toFailure(error);
    }
  }

  /** Ends the job at once and keeps what it has sent. */
  stop(id: number, status: Ending = 'cancelled', failure?: Failure): void {
    const entry = this.underway.get(id);
    if (!entry) return;
    const { job, timer, pending, starting } = entry;
    this.underway.delete(id);
    clearTimeout(timer);
    this.host.pool.cancel(job);
    const cause = this.commit(id, pending) ?? failure;
    try {
      if (starting && failure) this.stored.withdraw(id);
      else this.stored.end(id, cause ? 'failed' : status, cause?.message);
    } catch {
      // It then reads as interrupted.
    }
    if (failure) starting?.reject(fromFailure(failure));
    else starting?.resolve(id);
    this.tell(id, null);
  }

  cancelAll(): void {
    for (const id of this.underway.keys()) this.stop(id);
  }

  private withStatus(summary: Summary): Summary {
    return this.underway.has(summary.id) ? { ...summary, status: 'running' } : summary;
  }

  all(): Summary[] {
    return this.stored.all().map((summary) => this.withStatus(summary));
  }

  protected summary(id: number): Summary {
    return this.withStatus(this.stored.summary(id));
  }
}
