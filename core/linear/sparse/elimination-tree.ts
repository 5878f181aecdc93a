import { inversePermutation, type Graph } from './graph';

export const NO_PARENT = -1;

/** The course of an elimination without pivoting. Steps are numbered so that every subtree is a range. */
export interface EliminationTree {
  /** The vertex of each step. */
  readonly order: Int32Array;
  readonly parent: Int32Array;
  /** The entries in each column of L, with its diagonal. */
  readonly counts: Int32Array;
  /** Floating-point operations of the LU factorisation. */
  readonly operations: number;
}

/** Takes time nearly in proportion to the edges, however much the order fills. */
export function eliminationTree(graph: Graph, givenOrder: Int32Array): EliminationTree {
  const givenParent = findParents(graph, givenOrder);
  const step = postorder(givenParent);
  const order = new Int32Array(graph.size);
  const parent = new Int32Array(graph.size);
  for (let k = 0; k < graph.size; k++) {
    order[step[k]] = givenOrder[k];
    parent[step[k]] = givenParent[k] === NO_PARENT ? NO_PARENT : step[givenParent[k]];
  }
  const counts = columnCounts(graph, order, parent);
  return { order, parent, counts, operations: counts.reduce((sum, count) => sum + (2 * count - 1) * (count - 1), 0) };
}

/** Liu, "The role of elimination trees in sparse factorization" (1990). */
function findParents({ size, start, neighbours }: Graph, order: Int32Array): Int32Array {
  const stepOf = inversePermutation(order);
  const parent = new Int32Array(size).fill(NO_PARENT);
  const ancestor = new Int32Array(size).fill(size);
  const adopt = (step: number): void => {
    for (let k = start[order[step]], end = start[order[step] + 1]; k < end; k++) {
      for (let node = stepOf[neighbours[k]]; node < step;) {
        const next = ancestor[node];
        ancestor[node] = step;
        if (next === size) parent[node] = step;
        node = next;
      }
    }
  };
  for (let step = 0; step < size; step++) adopt(step);
  return parent;
}

/** The place of each node in a postorder, for a forest in which children come before their parents. */
function postorder(parent: Int32Array): Int32Array {
  const size = parent.length;
  const descendants = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    if (parent[node] !== NO_PARENT) descendants[parent[node]] += descendants[node] + 1;
  }
  const place = new Int32Array(size);
  const lastFree = new Int32Array(size + 1);
  lastFree[size] = size - 1;
  for (let node = size - 1; node >= 0; node--) {
    const above = parent[node] === NO_PARENT ? size : parent[node];
    place[node] = lastFree[above];
    lastFree[above] -= descendants[node] + 1;
    lastFree[node] = place[node] - 1;
  }
  return place;
}

/**
 * Gilbert, Ng and Peyton, "An efficient algorithm to compute row and column counts for sparse Cholesky factorization"
 * (1994). Row i of L is a subtree with root i. It adds one at each of its leaves, and takes one away where two
 * successive leaves meet and above its root; a column's count is then the sum over its descendants.
 */
function columnCounts({ size, start, neighbours }: Graph, order: Int32Array, parent: Int32Array): Int32Array {
  const stepOf = inversePermutation(order);
  const counts = new Int32Array(size);
  const firstDescendant = new Int32Array(size).fill(size);
  const lastEntry = new Int32Array(size).fill(-1);
  const finishedInto = new Int32Array(size).fill(NO_PARENT);

  function unfinishedAncestor(node: number): number {
    while (finishedInto[node] !== NO_PARENT) {
      const next = finishedInto[node];
      if (finishedInto[next] !== NO_PARENT) finishedInto[node] = finishedInto[next];
      node = next;
    }
    return node;
  }

  function visit(step: number): void {
    const first = Math.min(firstDescendant[step], step);
    if (first === step) counts[step]++;
    for (let k = start[order[step]], end = start[order[step] + 1]; k < end; k++) {
      const row = stepOf[neighbours[k]];
      if (row < step) continue;
      const previous = lastEntry[row];
      lastEntry[row] = step;
      if (previous >= first) continue;
      counts[step]++;
      if (previous >= 0) counts[unfinishedAncestor(previous)]--;
    }
    const above = (finishedInto[step] = parent[step]);
    if (above === NO_PARENT) return;
    counts[above] += counts[step] - 1;
    firstDescendant[above] = Math.min(firstDescendant[above], first);
  }

  for (let step = 0; step < size; step++) visit(step);
  return counts;
}
