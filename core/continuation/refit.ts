// Moves a branch that is being followed to the next chart, with all that the stepper has learnt of it.
import { addScaled, difference, scale } from '../linear/vector';
import { correct } from './corrector';
import { lambdaOf, type Curve } from './curve';
import type { Point } from './point';
import type { Past } from './watch';

export interface Refit {
  readonly curve: Curve;
  /** The same point, facing the same way. */
  readonly point: Point;
  carry(past: Past): Past;
}

/** Null if the chart still serves at this point, or the next does not. */
export function refit(old: Curve, from: Point): Refit | null {
  const next = old.problem.chart?.refit(old.state(from.x), old.parametersAt(from.x));
  if (!next) return null;
  const moved = (x: Float64Array): Float64Array => old.join(next.transfer(old.state(x)), lambdaOf(x));
  const x = moved(from.x);
  const curve = old.charted(next.problem, x);
  const metric = curve.metricAt(x);
  // A transfer is affine, so a direction is carried as the difference of two points.
  const turned = (direction: Float64Array): Float64Array =>
    difference(moved(addScaled(from.x.slice(), 1 / old.metricAt(from.x).norm(direction), direction)), x);
  const heading = metric.unit(turned(from.tangent));
  const point = correct(curve, metric, x, metric.dual(heading), 0.01);
  if (typeof point === 'string' || !point.regular || !curve.inRange(point.x)) return null;
  point.keepModesOf(from);

  // Another phase condition shears the curve: what lay s along the heading moves by s times the tangent's change.
  const shear = difference(scale(point.tangent.slice(), 1 / metric.dot(point.tangent, heading)), heading);
  const sheared = (offset: Float64Array): Float64Array => addScaled(offset, metric.dot(offset, heading), shear);
  return {
    curve,
    point,
    carry: (past) => ({
      ...past,
      // Another chart scales each test by a factor of its own.
      tests: past.tests?.map(({ value, noise }, k) => {
        const factor = point.tests[k]?.value / from.tests[k]?.value;
        return { value: value * factor, noise: noise * Math.abs(factor) };
      }),
      x: addScaled(sheared(difference(moved(past.x), x)), 1, point.x),
      tangent: sheared(turned(past.tangent)),
    }),
  };
}
