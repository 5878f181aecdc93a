import { difference, maxNorm } from '../../linear/vector';
import type { TrackerOptions } from './options';
import type { Knot } from './zero-curve';

/** A predictor and a corrector, with their rule for the step and their end game. */
export interface Tracker {
  readonly firstLength: number;
  /** Tries a step; null if it fails. Unless `accept` follows, the next try is from the same knot. */
  step(from: Knot, length: number): Knot | null;
  /** Takes the step last tried, and proposes the length of the next. */
  accept(from: Knot, to: Knot): number;
  /** The point with λ = 1 between two knots of the step last tried; null if it is not found. */
  finish(below: Knot, above: Knot): Float64Array | null;
}

export const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

/** Where the curve bends sharply, it is followed as closely as the answer is sought. */
export function toleranceAfter(from: Knot, to: Knot, length: number, options: TrackerOptions): number {
  const isSharp = maxNorm(difference(to.tangent, from.tangent)) > 10 * length;
  return isSharp ? options.answerTolerance : options.arcTolerance;
}
