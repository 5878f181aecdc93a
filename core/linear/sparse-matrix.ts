import type { DenseMatrix } from './dense-matrix';

/**
 * A square matrix by compressed rows: row i has the entries from rowStart[i] up to rowStart[i + 1], in any order.
 * Matrices of one pattern should share the array `columns`: the pattern is then analysed only once.
 */
export interface SparseMatrix {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /**
   * Where the unknowns of a grid lie: one array for each axis, best in grid steps. It is only a hint, which gives a
   * better order of elimination sooner.
   */
  readonly coordinates?: readonly ArrayLike<number>[];
}

/** out = matrix · x. */
export function multiplySparse(matrix: SparseMatrix, x: Float64Array, out: Float64Array): void {
  const { size, rowStart, columns, values } = matrix;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * x[columns[k]];
    out[i] = sum;
  }
}

/** out = matrixᵀ · x. */
export function multiplySparseTransposed(matrix: SparseMatrix, x: Float64Array, out: Float64Array): void {
  const { size, rowStart, columns, values } = matrix;
  out.fill(0, 0, size);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) out[columns[k]] += values[k] * x[i];
  }
}

/** The matrix with `values` on its diagonal. */
export function diagonalMatrix(values: Float64Array): SparseMatrix {
  const size = values.length;
  const rowStart = new Int32Array(size + 1);
  for (let i = 0; i <= size; i++) rowStart[i] = i;
  return { size, rowStart, columns: rowStart.subarray(0, size), values };
}

/** Adds factor · matrix to the top left corner of `target`. */
export function addToDense(target: DenseMatrix, matrix: SparseMatrix, factor = 1): DenseMatrix {
  const { size, rowStart, columns, values } = matrix;
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      target.data[i * target.columns + columns[k]] += factor * values[k];
  }
  return target;
}
