import type { SparseMatrix } from '../sparse-matrix';

/** As `irreducibleBlocks`, for a sparse matrix and without recursion. Indices ascend within a block. */
export function sparseBlocks({ size, rowStart, columns, values }: SparseMatrix): Int32Array[] {
  const blocks: Int32Array[] = [];
  const [unvisited, finished] = [-1, size];
  const places = new Int32Array(size);
  const reach = new Int32Array(size).fill(unvisited);
  const nextEntry = rowStart.slice();
  const stack: number[] = [];
  const path: number[] = [];
  for (let root = 0; root < size; root++) {
    if (reach[root] === unvisited) path.push(root);
    while (path.length > 0) {
      const i = path[path.length - 1];
      if (reach[i] === unvisited) reach[i] = places[i] = stack.push(i) - 1;
      const k = nextEntry[i];
      if (k === rowStart[i + 1]) {
        path.pop();
        if (reach[i] < places[i]) continue;
        const block = Int32Array.from(stack.splice(places[i])).sort();
        for (const member of block) reach[member] = finished;
        blocks.push(block);
      } else if (values[k] !== 0 && reach[columns[k]] === unvisited) {
        path.push(columns[k]);
      } else {
        if (values[k] !== 0) reach[i] = Math.min(reach[i], reach[columns[k]]);
        nextEntry[i]++;
      }
    }
  }
  return blocks;
}

/** The diagonal blocks of a matrix for a partition of its indices. */
export function diagonalBlocks(matrix: SparseMatrix, blocks: readonly Int32Array[]): SparseMatrix[] {
  const places = new Int32Array(matrix.size);
  return blocks.map((block) => {
    block.forEach((i, place) => (places[i] = place));
    const rowStart = new Int32Array(block.length + 1);
    const columns: number[] = [];
    const values: number[] = [];
    block.forEach((i, place) => {
      for (let k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
        if (block[places[matrix.columns[k]]] !== matrix.columns[k]) continue;
        columns.push(places[matrix.columns[k]]);
        values.push(matrix.values[k]);
      }
      rowStart[place + 1] = columns.length;
    });
    return { size: block.length, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
  });
}
