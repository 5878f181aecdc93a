// Places on a branch that are asked for by their parameter value or by their position.
import { ComputationError } from '../errors';
import { findZero } from '../solve/bracket';
import { findSolution } from '../solve/find-solution';
import { hasFiniteJacobian } from '../solve/rounding';
import { solves } from './corrector';
import type { Curve } from './curve';
import { locateZero } from './locate';
import { pointAt, type Point } from './point';
import type { Arc, Knot } from './arc';
import type { Stop } from './station';

/** Where the cubic between two knots has λ = `value`, and how far a corrector may move from there. */
export function interpolateAtValue(
  arc: Arc,
  left: Knot,
  right: Knot,
  value: number,
): { x: Float64Array; room: number } {
  const { size } = arc.curve;
  const [start, end] = [arc.sigma(left), arc.sigma(right)];
  const { at } = findZero(
    (sigma) => ({ at: sigma, value: arc.interpolate(left, right, sigma)[size] - value }),
    { at: start, value: left.x[size] - value },
    { at: end, value: right.x[size] - value },
    1e-14 * (end - start),
  );
  const x = arc.interpolate(left, right, at);
  x[size] = value;
  return { x, room: Math.min(at - start, end - at) / 2 };
}

/** The point at exactly λ = `value` between two stops on either side of it; null if the equations fail there. */
export function pointAtValue(arc: Arc, first: Stop, second: Stop, value: number): Point | null {
  const { curve, metric } = arc;
  const [left, right] = [first.point, second.point];
  const guess = interpolateAtValue(arc, left, right, value);
  let { x } = guess;
  if (!first.estimated && !second.estimated) {
    const pinned = arc.advance(x, guess.room, true);
    if (typeof pinned !== 'string') return pinned;
    // Beside a fold, λ does not fix the point well.
    const located = locateZero({ arc, left, right, singular: false }, ({ lambda }) => lambda - value, 0).point;
    x = curve.join(curve.state(located.x), value);
    if (Math.abs(located.lambda - value) > 10 * located.error[curve.size] && !solves(curve, x, 1e-10)) return null;
  }
  const point = pointAt(curve, metric, x, arc.row);
  return hasFiniteJacobian(point.jacobian.state, metric.scales) ? point : null;
}

/** Whether the curve between two points passes through x. */
export function passesThrough(arc: Arc, left: Knot, right: Knot, x: Float64Array, margin = 0): boolean {
  const { metric } = arc;
  const sigma = arc.sigma({ x });
  const [start, end] = [arc.sigma(left), arc.sigma(right)];
  if (!(sigma > start + margin && sigma <= end + margin + 1e-9 * (end - start))) return false;
  if (metric.distance(arc.interpolate(left, right, sigma), x) > 0.05 * (end - start)) return false;
  const point = arc.sample(left, right, sigma);
  return (
    point !== null &&
    metric.distance(point.x, x) <= margin + (arc.curve.effort.thrifty ? 1e-7 : 1e-11) + 100 * metric.norm(point.error)
  );
}

/** The solution at λ = `value` beside x, where there is no tangent to step along, as at √λ = 0. */
export function limitAt(curve: Curve, x: Float64Array, value: number): Float64Array | null {
  const parameters = curve.parametersAt(curve.join(curve.state(x), value));
  try {
    const limit = curve.join(
      findSolution(curve.problem, curve.state(x).slice(), parameters, { method: 'newton' }).u,
      value,
    );
    return curve.metricAt(x).distance(limit, x) < 1e-2 ? limit : null;
  } catch (error) {
    if (error instanceof ComputationError) return null;
    throw error;
  }
}
