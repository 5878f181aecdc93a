import { scale } from '../linear/vector';

/** The inner product on points x = (u, λ) in which each entry is measured against its own scale. */
export class Metric {
  /** weight / scale², entry by entry. */
  private readonly factors: Float64Array;

  constructor(
    readonly scales: Float64Array,
    weights: Float64Array,
  ) {
    this.factors = new Float64Array(scales.length);
    for (let i = 0; i < scales.length; i++) this.factors[i] = weights[i] / (scales[i] * scales[i]);
  }

  dot(a: Float64Array, b: Float64Array): number {
    const { factors } = this;
    let sum = 0;
    for (let i = 0; i < factors.length; i++) sum += factors[i] * a[i] * b[i];
    return sum;
  }

  norm(a: Float64Array): number {
    return Math.sqrt(this.dot(a, a));
  }

  distance(a: Float64Array, b: Float64Array): number {
    const { factors } = this;
    let sum = 0;
    for (let i = 0; i < factors.length; i++) sum += factors[i] * (a[i] - b[i]) ** 2;
    return Math.sqrt(sum);
  }

  unit(a: Float64Array): Float64Array {
    return scale(a.slice(), 1 / this.norm(a));
  }

  /** The row r for which r · b = ⟨a, b⟩. */
  dual(a: Float64Array): Float64Array {
    const row = a.slice();
    for (let i = 0; i < row.length; i++) row[i] *= this.factors[i];
    return row;
  }
}
