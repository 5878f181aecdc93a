// How the motion of a flow, of a forced flow and of a map is run on, and how each shows that it repeats.
import { difference, maxNorm } from '../linear/vector';
import { meshOf } from '../problems/cycle/cycle-problem';
import { forcedCycleAround, withBreaks } from '../problems/cycle/forced-cycle-problem';
import { ForcedProblem } from '../problems/cycle/forcing';
import { withTime } from '../problems/cycle/forcing-period';
import { MapCycleProblem, pointsOf, stateOf } from '../problems/cycle/map-cycle-problem';
import { OdeProblem } from '../problems/ode/ode-problem';
import type { Clock } from '../simulation/system';
import type { Problem } from '../solve/problem';
import { cycleLineage } from './cycles';
import type { Return, Trajectory } from './trajectory';

/** A simulation of so many spans, with steps no longer than `step`. */
export interface Leg {
  readonly clock: Clock;
  readonly span: number;
  readonly count: number;
  readonly step?: number;
}

export interface Habit {
  /** What is integrated. */
  readonly problem: OdeProblem;
  readonly p: Float64Array;
  sizes(u: Float64Array): Float64Array;
  /** Brings the start to the phase at which every stretch begins. */
  readonly lead?: Leg;
  /** Each is longer than the one before. */
  stretch(index: number, start: Float64Array): Leg;
  /** Whether a motion that dies away is a steady state, and no cycle. */
  readonly mayRest: boolean;
  /** The shortest first. */
  returns(trajectory: Trajectory): Return[];
  /** The equations of a cycle, with this loop as their guess. */
  cycleOf(trajectory: Trajectory, loop: Return): Problem;
  /** Whether the cycle u is the motion that its guess was taken from. */
  resembles?(trajectory: Trajectory, guess: Float64Array, u: Float64Array): boolean;
  /** The equations of the first of so many equal parts of u, if they are all alike. */
  part(u: Float64Array, parts: number, spans: Float64Array): Problem | undefined;
}

/** In periods of the forcing, and in iterations. */
const LONGEST = { subharmonic: 32, ofMap: 256 };
/** Two parts of a cycle that differ by less than this share of its swing are the same. */
const ALIKE = 1e-5;

const gapIn = (spans: Float64Array, a: Float64Array, b: Float64Array): number =>
  maxNorm(difference(a, b).map((gap, at) => gap / spans[at % spans.length]));

const partOnMesh =
  (around: (state: Float64Array) => Problem): Habit['part'] =>
  (u, parts, spans) => {
    const mesh = meshOf(u);
    const gap = gapIn(spans, u.subarray(0, mesh.period), mesh.resample(mesh, u, 1 / parts));
    return gap < 10 * ALIKE ? around(mesh.firstPart(u, parts)) : undefined;
  };

function flowHabit(problem: OdeProblem, p: Float64Array): Habit {
  const around = (state: Float64Array): Problem => cycleLineage(problem).problemAround(state, p);
  let first: number | undefined;
  /** The shortest time in which the linear terms make a change. */
  const quickest = (u: Float64Array): number => {
    const [sizes, rates] = [problem.scales(u, p), new Float64Array(u.length)];
    problem.termSizes(sizes, p, rates);
    const fastest = maxNorm(rates.map((rate, j) => (problem.model.equations[j].evolves && rate / sizes[j]) || 0));
    return fastest > 0 && fastest < Infinity ? 1 / fastest : 1;
  };
  return {
    problem,
    p,
    sizes: (u) => problem.scales(u, p),
    stretch: (index, u) => ({ clock: () => p, span: 2 ** index * 50 * (first ??= quickest(u)), count: 1 }),
    mayRest: true,
    returns: (trajectory) => trajectory.crossings(),
    cycleOf: (trajectory, loop) => around(trajectory.loop(loop, trajectory.meshFor(loop))),
    resembles: ({ spans }, guess, u) => gapIn(spans, guess.subarray(0, meshOf(guess).period), u) < 0.2,
    part: partOnMesh(around),
  };
}

/** The start is at the time `elapsed` since phase 0. */
export function forcedHabit(forced: ForcedProblem, p: Float64Array, elapsed = 0): Habit {
  const { clocked, start, breaks, typicalSizes } = forced.forcing;
  const span = forced.forcing.period(p);
  const around = (state: Float64Array): Problem => forcedCycleAround(forced, state, p);
  const from =
    (origin: number): Clock =>
    (time) =>
      withTime(p, start + origin + time);
  const gaps = breaks.map((phase, k) => (breaks[k + 1] ?? breaks[0] + 1) - phase).filter((gap) => gap > 1e-9);
  const step = span * Math.max(1e-3, Math.min(1 / 8, ...gaps));
  const passed = elapsed % span;
  return {
    problem: new OdeProblem(clocked, withTime(p, start)),
    p,
    sizes: () => typicalSizes,
    lead:
      passed > 0 && passed < span * (1 - 1e-9)
        ? { clock: from(passed), span: span - passed, count: 1, step }
        : undefined,
    stretch: (index) => ({ clock: from(0), span, count: 8 * 2 ** Math.min(index, 4), step }),
    mayRest: false,
    returns: (trajectory) => trajectory.strobes(span, LONGEST.subharmonic),
    cycleOf(trajectory, loop) {
      const turns = Math.round((loop.to - loop.from) / span);
      return around(trajectory.loop(loop, withBreaks(trajectory.meshFor(loop), breaks, turns)));
    },
    part: partOnMesh(around),
  };
}

function mapHabit(problem: OdeProblem, p: Float64Array): Habit {
  const around = (points: readonly Float64Array[]): Problem => new MapCycleProblem(problem, stateOf(points), p);
  return {
    problem,
    p,
    sizes: (u) => problem.scales(u, p),
    stretch: (index) => ({ clock: () => p, span: 1, count: 64 * 2 ** index }),
    mayRest: true,
    returns: (trajectory) => trajectory.strobes(1, LONGEST.ofMap),
    cycleOf: ({ moments }, { from, to }) => around(moments.slice(from - to).map(({ u }) => u)),
    part(u, parts, spans) {
      const points = pointsOf(u);
      const count = points.length / parts;
      const repeats = points.every((point, i) => gapIn(spans, point, points[i % count]) < ALIKE / 100);
      return repeats ? around(points.slice(0, count)) : undefined;
    },
  };
}

/** Undefined for a problem that has no cycles. */
export function habitOf(problem: Problem, p: Float64Array, elapsed?: number): Habit | undefined {
  if (problem instanceof ForcedProblem) return forcedHabit(problem, p, elapsed);
  if (!(problem instanceof OdeProblem) || problem.dynamics === 'none') return undefined;
  return (problem.dynamics === 'map' ? mapHabit : flowHabit)(problem, p);
}
