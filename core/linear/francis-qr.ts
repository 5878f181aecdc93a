// Francis, "The QR transformation, part 2" (1962). Only the active window is updated, as no vectors are wanted.
import { ComputationError } from '../errors';
import type { DenseMatrix } from './dense-matrix';
import { addressOf, withScratch } from './kernel-memory';
import type { Complex } from './linearisation';
import { kernels } from './load-kernels';

const EXCEPTIONAL_PERIOD = 10;
/** After this many steps without a deflation, any entry at the level of the matrix's rounding counts as zero. */
export const PATIENCE = 40;
export const MOST_STEPS = 1000;
/** Products of entries below this could underflow. */
export const NEGLIGIBLE = 1e-140;

/** Chases the bulge that reflecting (x, y, z) makes down rows `first` to `last`. */
type Chase = (h: Float64Array, n: number, first: number, last: number, x: number, y: number, z: number) => void;

export function notConverged(): ComputationError {
  return new ComputationError('The eigenvalues did not converge. Try slightly different parameter values.');
}

/** The same as `hessenbergEigenvalues`, for a matrix in kernel memory. */
export function hessenbergEigenvaluesWithKernels(matrix: DenseMatrix): Complex[] {
  return withScratch((scratch) => {
    const work = scratch.doubles(5 * matrix.rows).byteOffset;
    return hessenbergEigenvalues(matrix, (h, n, first, last, x, y, z) =>
      kernels().chaseBulge(last - first + 1, addressOf(h, first * n + first), n, x, y, z, work),
    );
  });
}

/** The eigenvalues of an upper Hessenberg matrix with entries of order one, which is overwritten. */
export function hessenbergEigenvalues({ rows: n, data: h }: DenseMatrix, chase: Chase = chaseBulge): Complex[] {
  const found: Complex[] = [];
  let steps = 0;
  for (let last = n - 1; last >= 0;) {
    const floor = steps < PATIENCE ? NEGLIGIBLE : Number.EPSILON;
    let first = last;
    while (first > 0 && !splitsAt(h, n, first, floor)) first--;
    if (first > 0) h[first * n + first - 1] = 0;
    if (first >= last - 1) {
      if (first === last) found.push({ re: h[last * n + last], im: 0 });
      else found.push(...cornerEigenvalues(h, n, last));
      last = first - 1;
      steps = 0;
    } else if (++steps <= MOST_STEPS) {
      doubleShiftStep(h, n, first, last, chooseShift(h, n, first, last, steps), chase);
    } else {
      throw notConverged();
    }
  }
  return found;
}

/**
 * Whether h(k, k − 1) may be dropped. The second test, which protects small eigenvalues, is from Ahues and Tisseur,
 * "A new deflation criterion for the QR algorithm" (1997).
 */
function splitsAt(h: Float64Array, n: number, k: number, floor: number): boolean {
  const corner = k * n + k;
  const below = Math.abs(h[corner - 1]);
  if (below <= floor) return true;
  const upper = h[corner - n - 1];
  const lower = h[corner];
  if (below > Number.EPSILON * (Math.abs(upper) + Math.abs(lower))) return false;
  return below * Math.abs(h[corner - n]) <= Number.EPSILON * Math.abs(lower * (upper - lower));
}

/** Of the block [a b; c d] that ends at (k, k). Real ones are corrections to a and d, so a small one stays accurate. */
function cornerEigenvalues(h: Float64Array, n: number, k: number): [Complex, Complex] {
  const corner = k * n + k;
  const a = h[corner - n - 1];
  const d = h[corner];
  const bc = h[corner - n] * h[corner - 1];
  const halfGap = (a - d) / 2;
  const discriminant = halfGap * halfGap + bc;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) {
    const re = (a + d) / 2;
    return [
      { re, im: root },
      { re, im: -root },
    ];
  }
  const correction = bc === 0 ? 0 : bc / (halfGap < 0 ? halfGap - root : halfGap + root);
  return [
    { re: a + correction, im: 0 },
    { re: d - correction, im: 0 },
  ];
}

/** The corner's eigenvalue nearest its last entry; now and then an unrelated shift, to break a cycle. */
function chooseShift(h: Float64Array, n: number, first: number, last: number, steps: number): Complex {
  if (steps % EXCEPTIONAL_PERIOD !== 0) return cornerEigenvalues(h, n, last)[1];
  const k = steps % (2 * EXCEPTIONAL_PERIOD) === 0 ? first + 2 : last;
  const corner = k * n + k;
  const radius = Math.abs(h[corner - 1]) + Math.abs(h[corner - n - 2]);
  return { re: h[corner] + radius * Math.cos(steps), im: radius * Math.sin(steps) };
}

/** One implicit QR step on rows `first` to `last`, with a shift σ and its conjugate. */
function doubleShiftStep(h: Float64Array, n: number, first: number, last: number, shift: Complex, chase: Chase): void {
  // (x, y, z) is the first column of (H − σ)(H − σ̄).
  const top = first * n + first;
  const offset = h[top] - shift.re;
  const x = offset * offset + shift.im * shift.im + h[top + 1] * h[top + n];
  const y = h[top + n] * (offset + (h[top + n + 1] - shift.re));
  const z = h[top + n] * h[top + 2 * n + 1];
  chase(h, n, first, last, x, y, z);
}

function chaseBulge(h: Float64Array, n: number, first: number, last: number, x: number, y: number, z: number): void {
  for (let k = first; k < last; k++) {
    const row = k * n;
    const hasThird = k + 2 <= last;
    if (k > first) {
      x = h[row + k - 1];
      y = h[row + n + k - 1];
      z = hasThird ? h[row + 2 * n + k - 1] : 0;
    }
    const size = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (size === 0) continue;
    x /= size;
    y /= size;
    z /= size;
    const length = (x < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
    if (k > first) {
      h[row + k - 1] = -length * size;
      h[row + n + k - 1] = 0;
      if (hasThird) h[row + 2 * n + k - 1] = 0;
    }
    // The reflection is I − τ (1, v, w)(1, v, w)ᵀ.
    const tau = (x + length) / length;
    const v = y / (x + length);
    const w = z / (x + length);
    reflect(h, row + k, row + last, 1, n, hasThird, tau, v, w);
    reflect(h, first * n + k, Math.min(k + 3, last) * n + k, n, 1, hasThird, tau, v, w);
  }
}

/** Reflects the triples, or pairs, of entries `gap` apart that begin at from, from + stride, …, to. */
function reflect(
  h: Float64Array,
  from: number,
  to: number,
  stride: number,
  gap: number,
  hasThird: boolean,
  tau: number,
  v: number,
  w: number,
): void {
  for (let i = from; i <= to; i += stride) {
    const first = h[i];
    const second = h[i + gap];
    const third = hasThird ? h[i + 2 * gap] : 0;
    const sum = tau * (first + v * second + w * third);
    h[i] = first - sum;
    h[i + gap] = second - sum * v;
    if (hasThird) h[i + 2 * gap] = third - sum * w;
  }
}
