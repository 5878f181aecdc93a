// The one loop that drives every tracker from λ = 0 to λ = 1.
import { difference, dot, maxNorm, norm } from '../../linear/vector';
import { BroydenTracker, PlaneNewtonTracker } from './augmented';
import { Cubic } from './hermite';
import { flowToCurve, NormalFlowTracker } from './normal-flow';
import { OdeTracker } from './ode-tracker';
import { surveyStep, type Waypoint } from './survey';
import type { Tracker } from './tracker';
import { lambdaAxis, lambdaOf, type Knot, type ZeroCurve } from './zero-curve';

export interface CurvePoint extends Waypoint {
  readonly arcLength: number;
  /** How many steps have been taken. */
  readonly steps: number;
}

export type Ending = 'arrived' | 'lost' | 'unbounded' | 'step-limit' | 'stalled';

/** cos 60°. */
const leastAlignment = 0.5;
/** Relative to the start. */
const farthest = 1e8;

function trackerFor(curve: ZeroCurve): Tracker {
  const { tracker, linear } = curve.options;
  if (tracker === 'ode') return new OdeTracker(curve);
  if (tracker === 'normal-flow') return new NormalFlowTracker(curve);
  return linear === 'dense' ? new BroydenTracker(curve) : new PlaneNewtonTracker(curve);
}

export function* track(curve: ZeroCurve): Generator<CurvePoint, Ending> {
  const { start, options } = curve;
  const tangent = curve.frame(start, lambdaAxis(curve.size))?.tangent;
  if (!tangent) return 'stalled';
  const tracker = trackerFor(curve);
  let from: Knot = { y: start, tangent };
  let last: CurvePoint = { ...from, arcLength: 0, steps: 0 };
  yield last;

  for (let length = tracker.firstLength, failed = Infinity, steps = 1; steps <= options.maxSteps;) {
    const to = tracker.step(from, length);
    const route = to && isOnward(from, to) && routeOf(curve, tracker, last, to);
    if (!route) {
      [failed, length] = [length, length / 2];
      if (length > 16 * Number.EPSILON * (1 + maxNorm(from.y))) continue;
      // The equations may be undefined beyond λ = 1.
      return lambdaOf(from) > 1 - 1e-6 ? 'arrived' : 'stalled';
    }
    for (const point of route.points)
      yield (last = { ...point, steps, arcLength: last.arcLength + new Cubic(last, point).length() });
    if (route.ending) return route.ending;
    if (maxNorm(to.y) > farthest * (1 + maxNorm(start))) return 'unbounded';
    // Far from the start the longest step grows, so that an unbounded curve soon shows itself.
    length = Math.min(tracker.accept(from, to), failed, Math.max(1, norm(difference(to.y, start)) / 4));
    [from, failed] = [to, Infinity];
    steps++;
  }
  return 'step-limit';
}

function isOnward(from: Knot, to: Knot): boolean {
  return dot(from.tangent, to.tangent) >= leastAlignment && dot(from.tangent, difference(to.y, from.y)) > 0;
}

/** The points of a step, cut short where λ leaves [0, 1]; null if the step must be taken again. */
function routeOf(
  curve: ZeroCurve,
  tracker: Tracker,
  from: Knot,
  to: Knot,
): { points: Waypoint[]; ending?: Ending } | null {
  const { surveys, answerTolerance, arcTolerance } = curve.options;
  const points: Waypoint[] | null = surveys ? surveyStep(curve, from, to) : [to];
  if (!points) return null;
  // At a root of even multiplicity the curve only touches λ = 1.
  const touches = (point: Waypoint): boolean => !!point.isTurn && Math.abs(lambdaOf(point) - 1) <= answerTolerance;
  const exit = points.findIndex((point) => lambdaOf(point) >= 1 || lambdaOf(point) < -arcTolerance || touches(point));
  if (exit < 0) return { points };

  const [inside, outside] = [points[exit - 1] ?? from, points[exit]];
  const isLost = lambdaOf(outside) < 0;
  const y = isLost
    ? returnToZero(curve, inside, outside)
    : touches(outside)
      ? outside.y
      : tracker.finish(inside, outside);
  if (!y) return null;
  const end = {
    y: y.slice().fill(isLost ? 0 : 1, curve.size),
    tangent: (curve.frame(y, inside.tangent) ?? inside).tangent,
  };
  return { points: [...points.slice(0, exit), end], ending: isLost ? 'lost' : 'arrived' };
}

function returnToZero(curve: ZeroCurve, inside: Knot, outside: Knot): Float64Array {
  if (lambdaOf(inside) <= 0) return inside.y;
  const guess = { y: new Cubic(inside, outside).crossing(0), tangent: inside.tangent };
  const flow = flowToCurve(curve, guess, curve.options.answerTolerance, 4, lambdaAxis(curve.size));
  return flow.converged ? flow.y : guess.y;
}
