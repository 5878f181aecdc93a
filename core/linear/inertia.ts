// Sylvester's law of inertia, by sparse symmetric elimination with rook pivoting.

/** A symmetric matrix: its diagonal, and for each row the entries off the diagonal by column. */
export class SymmetricMatrix {
  readonly diagonal: number[] = [];
  readonly rows: Map<number, number>[] = [];

  /** Adds a row and a column, and gives their index. */
  extend(diagonal: number): number {
    this.rows.push(new Map());
    return this.diagonal.push(diagonal) - 1;
  }

  /** Adds the value at (i, j) and at (j, i), and so twice if they are the same. */
  couple(i: number, j: number, value: number): void {
    if (i === j) return void (this.diagonal[i] += 2 * value);
    const sum = (this.rows[i].get(j) ?? 0) + value;
    this.rows[i].set(j, sum);
    this.rows[j].set(i, sum);
  }
}

/** A pivot is at least this share of the largest entry of its row. */
const THRESHOLD = 0.1;

/** Their signs are those of the eigenvalues, and their product is the determinant. Overwrites the matrix. */
export function symmetricPivots(matrix: SymmetricMatrix): number[] {
  const { diagonal, rows } = matrix;
  const left = new Set(rows.keys());
  const pivots: number[] = [];
  // Short rows go first, which keeps the fill small.
  for (let longest = 2; left.size > 0; longest += 1 + (longest >> 2)) {
    for (const candidate of left) {
      while (left.has(candidate) && rows[candidate].size <= longest) {
        const i = choosePivot(matrix, candidate);
        pivots.push(diagonal[i]);
        eliminate(matrix, i);
        left.delete(i);
      }
    }
  }
  return pivots;
}

function choosePivot(matrix: SymmetricMatrix, start: number): number {
  const { diagonal, rows } = matrix;
  for (let i = start, previous = 0; ;) {
    let [j, largest] = [i, 0];
    for (const [column, value] of rows[i]) if (Math.abs(value) > Math.abs(largest)) [j, largest] = [column, value];
    if (!(Math.abs(diagonal[i]) < THRESHOLD * Math.abs(largest))) return i;
    // As in a Sturm sequence, a small pivot with one neighbour is harmless, and it spares a star all fill.
    if (rows[i].size === 1) {
      diagonal[i] ||= Number.EPSILON ** 2 * largest;
      return i;
    }
    if (Math.abs(largest) > previous) {
      [i, previous] = [j, Math.abs(largest)];
      continue;
    }
    // In place of a 2 × 2 pivot: adding ± row and column j to i is a congruence that makes the diagonal large.
    const sign = largest * (diagonal[i] + diagonal[j]) < 0 ? -1 : 1;
    diagonal[i] += 2 * sign * largest + diagonal[j];
    for (const [column, value] of rows[j]) if (column !== i) matrix.couple(i, column, sign * value);
    matrix.couple(i, j, sign * diagonal[j]);
    return i;
  }
}

function eliminate(matrix: SymmetricMatrix, pivot: number): void {
  const { diagonal, rows } = matrix;
  const entries = [...rows[pivot]];
  entries.forEach(([i, value], place) => {
    rows[i].delete(pivot);
    if (value === 0) return;
    const multiplier = value / diagonal[pivot];
    diagonal[i] -= multiplier * value;
    for (let k = 0; k < place; k++) matrix.couple(i, entries[k][0], -multiplier * entries[k][1]);
  });
}
