import type { Border, Factorisation } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import { BorderedSolver } from './bordered';
import { factoriseSparse } from './sparse-lu';

/** Pivots stay good while no scale has changed by more than this factor relative to another. */
const LARGEST_DRIFT = 1024;

/** Serves every border and all similar scales with one factorisation of a matrix. */
export class SparseSolver {
  private known?: { scales: Float64Array; bordered: BorderedSolver };

  constructor(private readonly matrix: SparseMatrix) {}

  factorise(scales: Float64Array, border?: Border): Factorisation {
    const { matrix } = this;
    if (!this.known || !(drift(this.known.scales, scales) <= LARGEST_DRIFT)) {
      const bordered = new BorderedSolver(matrix, factoriseSparse(matrix, scales));
      this.known = { scales: scales.slice(0, matrix.size), bordered };
    }
    const { bordered } = this.known;
    return border?.rows.length ? bordered.factorise(scales, border) : bordered.inner;
  }
}

function drift(before: Float64Array, after: Float64Array): number {
  let least = Infinity;
  let greatest = 0;
  for (let i = 0; i < before.length; i++) {
    const ratio = after[i] === before[i] ? 1 : Math.abs(after[i] / before[i]);
    least = Math.min(least, ratio);
    greatest = Math.max(greatest, ratio);
  }
  return greatest / least;
}
