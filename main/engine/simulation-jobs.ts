// Carries simulations from their workers into the project, and tells the windows.
import type { Frame, SimulationEvent, SimulationRequest } from '../../core/analyses/simulation-records';
import { type Failure, fromFailure, InputError, toFailure } from '../../core/errors';
import type { RunStatus, SimulationChoices, SimulationSummary } from '../../core/project/records';
import type { Sequel, Simulations } from '../../core/project/simulations';
import type { LoadedSimulation, Progress, SimulationStart } from '../protocol';
import type { RunHost } from './run-job';
import type { Job } from './worker-pool';

const batchMilliseconds = 100;
/** Frames go to a window in parcels of about so many numbers. */
const parcelSize = 2 ** 19;

interface Underway {
  readonly job: Job<SimulationEvent>;
  readonly pending: SimulationEvent[];
  timer?: NodeJS.Timeout;
  /** Until the first event. */
  starting?: { resolve(id: number): void; reject(error: unknown): void };
}

const numbersIn = ({ values, view }: Frame): number =>
  (view.kind === 'fields' ? view.pictures : []).reduce((sum, each) => sum + each.values.length, values.length + 50);

export class SimulationJobs {
  private readonly underway = new Map<number, Underway>();

  constructor(private readonly host: RunHost) {}

  private get stored(): Simulations {
    return this.host.project().simulations;
  }

  sequel(id: number): Sequel {
    const sequel = this.stored.sequel(id);
    if (!sequel) throw new InputError(`Simulation ${id} did not reach its last time, so it has no end to start from.`);
    return sequel;
  }

  /** With a saved start, `set` only records which overrides it was computed with. */
  private beginning(where: SimulationStart): Pick<SimulationRequest, 'model' | 'start' | 'set' | 'elapsed'> {
    if ('text' in where) return { model: where };
    if ('simulation' in where) return this.sequel(where.simulation);
    const project = this.host.project();
    const { model, settings } = project.request(where.run);
    return { model, start: project.savedPoint(where), set: settings.set };
  }

  /** Settles at the first event. A failure before it rejects, and leaves nothing in the project. */
  start(where: SimulationStart, choices: SimulationChoices): Promise<number> {
    const request: SimulationRequest = { ...choices, ...this.beginning(where) };
    const id = this.stored.begin(request, 'text' in where ? null : where);
    const job: Job<SimulationEvent> = {
      name: 'simulation',
      request,
      onEvent: (event) => this.receive(id, event),
      onOutcome: ({ failure }) => this.stop(id, failure ? 'failed' : 'finished', failure),
    };
    return new Promise((resolve, reject) => {
      this.underway.set(id, { job, pending: [], starting: { resolve, reject } });
      this.host.pool.start(job);
      this.host.events.simulationChanged(id, null);
    });
  }

  private receive(id: number, event: SimulationEvent): void {
    const entry = this.underway.get(id);
    if (!entry) return;
    entry.starting?.resolve(id);
    entry.starting = undefined;
    entry.pending.push(event);
    entry.timer ??= setTimeout(() => {
      entry.timer = undefined;
      const events = entry.pending.splice(0);
      const progress: Progress | undefined = events.filter((each) => each.type === 'progress').at(-1);
      const unsaved = this.commit(id, events);
      if (unsaved) this.stop(id, 'failed', unsaved);
      else this.host.events.simulationChanged(id, progress ?? null);
    }, batchMilliseconds);
  }

  /** Gives the reason, if the events could not be stored. */
  private commit(id: number, events: readonly SimulationEvent[]): Failure | undefined {
    try {
      this.stored.record(id, events);
      return undefined;
    } catch (error) {
      return toFailure(error);
    }
  }

  /** Ends the job at once and keeps its frames. */
  stop(id: number, status: Exclude<RunStatus, 'running'> = 'cancelled', failure?: Failure): void {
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
    this.host.events.simulationChanged(id, null);
  }

  cancelAll(): void {
    for (const id of this.underway.keys()) this.stop(id);
  }

  private withStatus(summary: SimulationSummary): SimulationSummary {
    return this.underway.has(summary.id) ? { ...summary, status: 'running' } : summary;
  }

  all(): SimulationSummary[] {
    return this.stored.all().map((summary) => this.withStatus(summary));
  }

  load(id: number, known: number): LoadedSimulation {
    const summary = this.withStatus(this.stored.summary(id));
    const [next] = this.stored.frames(id, known, 1);
    return { ...summary, frames: next ? this.stored.frames(id, known, Math.ceil(parcelSize / numbersIn(next))) : [] };
  }
}
