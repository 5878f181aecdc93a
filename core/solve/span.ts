import { addScaled, scale } from '../linear/vector';
import { innerProduct, lengthOf } from './distance';
import type { Problem } from './problem';
import type { Multiplier } from './trust-region';

/** Orthonormal functions. As a multiplier, 1 / α deflates their whole span. */
export class OrthogonalBasis implements Multiplier {
  readonly functions: Float64Array[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly sizes: Float64Array,
    /** A function with less than this share outside the span adds nothing. */
    private readonly leastNovelty = 1e-8,
  ) {}

  dot(a: Float64Array, b: Float64Array): number {
    return innerProduct(this.problem, this.sizes, a, b);
  }

  length(u: Float64Array): number {
    return lengthOf(this.problem, this.sizes, u);
  }

  /** The part of u outside the span, by Gram and Schmidt, twice. */
  remainder(u: Float64Array): Float64Array {
    const rest = u.slice();
    for (const phi of [...this.functions, ...this.functions]) addScaled(rest, -this.dot(rest, phi), phi);
    return rest;
  }

  extend(u: Float64Array): void {
    const rest = this.remainder(u);
    const length = this.length(rest);
    if (length > this.leastNovelty * this.length(u)) this.functions.push(scale(rest, 1 / length));
  }

  logarithm(u: Float64Array): number {
    return -Math.log(this.length(this.remainder(u)));
  }

  gradient(u: Float64Array): Float64Array {
    const rest = this.remainder(u);
    const squared = this.dot(rest, rest);
    return rest.map((value, j) => (-this.problem.weights[j] * value) / this.sizes[j] ** 2 / squared);
  }
}
