import type { DenseMatrix } from './dense-matrix';
import type { VectorSolve } from './kernel-calls';
import { addressOf, allocateDoubles, free, withScratch } from './kernel-memory';
import type { Factorisation } from './linearisation';
import { kernels } from './load-kernels';
import { powerOfTwo } from './power-of-two';

/** Stands in for a zero pivot. Rows are equilibrated, so it is the size of a rounding error. */
export const TINY_PIVOT = Number.EPSILON;
/** A zero row does not show its units. It is taken to be this much smaller than any other, so its pivot is negligible. */
const ZERO_ROW_MARGIN = 2 ** 128;
const LARGEST_FACTOR = 2 ** 900;
/** Below this, the kernels gain too little to repay loading them. */
const LEAST_KERNEL_SIZE = 32;

/**
 * LU with partial pivoting, in place of `matrix`. `scales` holds the typical size of each unknown.
 * A singular matrix has determinant sign 0; one that is not finite also gives solutions that are not.
 */
export function factoriseDense(matrix: DenseMatrix, scales?: Float64Array): Factorisation {
  const { rows, data } = matrix;
  return rows < LEAST_KERNEL_SIZE ? new DenseLu(rows, data, scales) : new KernelLu(rows, data, scales);
}

export function zeroRowFactor(largestFactor: number): number {
  return Math.min(ZERO_ROW_MARGIN * largestFactor, LARGEST_FACTOR);
}

/** P R A C = L U, with R and C diagonal and made of powers of two. */
class DenseLu implements Factorisation {
  singular = false;
  // Plain arrays, which are much cheaper to allocate than typed ones.
  private readonly rowFactors: number[] = [];
  private readonly columnFactors: number[] = [];
  /** Step k exchanged rows k and exchanges[k]. */
  protected readonly exchanges: number[] = [];

  constructor(
    readonly size: number,
    protected readonly lu: Float64Array,
    scales?: Float64Array,
  ) {
    for (let j = 0; j < size; j++) this.columnFactors.push(scales ? powerOfTwo(scales[j]) : 1);
    this.equilibrate();
    this.decompose();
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
    multiplyEntries(b, this.rowFactors);
    for (let i = 0; i < this.size; i++) exchange(b, i, this.exchanges[i]);
    this.substitute(b);
    multiplyEntries(b, this.columnFactors);
  }

  solveTransposed(b: Float64Array): void {
    multiplyEntries(b, this.columnFactors);
    this.substituteTransposed(b);
    for (let i = this.size - 1; i >= 0; i--) exchange(b, i, this.exchanges[i]);
    multiplyEntries(b, this.rowFactors);
  }

  protected decompose(): void {
    for (let k = 0; k < this.size; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  protected substitute(b: Float64Array): void {
    const { size: n, lu } = this;
    for (let i = 0; i < n; i++) {
      let sum = b[i];
      for (let j = 0; j < i; j++) sum -= lu[i * n + j] * b[j];
      b[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = b[i];
      for (let j = i + 1; j < n; j++) sum -= lu[i * n + j] * b[j];
      b[i] = sum / lu[i * n + i];
    }
  }

  protected substituteTransposed(b: Float64Array): void {
    const { size: n, lu } = this;
    for (let i = 0; i < n; i++) {
      const known = (b[i] /= lu[i * n + i]);
      for (let j = i + 1; j < n; j++) b[j] -= lu[i * n + j] * known;
    }
    for (let i = n - 1; i >= 0; i--) {
      const known = b[i];
      for (let j = 0; j < i; j++) b[j] -= lu[i * n + j] * known;
    }
  }

  private equilibrate(): void {
    const { size: n, lu, rowFactors, columnFactors } = this;
    let largestFactor = 1;
    for (let i = 0; i < n; i++) {
      const largest = scaleRow(lu, i * n, columnFactors);
      const factor = largest === 0 ? 0 : 1 / powerOfTwo(largest);
      for (let j = 0; j < n; j++) lu[i * n + j] *= factor;
      rowFactors.push(factor);
      largestFactor = Math.max(largestFactor, factor);
    }
    for (let i = 0; i < n; i++) if (rowFactors[i] === 0) rowFactors[i] = zeroRowFactor(largestFactor);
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

/**
 * The factors last used, followed by room for one vector. Factorisations are never freed, so each keeps its own
 * factors in collected memory, and they take turns in the kernels'.
 */
let resident: { readonly owner: KernelLu; readonly memory: Float64Array } | undefined;

class KernelLu extends DenseLu {
  protected override decompose(): void {
    const { size: n, lu } = this;
    const memory = this.moveIn();
    withScratch((scratch) => {
      const exchanges = scratch.integers(n);
      this.singular = kernels().factoriseLu(n, memory.byteOffset, exchanges.byteOffset, TINY_PIVOT) !== 0;
      for (let k = 0; k < n; k++) this.exchanges.push(exchanges[k]);
    });
    lu.set(memory.subarray(0, n * n));
  }

  protected override substitute(b: Float64Array): void {
    this.solveInTurn(b, kernels().solveLowerVector, kernels().solveUpperVector);
  }

  protected override substituteTransposed(b: Float64Array): void {
    this.solveInTurn(b, kernels().solveUpperTransposed, kernels().solveLowerTransposed);
  }

  private solveInTurn(b: Float64Array, first: VectorSolve, second: VectorSolve): void {
    const n = this.size;
    const memory = this.moveIn();
    const x = addressOf(memory, n * n);
    for (let i = 0; i < n; i++) memory[n * n + i] = b[i];
    first(n, memory.byteOffset, n, x);
    second(n, memory.byteOffset, n, x);
    for (let i = 0; i < n; i++) b[i] = memory[n * n + i];
  }

  private moveIn(): Float64Array {
    if (resident?.owner === this) return resident.memory;
    if (resident) free(resident.memory);
    // The allocation may throw.
    resident = undefined;
    const n = this.size;
    const memory = allocateDoubles(n * n + n);
    memory.set(this.lu.subarray(0, n * n));
    resident = { owner: this, memory };
    return memory;
  }
}

/** Gives the largest absolute value afterwards, or NaN. `Math.max` would take as long as the LU of 500 rows. */
function scaleRow(data: Float64Array, start: number, factors: readonly number[]): number {
  let largest = 0;
  for (let j = 0; j < factors.length; j++) {
    const size = Math.abs((data[start + j] *= factors[j]));
    if (size > largest || Number.isNaN(size)) largest = size;
  }
  return largest;
}

function exchange(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}

function multiplyEntries(values: Float64Array, factors: readonly number[]): void {
  for (let i = 0; i < factors.length; i++) values[i] *= factors[i];
}
