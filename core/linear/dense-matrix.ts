/** Entry (i, j) is data[i · columns + j]. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A matrix of zeros. */
export function denseMatrix(rows: number, columns: number): DenseMatrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

/** out = the given rows and columns of `matrix`, in the given order. */
export function selectEntries(
  matrix: DenseMatrix,
  rows: readonly number[],
  columns: readonly number[],
  out: DenseMatrix = denseMatrix(rows.length, columns.length),
): DenseMatrix {
  for (let i = 0; i < rows.length; i++) {
    const start = rows[i] * matrix.columns;
    for (let j = 0; j < columns.length; j++) out.data[i * columns.length + j] = matrix.data[start + columns[j]];
  }
  return out;
}

const LARGEST_KEPT_SIZE = 32;

/**
 * A source of square work matrices with arbitrary contents, each valid until the next call. Small ones are reused,
 * since allocating them takes as long as working on them.
 */
export function workMatrices(): (size: number) => DenseMatrix {
  const kept: DenseMatrix[] = [];
  return (size) => (size > LARGEST_KEPT_SIZE ? denseMatrix(size, size) : (kept[size] ??= denseMatrix(size, size)));
}
