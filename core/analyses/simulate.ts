// Integrates a model in time, as a stream of events.
import { InputError } from '../errors';
import type { AnyModel } from '../language/model';
import { refuseSteadyFlow } from '../language/flows';
import { readAnyModel } from '../language/read-model';
import { seededRandom } from '../linear/random';
import { evolvingProblem } from '../problems/problem-of';
import { Evolution } from '../simulation/evolution';
import { isAdaptive } from '../simulation/methods';
import type { Clock } from '../simulation/system';
import type { Problem } from '../solve/problem';
import { Grids } from '../solve/refine';
import { plainPoint } from './lineages';
import { assignedParameters, noteWarnings, savedParameters } from './prepare';
import { diagramDefaults } from './requests';
import { requireRoom, thinned, withModuli } from './simulation-frames';
import { type Plan, planSimulation } from './simulation-plan';
import type { Frame, SimulationEvent, SimulationHeader, SimulationRequest } from './simulation-records';

/** About so many half waves of a nudge fit along a side. */
const nudgeRoughness = 6;
/** Relative errors from which on the user is warned. */
const notable = { grid: 1e-3, step: 1e-2 };
/** How often the error of a constant step is estimated. */
const stepChecks = 8;
const progressMilliseconds = 100;

/** The values of the model's own parameters, and what adds the time to them. */
function parametersOf(
  model: AnyModel,
  { set = [], start, elapsed = 0 }: SimulationRequest,
): { p: Float64Array; clock: Clock } {
  const { clock } = model;
  const timed = start && clock ? { ...start, parameters: Float64Array.of(...start.parameters, clock.start) } : start;
  const all = timed ? savedParameters(model, timed) : assignedParameters(model, set);
  if (!clock) return { p: all, clock: () => all };
  return {
    p: all.slice(0, clock.parameter),
    clock: (time) => all.map((value, k) => (k === clock.parameter ? clock.start + elapsed + time : value)),
  };
}

/** The start on any grid of the problem `home`. */
function startOf(home: Problem, p: Float64Array, request: SimulationRequest): (problem: Problem) => Float64Array {
  const { start, nudge = 0, seed = diagramDefaults.seed } = request;
  const grids = new Grids(home, p);
  // A steady state may end with the multipliers of conservation laws, which a simulation does without.
  const saved = start && { problem: home, u: start.state.slice(0, home.size) };
  return (problem) => {
    const u = saved ? grids.carry(saved, problem) : problem.guess(p);
    if (nudge === 0) return u;
    const random = seededRandom(seed);
    const [change, scales] = [problem.smoothState?.(random, nudgeRoughness) ?? u.map(random), problem.scales(u, p)];
    return u.map((value, i) => value + nudge * scales[i] * change[i]);
  };
}

function relaxation({ tolerance }: Evolution, plan: Plan): string | undefined {
  if (tolerance < 10 * plan.tolerance) return undefined;
  return (
    'The start has a jump or a corner, or does not quite fit its boundary or vertex conditions. Waves never smooth that ' +
    `out, so the tolerance is ${tolerance.toExponential(0)}. Give a smoother start, or a tolerance of your own.`
  );
}

function gridDoubt({ problem: { grid }, now }: Evolution, clock: Clock): string | undefined {
  const { error = 0 } = grid?.assess?.(now.u, clock(now.time)) ?? {};
  if (!grid || error <= notable.grid) return undefined;
  return (
    `Grid ${grid.resolution} does not resolve the solution at t = ${Number(now.time.toPrecision(4))}, where its error ` +
    `is about ${error.toPrecision(1)} of the solution's size. ` +
    (grid.isChosen ? 'Try "grid difference" with many points.' : 'Choose a finer grid.')
  );
}

function stepDoubt(evolution: Evolution, { method, step, until, times }: Plan, frame: number): string | undefined {
  if (isAdaptive(method) || step === undefined || frame % Math.ceil((times.length - 1) / stepChecks) !== 0) return;
  const error = (evolution.localError(2 * step) * until) / (2 * step);
  if (error <= notable.step) return undefined;
  const size = error < 1 ? `about ${error.toPrecision(1)} of the solution's size` : 'as much as the solution itself';
  return `The errors of steps of ${Number(step.toPrecision(4))} may add up to ${size}. Give a shorter step, or none.`;
}

/** Bad input throws an `InputError` before the first event, and a blow-up a `ComputationError` after the last frame. */
export function* simulate(asked: SimulationRequest): Generator<SimulationEvent> {
  const request = { ...asked, start: asked.start && plainPoint(asked.start) };
  const model = readAnyModel(request.model, { withClock: true });
  if (model.kind === 'flow') refuseSteadyFlow(model.flow);
  const plan = planSimulation(model, request);
  const { p, clock } = parametersOf(model, request);
  const { problem, remarks } = evolvingProblem(model, clock(0), request.start);
  if (problem.dynamics === 'none' || problem.countsIndex)
    throw new InputError(
      `The model has no time derivative, so there is nothing to simulate. Write an equation such as "${model.kind === 'ode' ? "x' = …" : 'u_t = …'}".`,
    );
  const { until, times } = plan;
  const velocities = (model.velocities ?? []).map(([, velocity]) => velocity);
  const evolution = new Evolution(problem, { ...plan, clock, velocities, start: startOf(problem, clock(0), request) });

  const frame = (): Frame => {
    const { time, u } = evolution.now;
    const view = withModuli(evolution.problem.view(u, clock(time)), model);
    return { time, values: view.values, view: time < until ? thinned(view, times.length) : view };
  };
  const first = frame();
  requireRoom(first.view, times.length);
  const parameterNames = problem.parameterNames.slice(0, p.length);
  const { valueNames } = problem;
  let header: SimulationHeader = { until, method: plan.method, parameterNames, parameters: p, valueNames };
  yield { type: 'header', header };
  for (const text of [...noteWarnings(model), ...remarks]) yield { type: 'warning', text };
  yield { type: 'frame', frame: first };

  const doubts = new Set<(index: number) => string | undefined>([
    () => relaxation(evolution, plan),
    () => gridDoubt(evolution, clock),
    (index) => stepDoubt(evolution, plan, index),
  ]);
  let reportedAt = Date.now();
  for (let index = 1; index < times.length; index++) {
    for (const time of evolution.advance(times[index])) {
      if (evolution.method !== header.method)
        yield { type: 'header', header: (header = { ...header, method: evolution.method }) };
      if (Date.now() - reportedAt < progressMilliseconds) continue;
      yield { type: 'progress', text: `t = ${Number(time.toPrecision(4))}`, fraction: time / until };
      reportedAt = Date.now();
    }
    yield { type: 'frame', frame: frame() };
    for (const doubt of doubts) {
      const text = doubt(index);
      if (text !== undefined && doubts.delete(doubt)) yield { type: 'warning', text };
    }
  }
  yield { type: 'end', point: { state: evolution.now.u, parameters: p }, steps: evolution.steps };
}
