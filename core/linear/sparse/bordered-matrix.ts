import type { Border } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import { addRows, extendedPattern, oncePerPattern, type Pattern } from './pattern';

/** By the number of borders. */
const patternsOf = oncePerPattern(() => new Map<number, Pattern>());

/** [J C; R] as one sparse matrix, with the border in full. */
export function borderedMatrix(matrix: SparseMatrix, { columns, rows }: Border): SparseMatrix {
  const n = matrix.size;
  const count = rows.length;
  const pattern = patternsOf(matrix).get(count) ?? borderedPattern(matrix, count);
  patternsOf(matrix).set(count, pattern);
  const { size, rowStart } = pattern;
  const values = new Float64Array(rowStart[size]);
  addRows(matrix, pattern, values);
  for (let k = 0; k < count; k++) {
    for (let i = 0; i < n; i++) values[rowStart[i + 1] - count + k] = columns[k][i];
    values.set(rows[k].subarray(0, size), rowStart[n + k]);
  }
  return { ...pattern, values };
}

function borderedPattern(inner: Pattern, count: number): Pattern {
  const size = inner.size + count;
  const added = new Int32Array(size).fill(count).fill(size, inner.size);
  const pattern = extendedPattern(inner, added);
  for (let i = 0; i < size; i++) {
    for (let back = 1; back <= added[i]; back++) pattern.columns[pattern.rowStart[i + 1] - back] = size - back;
  }
  return pattern;
}
