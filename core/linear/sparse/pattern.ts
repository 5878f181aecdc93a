import type { SparseMatrix } from '../sparse-matrix';

export type Pattern = Omit<SparseMatrix, 'values'>;

/** Remembers the result for as long as a pattern's arrays live. */
export function oncePerPattern<Result>(compute: (pattern: Pattern) => Result): (pattern: Pattern) => Result {
  const known = new WeakMap<Int32Array, { rowStart: Int32Array; result: Result }>();
  return ({ size, rowStart, columns, coordinates }) => {
    let entry = known.get(columns);
    if (entry?.rowStart !== rowStart) {
      entry = { rowStart, result: compute({ size, rowStart, columns, coordinates }) };
      known.set(columns, entry);
    }
    return entry.result;
  };
}

/** The pattern with each row lengthened by `added[row]` entries, whose columns are left to fill, and any new rows. */
export function extendedPattern(pattern: Pattern, added: Int32Array): Pattern {
  const size = added.length;
  const rowStart = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) rowStart[i + 1] = rowStart[i] + rowLength(pattern, i) + added[i];
  const extended = { size, rowStart, columns: new Int32Array(rowStart[size]), coordinates: pattern.coordinates };
  addRows({ ...pattern, values: pattern.columns }, extended, extended.columns);
  return extended;
}

/** Adds each row of a matrix to the start of the same row in an extension of its pattern. */
export function addRows(
  { size, rowStart, values }: Pattern & { values: Int32Array | Float64Array },
  extended: Pattern,
  target: Int32Array | Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    const offset = extended.rowStart[i] - rowStart[i];
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) target[k + offset] += values[k];
  }
}

export function rowLength({ size, rowStart }: Pattern, row: number): number {
  return row < size ? rowStart[row + 1] - rowStart[row] : 0;
}
