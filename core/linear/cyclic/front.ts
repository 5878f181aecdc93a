// One elimination of the cyclic solver: some unknowns go, by LU with row pivoting, from the few equations that hold them.
import { TINY_PIVOT } from '../dense-lu';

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
    let product = 1;
    for (let k = 0; k < count; k++) {
      let best = k;
      let largest = Math.abs(data[k * width + k]) * weights[k];
      for (let i = k + 1; i < active; i++) {
        const size = Math.abs(data[i * width + k]) * weights[i];
        if (size > largest) [best, largest] = [i, size];
      }
      if (best !== k) this.exchange(k, best, weights);
      const top = k * width;
      this.sign *= Math.sign(data[top + k]) || 0;
      const pivot = (data[top + k] ||= TINY_PIVOT / (weights[k] * scales[unknowns[k]]));
      product *= Math.abs(pivot);
      if (!(product > 1e-100 && product < 1e100)) [this.logSize, product] = [this.logSize + Math.log(product), 1];
      for (let row = top + width; row < data.length; row += width) {
        if (data[row + k] === 0) continue;
        const factor = (data[row + k] /= pivot);
        for (let j = k + 1; j < width; j++) data[row + j] -= factor * data[top + j];
      }
    }
    this.logSize += Math.log(product);
  }

  private exchange(a: number, b: number, weights: Float64Array): void {
    const { data, equations, width } = this;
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
