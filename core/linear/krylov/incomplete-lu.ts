import type { Factorisation } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';

/** Solves with a matrix, or with an approximation to it, and knows no determinant. */
export type Solver = Pick<Factorisation, 'size' | 'solve' | 'solveTransposed'>;

/** A pivot this small beside its row is replaced by the row's size, since no rows are exchanged. */
const SMALL_PIVOT = 1e-8;

/**
 * ILU(0): L U agrees with the matrix on its pattern and diagonal, and has no other entries. The modified form moves
 * the dropped fill to the diagonal instead, so that L U has the row sums of the matrix plus `shift`.
 */
export function incompleteLu(matrix: SparseMatrix, modified?: { shift: number }): Solver {
  const { size, rowStart, columns, values, diagonal } = sortedWithDiagonal(matrix);
  const places = new Int32Array(size).fill(-1);
  for (let i = 0; i < size; i++) {
    let largest = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      places[columns[k]] = k;
      largest = Math.max(largest, Math.abs(values[k]));
    }
    if (modified) values[diagonal[i]] += modified.shift;
    for (let k = rowStart[i]; k < diagonal[i]; k++) {
      const j = columns[k];
      const multiplier = (values[k] /= values[diagonal[j]]);
      for (let upper = diagonal[j] + 1; upper < rowStart[j + 1]; upper++) {
        const place = places[columns[upper]];
        if (place >= rowStart[i]) values[place] -= multiplier * values[upper];
        else if (modified) values[diagonal[i]] -= multiplier * values[upper];
      }
    }
    if (Math.abs(values[diagonal[i]]) <= SMALL_PIVOT * largest) values[diagonal[i]] = largest || 1;
  }
  return triangularFactors({ size, rowStart, columns, values, diagonal });
}

/** Solves with L U, which are stored as one matrix; the diagonal of L is 1. */
export function triangularFactors({ size, rowStart, columns, values, diagonal }: SortedMatrix): Solver {
  function gather(b: Float64Array, from: number, to: number): number {
    let sum = 0;
    for (let k = from; k < to; k++) sum += values[k] * b[columns[k]];
    return sum;
  }

  function scatter(b: Float64Array, from: number, to: number, share: number): void {
    for (let k = from; k < to; k++) b[columns[k]] -= share * values[k];
  }

  return {
    size,
    solve(b) {
      for (let i = 0; i < size; i++) b[i] -= gather(b, rowStart[i], diagonal[i]);
      for (let i = size - 1; i >= 0; i--)
        b[i] = (b[i] - gather(b, diagonal[i] + 1, rowStart[i + 1])) / values[diagonal[i]];
    },
    solveTransposed(b) {
      for (let i = 0; i < size; i++) scatter(b, diagonal[i] + 1, rowStart[i + 1], (b[i] /= values[diagonal[i]]));
      for (let i = size - 1; i >= 0; i--) scatter(b, rowStart[i], diagonal[i], b[i]);
    },
  };
}

/** Its rows ascend, hold no column twice, and have a diagonal entry, at the index given by `diagonal`. */
export type SortedMatrix = SparseMatrix & { readonly diagonal: Int32Array };

/** Returns a copy. */
export function sortedWithDiagonal(matrix: SparseMatrix): SortedMatrix {
  const { size } = matrix;
  const rowStart = new Int32Array(size + 1);
  const diagonal = new Int32Array(size);
  const columns = new Int32Array(matrix.rowStart[size] + size);
  const values = new Float64Array(columns.length);
  const row = new Float64Array(size);
  for (let i = 0, end = 0; i < size; i++) {
    const [from, to] = [matrix.rowStart[i], matrix.rowStart[i + 1]];
    for (let k = from; k < to; k++) row[matrix.columns[k]] += matrix.values[k];
    for (const j of Int32Array.from(new Set(matrix.columns.subarray(from, to)).add(i)).sort()) {
      if (j === i) diagonal[i] = end;
      columns[end] = j;
      values[end++] = row[j];
      row[j] = 0;
    }
    rowStart[i + 1] = end;
  }
  return { size, rowStart, columns, values, diagonal };
}
