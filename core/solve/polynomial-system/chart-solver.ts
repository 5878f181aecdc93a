// Linear equations for a change of a projective point, of which one entry, the chart's, is held at 1.
// The matrices are tiny and number in the millions, so nothing here allocates.

export class ChartSolver {
  private readonly factors: Float64Array;
  private readonly rowScales: Float64Array;
  private readonly order: Int32Array;
  chart = 0;

  constructor(private readonly size: number) {
    this.factors = new Float64Array(2 * size * size);
    this.rowScales = new Float64Array(size);
    this.order = new Int32Array(size);
  }

  /** `jacobian` has size + 1 columns. Pivots are chosen for changes of about `sizes`. A singular matrix gives NaN. */
  factorise(jacobian: Float64Array, chart: number, sizes: Float64Array): void {
    const { size: n, factors, rowScales, order } = this;
    this.chart = chart;
    for (let i = 0; i < n; i++) {
      let largest = 0;
      for (let j = 0; j < n; j++) {
        const column = j === chart ? n : j;
        const re = (factors[2 * (i * n + j)] = jacobian[2 * (i * n + i + column)]);
        const im = (factors[2 * (i * n + j) + 1] = jacobian[2 * (i * n + i + column) + 1]);
        const size = (Math.abs(re) + Math.abs(im)) * sizes[column];
        if (size > largest) largest = size;
      }
      rowScales[i] = 1 / largest;
      order[i] = i;
    }
    for (let k = 0; k < n; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  /** `right` has `size` entries, and `out` one more. */
  solve(right: Float64Array, out: Float64Array): void {
    const { size: n, factors, order, chart } = this;
    for (let i = 0; i < n; i++) {
      out[2 * i] = right[2 * order[i]];
      out[2 * i + 1] = right[2 * order[i] + 1];
      this.subtractRow(i, 0, i, out);
    }
    for (let i = n - 1; i >= 0; i--) {
      this.subtractRow(i, i + 1, n, out);
      const pivot = 2 * (order[i] * n + i);
      const re = out[2 * i];
      out[2 * i] = re * factors[pivot] - out[2 * i + 1] * factors[pivot + 1];
      out[2 * i + 1] = re * factors[pivot + 1] + out[2 * i + 1] * factors[pivot];
    }
    out[2 * n] = out[2 * chart];
    out[2 * n + 1] = out[2 * chart + 1];
    out[2 * chart] = out[2 * chart + 1] = 0;
  }

  private subtractRow(i: number, from: number, to: number, x: Float64Array): void {
    const { factors } = this;
    const row = 2 * this.order[i] * this.size;
    let re = x[2 * i];
    let im = x[2 * i + 1];
    for (let k = 2 * from; k < 2 * to; k += 2) {
      re -= factors[row + k] * x[k] - factors[row + k + 1] * x[k + 1];
      im -= factors[row + k] * x[k + 1] + factors[row + k + 1] * x[k];
    }
    x[2 * i] = re;
    x[2 * i + 1] = im;
  }

  private choosePivot(k: number): void {
    const { size: n, factors, rowScales, order } = this;
    let best = k;
    let largest = 0;
    for (let i = k; i < n; i++) {
      const at = 2 * (order[i] * n + k);
      const size = (Math.abs(factors[at]) + Math.abs(factors[at + 1])) * rowScales[order[i]];
      if (!(size > largest)) continue;
      best = i;
      largest = size;
    }
    const row = order[best];
    order[best] = order[k];
    order[k] = row;
  }

  /** Leaves the pivot's reciprocal in its place. */
  private eliminate(k: number): void {
    const { size: n, factors, order } = this;
    const top = 2 * (order[k] * n + k);
    const size = Math.abs(factors[top]) + Math.abs(factors[top + 1]);
    const cosine = factors[top] / size;
    const sine = factors[top + 1] / size;
    const divisor = size * (cosine * cosine + sine * sine);
    const inverseRe = (factors[top] = cosine / divisor);
    const inverseIm = (factors[top + 1] = -sine / divisor);
    for (let i = k + 1; i < n; i++) {
      const at = 2 * (order[i] * n + k);
      const re = factors[at] * inverseRe - factors[at + 1] * inverseIm;
      const im = factors[at] * inverseIm + factors[at + 1] * inverseRe;
      factors[at] = re;
      factors[at + 1] = im;
      if (re === 0 && im === 0) continue;
      for (let j = 2; j < 2 * (n - k); j += 2) {
        const aboveRe = factors[top + j];
        const aboveIm = factors[top + j + 1];
        factors[at + j] -= re * aboveRe - im * aboveIm;
        factors[at + j + 1] -= re * aboveIm + im * aboveRe;
      }
    }
  }
}
