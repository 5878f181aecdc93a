// The simulations under way.
import type { Frame, SimulationEvent, SimulationRequest } from '../../core/analyses/simulation-records';
import { InputError } from '../../core/errors';
import type { SimulationChoices, SimulationSummary } from '../../core/project/records';
import type { Sequel, Simulations } from '../../core/project/simulations';
import type { LoadedSimulation, Progress, SimulationStart } from '../protocol';
import { StreamedJobs } from './streamed-jobs';

/** Frames go to a window in parcels of about so many numbers. */
const parcelSize = 2 ** 19;

const numbersIn = ({ values, view }: Frame): number =>
  (view.kind === 'fields' ? view.pictures : []).reduce((sum, each) => sum + each.values.length, values.length + 50);

export class SimulationJobs extends StreamedJobs<SimulationEvent, SimulationSummary> {
  protected get stored(): Simulations {
    return this.host.project().simulations;
  }

  protected tell(id: number, progress: Progress | null): void {
    this.host.events.simulationChanged(id, progress);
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

  start(where: SimulationStart, choices: SimulationChoices): Promise<number> {
    const request: SimulationRequest = { ...choices, ...this.beginning(where) };
    const id = this.stored.begin(request, 'text' in where ? null : where);
    return this.run(id, { name: 'simulation', request });
  }

  load(id: number, known: number): LoadedSimulation {
    const summary = this.summary(id);
    const [next] = this.stored.frames(id, known, 1);
    return { ...summary, frames: next ? this.stored.frames(id, known, Math.ceil(parcelSize / numbersIn(next))) : [] };
  }
}
