// A maximum-entropy density: what is asked, and what comes back. All of it is plain data.
import type { Marginal } from '../density/marginals';
import type { Exponents } from '../density/monomials';
import type { StageEvent, StepRule } from './stage-records';

export type { Exponents, Marginal };

export const densityDefaults = { order: 4, margin: 0.05 } as const;

export type DensityData =
  | { readonly kind: 'samples'; readonly names: readonly string[]; readonly columns: readonly Float64Array[] }
  /** On [−1, 1]^d, in the order in which they are to join. */
  | {
      readonly kind: 'moments';
      readonly names: readonly string[];
      readonly moments: readonly { readonly exponents: Exponents; readonly value: number }[];
    };

/** Everything may be left out. */
export interface DensitySettings {
  /** The highest total degree of the constraints. */
  readonly order?: number;
  /** Of the sparse grid. Without it, grids are tried until one resolves the density. */
  readonly level?: number;
  readonly step?: StepRule;
  /** Constraints that join before all others, in this order. */
  readonly first?: readonly Exponents[];
  /** Further constraints, which join last. */
  readonly append?: readonly Exponents[];
  /** The room left on each side of the samples, as a share of their range. */
  readonly margin?: number;
  readonly seed?: number;
}

export interface DensityRequest {
  readonly data: DensityData;
  readonly settings: DensitySettings;
}

export interface Multiplier {
  readonly exponents: Exponents;
  readonly value: number;
  readonly kept: boolean;
  /** The moment that was asked for, and the density's own, both on [−1, 1]^d. */
  readonly target: number;
  readonly achieved: number;
  /** Why it was discarded, in words. */
  readonly reason?: string;
}

/** ρ = exp(Σ λ_j c_j) / Z, in coordinates that map `ranges` onto [−1, 1]. */
export interface DensityResult {
  readonly names: readonly string[];
  readonly ranges: readonly (readonly [low: number, high: number])[];
  /** Of the sparse grid; 0 if a product grid was chosen, which has `pointsPerAxis`. */
  readonly level: number;
  readonly pointsPerAxis?: number;
  readonly nodeCount: number;
  /** In the order in which they joined. */
  readonly multipliers: readonly Multiplier[];
  readonly logZ: number;
  readonly entropy: number;
  /** Over the kept constraints: on this grid, and on the next finer one if that could be computed. */
  readonly momentError: number;
  readonly finerMomentError: number | null;
  /** Of the kept constraints' covariance matrix. */
  readonly condition: number;
  /** Of each coordinate, then of each pair. */
  readonly marginals: readonly Marginal[];
  readonly warnings: readonly string[];
}

export type DensityEvent =
  /** The constraints' names, such as "x²y", in the order of the stages. */
  | { readonly type: 'header'; readonly unknowns: readonly string[]; readonly stages: number }
  | StageEvent
  | { readonly type: 'progress'; readonly text: string; readonly fraction: number }
  | { readonly type: 'density'; readonly result: DensityResult };
