// One elimination of the cyclic solver: some unknowns go, by LU with row pivoting, from the few equations that hold them.
import { TINY_PIVOT } from '../dense-lu';
import { addressOf, withScratch } from '../kernel-memory';
import { kernels } from '../load-kernels';

/** With fewer pivots, the kernels gain too little to repay loading them. */
const LEAST_KERNEL_COUNT = 48;
/** So many columns are eliminated without the kernels. */
const NARROW = 8;

export class Front {
  readonly width: number;
  /** The product of the pivots is sign · exp(logSize). */
  sign = 1;
  logSize = 0;

  /**
   * `data` has a row for each of `equations` and a column for each of `unknowns`, of which the first `count` go.
   * The last `passive` equations are dense ones, which give no pivot. Pivoting reorders the others.
   */
  constructor(
    readonly data: Float64Array,
    readonly equations: Int32Array,
    readonly unknowns: Int32Array,
    readonly count: number,
    private readonly passive: number,
  ) {
    this.width = unknowns.length;
  }

  /** `scales` holds the size of every unknown, and a row is weighed by its first `weighed` columns. */
  eliminate(scales: Float64Array, weighed: number, weights: Float64Array): void {
    const { data, equations, unknowns, count, width } = this;
    const active = equations.length - this.passive;
    for (let i = 0; i < active; i++) {
      let largest = 0;
      for (let j = 0, at = i * width; j < weighed; j++, at++) {
        const size = Math.abs(data[at]) * scales[unknowns[j]];
        if (size > largest) largest = size;
      }
      weights[i] = 1 / (largest || 1);
    }
    if (count < LEAST_KERNEL_COUNT) this.eliminateColumns(data, 0, count, width, scales, weights);
    else
      withScratch((scratch) => {
        const copy = scratch.copyOf(data);
        this.eliminateInHalves(copy, 0, count, scales, weights);
        this.update(copy, 0, count, width);
        data.set(copy);
      });
  }

  private eliminateInHalves(
    data: Float64Array,
    first: number,
    end: number,
    scales: Float64Array,
    weights: Float64Array,
  ): void {
    if (end - first <= NARROW) return this.eliminateColumns(data, first, end, end, scales, weights);
    const middle = first + NARROW * Math.ceil((end - first) / (2 * NARROW));
    this.eliminateInHalves(data, first, middle, scales, weights);
    this.update(data, first, middle, end);
    this.eliminateInHalves(data, middle, end, scales, weights);
  }

  /** Applies the pivots from `first` to `middle` to the columns from there to `end`, in the kernels' memory. */
  private update(data: Float64Array, first: number, middle: number, end: number): void {
    const { width } = this;
    const at = (i: number, j: number): number => addressOf(data, i * width + j);
    const [rows, columns, depth] = [this.equations.length - middle, end - middle, middle - first];
    const [lower, upper] = [at(middle, first), at(first, middle)];
    kernels().solveLower(depth, columns, at(first, first), width, upper, width);
    if (rows > 0)
      kernels().addProduct(rows, columns, depth, -1, lower, width, 1, upper, width, 1, at(middle, middle), width);
  }

  /** Updates the columns before `limit`, for two pivots at a time, which halves the traffic with memory. */
  private eliminateColumns(
    data: Float64Array,
    first: number,
    end: number,
    limit: number,
    scales: Float64Array,
    weights: Float64Array,
  ): void {
    const { width } = this;
    const { length } = data;
    let product = 1;
    for (let k = first; k < end; k += 2) {
      const isPair = k + 1 < end;
      const top = k * width;
      const next = top + width;
      this.choosePivot(data, k, scales, weights);
      const pivot = data[top + k];
      for (let row = next; row < length; row += width) {
        const factor = (data[row + k] /= pivot);
        for (let j = k + 1, stop = isPair ? k + 2 : limit; j < stop; j++) data[row + j] -= factor * data[top + j];
      }
      if (isPair) this.choosePivot(data, k + 1, scales, weights);
      const second = isPair ? data[next + k + 1] : 1;
      this.sign *= Math.sign(pivot) * Math.sign(second) || 0;
      const grown = Math.abs(product * pivot * second);
      if (grown > 1e-100 && grown < 1e100) product = grown;
      else this.logSize += Math.log(Math.abs(pivot)) + Math.log(Math.abs(second));
      if (!isPair) break;
      for (let j = k + 2, factor = data[next + k]; j < limit; j++) data[next + j] -= factor * data[top + j];
      let row = next + width;
      for (; row + width < length; row += 2 * width) {
        const below = row + width;
        const a = data[row + k];
        const b = (data[row + k + 1] /= second);
        const c = data[below + k];
        const d = (data[below + k + 1] /= second);
        for (let j = k + 2; j < limit; j++) {
          const x = data[top + j];
          const y = data[next + j];
          data[row + j] -= a * x + b * y;
          data[below + j] -= c * x + d * y;
        }
      }
      if (row >= length) continue;
      const a = data[row + k];
      const b = (data[row + k + 1] /= second);
      for (let j = k + 2; j < limit; j++) data[row + j] -= a * data[top + j] + b * data[next + j];
    }
    this.logSize += Math.log(product);
  }

