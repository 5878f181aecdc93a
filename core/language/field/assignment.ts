/** The cost of a pair that must not be made. */
export const forbidden = 1e7;

/**
 * Pairs rows with columns at the least total cost, by Kuhn's Hungarian method with shortest augmenting paths.
 * Gives each row its column, or −1. As many rows are paired as can be.
 */
export function assign(rows: number, columns: number, cost: (row: number, column: number) => number): number[] {
  const size = Math.max(rows, columns);
  const costs = Array.from({ length: rows }, (_, i) =>
    Float64Array.from({ length: size }, (_, j) => (j < columns ? cost(i, j) : forbidden)),
  );
  const [rowPrice, columnPrice] = [new Float64Array(rows), new Float64Array(size + 1)];
  // Each search starts from the extra column `size`.
  const owner = new Int32Array(size + 1).fill(-1);
  for (let row = 0; row < rows; row++) {
    const slack = new Float64Array(size).fill(Infinity);
    const [before, reached] = [new Int32Array(size), new Uint8Array(size + 1)];
    let column = size;
    for (owner[size] = row; owner[column] >= 0;) {
      reached[column] = 1;
      const i = owner[column];
      let next = -1;
      for (let j = 0; j < size; j++) {
        if (reached[j]) continue;
        const reduced = costs[i][j] - rowPrice[i] - columnPrice[j];
        if (reduced < slack[j]) [slack[j], before[j]] = [reduced, column];
        if (next < 0 || slack[j] < slack[next] || (slack[j] === slack[next] && owner[j] < 0 && owner[next] >= 0))
          next = j;
      }
      const step = slack[next];
      for (let j = 0; j <= size; j++) {
        if (reached[j]) {
          rowPrice[owner[j]] += step;
          columnPrice[j] -= step;
        } else slack[j] -= step;
      }
      column = next;
    }
    for (; column !== size; column = before[column]) owner[column] = owner[before[column]];
  }
  return costs.map((row, i) => {
    const column = owner.indexOf(i);
    return row[column] < forbidden ? column : -1;
  });
}
