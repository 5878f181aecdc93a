// A graph may have hundreds of symmetries, and each copy of a branch would be drawn on top of the first.
import type { Curve } from './curve';

const AGREEMENT = 1e-6;

/** A test of whether another solution at the same λ has the moments and measures of x. */
export function isCopyOf(family: Curve, x: Float64Array): (other: Float64Array) => boolean {
  if (!family.problem.moments) return () => false;
  const momentsAt = (point: Float64Array): { value: number; size: number }[] => {
    const curve = family.of(point);
    return curve.problem.moments?.(curve.state(point)) ?? [];
  };
  const measuresAt = (point: Float64Array): Float64Array => {
    const curve = family.of(point);
    return curve.problem.values(curve.state(point), curve.parametersAt(point));
  };
  const [moments, measures] = [momentsAt(x), measuresAt(x)];
  return (other) =>
    momentsAt(other).every(({ value, size }, k) => Math.abs(value - moments[k].value) <= AGREEMENT * size) &&
    measuresAt(other).every((value, k) => Math.abs(value - measures[k]) <= 10 * AGREEMENT * Math.abs(value));
}
