// Hermite's cubic through two knots, with t = 0 at the first and t = 1 at the second.
import { addScaled, difference, norm, scale } from '../../linear/vector';
import { findZero } from '../bracket';
import type { Knot } from './zero-curve';

/** Gauss's rule of three points on [0, 1]. */
const nodes = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const weights = [5 / 18, 8 / 18, 5 / 18];

export class Cubic {
  readonly chord: Float64Array;
  readonly width: number;

  constructor(
    private readonly left: Knot,
    private readonly right: Knot,
  ) {
    this.chord = difference(right.y, left.y);
    this.width = norm(this.chord);
  }

  at(t: number): Float64Array {
    return addScaled(this.combine(t * t * (3 - 2 * t), t * (1 - t) ** 2, t * t * (t - 1)), 1, this.left.y);
  }

  velocity(t: number): Float64Array {
    return this.combine(6 * t * (1 - t), (1 - t) * (1 - 3 * t), t * (3 * t - 2));
  }

  length(): number {
    return nodes.reduce((sum, t, k) => sum + weights[k] * norm(this.velocity(t)), 0);
  }

  /** Where λ has this value, which lies between those of the knots. */
  crossing(lambda: number): Float64Array {
    return crossingOf((t) => this.at(t), lambda);
  }

  private combine(chord: number, leaving: number, arriving: number): Float64Array {
    const sum = addScaled(scale(this.chord.slice(), chord), leaving * this.width, this.left.tangent);
    return addScaled(sum, arriving * this.width, this.right.tangent);
  }
}

/** The point of a path over [0, 1] at which λ has a value between those at its ends. */
export function crossingOf(path: (t: number) => Float64Array, lambda: number): Float64Array {
  const evaluate = (at: number): { at: number; value: number; y: Float64Array } => {
    const y = path(at);
    return { at, value: y[y.length - 1] - lambda, y };
  };
  return findZero(evaluate, evaluate(0), evaluate(1), 1e-15).y;
}

/** The point `length` beyond `from`: on the cubic through the knot before it, or on the tangent if there is none. */
export function predict(before: Knot | undefined, from: Knot, length: number): Float64Array {
  if (!before) return addScaled(from.y.slice(), length, from.tangent);
  const cubic = new Cubic(before, from);
  return cubic.at(1 + length / cubic.width);
}
