// Sparse Gaussian elimination with complete pivoting that tells rounding error from small numbers.

/** A number, and the size of the terms it came from: its rounding error is about ε · size. */
export interface Entry {
  readonly value: number;
  readonly size: number;
}

/** Entries by index; those left out are exactly 0. */
export type Entries = ReadonlyMap<number, Entry>;
export type Coefficients = ReadonlyMap<number, number>;

export interface Elimination {
  readonly pivots: readonly { readonly row: number; readonly column: number }[];
  /** A basis of the combinations of rows that vanish. */
  readonly dependencies: readonly Coefficients[];
}

interface Row {
  readonly index: number;
  readonly entries: Map<number, Entry>;
  /** The original rows that make up this one. */
  readonly combination: Map<number, Entry>;
  /** The column and magnitude of its largest entry. */
  column: number;
  largest: number;
}

const zero: Entry = { value: 0, size: 0 };

/** An entry within `tolerance` of its size is no pivot. Rows and columns should be scaled to like sizes. */
export function eliminate(matrix: ReadonlyMap<number, Entries>, tolerance: number): Elimination {
  let rows = [...matrix].map(([index, entries]): Row => {
    const combination = new Map([[index, { value: 1, size: 1 }]]);
    return { index, entries: new Map(entries), combination, column: -1, largest: 0 };
  });
  for (const row of rows) findLargest(row, tolerance);
  const pivots: { row: number; column: number }[] = [];
  for (let pivotRow = choosePivot(rows); pivotRow; pivotRow = choosePivot(rows)) {
    const { column } = pivotRow;
    const pivot = pivotRow.entries.get(column) ?? zero;
    pivots.push({ row: pivotRow.index, column });
    rows = rows.filter((row) => row !== pivotRow);
    for (const row of rows) {
      const entry = row.entries.get(column);
      if (!entry) continue;
      const value = entry.value / pivot.value;
      const factor = { value, size: Math.max(entry.size, Math.abs(value) * pivot.size) / pivotRow.largest };
      subtract(row.entries, factor, pivotRow.entries);
      subtract(row.combination, factor, pivotRow.combination);
      row.entries.delete(column);
      findLargest(row, tolerance);
    }
  }
  const dependencies = rows.map(
    ({ combination }) =>
      new Map(
        [...combination]
          .filter(([, { value, size }]) => Math.abs(value) > tolerance * size)
          .map(([i, { value }]) => [i, value]),
      ),
  );
  return { pivots, dependencies };
}

function subtract(target: Map<number, Entry>, factor: Entry, source: Entries): void {
  for (const [k, entry] of source) {
    const old = target.get(k) ?? zero;
    const value = old.value - factor.value * entry.value;
    // The largest size, not the sum: summed bounds grow exponentially, while the errors do not.
    const size = Math.max(old.size, Math.abs(factor.value) * entry.size, factor.size * Math.abs(entry.value));
    if (size > 0) target.set(k, { value: Math.abs(value) > Number.EPSILON * size ? value : 0, size });
  }
}

function findLargest(row: Row, tolerance: number): void {
  row.largest = 0;
  for (const [column, { value, size }] of row.entries)
    if (Math.abs(value) > Math.max(row.largest, tolerance * size))
      [row.column, row.largest] = [column, Math.abs(value)];
}

/** The shortest row among those with a pivot near the largest, to keep the matrix sparse. */
function choosePivot(rows: readonly Row[]): Row | undefined {
  const threshold = rows.reduce((best, { largest }) => Math.max(best, largest), 0) / 4;
  let best: Row | undefined;
  for (const row of rows) if (row.largest > threshold && (!best || row.entries.size < best.entries.size)) best = row;
  return best;
}
