import { TINY_PIVOT } from '../dense-lu';
import type { Factorisation } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import type { Band } from './band-ordering';
import { LongProduct, unscaledDeterminant, type Scaling } from './scaling';

/** LU with partial pivoting of a narrow band. It needs no kernels, and the collector frees it. */
export function factoriseBanded(matrix: SparseMatrix, scaling: Scaling, band: Band): Factorisation {
  const lu = new BandedLu(matrix, scaling, band);
  const { size } = matrix;
  const { place } = band;
  const { rowFactors, columnFactors } = scaling;
  const x = new Float64Array(size);

  function solveScaled(b: Float64Array, transposed: boolean): void {
    const before = transposed ? columnFactors : rowFactors;
    const after = transposed ? rowFactors : columnFactors;
    for (let i = 0; i < size; i++) x[place[i]] = b[i] * before[i];
    if (transposed) lu.solveTransposed(x);
    else lu.solve(x);
    for (let i = 0; i < size; i++) b[i] = x[place[i]] * after[i];
  }
  return {
    size,
    ...unscaledDeterminant(lu.determinant, scaling),
    solve: (b) => solveScaled(b, false),
    solveTransposed: (b) => solveScaled(b, true),
  };
}

class BandedLu {
  readonly determinant = new LongProduct();
  private readonly size: number;
  private readonly below: number;
  /** Entry (i, j) is at below + i · stride + j. Exchanges widen U by `below` diagonals. */
  private readonly entries: Float64Array;
  private readonly stride: number;
  /** Step k exchanged rows k and exchanges[k], and left a row of U that ends before column ends[k]. */
  private readonly exchanges: Int32Array;
  private readonly ends: Int32Array;

  constructor({ size, rowStart, columns, values }: SparseMatrix, scaling: Scaling, { place, below, above }: Band) {
    this.size = size;
    this.below = below;
    const stride = (this.stride = 2 * below + above);
    const entries = (this.entries = new Float64Array(size * (stride + 1)));
    this.exchanges = new Int32Array(size);
    this.ends = new Int32Array(size);
    const { rowFactors, columnFactors } = scaling;
    for (let i = 0; i < size; i++) {
      const row = below + place[i] * stride;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        entries[row + place[columns[k]]] += values[k] * columnFactors[columns[k]] * rowFactors[i];
      }
    }
    for (let k = 0, end = 0; k < size; k++) {
      const best = (this.exchanges[k] = this.choosePivot(k));
      end = this.ends[k] = Math.max(end, Math.min(size, best + above + 1));
      this.eliminate(k, best, end);
    }
  }

  solve(x: Float64Array): void {
    const { size, below, entries, stride, exchanges, ends } = this;
    for (let k = 0; k < size; k++) {
      const known = x[exchanges[k]];
      x[exchanges[k]] = x[k];
      x[k] = known;
      for (let i = Math.min(size - 1, k + below); i > k; i--) x[i] -= entries[below + i * stride + k] * known;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = below + k * stride;
      let sum = x[k];
      for (let j = ends[k] - 1; j > k; j--) sum -= entries[row + j] * x[j];
      x[k] = sum / entries[row + k];
    }
  }

  solveTransposed(x: Float64Array): void {
    const { size, below, entries, stride, exchanges, ends } = this;
    for (let k = 0; k < size; k++) {
      const row = below + k * stride;
      const known = (x[k] /= entries[row + k]);
      for (let j = k + 1; j < ends[k]; j++) x[j] -= entries[row + j] * known;
    }
    for (let k = size - 1; k >= 0; k--) {
      let sum = x[k];
      for (let i = Math.min(size - 1, k + below); i > k; i--) sum -= entries[below + i * stride + k] * x[i];
      x[k] = x[exchanges[k]];
      x[exchanges[k]] = sum;
    }
  }

  private choosePivot(k: number): number {
    const { size, below, entries, stride } = this;
    let best = k;
    for (let i = k + 1; i < size && i <= k + below; i++) {
      if (Math.abs(entries[below + i * stride + k]) > Math.abs(entries[below + best * stride + k])) best = i;
    }
    return best;
  }

  private eliminate(k: number, best: number, end: number): void {
    const { size, below, entries, stride } = this;
    const pivotRow = below + k * stride;
    for (let j = k, other = below + best * stride; best !== k && j < end; j++) {
      const kept = entries[pivotRow + j];
      entries[pivotRow + j] = entries[other + j];
      entries[other + j] = kept;
    }
    this.determinant.multiply(best === k ? entries[pivotRow + k] : -entries[pivotRow + k]);
    const pivot = (entries[pivotRow + k] ||= TINY_PIVOT);
    for (let i = k + 1; i < size && i <= k + below; i++) {
      const row = below + i * stride;
      const multiplier = (entries[row + k] /= pivot);
      if (multiplier !== 0) for (let j = k + 1; j < end; j++) entries[row + j] -= multiplier * entries[pivotRow + j];
    }
  }
}
