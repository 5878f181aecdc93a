import type { DenseMatrix } from './dense-matrix';
import { powerOfTwo } from './power-of-two';

/** Sweeps end when no weight changes by more than this factor. */
const SETTLED = 1.05;

/**
 * Replaces an irreducible A by D⁻¹ A D of nearly least norm, without rounding. After Osborne, "On pre-conditioning of
 * matrices" (1960), but the weights become powers of two only at the end: rounded sweeps stall on chains and loops.
 */
export function balance(matrix: DenseMatrix): void {
  const { rows: n, data } = matrix;
  if (n < 2) return;
  const weights = symmetrisingWeights(matrix);
  if (!(offDiagonalSum(matrix, weights) <= offDiagonalSum(matrix))) weights.fill(1);
  // The limit keeps the cost near that of the QR iteration.
  for (let sweeps = 50 + 5 * n; sweeps > 0; sweeps--) if (sweep(matrix, weights) < SETTLED) break;
  for (let i = 0; i < n; i++) weights[i] = powerOfTwo(weights[i]);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) data[i * n + j] *= weights[j] / weights[i];
}

/** Makes each row in turn as large as its column, and returns the largest factor by which a weight changed. */
function sweep({ rows: n, data }: DenseMatrix, weights: number[]): number {
  let largestChange = 1;
  for (let i = 0; i < n; i++) {
    let row = 0;
    let column = 0;
    for (let j = 0; j < n; j++) {
      if (j === i) continue;
      row += Math.abs(data[i * n + j]) * weights[j];
      column += Math.abs(data[j * n + i]) / weights[j];
    }
    const weight = Math.sqrt(row) / Math.sqrt(column);
    if (!isUsable(weight)) continue;
    largestChange = Math.max(largestChange, weight / weights[i], weights[i] / weight);
    weights[i] = weight;
  }
  return largestChange;
}

/**
 * Weights that give |a_ij| = |a_ji| along a spanning forest of the strongest two-way couplings, grown by Prim's
 * method. They balance a tridiagonal matrix exactly, where sweeps would need of the order of n² passes.
 */
function symmetrisingWeights({ rows: n, data }: DenseMatrix): number[] {
  const weights: number[] = [];
  const joined = -1;
  /** Of each index's strongest coupling to the forest. */
  const strengths: number[] = [];
  for (let i = 0; i < n; i++) {
    weights.push(1);
    strengths.push(0);
  }
  for (let i = 0; i >= 0;) {
    strengths[i] = joined;
    let next = -1;
    for (let j = 0; j < n; j++) {
      if (strengths[j] === joined) continue;
      const forward = Math.sqrt(Math.abs(data[i * n + j]));
      const backward = Math.sqrt(Math.abs(data[j * n + i]));
      const weight = weights[i] * (backward / forward);
      if (forward * backward > strengths[j] && isUsable(weight)) {
        strengths[j] = forward * backward;
        weights[j] = weight;
      }
      if (next < 0 || strengths[j] > strengths[next]) next = j;
    }
    i = next;
  }
  return weights;
}

/** The ratio of two usable weights is finite. */
function isUsable(weight: number): boolean {
  return weight > 1e-150 && weight < 1e150;
}

function offDiagonalSum({ rows: n, data }: DenseMatrix, weights?: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) if (j !== i) sum += Math.abs(data[i * n + j]) * (weights ? weights[j] / weights[i] : 1);
  }
  return sum;
}
