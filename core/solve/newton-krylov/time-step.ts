// A semi-implicit Euler step of M u' = L u + N(u) changes u by Δt (M − Δt L)⁻¹ F(u): Mercader, Batiste and Alonso,
// "Continuation of travelling-wave solutions of the Navier-Stokes equations" (2006), section 2.
import type { Factorisation } from '../../linear/linearisation';
import type { Problem } from '../problem';

/** Solves with L − M/Δt, which is M − Δt L but for the factor that brings (L − M/Δt)⁻¹ J near the identity. */
export type ImplicitSolve = Pick<Factorisation, 'solve' | 'solveTransposed'>;

/** The ways of splitting the pressure from an incompressible flow's step. */
export const splittings = ['ips', 'kio'] as const;
export type Splitting = (typeof splittings)[number];

/** A problem's own time stepper. */
export interface TimeStepped {
  /** The same solutions as zeros of X − (X one step later), in the stepper's variables. Its linearisations only multiply. */
  readonly problem: Problem;
  /** A state of any grid in the stepper's variables. It is linear in u. */
  readonly entered: (u: Float64Array, p: Float64Array) => Float64Array;
  /** The way back. */
  readonly stored: (state: Float64Array, p: Float64Array) => Float64Array;
  /** What the splitting leaves of the constraint that it does not keep, as a share of the velocity. */
  readonly defect: (state: Float64Array, p: Float64Array) => number;
}
