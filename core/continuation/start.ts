import { ComputationError } from '../errors';
import { findSolution } from '../solve/find-solution';
import { LARGE_SIZE } from '../solve/newton-chord';
import type { Interval, Problem } from '../solve/problem';
import { Arc } from './arc';
import { Curve, lambdaOf, withLambda } from './curve';
import { followToEdge } from './follow';
import { signOf } from './modes';
import { Point, pointAt } from './point';
import { onFineEnoughGrid } from './regrid';
import { BranchScaling } from './scaling';
import { FIRST_STEP, type StepControl } from './stepper';
import { tryStep } from './trial';
import { forecast } from './watch';
import { singularities } from './pencil';

export interface StartRequest extends StepControl {
  readonly problem: Problem;
  readonly parameters: Float64Array;
  readonly interval: Interval;
  /** By default the problem's own. */
  readonly guess?: Float64Array;
  readonly seed: number;
}

export interface Start {
  readonly curve: Curve;
  /** An ordinary point within the range, maybe on a finer grid than the curve's, with its tangent towards larger λ. */
  readonly point: Point;
  readonly warnings: readonly string[];
}

/** Where in the range to look when there is no solution at the parameter's own value. */
const FALLBACKS = [0.5, 0, 1, 0.25, 0.75, 0.1, 0.9];

/** Finds a point from which a first branch can be followed. */
export function findStart(request: StartRequest): Start {
  const { problem, parameters, interval } = request;
  const quick = problem.size >= LARGE_SIZE && quickStart(request);
  if (quick) return quick;
  const given = parameters[interval.parameter];
  const values = [given, Math.min(Math.max(given, interval.low), interval.high)];
  values.push(...FALLBACKS.map((share) => (1 - share) * interval.low + share * interval.high));

  let failure: ComputationError | undefined;
  // A homotopy may end far from the guess, so it comes after the other values.
  const tries = [...new Set(values)].map((value) => ({ value, homotopies: false }));
  if (!problem.grid) tries.push({ value: given, homotopies: true });
  for (const { value, homotopies } of tries) {
    try {
      const u = solveAt(request, value, request.guess, homotopies);
      const x = walkIntoRange(request, u, value);
      if (!x) continue;
      const curve = curveThrough(request, interval, x.length > problem.size + 1 ? u : x.subarray(0, -1), lambdaOf(x));
      const point = ordinaryPointNear({ ...request, problem: curve.of(x).problem }, curve.of(x), x);
      const name = problem.parameterNames[interval.parameter];
      const moved = `No branch could be started at ${name} = ${given}, so the diagram starts at ${curve.describePlace(x)}.`;
      return { curve, point: onFineEnoughGrid(curve, point), warnings: failure && !homotopies ? [moved] : [] };
    } catch (error) {
      if (!(error instanceof ComputationError)) throw error;
      failure ??= error;
    }
  }
  throw new ComputationError(`${failure?.message} Other values across the range were tried too.`);
}

/** For a large problem with a good guess, one factorisation serves for the solution and for its tangent. */
function quickStart(request: StartRequest): Start | null {
  const { problem, parameters, interval, stability } = request;
  const guess = request.guess ?? problem.guess(parameters);
  const curve = curveThrough(request, interval, guess, parameters[interval.parameter]);
  const x = curve.join(guess, parameters[interval.parameter]);
  const point =
    curve.inRange(x) && new Arc(curve, curve.metricAt(x), { x, tangent: curve.parameterRow() }).advance(x, 3, true);
  return point instanceof Point && !curve.slides(point.x) && isPlain(point, stability)
    ? { curve, point: onFineEnoughGrid(curve, point), warnings: [] }
    : null;
}

/** Whether a point is clear of singularity and of the imaginary axis, by what is known there without a step. */
function isPlain(point: Point, stability: boolean): boolean {
  const isCritical = (): boolean => point.modes.some((mode) => signOf(mode) === 0);
  return point.regular && point.blur < 1e-4 && !point.turning && !(stability && isCritical());
}

