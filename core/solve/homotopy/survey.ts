// Fills in a step with points of the curve. That gives its true length and its turning points, and exposes a step that
// has jumped to another part of the curve, since nothing then joins its ends.
import { difference, dot, maxNorm, norm } from '../../linear/vector';
import { findZero } from '../bracket';
import { Cubic } from './hermite';
import { flowToCurve } from './normal-flow';
import { lambdaOf, slopeOf, type Knot, type ZeroCurve } from './zero-curve';

export interface Waypoint extends Knot {
  readonly isTurn?: boolean;
}

/** Between neighbours: the angle from the chord to either tangent, and the change of λ. */
const most = { bend: 0.04, rise: 0.04, depth: 40, iterations: 6 };
/** The sign of a smaller dλ/ds is rounding error. */
const flatSlope = 1e-12;

/** The points after `from`, up to `to`; null if no curve joins them. */
export function surveyStep(curve: ZeroCurve, from: Knot, to: Knot): Waypoint[] | null {
  const spent = curve.jacobians;
  const { tracker, arcTolerance } = curve.options;
  // The ODE tracker drifts, and it is the curve itself that is measured.
  const end = tracker === 'ode' ? flowToCurve(curve, to, arcTolerance, most.iterations) : to;
  const points = fill(curve, from, { y: end.y, tangent: end.tangent }, 0);
  curve.surveyJacobians += curve.jacobians - spent;
  return points;
}

function fill(curve: ZeroCurve, left: Knot, right: Knot, depth: number): Waypoint[] | null {
  const cubic = new Cubic(left, right);
  // Within this width the knots' own errors would pass for bends.
  const isTiny = cubic.width < 20 * curve.options.arcTolerance * (1 + maxNorm(left.y));
  if (isTiny || isPlain(cubic, left, right)) {
    const slopes = [slopeOf(left), slopeOf(right)];
    const turns = slopes[0] > 0 !== slopes[1] > 0 && Math.abs(slopes[0] - slopes[1]) > flatSlope;
    return turns ? withTurn(curve, cubic, left, right) : [right];
  }
  const middle = depth < most.depth ? pointNear(curve, cubic, 0.5, curve.options.arcTolerance) : null;
  const first = middle && fill(curve, left, middle, depth + 1);
  const second = first && fill(curve, middle, right, depth + 1);
  return second && [...first, ...second];
}

function isPlain(cubic: Cubic, left: Knot, right: Knot): boolean {
  const isStraight = [left, right].every(
    ({ tangent }) => dot(tangent, cubic.chord) >= Math.cos(most.bend) * cubic.width,
  );
  // Two turns close together leave the ends' slopes alike, but bend the slope between them.
  const ends = [slopeOf(left), slopeOf(right)];
  const between = cubic.velocity(0.5)[left.y.length - 1] / cubic.width;
  const least = Math.min(...ends.map(Math.abs));
  const mayHideTurns = ends[0] * ends[1] > 0 && least > 1e-6 && Math.abs(ends[0] + ends[1] - 2 * between) > least / 4;
  return isStraight && !mayHideTurns && Math.abs(lambdaOf(right) - lambdaOf(left)) <= most.rise;
}

function pointNear(curve: ZeroCurve, cubic: Cubic, t: number, tolerance: number): Knot | null {
  const guess = { y: cubic.at(t), tangent: cubic.chord.map((entry) => entry / cubic.width) };
  const { y, tangent, converged } = flowToCurve(curve, guess, tolerance, most.iterations);
  return converged && norm(difference(y, guess.y)) <= cubic.width / 4 ? { y, tangent } : null;
}

function withTurn(curve: ZeroCurve, cubic: Cubic, left: Knot, right: Knot): Waypoint[] {
  const evaluation = (at: number, knot: Knot): { at: number; value: number; knot: Knot } => ({
    at,
    value: slopeOf(knot),
    knot,
  });
  const evaluate = (at: number): ReturnType<typeof evaluation> | null => {
    const knot = pointNear(curve, cubic, at, curve.options.answerTolerance);
    return knot && evaluation(at, knot);
  };
  const { knot } = findZero(evaluate, evaluation(0, left), evaluation(1, right), 1e-10);
  return knot === left || knot === right ? [{ ...right, isTurn: true }] : [{ ...knot, isTurn: true }, right];
}
