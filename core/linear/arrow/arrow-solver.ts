// The band is eliminated once. Each border then joins the dense corner, where pivoting copes with a singular matrix.
import { factoriseDense } from '../dense-lu';
import { denseMatrix, type DenseMatrix } from '../dense-matrix';
import type { Border, Factorisation } from '../linearisation';
import { CachedFactors, type Lifetime } from '../sparse/factor-cache';
import { addScaled, dot } from '../vector';
import type { ArrowMatrix } from './arrow-matrix';
import { Elimination } from './elimination';

/** Locating a special point goes back and forth between several Jacobians, so more stay if they fit in so many bytes. */
const MOST_KEPT = 5;
const ROOM = 1.6e8;

export class ArrowSolver {
  private readonly factors: CachedFactors<Elimination>;

  /** `assemble` is called again if the factors have had to leave memory. They take about so many `bytes`. */
  constructor(assemble: () => ArrowMatrix, bytes: number, lifetime: Lifetime) {
    const company = lifetime === 'lasting' ? Math.min(MOST_KEPT, Math.floor(ROOM / bytes)) : 0;
    this.factors = new CachedFactors(() => new Elimination(assemble()), bytes, lifetime, company);
  }

  factorise(size: number, scales: Float64Array, border: Border = { columns: [], rows: [] }): Factorisation {
    const { factors } = this;
    const elimination = factors.get();
    const columns = border.columns.map((column) => column.slice(0, size));
    const rows = border.rows.map((row) => row.slice());
    for (const column of columns) elimination.solveLower(column);
    for (const row of rows) elimination.solveUpper(row, true);
    const complement = elimination.complement();
    const banded = size - complement.rows;
    const total = size + rows.length;
    const corner = factoriseDense(bordered(complement, banded, { columns, rows }), scales.subarray(banded));

    function solveMiddle(
      b: Float64Array,
      across: readonly Float64Array[],
      down: readonly Float64Array[],
      method: 'solve' | 'solveTransposed',
    ): void {
      const head = b.subarray(0, banded);
      across.forEach((row, k) => (b[size + k] -= dot(head, row)));
      corner[method](b.subarray(banded, total));
      down.forEach((column, k) => addScaled(head, -b[size + k], column));
    }

    const determinantSign = elimination.determinantSign * corner.determinantSign || 0;
    return {
      size: total,
      singular: determinantSign === 0,
      determinantSign,
      logDeterminant: elimination.logDeterminant + corner.logDeterminant,
      solve(b) {
        factors.get().solveLower(b);
        solveMiddle(b, rows, columns, 'solve');
        factors.get().solveUpper(b);
      },
      solveTransposed(b) {
        factors.get().solveUpper(b, true);
        solveMiddle(b, columns, rows, 'solveTransposed');
        factors.get().solveLower(b, true);
      },
    };
  }
}

/** S with what the elimination of the band leaves of a border. */
function bordered(complement: DenseMatrix, banded: number, { columns, rows }: Border): DenseMatrix {
  const n = complement.rows;
  const total = n + rows.length;
  const matrix = denseMatrix(total, total);
  for (let i = 0; i < n; i++) {
    matrix.data.set(complement.data.subarray(i * n, (i + 1) * n), i * total);
    columns.forEach((column, k) => (matrix.data[i * total + n + k] = column[banded + i]));
  }
  rows.forEach((row, i) => {
    matrix.data.set(row.subarray(banded, banded + total), (n + i) * total);
    columns.forEach((column, k) => (matrix.data[(n + i) * total + n + k] -= dot(column.subarray(0, banded), row)));
  });
  return matrix;
}
