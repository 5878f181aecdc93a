// Checks what a simulation is asked, and settles its method and the times of its frames.
import { InputError } from '../errors';
import type { AnyModel } from '../language/model';
import { listed } from '../language/wording';
import { isAdaptive, type Timing } from '../simulation/methods';
import { type Integrator, integrators, simulationDefaults, type SimulationRequest } from './simulation-records';

const limits = { frames: 100_000, steps: 1e9, tolerance: [1e-13, 0.1] } as const;

export interface Plan extends Timing {
  readonly method: Integrator;
  /** The engine chose the explicit method, and leaves it if the problem proves stiff. */
  readonly maySwitch: boolean;
  readonly tolerance: number;
  readonly mayRelax: boolean;
  /** From 0 to `until`. */
  readonly times: readonly number[];
}

function need(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}

const isPositive = (value: number): boolean => value > 1e-100 && value < 1e100;

function checkNumbers({ until, step, nudge = 0 }: SimulationRequest, frames: number, tolerance: number): void {
  const [least, most] = limits.tolerance;
  need(isPositive(until), `The end time is ${until}. Give a positive number, from 1e-100 to 1e100.`);
  need(step === undefined || isPositive(step), `The step is ${step}. Give a positive number, or none.`);
  need(!step || until / step <= limits.steps, `A step of ${step} needs over a billion steps. Give a longer one.`);
  need(tolerance >= least && tolerance <= most, `The tolerance is ${tolerance}. Give one from ${least} to ${most}.`);
  need(nudge >= 0 && nudge < Infinity, `The nudge is ${nudge}. Give a size of 0 or more, such as 0.01.`);
  need(
    Number.isInteger(frames) && frames >= 1 && frames <= limits.frames,
    `The number of frames is ${frames}. Give a whole number from 1 to ${limits.frames}.`,
  );
}

function checkModel(model: AnyModel, { until, step, method }: SimulationRequest): void {
  need(
    method === undefined || Object.keys(integrators).includes(method),
    `There is no method "${method}". Choose ${listed(Object.keys(integrators), ' or ')}.`,
  );
  need(
    method !== 'leapfrog' || Boolean(model.velocities?.length),
    'Leapfrog needs an equation of second order in time, such as "u_tt = u_xx". Choose another method.',
  );
  if (model.dynamics !== 'map') return;
  need(method === undefined && step === undefined, 'A map is iterated, so it takes no method or step. Leave them out.');
  need(
    Number.isInteger(until) && until <= limits.steps,
    `A map's time counts its iterations, so it cannot end at ${until}. Give a whole number, up to a billion.`,
  );
}

function chosenMethod(model: AnyModel, step?: number): Integrator {
  if (model.kind === 'ode') return 'explicit';
  return step !== undefined && model.complex?.length ? 'imex' : 'stiff';
}

export function planSimulation(model: AnyModel, request: SimulationRequest): Plan {
  const { until, frames = simulationDefaults.frames, tolerance = simulationDefaults.tolerance } = request;
  checkNumbers(request, frames, tolerance);
  checkModel(model, request);
  const method = request.method ?? chosenMethod(model, request.step);
  const hasWaves = model.kind !== 'ode' && Boolean(model.complex?.length || model.velocities?.length);
  const isMap = model.dynamics === 'map';
  const constant = isMap ? 1 : isAdaptive(method) ? undefined : request.step;
  // A constant step is shortened only to divide the whole time, and frames fall on its nearest multiples.
  const count = constant === undefined ? frames : Math.ceil((until / constant) * (1 - 1e-12));
  const parts = Math.min(frames, count);
  const times = Array.from({ length: parts }, (_, k) => (until * Math.round((k * count) / parts)) / count);
  return {
    method,
    maySwitch: request.method === undefined && method === 'explicit',
    tolerance,
    mayRelax: hasWaves && constant === undefined && request.tolerance === undefined,
    until,
    span: until / parts,
    step: constant === undefined ? request.step : until / count,
    times: [...times, until],
  };
}
