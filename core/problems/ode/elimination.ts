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

/** An entry within `tolerance` of its size counts as 0. Rows and columns should be scaled to like sizes. */
export function eliminate(matrix: ReadonlyMap<number, Entries>, tolerance: number): Elimination {
  const cleaned = (value: number, size: number): Entry => ({
    value: Math.abs(value) > tolerance * size ? value : 0,
    size,
  });
  const subtract = (target: Map<number, Entry>, factor: Entry, source: Entries): void => {
    for (const [k, { value, size }] of source) {
      const old = target.get(k) ?? zero;
      // The largest size, not the sum: summed bounds grow exponentially, while the errors do not.
      const newSize = Math.max(old.size, Math.abs(factor.value) * size, factor.size * Math.abs(value));
      if (newSize > 0) target.set(k, cleaned(old.value - factor.value * value, newSize));
    }
  };

  let rows = [...matrix].map(([index, entries]) =>
    findLargest({
      index,
      entries: new Map([...entries].map(([k, { value, size }]) => [k, cleaned(value, size)])),
      combination: new Map([[index, { value: 1, size: 1 }]]),
      column: -1,
      largest: 0,
    }),
  );
  const pivots: { row: number; column: number }[] = [];
  while (rows.some(({ largest }) => largest > 0)) {
    const pivotRow = rows.reduce((best, row) => (row.largest > best.largest ? row : best));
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
      if (value !== 0) subtract(row.combination, { value, size: Math.abs(value) }, pivotRow.combination);
      row.entries.delete(column);
      findLargest(row);
    }
  }
  const dependencies = rows.map(
    ({ combination }) =>
      new Map([...combination].filter(([, { value }]) => value !== 0).map(([i, { value }]) => [i, value])),
  );
  return { pivots, dependencies };
}

function findLargest(row: Row): Row {
  row.largest = 0;
  for (const [column, { value }] of row.entries)
    if (Math.abs(value) > row.largest) [row.column, row.largest] = [column, Math.abs(value)];
  return row;
}