  private choosePivot(data: Float64Array, k: number, scales: Float64Array, weights: Float64Array): void {
    const { width } = this;
    let best = k;
    let largest = Math.abs(data[k * width + k]) * weights[k];
    for (let i = k + 1, active = this.equations.length - this.passive; i < active; i++) {
      const size = Math.abs(data[i * width + k]) * weights[i];
      if (!(size > largest)) continue;
      best = i;
      largest = size;
    }
    if (best !== k) this.exchange(data, k, best, weights);
    if (data[k * width + k] !== 0) return;
    this.sign = 0;
    data[k * width + k] = TINY_PIVOT / (weights[k] * scales[this.unknowns[k]]);
  }

  private exchange(data: Float64Array, a: number, b: number, weights: Float64Array): void {
    const { equations, width } = this;
    for (let j = 0, first = a * width, second = b * width; j < width; j++, first++, second++) {
      const entry = data[first];
      data[first] = data[second];
      data[second] = entry;
    }
    const equation = equations[a];
    equations[a] = equations[b];
    equations[b] = equation;
    weights[b] = weights[a];
  }

  /** Applies L⁻¹ to b, which is indexed by equation. */
  forward(b: Float64Array, work: Float64Array): void {
    const { data, equations, count, width } = this;
    for (let i = 0; i < equations.length; i++) {
      let sum = b[equations[i]];
      for (let j = 0, at = i * width, end = i < count ? i : count; j < end; j++, at++) sum -= data[at] * work[j];
      b[equations[i]] = work[i] = sum;
    }
  }

  /** Finds this front's own entries of x from the later ones. */
  backward(b: Float64Array, x: Float64Array, work: Float64Array): void {
    const { data, equations, unknowns, count, width } = this;
    for (let j = count; j < width; j++) work[j] = x[unknowns[j]];
    for (let i = count - 1; i >= 0; i--) {
      let sum = b[equations[i]];
      for (let j = i + 1, at = i * width + j; j < width; j++, at++) sum -= data[at] * work[j];
      x[unknowns[i]] = work[i] = sum / data[i * width + i];
    }
  }

  /** Applies U⁻ᵀ to b, which is indexed by unknown, and leaves the result in y, which is indexed by equation. */
  forwardTransposed(b: Float64Array, y: Float64Array, work: Float64Array): void {
    const { data, equations, unknowns, count, width } = this;
    for (let j = 0; j < width; j++) work[j] = j < count ? b[unknowns[j]] : 0;
    for (let i = 0; i < count; i++) {
      const entry = (y[equations[i]] = work[i] / data[i * width + i]);
      for (let j = i + 1, at = i * width + j; j < width; j++, at++) work[j] -= data[at] * entry;
    }
    for (let j = count; j < width; j++) b[unknowns[j]] += work[j];
  }

  backwardTransposed(y: Float64Array, work: Float64Array): void {
    const { data, equations, count, width } = this;
    for (let i = 0; i < equations.length; i++) work[i] = y[equations[i]];
    for (let i = equations.length - 1; i >= 0; i--) {
      const entry = work[i];
      for (let j = 0, at = i * width, end = i < count ? i : count; j < end; j++, at++) work[j] -= data[at] * entry;
      if (i < count) y[equations[i]] = entry;
    }
  }
}
