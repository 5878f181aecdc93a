// Where a diagram starts when the motion decides: after a simulation, under forcing, or for want of a steady state.
import { findStart, type Start, type StartRequest } from '../continuation/start';
import { ComputationError } from '../errors';
import { ForcedProblem } from '../problems/cycle/forcing';
import { parametersWithin } from '../solve/problem';
import { responseNear } from './forced-cycles';
import { habitOf } from './habits';
import { lineageFor } from './lineages';
import type { DiagramSettings } from './requests';
import { type Fate, obstacles, settle } from './settle';

export interface MotionStart extends Start {
  readonly form?: 'cycle';
}

/** Where else in the range a cycle is looked for. */
const ELSEWHERE = [0.5, 0, 1];
/** A forced start needs no long simulation: Newton's method takes over. */
const FORCED_STRETCHES = 4;

function attempt(find: () => MotionStart): MotionStart | ComputationError {
  try {
    return find();
  } catch (error) {
    if (error instanceof ComputationError) return error;
    throw error;
  }
}

function startAt(request: StartRequest, cycle: Float64Array, parameters = request.parameters): MotionStart {
  const problem = lineageFor(request.problem, 'cycle').problemAround(cycle, parameters);
  return { ...findStart({ ...request, problem, parameters, guess: cycle }), form: 'cycle' };
}

function fateOf({ problem, guess }: StartRequest, p: Float64Array, elapsed?: number, stretches?: number): Fate {
  const habit = habitOf(problem, p, elapsed);
  return habit ? settle(habit, guess ?? problem.guess(p), { stretches }) : {};
}

/** At the first cycle that is found, at the parameter's own value or at others across the range. */
function startAtAny(
  request: StartRequest,
  find: (p: Float64Array) => Iterable<Float64Array | undefined>,
): MotionStart | undefined {
  const { parameters, interval, problem } = request;
  const { parameter } = interval;
  for (const p of [
    parameters,
    ...ELSEWHERE.map((share) => parametersWithin(parameters, { ...interval, second: undefined }, share)),
  ]) {
    for (const cycle of find(p)) {
      const start = cycle && attempt(() => startAt(request, cycle, p));
      if (!start || start instanceof ComputationError) continue;
      const name = problem.parameterNames[parameter];
      const moved = `No branch could be started at ${name} = ${parameters[parameter]}, so the diagram starts at ${start.curve.describePlace(start.point.x)}.`;
      return p === parameters ? start : { ...start, warnings: [moved] };
    }
  }
  return undefined;
}

/** A response with the forcing's own period comes first, since the subharmonics mostly grow from it. */
function forcedStart(request: StartRequest, forced: ForcedProblem): MotionStart {
  let obstacle: string | undefined;
  const start = startAtAny(request, function* (p) {
    const fate = fateOf(request, p, 0, FORCED_STRETCHES);
    const { cycle } = fate;
    obstacle ??= fate.obstacle;
    const period = cycle && lineageFor(forced, 'cycle').problemAround(cycle, p).orbit?.period(cycle);
    if (period && period < 1.5 * forced.forcing.period(p)) yield cycle;
    for (const u of [request.guess ?? forced.guess(p), cycle?.slice(0, forced.size)])
      yield u && responseNear(forced, u, p);
    yield cycle;
  });
  if (start) return start;
  throw new ComputationError(
    `No periodic response to the forcing was found, here or at other values across the range. ${obstacle ?? obstacles.family} ` +
      'Try other values, or a closer guess with "init".',
  );
}

function usualStart(request: StartRequest, withCycles: boolean): MotionStart {
  if (request.problem instanceof ForcedProblem) return forcedStart(request, request.problem);
  const steady = attempt(() => findStart(request));
  if (!(steady instanceof ComputationError)) return steady;
  let rotation = '';
  const start =
    withCycles &&
    startAtAny(request, (p) => {
      const { cycle, obstacle } = fateOf(request, p);
      if (obstacle && !Object.values(obstacles).includes(obstacle)) rotation = ` ${obstacle}`;
      return [cycle];
    });
  if (!start) throw new ComputationError(steady.message + rotation);
  return {
    ...start,
    warnings: [
      'No steady state was found to start from, so the diagram starts at the cycle that a simulation settles on.',
      ...start.warnings,
    ],
  };
}

export function startOfMotion(request: StartRequest, { cycles, simulatedFor }: DiagramSettings): MotionStart {
  const isForced = request.problem instanceof ForcedProblem;
  const withCycles = isForced || cycles !== false;
  if (!withCycles || simulatedFor === undefined || !request.guess) return usualStart(request, withCycles);
  const { cycle, obstacle: cause } = fateOf(request, request.parameters, simulatedFor);
  const first = cycle && attempt(() => startAt(request, cycle));
  if (first && !(first instanceof ComputationError)) return first;
  const obstacle = first
    ? `The branch of the cycle that the motion settles on could not be started. ${first.message}`
    : cause;
  if (!obstacle) return usualStart(request, false);
  const other = attempt(() => usualStart(request, false));
  if (other instanceof ComputationError) throw new ComputationError(`${obstacle} ${other.message}`);
  const instead = `The diagram starts at ${isForced ? 'another response to the forcing' : 'a steady state'} instead.`;
  return { ...other, warnings: [`${obstacle} ${instead}`, ...other.warnings] };
}
