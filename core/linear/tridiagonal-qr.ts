// The implicit symmetric QR iteration with Wilkinson's shift.
import type { DenseMatrix } from './dense-matrix';
import { MOST_STEPS, NEGLIGIBLE, notConverged, PATIENCE } from './francis-qr';
import type { Complex } from './linearisation';

/** The eigenvalues of the symmetric tridiagonal matrix with this diagonal and subdiagonal, of order one. */
export function tridiagonalEigenvalues({ rows: n, data }: DenseMatrix): Complex[] {
  const diagonal = new Float64Array(n);
  /** Entry k joins k − 1 and k. */
  const coupling = new Float64Array(n + 1);
  for (let k = 0; k < n; k++) diagonal[k] = data[k * n + k];
  for (let k = 1; k < n; k++) coupling[k] = data[k * n + k - 1];
  for (let last = n - 1, steps = 0; last > 0;) {
    const floor = steps < PATIENCE ? NEGLIGIBLE : Number.EPSILON;
    let first = last;
    while (first > 0 && !splitsAt(diagonal, coupling, first, floor)) first--;
    coupling[first] = 0;
    if (first === last) [last, steps] = [last - 1, 0];
    else if (++steps <= MOST_STEPS) step(diagonal, coupling, first, last);
    else throw notConverged();
  }
  return Array.from(diagonal, (re) => ({ re, im: 0 }));
}

function splitsAt(diagonal: Float64Array, coupling: Float64Array, k: number, floor: number): boolean {
  return coupling[k] ** 2 <= Number.EPSILON ** 2 * Math.abs(diagonal[k - 1] * diagonal[k]) + floor * floor;
}

function step(diagonal: Float64Array, coupling: Float64Array, first: number, last: number): void {
  const halfGap = (diagonal[last - 1] - diagonal[last]) / 2;
  const root = Math.hypot(halfGap, coupling[last]);
  const shift = diagonal[last] - coupling[last] ** 2 / (halfGap < 0 ? halfGap - root : halfGap + root);
  let x = diagonal[first] - shift;
  let bulge = coupling[first + 1];
  for (let k = first; k < last; k++) {
    const plain = Math.sqrt(x * x + bulge * bulge);
    const length = plain > NEGLIGIBLE ? plain : Math.hypot(x, bulge);
    const cosine = length === 0 ? 1 : x / length;
    const sine = length === 0 ? 0 : bulge / length;
    if (k > first) coupling[k] = length;
    const mixed = sine * (diagonal[k + 1] - diagonal[k]) + 2 * cosine * coupling[k + 1];
    diagonal[k] += sine * mixed;
    diagonal[k + 1] -= sine * mixed;
    x = coupling[k + 1] = cosine * mixed - coupling[k + 1];
    bulge = sine * coupling[k + 2];
    coupling[k + 2] *= cosine;
  }
}
