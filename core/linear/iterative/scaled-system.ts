import { sortedWithDiagonal } from '../krylov/incomplete-lu';
import { mapEntries, rowSizes } from '../krylov/sparse-balance';
import type { Border } from '../linearisation';
import { powerOfTwo } from '../power-of-two';
import type { SparseMatrix } from '../sparse-matrix';
import { borderedMatrix } from '../sparse/bordered-matrix';
import { maxNorm } from '../vector';

/** Mirror entries may differ by this fraction of their rows, as those of a differenced Jacobian do. */
const ASYMMETRY = 1e-8;

/** A bordered matrix whose rows and columns have been multiplied by factors. */
export interface ScaledSystem {
  readonly matrix: SparseMatrix;
  readonly border: Border;
  readonly rowFactors: Float64Array;
  readonly columnFactors: Float64Array;
}

/** Equilibrates by powers of two, alike on both sides if asked to keep symmetry. Without `scales` nothing changes. */
export function scaledSystem(
  matrix: SparseMatrix,
  border: Border,
  scales: Float64Array | undefined,
  keepsSymmetry: boolean,
): ScaledSystem {
  const n = matrix.size;
  const columnFactors = new Float64Array(n + border.rows.length).map((_, i) => (scales ? powerOfTwo(scales[i]) : 1));
  let rowFactors: Float64Array = columnFactors;
  if (scales) {
    const sizes = rowSizes(borderedMatrix(matrix, border), columnFactors);
    rowFactors = sizes.map((size) => 1 / powerOfTwo(size || 1));
    if (keepsSymmetry) {
      columnFactors.set(columnFactors.map((factor, i) => powerOfTwo(Math.sqrt(factor * rowFactors[i]))));
      rowFactors = columnFactors;
    }
  }
  return {
    matrix: { ...matrix, values: mapEntries(matrix, (value, i, j) => value * rowFactors[i] * columnFactors[j]) },
    border: {
      columns: border.columns.map((column, k) =>
        column.subarray(0, n).map((value, i) => value * rowFactors[i] * columnFactors[n + k]),
      ),
      rows: border.rows.map((row, k) => columnFactors.map((factor, j) => row[j] * factor * rowFactors[n + k])),
    },
    rowFactors,
    columnFactors,
  };
}

export function isSymmetric(matrix: SparseMatrix): boolean {
  const { size, rowStart, columns, values } = sortedWithDiagonal(matrix);
  const sizes = Float64Array.from({ length: size }, (_, i) => maxNorm(values.subarray(rowStart[i], rowStart[i + 1])));
  // Rows are visited in order, so each row is asked for ascending columns.
  const next = rowStart.slice();
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      while (next[j] < rowStart[j + 1] && columns[next[j]] < i) next[j]++;
      const mirror = next[j] < rowStart[j + 1] && columns[next[j]] === i ? values[next[j]] : 0;
      if (Math.abs(values[k] - mirror) > ASYMMETRY * Math.min(sizes[i], sizes[j])) return false;
    }
  }
  return true;
}
