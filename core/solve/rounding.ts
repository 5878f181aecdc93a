// When a residual counts as zero. Every test compares like with like, so units play no part.
import type { Linearisation } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, difference, scale } from '../linear/vector';
import type { Problem } from './problem';

/** A residual within this fraction of its terms is rounding error. */
export const roundingLevel = 4 * Number.EPSILON;

/** A residual within this fraction of its terms says nothing about where the root lies. */
export const flatLevel = 1e3 * Number.EPSILON;
const underflowLevel = 1e-290;
const unknownsTestedForEscape = 8;

/** The equations F(u) = 0 of a problem at fixed parameters. */
export class Equations {
  private readonly values: Float64Array;
  private readonly sizes: Float64Array;

  constructor(
    readonly problem: Problem,
    readonly p: Float64Array,
  ) {
    this.values = new Float64Array(problem.size);
    this.sizes = new Float64Array(problem.size);
  }

  residual(u: Float64Array): Float64Array {
    const out = new Float64Array(u.length);
    this.problem.residual(u, this.p, out);
    return out;
  }

  /** The equation whose residual is the largest fraction of its terms, and that fraction: Infinity if undefined. */
  worst(u: Float64Array): { index: number; error: number } {
    this.evaluate(u);
    let index = 0;
    let error = 0;
    for (let i = 0; i < u.length; i++) {
      const value = Math.abs(this.values[i]);
      if (!Number.isFinite(value) || !Number.isFinite(u[i])) return { index: i, error: Infinity };
      const fraction = value === 0 ? 0 : value / Math.max(value, this.sizes[i]);
      if (fraction > error) [index, error] = [i, fraction];
    }
    return { index, error };
  }

  backwardError(u: Float64Array): number {
    return this.worst(u).error;
  }

  /** The size of each unknown at u. Fields grow as a whole, so that a node near 0 does not hold back the rest. */
  sizesAt(u: Float64Array, scales: Float64Array): Float64Array {
    if (!this.problem.grid) return grownScales(scales, u);
    return scale(scales.slice(), Math.max(1, scaledMaxNorm(u, scales)));
  }

  /** The size of each equation's terms, with unknowns that are 0 taken at their scales; never 0. */
  typicalSizes(u: Float64Array, scales: Float64Array): Float64Array {
    this.evaluate(u.map((value, j) => value || scales[j]));
    const typical = this.sizes.slice();
    this.evaluate(u);
    return typical.map((size, i) => size || this.sizes[i] || 1);
  }

  /** At a pole the terms grow faster than the residual, so it passes for a root; but the residual falls away from it. */
  isPole(u: Float64Array): boolean {
    const here = this.residual(u);
    const random = seededRandom(1);
    this.evaluate(u.map((value) => value * (1 + 1e-6 * (2 + random()))));
    return here.some((value, i) => Math.abs(value) > 2 * Math.abs(this.values[i]) + flatLevel * this.sizes[i]);
  }

  /**
   * Whether a residual passes for rounding error only because the unknowns have grown, as that of sin(x − y) + 2 does
   * near 1e16. At a true root it is small beside the terms at the guess, or beside the residual nearby.
   */
  isDrowned(u: Float64Array, typicalSizes: Float64Array): boolean {
    const random = seededRandom(1);
    const nearby = this.residual(u.map((value) => value * (1 + 0.01 * random())));
    const isLarge = (value: number, i: number): boolean =>
      Math.abs(value) > Math.max(1e-9 * typicalSizes[i], 1e-7 * Math.abs(nearby[i]));
    return this.residual(u).some(isLarge);
  }

  /** Whether an unknown has only run along an asymptote until F was lost in rounding, as for exp(x) or tanh(x) − 1. */
  hasEscaped(u: Float64Array, guess: Float64Array, scales: Float64Array): boolean {
    const distance = (j: number): number => Math.abs(u[j] - guess[j]) / scales[j];
    const farthest = [...u.keys()].sort((j, k) => distance(k) - distance(j)).slice(0, unknownsTestedForEscape);
    const isFlat = (j: number, fraction: number): boolean => {
      const moved = u.slice();
      moved[j] = guess[j] + fraction * (u[j] - guess[j]);
      this.evaluate(moved);
      return this.values.every((value, i) => Math.abs(value) <= flatLevel * this.sizes[i] + underflowLevel);
    };
    return farthest.some((j) => distance(j) > 0 && isFlat(j, 0.99) && isFlat(j, 2) && !isFlat(j, 0));
  }

  /** Whether u has run so far along a null vector that rounding hides the source, as for u'' = 1 with no flux. */
  hasOutgrownSource(u: Float64Array, guess: Float64Array, scales: Float64Array): boolean {
    const path = difference(u, guess);
    const isFlat = (fraction: number): boolean =>
      this.backwardError(addScaled(guess.slice(), fraction, path)) <= flatLevel;
    return scaledMaxNorm(path, scales) > 1e6 && isFlat(0.5) && isFlat(2);
  }

  /** Whether an equation seems to hold all around u, because it has underflowed or saturated. */
  isVacuous(u: Float64Array, scales: Float64Array): boolean {
    const random = seededRandom(1);
    const isFlat = new Array<boolean>(u.length).fill(true);
    for (const side of [0.01, -0.01]) {
      this.evaluate(u.map((value, j) => value + side * (value || scales[j]) * (1 + random() / 2)));
      this.values.forEach((value, i) => (isFlat[i] &&= Math.abs(value) <= flatLevel * this.sizes[i] + underflowLevel));
    }
    return isFlat.includes(true);
  }

  private evaluate(u: Float64Array): void {
    this.problem.residual(u, this.p, this.values);
    this.problem.termSizes(u, this.p, this.sizes);
    for (let i = 0; i < u.length; i++) if (!Number.isFinite(this.sizes[i])) this.sizes[i] = 0;
  }
}

/** The size of each unknown: its scale, or its value once it has outgrown that. */
export function grownScales(scales: Float64Array, u: Float64Array): Float64Array {
  const grown = scales.slice();
  for (let j = 0; j < grown.length; j++) grown[j] = Math.max(grown[j], Math.abs(u[j]));
  return grown;
}

/** The largest |x_j| / scales_j. */
export function scaledMaxNorm(x: Float64Array, scales: Float64Array): number {
  let largest = 0;
  for (let j = 0; j < x.length; j++) largest = Math.max(largest, Math.abs(x[j]) / scales[j]);
  return largest;
}

export function hasFiniteJacobian(linearisation: Linearisation, scales: Float64Array): boolean {
  const image = new Float64Array(linearisation.size);
  linearisation.apply(scales, image);
  return allFinite(image);
}
