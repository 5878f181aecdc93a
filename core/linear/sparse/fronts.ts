import { NO_PARENT, type EliminationTree } from './elimination-tree';
import { accumulate, groupBy, inversePermutation, type Graph } from './graph';
import type { Pattern } from './pattern';

/** All that the multifrontal method can know from a pattern. Children come right before their parent, as on a stack. */
export interface Fronts {
  readonly count: number;
  readonly children: Int32Array;
  /** Whether a front is an odd number of generations below its root. */
  readonly oddDepth: Uint8Array;
  readonly largest: number;
  /** How many of a front's columns it should eliminate. */
  readonly pivots: Int32Array;
  /** The columns of front f, pivots first, run from columnStart[f] up to columnStart[f + 1]. */
  readonly columnStart: Int32Array;
  readonly columns: Int32Array;
  /** The row that goes with each column. */
  readonly rowOfColumn: Int32Array;
  /** With the entries sorted by front, those of front f run from entryStart[f] up to entryStart[f + 1]. */
  readonly entryStart: Int32Array;
  readonly entryRows: Int32Array;
  readonly entryColumns: Int32Array;
  /** Where each of the matrix's entries is in that order. */
  readonly slots: Int32Array;
  /** The entries of L and U, and the arithmetic, if no pivot is delayed. */
  readonly factorEntries: number;
  readonly operations: number;
}

export function planFronts(pattern: Pattern, columnOfRow: Int32Array, graph: Graph, tree: EliminationTree): Fronts {
  const { frontOfStep, parent, sizes } = amalgamate(tree);
  const count = parent.length;
  const { start: pivotStart, members: steps } = groupBy(frontOfStep, count);
  const order = steps.map((step) => tree.order[step]);
  const frontOfColumn = new Int32Array(graph.size);
  for (let step = 0; step < graph.size; step++) frontOfColumn[tree.order[step]] = frontOfStep[step];

  const children = new Int32Array(count);
  const pivots = new Int32Array(count);
  const columnStart = new Int32Array(count + 1);
  let factorEntries = 0;
  for (let front = 0; front < count; front++) {
    if (parent[front] !== NO_PARENT) children[parent[front]]++;
    pivots[front] = pivotStart[front + 1] - pivotStart[front];
    columnStart[front + 1] = columnStart[front] + sizes[front];
    factorEntries += pivots[front] * (2 * sizes[front] - pivots[front]);
  }
  const oddDepth = new Uint8Array(count);
  for (let front = count - 1; front >= 0; front--)
    if (parent[front] !== NO_PARENT) oddDepth[front] = 1 - oddDepth[parent[front]];
  return {
    count,
    children,
    oddDepth,
    largest: sizes.reduce((largest, size) => Math.max(largest, size), 0),
    pivots,
    columnStart,
    columns: listColumns(graph, order, { count, children, pivots, columnStart }),
    rowOfColumn: inversePermutation(columnOfRow),
    ...shareEntries(pattern, columnOfRow, frontOfColumn, count),
    factorEntries,
    operations: tree.operations,
  };
}

/** How many stored zeros cost as much, in a factorisation and its solves, as passing on a block of this size. */
function affordableZeros(passedOn: number): number {
  return 40 + passedOn * (2 + passedOn / 12);
}

