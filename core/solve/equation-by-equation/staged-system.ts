// What the equation-by-equation method asks of a system, and what it tells as it goes.
import type { DenseMatrix } from '../../linear/dense-matrix';

/** Newton along the curve of the equations that hold already, or the step of Hao and Harlim's equation (9). */
export type StepRule = 'total' | 'printed';

/** Stages count from 0. Each frees one unknown and adds one equation. */
export type StageEvent =
  /** `unknown` is the index of the freed unknown, if that is not the stage's number. */
  | { readonly type: 'stage'; readonly stage: number; readonly equation: string; readonly unknown?: number }
  /** An accepted point: every unknown, and what the joining equation is still off by. */
  | { readonly type: 'path'; readonly stage: number; readonly values: Float64Array; readonly misfit: number }
  | {
      readonly type: 'stage-end';
      readonly stage: number;
      readonly values: Float64Array;
      readonly passes: number;
      /** Why the equation was discarded, in words; null if it was kept. */
      readonly discarded: string | null;
    };

export interface StagedPoint {
  readonly x: Float64Array;
  readonly residuals: Float64Array;
  /** What each residual is measured against, if not 1. */
  readonly sizes?: Float64Array;
  /** Why the stage cannot succeed, if this point proves it. */
  readonly disproof?: string;
  /** A new matrix of the derivatives of these equations by the unknowns of the same indices. */
  jacobian(indices: readonly number[]): DenseMatrix;
}

/** No step could be taken, the unknowns passed their bound, or the stage used up its steps. */
export type Setback = 'stalled' | 'unbounded' | 'capped';

/** Equations and unknowns of order one. Stage i adds equation i and frees unknown i. */
export interface StagedSystem {
  readonly names: readonly string[];
  /** No step is longer than so many times the freed unknown, or than this itself while that is below 1. */
  readonly reach: number;
  /** No unknown may be larger. */
  readonly bound: number;
  /** No leading block of the Jacobian can be singular. */
  readonly isRegular?: boolean;
  /** Along a stage's curve the misfit may have local minima, with a root beyond them. */
  readonly hasDips?: boolean;
  /** Nothing where the equations are undefined. */
  at(x: Float64Array): StagedPoint | undefined;
  /** Why an equation cannot be met, if that is known beforehand. */
  objection?(index: number): string | undefined;
  explain(setback: Setback): string;
}

/** Hao and Harlim's Tol₂. */
export const tolerance = 1e-10;

/** The largest of these equations' residuals, each relative to its size. */
export function misfit({ residuals, sizes }: StagedPoint, indices: readonly number[]): number {
  return indices.reduce((worst, i) => Math.max(worst, Math.abs(residuals[i]) / (sizes?.[i] ?? 1)), 0);
}

export function entriesAt(values: Float64Array, indices: readonly number[]): Float64Array {
  return Float64Array.from(indices, (i) => values[i]);
}

/** A copy of x, with factor · change[k] added at indices[k]. */
export function moved(x: Float64Array, indices: readonly number[], factor: number, change: Float64Array): Float64Array {
  const result = x.slice();
  indices.forEach((i, k) => (result[i] += factor * change[k]));
  return result;
}
