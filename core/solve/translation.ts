import type { Problem } from './problem';

/** What a problem knows of shifts along a periodic coordinate x on which its equations single out no place. */
export interface Translation {
  /**
   * The equations as seen from a frame that moves along x: F + c M u_x, with the speed c as one more parameter, the
   * last. It has the same states and `valueNames`, and `slides` only along another coordinate.
   */
  readonly frame: Problem;
  /** u_x as a change of state. It is linear in u, and 0 for a scalar. */
  slope(u: Float64Array, p: Float64Array): Float64Array;
  /** u less its mean along x. It is linear in u, and 0 for a scalar. */
  ripple(u: Float64Array): Float64Array;
  /** u moved along x by this share of the period. It is linear in u. */
  shifted(u: Float64Array, share: number): Float64Array;
  /** The mirror image of u along x, or null if the equations tell left from right. */
  reflected(u: Float64Array, p: Float64Array): Float64Array | null;
  period(p: Float64Array): number;
  /** A speed, above 0, at which the frame's term is about as large as the others. */
  typicalSpeed(p: Float64Array): number;
  /** The guess at the speed, if the model asks for waves. */
  guessedSpeed?(p: Float64Array): number;
}
