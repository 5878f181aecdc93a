import { Arc } from './arc';
import { pointAt, type Point } from './point';
import type { Stop } from './station';

const MOST_TURNS = 8;

/**
 * Passes a kink that abs, min or max puts in a branch, from a point just before it. The new direction is the tangent
 * just beyond, taken so that the bordered determinant keeps its sign; it may turn by more than a right angle.
 */
export function turnCorner(arc: Arc, from: Point): { corner: Stop; to: Point } | null {
  const { curve, metric, row } = arc;

  const distance = 1e-9 + 1e5 * metric.norm(from.error);
  const length = 1000 * distance;
  let onward = arc;
  // Turning at one kink may open the next, so the direction is sought until it agrees with the tangent beyond.
  for (let turns = 0; ; turns++) {
    const probe = onward.alongTangent(turns === 0 ? distance : length / 10);
    let beyond = pointAt(curve, metric, probe, curve.parameterRow());
    if (!beyond.regular) beyond = pointAt(curve, metric, probe, onward.row, beyond.jacobian);
    if (!beyond.regular || turns > MOST_TURNS) return null;
    if (beyond.orientation !== from.orientation) beyond = beyond.reversed();
    if (metric.distance(metric.unit(beyond.tangent), onward.direction) < 0.003) break;
    onward = new Arc(curve, metric, { x: from.x, tangent: beyond.tangent });
  }
  if (onward === arc) return null;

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
