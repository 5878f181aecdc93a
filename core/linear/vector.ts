// Loops run over the first argument, so later ones may be longer.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** The largest absolute value; NaN if any entry is. */
export function maxNorm(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** target += factor · x. */
export function addScaled(target: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * x[i];
  return target;
}

/** target *= factor. */
export function scale(target: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
  return target;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return addScaled(a.slice(), -1, b);
}

export function appended(a: Float64Array, last: number): Float64Array {
  const longer = new Float64Array(a.length + 1);
  longer.set(a);
  longer[a.length] = last;
  return longer;
}

export function allFinite(a: Float64Array): boolean {
  return Number.isFinite(maxNorm(a));
}
