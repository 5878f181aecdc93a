// A vector of a Krylov space is one array: n real parts, followed by n imaginary parts if it is complex.
import type { Complex } from '../linearisation';
import { addScaled, dot, norm, scale } from '../vector';

/** Below this share of its length, a vector has lost enough digits in a projection to need another. */
const REPEAT_BELOW = 0.1;

export function partsOf(x: Float64Array, size: number): Float64Array[] {
  return x.length === size ? [x] : [x.subarray(0, size), x.subarray(size)];
}

/** Removes from x its shares of orthonormal real vectors, adding them to `shares`. Four at a time save memory traffic. */
export function projectReal(basis: readonly Float64Array[], x: Float64Array, shares?: Float64Array): void {
  const n = x.length;
  let j = 0;
  for (; j + 4 <= basis.length; j += 4) {
    // Destructuring would hide their types from the compiler, which slows both loops.
    const a = basis[j];
    const b = basis[j + 1];
    const c = basis[j + 2];
    const d = basis[j + 3];
    let p = 0;
    let q = 0;
    let r = 0;
    let s = 0;
    for (let i = 0; i < n; i++) {
      const entry = x[i];
      p += a[i] * entry;
      q += b[i] * entry;
      r += c[i] * entry;
      s += d[i] * entry;
    }
    for (let i = 0; i < n; i++) x[i] -= p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    if (shares) addScaled(shares.subarray(j, j + 4), 1, Float64Array.of(p, q, r, s));
  }
  for (; j < basis.length; j++) {
    const share = dot(x, basis[j]);
    addScaled(x, -share, basis[j]);
    if (shares) shares[j] += share;
  }
}

/** The same for complex vectors. */
export function projectComplex(
  basis: readonly Float64Array[],
  x: Float64Array,
  sharesRe: Float64Array,
  sharesIm: Float64Array,
): void {
  const n = x.length / 2;
  basis.forEach((v, j) => {
    let re = 0;
    let im = 0;
    for (let i = 0, k = n; i < n; i++, k++) {
      re += v[i] * x[i] + v[k] * x[k];
      im += v[i] * x[k] - v[k] * x[i];
    }
    addMultiple(x, { re: -re, im: -im }, v);
    sharesRe[j] += re;
    sharesIm[j] += im;
  });
}

/** target += factor · v, for a complex target and a real or complex v. */
export function addMultiple(target: Float64Array, { re, im }: Complex, v: Float64Array): void {
  const n = target.length / 2;
  if (v.length === n) {
    addScaled(target.subarray(0, n), re, v);
    if (im !== 0) addScaled(target.subarray(n), im, v);
    return;
  }
  for (let i = 0, k = n; i < n; i++, k++) {
    const a = v[i];
    const b = v[k];
    target[i] += re * a - im * b;
    target[k] += re * b + im * a;
  }
}

/** Projects x, again if it cancelled, and normalises it. Returns the length that was left. */
export function orthonormalise(x: Float64Array, project: () => void, length = norm(x)): number {
  for (let pass = 0; pass < 3; pass++) {
    const before = length;
    project();
    length = norm(x);
    if (!(length < REPEAT_BELOW * before)) break;
  }
  if (length > 0) scale(x, 1 / length);
  return length;
}
