import { ComputationError } from '../../errors';
import { modulus, quotient } from '../complex';
import { hessenbergEigenvalues } from '../francis-qr';
import type { Complex, ComplexVector } from '../linearisation';
import { dot, maxNorm, norm, scale } from '../vector';

/** Upper Hessenberg, row-major, with entries of order one. */
export interface ComplexHessenberg extends ComplexVector {
  readonly size: number;
}

const MOST_STEPS = 300;

/** By the QR iteration with Wilkinson's shift. */
export function complexEigenvalues(matrix: ComplexHessenberg): Complex[] {
  const n = matrix.size;
  if (maxNorm(matrix.im) === 0) return hessenbergEigenvalues({ rows: n, columns: n, data: matrix.re.slice() });
  const h = shifted(matrix, { re: 0, im: 0 });
  const size = (k: number): number => Math.abs(h.re[k]) + Math.abs(h.im[k]);
  const splitsAt = (k: number): boolean => size(k - 1) <= Number.EPSILON * (size(k) + size(k - n - 1) + 1e-3);
  const found: Complex[] = [];
  for (let last = n - 1, steps = 0; last >= 0;) {
    let first = last;
    while (first > 0 && !splitsAt(first * (n + 1))) first--;
    const corner = last * (n + 1);
    if (first === last) {
      found.push(entry(h, corner));
      last--;
      steps = 0;
      continue;
    }
    if (++steps > MOST_STEPS)
      throw new ComputationError('The eigenvalues did not converge. Try slightly different parameter values.');
    const shift = steps % 10 ? cornerShift(h, corner) : { re: h.re[corner] + size(corner - 1), im: h.im[corner] };
    addToDiagonal(h, first, last, shift, -1);
    triangularise(h, first, last).forEach(([c, s], offset) => {
      const k = first + offset;
      rotate(h, first * n + k, (k + 1) * n + k, n, 1, conjugate(c), conjugate(s));
    });
    addToDiagonal(h, first, last, shift, 1);
  }
  return found;
}

/** The unit eigenvector for a computed eigenvalue, by one step of inverse iteration. */
export function hessenbergEigenvector(matrix: ComplexHessenberg, value: Complex): ComplexVector {
  const n = matrix.size;
  const h = shifted(matrix, value);
  triangularise(h, 0, n - 1);
  const both = new Float64Array(2 * n);
  const [re, im] = [both.subarray(0, n), both.subarray(n)];
  for (let i = n - 1; i >= 0; i--) {
    let sumRe = 1;
    let sumIm = 0;
    for (let j = i + 1, k = i * n + j; j < n; j++, k++) {
      sumRe -= h.re[k] * re[j] - h.im[k] * im[j];
      sumIm -= h.re[k] * im[j] + h.im[k] * re[j];
    }
    const pivot = entry(h, i * (n + 1));
    const next = quotient({ re: sumRe, im: sumIm }, modulus(pivot) > 1e-18 ? pivot : { re: 1e-18, im: 0 });
    [re[i], im[i]] = [next.re, next.im];
    if (modulus(next) > 1e100) scale(both, 1e-50);
  }
  scale(both, 1 / norm(both));
  return { re, im };
}

/** 1 / |leftᴴ right|. The left vector is the right one of the matrix mirrored in its antidiagonal, reversed. */
export function conditionNumber(matrix: ComplexHessenberg, value: Complex, right: ComplexVector): number {
  const n = matrix.size;
  const mirror = (data: Float64Array): Float64Array =>
    data.map((_, k) => data[n * n - 1 - (k % n) * n - Math.floor(k / n)]);
  const left = hessenbergEigenvector({ size: n, re: mirror(matrix.re), im: mirror(matrix.im) }, value);
  const [re, im] = [left.re.reverse(), left.im.reverse()];
  return 1 / Math.hypot(dot(re, right.re) - dot(im, right.im), dot(re, right.im) + dot(im, right.re));
}

function entry({ re, im }: ComplexVector, k: number): Complex {
  return { re: re[k], im: im[k] };
}

function conjugate({ re, im }: Complex): Complex {
  return { re, im: -im };
}

function shifted({ size, re, im }: ComplexHessenberg, shift: Complex): ComplexHessenberg {
  const copy = { size, re: re.slice(), im: im.slice() };
  addToDiagonal(copy, 0, size - 1, shift, -1);
  return copy;
}

function addToDiagonal(h: ComplexHessenberg, first: number, last: number, value: Complex, sign: number): void {
  for (let k = first; k <= last; k++) {
    h.re[k * (h.size + 1)] += sign * value.re;
    h.im[k * (h.size + 1)] += sign * value.im;
  }
}

/** The eigenvalue of the block [a b; c d] that ends at `corner` which is nearer to d. */
function cornerShift(h: ComplexHessenberg, corner: number): Complex {
  const [a, b, c, d] = [corner - h.size - 1, corner - h.size, corner - 1, corner].map((k) => entry(h, k));
  const gap = { re: (a.re - d.re) / 2, im: (a.im - d.im) / 2 };
  const bc = { re: b.re * c.re - b.im * c.im, im: b.re * c.im + b.im * c.re };
  const square = { re: gap.re ** 2 - gap.im ** 2 + bc.re, im: 2 * gap.re * gap.im + bc.im };
  const angle = Math.atan2(square.im, square.re) / 2;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const root = Math.sqrt(modulus(square)) * (gap.re * cosine + gap.im * sine < 0 ? -1 : 1);
  const divisor = { re: gap.re + root * cosine, im: gap.im + root * sine };
  if (modulus(divisor) === 0) return d;
  const correction = quotient(bc, divisor);
  return { re: d.re - correction.re, im: d.im - correction.im };
}

/** Clears the subdiagonal of a window by rotations of its rows, and returns them. */
function triangularise(h: ComplexHessenberg, first: number, last: number): [Complex, Complex][] {
  const { size: n, re, im } = h;
  const rotations: [Complex, Complex][] = [];
  for (let k = first; k < last; k++) {
    const [upper, lower] = [k * (n + 1), k * (n + 1) + n];
    const length = Math.sqrt(re[upper] ** 2 + im[upper] ** 2 + re[lower] ** 2 + im[lower] ** 2);
    const c = length ? { re: re[upper] / length, im: -im[upper] / length } : { re: 1, im: 0 };
    const s = length ? { re: re[lower] / length, im: -im[lower] / length } : { re: 0, im: 0 };
    rotate(h, upper, k * n + last, 1, n, c, s);
    re[lower] = im[lower] = 0;
    rotations.push([c, s]);
  }
  return rotations;
}

/** (x, y) ← (c x + s y, c̄ y − s̄ x) for the pairs of entries `gap` apart that begin at from, from + stride, …, to. */
function rotate(h: ComplexVector, from: number, to: number, stride: number, gap: number, c: Complex, s: Complex): void {
  const { re, im } = h;
  for (let i = from, j = from + gap; i <= to; i += stride, j += stride) {
    const xRe = re[i];
    const xIm = im[i];
    const yRe = re[j];
    const yIm = im[j];
    re[i] = c.re * xRe - c.im * xIm + s.re * yRe - s.im * yIm;
    im[i] = c.re * xIm + c.im * xRe + s.re * yIm + s.im * yRe;
    re[j] = c.re * yRe + c.im * yIm - s.re * xRe - s.im * xIm;
    im[j] = c.re * yIm - c.im * yRe - s.re * xIm + s.im * xRe;
  }
}
