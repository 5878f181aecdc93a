import type { Criticality, EndReason, SpecialType } from './kinds';
import { countUnstable } from './modes';
import type { Point } from './point';

export interface Bifurcation {
  readonly type: SpecialType;
  readonly multiplicity: number;
  /** An estimate of the error of each entry of x. */
  readonly error: Float64Array;
  readonly omega?: number;
  readonly secondOmega?: number;
  readonly criticality?: Criticality;
  readonly lyapunov?: number;
}

/** A point within a step, and what was found there. */
export interface Stop {
  readonly point: Point;
  readonly special?: Bifurcation;
  /** Interpolated, because the corrector cannot be trusted so near a branch point. */
  readonly estimated?: boolean;
  /** A curve in two parameters ends here. */
  readonly end?: EndReason;
  readonly warning?: string;
}

/** What is kept of a point of a branch. */
export interface Station {
  readonly x: Float64Array;
  /** Not counting a special point's critical eigenvalues; null if stability is not computed. */
  readonly unstable: number | null;
  readonly special?: Bifurcation;
  readonly warning?: string;
  /** Why `unstable` may be too low. */
  readonly doubt?: string;
  /** At the last point of a branch whose period grows without bound: the value that λ tends to. */
  readonly limit?: number;
}

export function toStation({ point, special, warning }: Stop, stability: boolean, x = point.x): Station {
  const inPairs = special?.type === 'HB' || special?.type === 'NS';
  const critical = (special?.multiplicity ?? 0) * (inPairs ? 2 : 1);
  return { x, unstable: stability ? countUnstable(point.modes, critical) : null, special, warning, doubt: point.doubt };
}
