import { addScaled, dot, scale } from '../linear/vector';
import { correct, type CorrectorFailure } from './corrector';
import type { Curve } from './curve';
import type { Metric } from './metric';
import { Point, pointAt } from './point';
import { roughPoint, solveRoughly } from './rough-corrector';

/** A place and a direction. */
export interface Knot {
  readonly x: Float64Array;
  readonly tangent: Float64Array;
}

/** The curve near a point, as a function of Keller's pseudo-arclength σ: the distance along that point's tangent. */
export class Arc {
  readonly direction: Float64Array;
  readonly row: Float64Array;

  constructor(
    readonly curve: Curve,
    readonly metric: Metric,
    private readonly origin: Knot,
  ) {
    this.direction = metric.unit(origin.tangent);
    this.row = metric.dual(this.direction);
  }

  sigma({ x }: { readonly x: Float64Array }): number {
    const { row, origin } = this;
    let sum = 0;
    for (let i = 0; i < row.length; i++) sum += row[i] * (x[i] - origin.x[i]);
    return sum;
  }

  /** dx/dσ. */
  velocity({ tangent }: Knot): Float64Array {
    return scale(tangent.slice(), 1 / dot(this.row, tangent));
  }

  /** Euler's predictor. */
  alongTangent(sigma: number): Float64Array {
    return addScaled(this.origin.x.slice(), sigma, this.direction);
  }

  /** Hermite's cubic through two knots, between them or beyond. */
  interpolate(left: Knot, right: Knot, sigma: number): Float64Array {
    const start = this.sigma(left);
    const width = this.sigma(right) - start;
    const t = (sigma - start) / width;
    const chord = t * t * (3 - 2 * t);
    const leaving = (width * t * (1 - t) ** 2) / dot(this.row, left.tangent);
    const arriving = (width * t * t * (t - 1)) / dot(this.row, right.tangent);
    const x = left.x.slice();
    for (let i = 0; i < x.length; i++)
      x[i] += chord * (right.x[i] - x[i]) + leaving * left.tangent[i] + arriving * right.tangent[i];
    return x;
  }

  correct(guess: Float64Array, radius: number): Point | CorrectorFailure {
    return correct(this.curve, this.metric, guess, this.row, radius);
  }

  /** An ordinary point of the curve near `guess`, as cheaply as the problem's size demands; if `pinned`, at its entry `held`. */
  advance(guess: Float64Array, radius: number, pinned = false, held = this.curve.size): Point | CorrectorFailure {
    const { curve, metric, row } = this;
    const plane = pinned ? curve.rowOf(held) : row;
    const found = curve.effort.thrifty
      ? solveRoughly(curve, metric, guess, plane, radius, pinned)
      : correct(curve, metric, guess, plane, radius);
    if (typeof found === 'string') return found;
    if (pinned) found.x[held] = guess[held];
    if (found instanceof Point) return pinned ? pointAt(curve, metric, found.x, row, found.jacobian) : found;
    const point = roughPoint(curve, metric, found, row, pinned) ?? pointAt(curve, metric, found.x, row);
    point.contraction = found.contraction;
    return point;
  }

  /** The point of the curve at σ, between two known ones. */
  sample(left: Knot, right: Knot, sigma: number): Point | null {
    const point = this.correct(this.interpolate(left, right, sigma), this.sigma(right) - this.sigma(left));
    return typeof point === 'string' ? null : point;
  }

  /** The same from the cubic alone, for where the corrector's matrix is singular. */
  estimate(left: Knot, right: Knot, sigma: number): Point {
    return pointAt(this.curve, this.metric, this.interpolate(left, right, sigma), this.row);
  }
}
