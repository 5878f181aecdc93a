import type { SparseMatrix } from './sparse-matrix';

export type SparsePattern = Omit<SparseMatrix, 'values'>;

/** Columns in groups such that no row meets a group twice. */
export interface Colouring {
  readonly groups: readonly (readonly number[])[];
  /** Column j has the entries `entries[k]`, in the rows `rows[k]`, for k from columnStart[j] up to columnStart[j + 1]. */
  readonly columnStart: Int32Array;
  readonly rows: Int32Array;
  readonly entries: Int32Array;
}

/** Saturation is counted in the bits of an integer. Further colours are still used, but do not affect the order. */
const COUNTED_COLOURS = 32;

const known = new WeakMap<Int32Array, Colouring>();

/**
 * Colours next the column whose neighbours have the most colours, after Brélaz, "New methods to color the vertices of
 * a graph" (1979). The work is done once for patterns that share their array `columns`.
 */
export function colourColumns(pattern: SparsePattern): Colouring {
  const { size, rowStart, columns } = pattern;
  const before = known.get(columns);
  if (before) return before;
  const { columnStart, rows, entries } = byColumns(pattern);
  const colours = new Int32Array(size).fill(-1);
  const coloursAround = new Int32Array(size);
  const saturations = new Uint8Array(size);
  const forbiddenFor = new Int32Array(size + 1).fill(-1);
  const queues = Array.from({ length: COUNTED_COLOURS + 1 }, () => ({ waiting: [] as number[], next: 0 }));
  // Starting in the interior of a grid lets its regular colouring spread.
  const degrees = colours.map((_, j) =>
    rows.subarray(columnStart[j], columnStart[j + 1]).reduce((sum, i) => sum + rowStart[i + 1] - rowStart[i], 0),
  );
  queues[0].waiting = [...colours.keys()].sort((a, b) => degrees[b] - degrees[a]);
  const groups: number[][] = [];

  function forNeighbours(j: number, visit: (other: number) => void): void {
    for (let k = columnStart[j]; k < columnStart[j + 1]; k++)
      for (let entry = rowStart[rows[k]]; entry < rowStart[rows[k] + 1]; entry++) visit(columns[entry]);
  }

  for (let level = 0; level >= 0;) {
    const queue = queues[level];
    if (queue.next === queue.waiting.length) {
      level--;
      continue;
    }
    const j = queue.waiting[queue.next++];
    if (colours[j] >= 0) continue;
    forNeighbours(j, (other) => {
      if (colours[other] >= 0) forbiddenFor[colours[other]] = j;
    });
    const colour = (colours[j] = forbiddenFor.findIndex((column) => column !== j));
    (groups[colour] ??= []).push(j);
    if (colour >= COUNTED_COLOURS) continue;
    forNeighbours(j, (other) => {
      if (colours[other] >= 0 || coloursAround[other] & (1 << colour)) return;
      coloursAround[other] |= 1 << colour;
      queues[++saturations[other]].waiting.push(other);
      level = Math.max(level, saturations[other]);
    });
  }
  const colouring = { groups, columnStart, rows, entries };
  known.set(columns, colouring);
  return colouring;
}

function byColumns({ size, rowStart, columns }: SparsePattern): Omit<Colouring, 'groups'> {
  const columnStart = new Int32Array(size + 1);
  for (let k = 0; k < rowStart[size]; k++) columnStart[columns[k] + 1]++;
  for (let j = 0; j < size; j++) columnStart[j + 1] += columnStart[j];
  const next = columnStart.slice();
  const [rows, entries] = [new Int32Array(rowStart[size]), new Int32Array(rowStart[size])];
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const place = next[columns[k]]++;
      rows[place] = i;
      entries[place] = k;
    }
  }
  return { columnStart, rows, entries };
}
