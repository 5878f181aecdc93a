import { Arc } from './arc';
import { pointAt, type Point } from './point';
import type { Stop } from './station';

/**
 * Passes a kink that abs, min or max puts in a branch, from a point just before it. The new direction is the tangent
 * just beyond, taken so that the bordered determinant keeps its sign; it may turn by more than a right angle.
 */
export function turnCorner(arc: Arc, from: Point): { corner: Stop; to: Point } | null {
  const { curve, metric, row } = arc;

  const distance = 1e-9 + 1e5 * metric.norm(from.error);
  let beyond = pointAt(curve, metric, arc.alongTangent(distance), curve.parameterRow());
  if (!beyond.regular) beyond = pointAt(curve, metric, beyond.x, row, beyond.jacobian);
  if (!beyond.regular || metric.distance(arc.velocity(beyond), arc.direction) < 0.003) return null;
  if (beyond.orientation !== from.orientation) beyond = beyond.reversed();

  const onward = new Arc(curve, metric, { x: from.x, tangent: beyond.tangent });
  const length = 1000 * distance;
  const to = onward.correct(onward.alongTangent(length), length / 20);
  if (typeof to === 'string' || metric.distance(onward.velocity(to), onward.direction) > 0.1) return null;
  if (from.slope(metric) * to.slope(metric) >= 0) return { corner: { point: from }, to };

  // The kink is where the two tangents meet.
  const [arriving, leaving] = [arc.direction, metric.unit(to.tangent)];
  const chord = to.x.map((entry, i) => entry - from.x[i]);
  const cosine = metric.dot(arriving, leaving);
  const ahead = (metric.dot(chord, arriving) - cosine * metric.dot(chord, leaving)) / (1 - cosine ** 2);
  const point =
    ahead > 0 && ahead < distance ? pointAt(curve, metric, arc.alongTangent(ahead), row, from.jacobian) : from;
  const error = from.error.map((entry, i) => entry + distance * Math.abs(arriving[i]));
  return { corner: { point, special: { type: 'LP', multiplicity: 1, error } }, to };
}