function parametersWith({ parameters, interval }: StartRequest, lambda: number): Float64Array {
  return parameters.map((value, i) => (i === interval.parameter ? lambda : value));
}

function solveAt(request: StartRequest, lambda: number, guess?: Float64Array, homotopies = false): Float64Array {
  const { problem, interval, seed } = request;
  const p = parametersWith(request, lambda);
  return findSolution(problem, guess?.slice() ?? problem.guess(p), p, { varied: interval, seed, homotopies }).u;
}

function curveThrough(request: StartRequest, interval: Interval, u: Float64Array, lambda: number): Curve {
  const p = parametersWith(request, lambda);
  return new Curve(request.problem, p, interval, request.problem.scales(u, p, interval));
}

/** Follows a solution that lies outside the range until it enters, so that the guess keeps its meaning. */
function walkIntoRange(request: StartRequest, u: Float64Array, lambda: number): Float64Array | null {
  const { low, high } = request.interval;
  if (lambda >= low && lambda <= high) return withLambda(u, lambda);
  const edge = lambda < low ? low : high;
  const widened = { ...request.interval, low: Math.min(low, lambda), high: Math.max(high, lambda) };
  const curve = curveThrough(request, widened, u, lambda);
  const start = ordinaryPointNear({ ...request, stability: false }, curve, curve.join(u, lambda));
  if (start.lambda >= low && start.lambda <= high) return start.x;
  const [towards, away] = lambda < low ? [start, start.reversed()] : [start.reversed(), start];
  return followToEdge(curve, towards, edge, request.maxStep) ?? followToEdge(curve, away, edge, request.maxStep);
}

/** The point at x if it is regular and no special point, as a short step from it shows. */
export function ordinaryPoint(curve: Curve, x: Float64Array, stability: boolean): Point | null {
  if (curve.slides(x)) return null;
  const from = pointAt(curve, curve.metricAt(x), x, curve.parameterRow());
  if (!from.regular) return null;
  if (!curve.effort.lavish && isPlain(from, stability)) return from;
  const inwards = curve.interval.high - from.lambda < from.lambda - curve.interval.low ? from.reversed() : from;
  const arc = new Arc(curve, new BranchScaling(curve, x, from.tangent).shape, inwards);
  const length = Math.max(FIRST_STEP, 2e4 * arc.metric.norm(from.error));
  const trial = length < 0.05 && tryStep({ arc, from: inwards, past: [], stability }, length);
  if (!trial || typeof trial === 'string') return null;

  const backwards = new Arc(curve, arc.metric, trial.to.reversed());
  const again = pointAt(curve, arc.metric, x, backwards.row, from.jacobian);
  const singular = singularities(trial.to, again, arc.metric);
  return forecast(backwards, trial.to.reversed(), again, singular, stability).ambiguous ? null : from;
}

/** Models are often written at their bifurcation. A start there moves aside, and the branch then passes through it. */
function ordinaryPointNear(request: StartRequest, curve: Curve, x: Float64Array): Point {
  const metric = curve.metricAt(x);
  const here = ordinaryPoint(curve, x, request.stability);
  if (here) return here;
  for (const offset of [0.000618, 0.0131, 0.117]) {
    const neighbours = [1, -1].flatMap((sign) => {
      const lambda = x[curve.size] + sign * offset * curve.span;
      if (lambda < curve.interval.low || lambda > curve.interval.high) return [];
      try {
        return [curve.join(solveAt(request, lambda, curve.state(x)), lambda)];
      } catch (error) {
        if (error instanceof ComputationError) return [];
        throw error;
      }
    });
    neighbours.sort((a, b) => metric.distance(a, x) - 1.01 * metric.distance(b, x));
    for (const neighbour of neighbours) {
      const point = ordinaryPoint(curve, neighbour, request.stability);
      if (point) return point;
    }
  }
  throw new ComputationError(
    `The solution at ${curve.describePlace(x)} is not isolated: the Jacobian is singular there and nearby. ` +
      'If the model has a continuous symmetry or a conserved quantity, replace one equation by a condition that fixes it.',
  );
}
