import type { Problem } from './problem';

/**
 * Equations that hold a reference solution, in a phase condition or a mesh, serve only near it. Along a branch one such
 * problem takes over from another, as the charts of an atlas do. A state says all that is needed to make its chart.
 */
export interface Chart {
  /** The same equations with u as their reference. It may come from any chart, and solves them as it is. */
  around(u: Float64Array, p: Float64Array): Problem;
  /** Null while this chart serves at its solution u. Else the next, and the affine map that carries states there. */
  refit(
    u: Float64Array,
    p: Float64Array,
  ): { readonly problem: Problem; transfer(u: Float64Array): Float64Array } | null;
  /**
   * A solution from any chart as this one holds it: resampled, and shifted to meet the phase condition. The first lies
   * nearest to the reference; the others are further shifts and mirror images that come about as near.
   */
  images(u: Float64Array, p: Float64Array): readonly Float64Array[];
  /** How far an image may lie from the solution that it stands for, if the grid's own error does not say. */
  mismatch?(): number;
  /** The parts of u, each linear in it, whose vanishing leaves a solution of a simpler kind. */
  vanishingParts?(u: Float64Array): readonly Float64Array[];
}
