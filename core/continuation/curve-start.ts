// The first point of a curve in two parameters, which may run in any direction there.
import { correct } from './corrector';
import type { Curve } from './curve';
import { snapToEdges } from './monitors';
import { pointAt, type Point } from './point';

/** An entry of the tangent above this share of its length can fix a point. */
const TRANSVERSE = 1e-3;
const REACH = 0.02;

/** The point of the curve at or beside `guess`, on the same bound or at the same second parameter if that can be. */
export function pointOfCurve(family: Curve, guess: Float64Array): Point | null {
  const curve = family.of(guess);
  const { size, roundingPattern, interval, problem } = curve;
  const metric = curve.metricAt(guess);
  const oblique = metric.dual(metric.scales.map((scale, i) => scale * (roundingPattern[i] ?? 0.618)));
  const rough = pointAt(curve, metric, guess.slice(), oblique);
  if (!rough.regular) return null;
  const direction = metric.unit(rough.tangent);
  const slope = (index: number): number => direction[index] / metric.scales[index];
  const onBounds = (problem.plane?.bounds ?? []).flatMap(({ index, value }) => (guess[index] === value ? [index] : []));
  const onEnd = [interval.low, interval.high].includes(guess[size]) ? [size] : [];
  const held = [...onBounds, ...onEnd, size - 1].find((index) => Math.abs(slope(index)) > TRANSVERSE);
  const sign = Math.sign(Math.abs(slope(size - 1)) > TRANSVERSE ? slope(size - 1) : slope(size)) || 1;
  const along = metric.dual(direction).map((entry) => sign * entry);
  const found = correct(curve, metric, guess, held === undefined ? along : curve.rowOf(held), REACH);
  if (typeof found === 'string') return null;
  if (held !== undefined) found.x[held] = guess[held];
  snapToEdges(curve, found.x);
  const point = pointAt(curve, metric, found.x, along);
  // At a branch point of steady states no one curve of folds passes, and only rounding makes the matrix regular.
  return point.regular && point.blur < 1e-3 && metric.norm(point.error) < 1e-5 ? point : null;
}
