import type { Pattern } from './pattern';

/** An undirected graph without loops: the neighbours of vertex v run from start[v] up to start[v + 1]. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The graph of A + Aᵀ, where row i of A counts as row `vertexOfRow[i]`. */
export function symmetricGraph({ size, rowStart, columns }: Pattern, vertexOfRow: Int32Array): Graph {
  const start = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) start[vertexOfRow[i]] += rowStart[i + 1] - rowStart[i];
  for (let k = 0, end = rowStart[size]; k < end; k++) start[columns[k]]++;
  accumulate(start);
  const neighbours = new Int32Array(start[size]);
  const connect = (vertex: number, first: number, end: number): void => {
    for (let k = first; k < end; k++) {
      neighbours[--start[vertex]] = columns[k];
      neighbours[--start[columns[k]]] = vertex;
    }
  };
  for (let i = 0; i < size; i++) connect(vertexOfRow[i], rowStart[i], rowStart[i + 1]);
  return simplified({ size, start, neighbours }, []);
}

/** Removes loops, repeated edges and the edges of the `isolated` vertices, in place. */
export function simplified({ size, start, neighbours }: Graph, isolated: readonly number[]): Graph {
  const seenFrom = new Int32Array(size).fill(-1);
  for (const vertex of isolated) seenFrom[vertex] = size;
  const keepNew = (vertex: number, kept: number): number => {
    const first = start[vertex];
    start[vertex] = kept;
    if (seenFrom[vertex] === size) return kept;
    seenFrom[vertex] = vertex;
    for (let k = first, end = start[vertex + 1]; k < end; k++) {
      const other = neighbours[k];
      if (seenFrom[other] >= vertex) continue;
      seenFrom[other] = vertex;
      neighbours[kept++] = other;
    }
    return kept;
  };
  let count = 0;
  for (let vertex = 0; vertex < size; vertex++) count = keepNew(vertex, count);
  start[size] = count;
  return { size, start, neighbours: neighbours.subarray(0, count) };
}

/**
 * Breadth-first search from the first `sources` vertices of `queue`, through those whose `level` is negative.
 * Sets their level to their distance, lists them in the queue, nearest first, and returns how many there are.
 */
export function sweep({ start, neighbours }: Graph, queue: Int32Array, sources: number, level: Int32Array): number {
  for (let k = 0; k < sources; k++) level[queue[k]] = 0;
  let count = sources;
  for (let head = 0; head < count; head++) {
    const vertex = queue[head];
    const next = level[vertex] + 1;
    for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      const other = neighbours[k];
      if (level[other] >= 0) continue;
      level[other] = next;
      queue[count++] = other;
    }
  }
  return count;
}

/** Lists the vertices component by component, each from some vertex outwards, and calls `visit` on every such part. */
export function orderByComponents(graph: Graph, visit: (component: Int32Array) => void): Int32Array {
  const order = new Int32Array(graph.size);
  const level = new Int32Array(graph.size).fill(-1);
  for (let vertex = 0, first = 0; first < graph.size; vertex++) {
    if (level[vertex] >= 0) continue;
    order[first] = vertex;
    const count = sweep(graph, order.subarray(first), 1, level);
    if (count > 2) visit(order.subarray(first, first + count));
    first += count;
  }
  return order;
}

/** Replaces counts by their running totals. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/** The indices of `keys`, sorted by key and otherwise in order. Those with key g run from start[g] up to start[g + 1]. */
export function groupBy(keys: Int32Array, groups: number): { start: Int32Array; members: Int32Array } {
  const start = new Int32Array(groups + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i]]++;
  accumulate(start);
  const members = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) members[--start[keys[i]]] = i;
  return { start, members };
}

export function identityPermutation(size: number): Int32Array {
  const permutation = new Int32Array(size);
  for (let i = 0; i < size; i++) permutation[i] = i;
  return permutation;
}

export function inversePermutation(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let i = 0; i < permutation.length; i++) inverse[permutation[i]] = i;
  return inverse;
}

export function permutationSign(permutation: Int32Array): number {
  const visited = new Uint8Array(permutation.length);
  let sign = 1;
  for (let first = 0; first < permutation.length; first++) {
    if (visited[first]) continue;
    for (let i = permutation[first]; i !== first; i = permutation[i]) {
      visited[i] = 1;
      sign = -sign;
    }
  }
  return sign;
}
