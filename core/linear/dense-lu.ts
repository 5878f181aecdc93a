import type { DenseMatrix } from './dense-matrix';
import type { Factorisation } from './linearisation';
import { powerOfTwo } from './power-of-two';

/** Stands in for a zero pivot. Rows are equilibrated, so it is the size of a rounding error. */
const TINY_PIVOT = Number.EPSILON;
/** A zero row does not show its units. It is taken to be this much smaller than any other, so its pivot is negligible. */
const ZERO_ROW_MARGIN = 2 ** 128;
const LARGEST_FACTOR = 2 ** 900;

/**
 * LU with partial pivoting, in place of `matrix`. `scales` holds the typical size of each unknown.
 * A singular matrix has determinant sign 0; one that is not finite also gives solutions that are not.
 */
export function factoriseDense(matrix: DenseMatrix, scales?: Float64Array): Factorisation {
  return new DenseLu(matrix.rows, matrix.data, scales);
}

/** P R A C = L U, with R and C diagonal and made of powers of two. */
class DenseLu implements Factorisation {
  singular = false;
  // Plain arrays, which are much cheaper to allocate than typed ones.
  private readonly rowFactors: number[] = [];
  private readonly columnFactors: number[] = [];
  /** Step k exchanged rows k and exchanges[k]. */
  private readonly exchanges: number[] = [];

  constructor(
    readonly size: number,
    private readonly lu: Float64Array,
    scales?: Float64Array,
  ) {
    for (let j = 0; j < size; j++) this.columnFactors.push(scales ? powerOfTwo(scales[j]) : 1);
    this.equilibrate();
    for (let k = 0; k < size; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  get determinantSign(): number {
    if (this.singular) return 0;
    const { size: n, lu, exchanges } = this;
    let sign = 1;
    for (let k = 0; k < n; k++) sign *= Math.sign(lu[k * n + k]) * (exchanges[k] === k ? 1 : -1);
    return sign;
  }

  get logDeterminant(): number {
    if (this.singular) return -Infinity;
    const { size: n, lu, rowFactors, columnFactors } = this;
    let sum = 0;
    for (let k = 0; k < n; k++) {
      sum += Math.log(Math.abs(lu[k * n + k])) - Math.log(rowFactors[k]) - Math.log(columnFactors[k]);
    }
    return sum;
  }

  solve(b: Float64Array): void {
    const { size: n, lu, exchanges } = this;
    multiplyEntries(b, this.rowFactors);
    for (let i = 0; i < n; i++) {
      exchange(b, i, exchanges[i]);
      let sum = b[i];
      for (let j = 0; j < i; j++) sum -= lu[i * n + j] * b[j];
      b[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = b[i];
      for (let j = i + 1; j < n; j++) sum -= lu[i * n + j] * b[j];
      b[i] = sum / lu[i * n + i];
    }
    multiplyEntries(b, this.columnFactors);
  }

  solveTransposed(b: Float64Array): void {
    const { size: n, lu, exchanges } = this;
    multiplyEntries(b, this.columnFactors);
    for (let i = 0; i < n; i++) {
      const known = (b[i] /= lu[i * n + i]);
      for (let j = i + 1; j < n; j++) b[j] -= lu[i * n + j] * known;
    }
    for (let i = n - 1; i >= 0; i--) {
      const known = b[i];
      for (let j = 0; j < i; j++) b[j] -= lu[i * n + j] * known;
      exchange(b, i, exchanges[i]);
    }
    multiplyEntries(b, this.rowFactors);
  }

  private equilibrate(): void {
    const { size: n, lu, rowFactors, columnFactors } = this;
    let largestFactor = 1;
    for (let i = 0; i < n; i++) {
      let largest = 0;
      for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs((lu[i * n + j] *= columnFactors[j])));
      const factor = largest === 0 ? 0 : 1 / powerOfTwo(largest);
      for (let j = 0; j < n; j++) lu[i * n + j] *= factor;
      rowFactors.push(factor);
      largestFactor = Math.max(largestFactor, factor);
    }
    const zeroRowFactor = Math.min(ZERO_ROW_MARGIN * largestFactor, LARGEST_FACTOR);
    for (let i = 0; i < n; i++) if (rowFactors[i] === 0) rowFactors[i] = zeroRowFactor;
  }

  private choosePivot(k: number): void {
    const { size: n, lu } = this;
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(lu[i * n + k]) > Math.abs(lu[best * n + k])) best = i;
    this.exchanges.push(best);
    if (best !== k) for (let j = 0; j < n; j++) exchange(lu, k * n + j, best * n + j);
    const pivot = lu[k * n + k];
    if (pivot === 0 || !Number.isFinite(pivot)) this.singular = true;
    if (pivot === 0) lu[k * n + k] = TINY_PIVOT;
  }

  private eliminate(k: number): void {
    const { size: n, lu } = this;
    const pivotRow = k * n;
    for (let row = pivotRow + n; row < n * n; row += n) {
      if (lu[row + k] === 0) continue;
      const multiplier = (lu[row + k] /= lu[pivotRow + k]);
      for (let j = k + 1; j < n; j++) lu[row + j] -= multiplier * lu[pivotRow + j];
    }
  }
}

function exchange(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}

function multiplyEntries(values: Float64Array, factors: readonly number[]): void {
  for (let i = 0; i < factors.length; i++) values[i] *= factors[i];
}
