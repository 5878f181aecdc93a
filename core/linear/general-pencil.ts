import type { DenseMatrix } from './dense-matrix';
import type { Spectrum } from './linearisation';
import { pencilSpectrum } from './pencil';
import { powerOfTwo } from './power-of-two';
import { maxNorm } from './vector';

/** An entry this small beside the terms that it was summed from is rounding error. */
const CANCELLED = 256 * Number.EPSILON;

/**
 * The finite eigenvalues of J v = λ M v for any M. Elimination with complete pivoting makes M diagonal, and the same
 * operations on J keep the eigenvalues. Overwrites both matrices.
 */
export function generalPencilSpectrum(jacobian: DenseMatrix, mass: DenseMatrix, scales: Float64Array): Spectrum {
  const n = jacobian.rows;
  const [a, m] = [jacobian.data, mass.data];
  for (let i = 0; i < n; i++) {
    const rows = [a, m].map((data) => data.subarray(i * n, (i + 1) * n));
    for (const row of rows) for (let j = 0; j < n; j++) row[j] *= powerOfTwo(scales[j]);
    const unit = powerOfTwo(maxNorm(rows[1]) || 1);
    for (const row of rows) for (let j = 0; j < n; j++) row[j] /= unit;
  }
  const termSizes = m.map(Math.abs);

  /** Adds factor × one row or column to another; they start at `source` and `target`, and run with `stride`. */
  function addLine(data: Float64Array, target: number, factor: number, source: number, stride: number): void {
    if (factor !== 0) for (let k = 0; k < n * stride; k += stride) data[target + k] += factor * data[source + k];
  }

  function exchangeLines(first: number, second: number, stride: number): void {
    for (const data of [a, m, termSizes]) {
      for (let k = 0; k < n * stride; k += stride) {
        [data[first + k], data[second + k]] = [data[second + k], data[first + k]];
      }
    }
  }

  const diagonal = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    let best = k * n + k;
    for (let i = k; i < n; i++) {
      for (let entry = i * n + k; entry < (i + 1) * n; entry++) {
        if (Math.abs(m[entry]) <= CANCELLED * termSizes[entry]) m[entry] = 0;
        if (Math.abs(m[entry]) > Math.abs(m[best])) best = entry;
      }
    }
    if (m[best] === 0) break;
    exchangeLines(k * n, best - (best % n), 1);
    exchangeLines(k, best % n, n);
    const pivot = (diagonal[k] = m[k * n + k]);
    for (let i = k + 1; i < n; i++) {
      const multiplier = m[i * n + k] / pivot;
      addLine(a, i * n, -multiplier, k * n, 1);
      addLine(m, i * n, -multiplier, k * n, 1);
      addLine(termSizes, i * n, Math.abs(multiplier), k * n, 1);
      // Sums of inherited sizes would grow exponentially, and the errors do not.
      for (let j = k + 1; j < n; j++) termSizes[i * n + j] = Math.min(termSizes[i * n + j], 4);
    }
    for (let j = k + 1; j < n; j++) addLine(a, j, -m[k * n + j] / pivot, k, n);
  }
  return pencilSpectrum(jacobian, diagonal, new Float64Array(n).fill(1));
}
