import type { DenseMatrix } from './dense-matrix';

/**
 * The indices of each diagonal block of the finest block triangular form: the strongly connected components of the
 * pattern, by Tarjan, "Depth-first search and linear graph algorithms" (1972).
 */
export function irreducibleBlocks({ rows: n, data }: DenseMatrix): number[][] {
  const blocks: number[][] = [];
  const stack: number[] = [];
  const unvisited = -1;
  const finished = n;
  /** For an index on the stack, the lowest place on the stack that it is known to reach. */
  const reach: number[] = [];
  for (let i = 0; i < n; i++) reach.push(unvisited);

  function visit(i: number): void {
    const place = stack.push(i) - 1;
    reach[i] = place;
    for (let j = 0; j < n; j++) {
      if (data[i * n + j] === 0) continue;
      if (reach[j] === unvisited) visit(j);
      reach[i] = Math.min(reach[i], reach[j]);
    }
    if (reach[i] < place) return;
    const block = stack.splice(place);
    for (const member of block) reach[member] = finished;
    blocks.push(block);
  }

  for (let i = 0; i < n; i++) if (reach[i] === unvisited) visit(i);
  return blocks;
}
