// Gill and Murray, "Newton-type methods for unconstrained and linearly constrained optimization" (1974).
import { ComputationError } from '../../errors';
import type { Solver } from '../krylov/incomplete-lu';
import type { SparseMatrix } from '../sparse-matrix';
import { maxNorm } from '../vector';

const MOST_ENTRIES = 2e7;

/** A lower triangle. Row i holds the columns from first[i] to i, and entry (i, j) is at origin[i] + j. */
interface Skyline {
  readonly first: Int32Array;
  readonly origin: Int32Array;
  readonly entries: Float64Array;
}

/**
 * The positive definite L D Lᵀ = M + E of a symmetric M, where E is diagonal, nonnegative, and zero if M is safely
 * definite. There is no pivoting, so L stays within the skyline of M. Only the lower triangle is read.
 */
export function gillMurray(matrix: SparseMatrix): Solver {
  const { size } = matrix;
  const skyline = skylineOf(matrix);
  const { first, origin, entries } = skyline;
  const pivots = factorise(skyline);

  function solve(b: Float64Array): void {
    for (let i = 0; i < size; i++) b[i] -= rowTimes(skyline, i, i, b);
    for (let i = 0; i < size; i++) b[i] /= pivots[i];
    for (let i = size - 1; i > 0; i--) {
      const [row, share] = [origin[i], b[i]];
      for (let j = first[i]; j < i; j++) b[j] -= share * entries[row + j];
    }
  }
  return { size, solve, solveTransposed: solve };
}

/** Overwrites the entries below the diagonal with L, and returns D. */
function factorise(skyline: Skyline): Float64Array {
  const { first, origin, entries } = skyline;
  const size = first.length;
  const pivots = Float64Array.from(origin, (row, i) => entries[row + i]);
  origin.forEach((row, i) => (entries[row + i] = 0));
  const [gamma, xi] = [maxNorm(pivots), maxNorm(entries)];
  const betaSquared = Math.max(gamma, xi / Math.sqrt(Math.max(1, size ** 2 - 1)), Number.EPSILON);
  const delta = Number.EPSILON * Math.max(gamma + xi, 1);

  const beginningAt = Array.from(first, (): number[] => []);
  first.forEach((j, i) => beginningAt[j].push(i));
  const weighted = new Float64Array(size);
  let below: number[] = [];
  for (let j = 0; j < size; j++) {
    below = below.concat(beginningAt[j]).filter((i) => i > j);
    for (let s = first[j]; s < j; s++) weighted[s] = pivots[s] * entries[origin[j] + s];
    let largest = 0;
    for (const i of below) {
      entries[origin[i] + j] -= rowTimes(skyline, i, j, weighted, first[j]);
      largest = Math.max(largest, Math.abs(entries[origin[i] + j]));
    }
    const remainder = pivots[j] - rowTimes(skyline, j, j, weighted);
    pivots[j] = Math.max(Math.abs(remainder), largest ** 2 / betaSquared, delta);
    for (const i of below) entries[origin[i] + j] /= pivots[j];
  }
  return pivots;
}

/** Row i times x, over the columns from `start` up to `end`. */
function rowTimes({ first, origin, entries }: Skyline, i: number, end: number, x: Float64Array, start = 0): number {
  const row = origin[i];
  let sum = 0;
  for (let j = Math.max(first[i], start); j < end; j++) sum += entries[row + j] * x[j];
  return sum;
}

function skylineOf({ size, rowStart, columns, values }: SparseMatrix): Skyline {
  const first = new Int32Array(size);
  const origin = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) {
    first[i] = i;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) if (values[k] !== 0) first[i] = Math.min(first[i], columns[k]);
    origin[i] = count - first[i];
    count += i + 1 - first[i];
  }
  if (count > MOST_ENTRIES)
    throw new ComputationError(`the Gill-Murray factors would have over ${MOST_ENTRIES / 1e6} million entries`);
  const entries = new Float64Array(count);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      if (values[k] !== 0 && columns[k] <= i) entries[origin[i] + columns[k]] += values[k];
  }
  return { first, origin, entries };
}
