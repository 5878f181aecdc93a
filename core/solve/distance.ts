// Lengths of states in the problem's inner product, with angles taken modulo their periods.
import type { Problem } from './problem';

/** Σ weights · a b / sizes². */
export function innerProduct({ weights }: Problem, sizes: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < sizes.length; j++) sum += weights[j] * (a[j] / sizes[j]) * (b[j] / sizes[j]);
  return sum;
}

export function lengthOf(problem: Problem, sizes: Float64Array, u: Float64Array): number {
  return Math.sqrt(innerProduct(problem, sizes, u, u));
}

/** The shortest way from `from` to `to`. */
export function offset(
  { periods }: Problem,
  from: Float64Array,
  to: Float64Array,
  out: Float64Array = to.slice(),
): Float64Array {
  for (let j = 0; j < out.length; j++) out[j] = to[j] - from[j];
  if (periods?.size) for (const [j, period] of periods) out[j] -= period * Math.round(out[j] / period);
  return out;
}

export function separation(problem: Problem, sizes: Float64Array, a: Float64Array, b: Float64Array): number {
  return lengthOf(problem, sizes, offset(problem, a, b));
}

/** u with each angle in the turn around 0: from just above −½ of its period to ½. */
export function withinOneTurn({ periods }: Problem, u: Float64Array): Float64Array {
  const turned = u.slice();
  for (const [j, period] of periods ?? []) turned[j] -= period * Math.ceil(u[j] / period - 0.5 - 1e-7);
  return turned;
}
