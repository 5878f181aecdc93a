/** A tail whose squares sum to less than this is dropped. */
const NEGLIGIBLE = 1e-290;

/** I − τ v vᵀ, which takes a vector to `image` times the first unit vector. */
export interface Reflection {
  readonly tau: number;
  readonly image: number;
}

/** Replaces x, the entries `first` to `end` − 1 and of order one at most, by the v of its reflection, which starts with 1. */
export function makeReflection(x: Float64Array, first: number, end: number): Reflection {
  const head = x[first];
  let tail = 0;
  for (let i = first + 1; i < end; i++) tail += x[i] * x[i];
  x[first] = 1;
  if (tail < NEGLIGIBLE) return { tau: 0, image: head };
  const length = (head < 0 ? -1 : 1) * Math.sqrt(head * head + tail);
  for (let i = first + 1; i < end; i++) x[i] /= head + length;
  return { tau: (head + length) / length, image: -length };
}
