import type { Problem } from './problem';

/** Whether a denominator of the equations has opposite signs at two points, so that a pole lies between them. */
export function hasPoleBetween(
  problem: Problem,
  [u, p]: readonly [Float64Array, Float64Array],
  [v, q]: readonly [Float64Array, Float64Array],
): boolean {
  if (!problem.denominators) return false;
  const after = problem.denominators(v, q);
  return problem.denominators(u, p).some((before, k) => Math.sign(before) * Math.sign(after[k]) < 0);
}