/** Joins each step to its parent's front where that stores few zeros. */
function amalgamate({ parent, counts }: EliminationTree): Record<'frontOfStep' | 'parent' | 'sizes', Int32Array> {
  const size = parent.length;
  const pivots = new Int32Array(size).fill(1);
  const zeros = new Float64Array(size);
  const joined = new Uint8Array(size);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size).fill(-1);
  let count = size;
  const visit = (step: number): void => {
    for (let child = firstChild[step]; child >= 0; child = sibling[child]) {
      const passedOn = counts[child] - 1;
      const added = 2 * pivots[child] * (pivots[step] + counts[step] - 1 - passedOn);
      if (added > 0 && zeros[child] + zeros[step] + added > affordableZeros(passedOn)) continue;
      zeros[step] += zeros[child] + added;
      joined[child] = 1;
      pivots[step] += pivots[child];
      count--;
    }
    if (parent[step] === NO_PARENT) return;
    // The child with the longest column is tried first.
    const head = firstChild[parent[step]];
    if (head >= 0 && counts[head] > counts[step]) {
      sibling[step] = sibling[head];
      sibling[head] = step;
    } else {
      sibling[step] = head;
      firstChild[parent[step]] = step;
    }
  };
  for (let step = 0; step < size; step++) visit(step);

  // The last steps of the fronts are in postorder already.
  const fronts = { frontOfStep: new Int32Array(size), parent: new Int32Array(count), sizes: new Int32Array(count) };
  for (let step = size - 1; step >= 0; step--) {
    const above = parent[step] === NO_PARENT ? NO_PARENT : fronts.frontOfStep[parent[step]];
    fronts.frontOfStep[step] = joined[step] ? above : --count;
    if (joined[step]) continue;
    fronts.parent[count] = above;
    fronts.sizes[count] = pivots[step] + counts[step] - 1;
  }
  return fronts;
}

/** A front holds its pivots, their later neighbours, and what its children pass on, all in order of elimination. */
function listColumns(
  { size, start, neighbours }: Graph,
  order: Int32Array,
  { count, children, pivots, columnStart }: Pick<Fronts, 'count' | 'children' | 'pivots' | 'columnStart'>,
): Int32Array {
  const stepOf = inversePermutation(order);
  const steps = new Int32Array(columnStart[count]);
  const listedIn = new Int32Array(size).fill(-1);
  const waiting: number[] = [];

  function list(front: number, firstStep: number): void {
    const endStep = firstStep + pivots[front];
    let filled = columnStart[front];
    for (let step = firstStep; step < endStep; step++) steps[filled++] = step;
    for (let step = firstStep; step < endStep; step++) {
      for (let k = start[order[step]], end = start[order[step] + 1]; k < end; k++) {
        const other = stepOf[neighbours[k]];
        if (other >= endStep && listedIn[other] !== front) listedIn[(steps[filled++] = other)] = front;
      }
    }
    for (const child of waiting.splice(waiting.length - children[front])) {
      for (let k = columnStart[child] + pivots[child]; k < columnStart[child + 1]; k++) {
        const other = steps[k];
        if (other >= endStep && listedIn[other] !== front) listedIn[(steps[filled++] = other)] = front;
      }
    }
    steps.subarray(columnStart[front] + pivots[front], filled).sort();
    waiting.push(front);
  }

  for (let front = 0, step = 0; front < count; step += pivots[front++]) list(front, step);
  for (let k = 0; k < steps.length; k++) steps[k] = order[steps[k]];
  return steps;
}

/** An entry goes to the first front that eliminates its row or its column. */
function shareEntries(
  { size, rowStart, columns }: Pattern,
  columnOfRow: Int32Array,
  frontOfColumn: Int32Array,
  count: number,
): Pick<Fronts, 'entryStart' | 'entryRows' | 'entryColumns' | 'slots'> {
  const [entryRows, entryColumns, slots] = [0, 1, 2].map(() => new Int32Array(rowStart[size]));
  const entryStart = new Int32Array(count + 1);
  const findFronts = (row: number): void => {
    const front = frontOfColumn[columnOfRow[row]];
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      entryStart[(slots[k] = Math.min(front, frontOfColumn[columns[k]]))]++;
    }
  };
  const findSlots = (row: number): void => {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const slot = (slots[k] = --entryStart[slots[k]]);
      entryRows[slot] = row;
      entryColumns[slot] = columns[k];
    }
  };
  for (let row = 0; row < size; row++) findFronts(row);
  accumulate(entryStart);
  for (let row = 0; row < size; row++) findSlots(row);
  return { entryStart, entryRows, entryColumns, slots };
}
