// The eigenvalues of a discretised differential operator. Its norm comes from the shortest waves at the most crowded
// nodes, and would drown the slow modes that matter; in the inverse, those are the largest.
import { ComputationError } from '../errors';
import { factoriseDense } from './dense-lu';
import { denseMatrix } from './dense-matrix';
import { eigenvalues, requireFinite, sortEigenvalues } from './eigenvalues';
import { rowSizes } from './krylov/sparse-balance';
import type { Spectrum } from './linearisation';
import { addToDense, type SparseMatrix } from './sparse-matrix';

/** What a problem knows of the operator that its Jacobian stands for. */
export interface OperatorHint {
  /** The size of the eigenvalues of smooth modes, within a few powers of ten. */
  readonly rate: number;
  /** No eigenvalue near or beyond the imaginary axis has a greater imaginary part. */
  readonly frequency?: number;
  /** No eigenvalue has a greater real part. */
  readonly ceiling?: number;
  /** By how much the rounding of the boundary conditions outweighs that of the median equation; at least 1. */
  readonly roundingGain: number;
}

/** Multiples of the rate. The next is tried if an eigenvalue lies within a thousandth of the rate. */
const TRIAL_SHIFTS = [0.6180339887, 1.3247179572, 2.7182818285];
/** An eigenvalue of the inverse within this multiple of its noise may be zero. */
const LOST = 100;

/** The rate of the median equation. Smooth modes feel the rounding of that one, not of the fastest. */
export function medianRate(jacobian: SparseMatrix, mass: SparseMatrix, scales: Float64Array): number {
  const inertias = rowSizes(mass, scales);
  const rates = rowSizes(jacobian, scales).map((size, i) => size / inertias[i]);
  const sorted = rates.filter(Number.isFinite).sort();
  return sorted[sorted.length >> 1] ?? 0;
}

/** The eigenvalues of J v = λ M v from those of (J − σM)⁻¹M, but for any that rounding cannot tell from infinity. */
export function invertedSpectrum(
  jacobian: SparseMatrix,
  mass: SparseMatrix,
  scales: Float64Array,
  { rate, roundingGain }: OperatorHint,
): Spectrum {
  requireFinite({ rows: 1, columns: jacobian.values.length, data: jacobian.values });
  const n = jacobian.size;
  const massColumns = new Map<number, [row: number, value: number][]>();
  for (let i = 0; i < n; i++) {
    for (let k = mass.rowStart[i]; k < mass.rowStart[i + 1]; k++) {
      const j = mass.columns[k];
      if (mass.values[k] === 0) continue;
      if (!massColumns.has(j)) massColumns.set(j, []);
      massColumns.get(j)?.push([i, mass.values[k]]);
    }
  }
  const dynamic = [...massColumns.keys()];
  const size = dynamic.length;

  function inverted(shift: number): Spectrum | undefined {
    const factorisation = factoriseDense(addToDense(addToDense(denseMatrix(n, n), jacobian), mass, -shift), scales);
    if (factorisation.singular) return undefined;
    const inverse = denseMatrix(size, size);
    const column = new Float64Array(n);
    [...massColumns].forEach(([source, entries], j) => {
      column.fill(0);
      for (const [row, value] of entries) column[row] = value * scales[source];
      factorisation.solve(column);
      for (let i = 0; i < size; i++) inverse.data[j * size + i] = column[dynamic[i]] / scales[dynamic[i]];
    });
    return eigenvalues(inverse);
  }

  for (const multiple of TRIAL_SHIFTS) {
    const shift = multiple * rate;
    const found = inverted(shift);
    const isClose = found?.eigenvalues.some(({ re, im }) => Math.hypot(re, im) * rate > 1e3);
    if (!found || (isClose && multiple !== TRIAL_SHIFTS.at(-1))) continue;
    const values = found.eigenvalues
      .filter(({ re, im }) => Math.hypot(re, im) > LOST * found.noise)
      .map(({ re, im }) => ({ re: shift + re / (re * re + im * im), im: im / (re * re + im * im) }));
    // An eigenvalue far from the axis has a certain sign, and need not blur the others.
    const errors = values.map(({ re, im }) => found.noise * ((re - shift) ** 2 + im * im));
    const noise = Math.max(
      found.noise * shift ** 2,
      64 * Number.EPSILON * roundingGain * medianRate(jacobian, mass, scales),
      ...errors.filter((error, k) => Math.abs(values[k].re) <= error),
    );
    return { eigenvalues: sortEigenvalues(values), noise };
  }
  throw new ComputationError(
    'The equations without a time derivative depend on each other here, so stability is undefined. Remove a redundant one.',
  );
}
