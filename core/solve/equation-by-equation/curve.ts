// The curve on which the kept equations hold, with the freed unknown as its parameter.
import { factoriseDense } from '../../linear/dense-lu';
import { selectEntries } from '../../linear/dense-matrix';
import type { Factorisation } from '../../linear/linearisation';
import { dot, norm } from '../../linear/vector';
import { entriesAt, misfit, moved, type StagedPoint, type StagedSystem, tolerance } from './staged-system';

/** The corrector aims lower than the stages do, so that its noise does not mask the joining equation. */
const correctorTolerance = tolerance / 100;
const mostFactorisations = 8;
const mostCorrections = 24;
/** Factors are used again while each correction is this much shorter than the last. */
const goodContraction = 0.1;

export interface Frame {
  readonly point: StagedPoint;
  /** Of K, the kept equations' Jacobian. */
  readonly factors: Factorisation;
  /** By the kept unknowns and then the freed one, whose entry is 1. */
  readonly tangent: Float64Array;
  /** The joining equation's derivative by the freed unknown alone, and along the curve. */
  readonly partialSlope: number;
  readonly totalSlope: number;
}

export class Curve {
  /** The kept indices, then the freed one. */
  readonly active: readonly number[];

  constructor(
    readonly system: StagedSystem,
    readonly kept: readonly number[],
    readonly freed: number,
  ) {
    this.active = [...kept, freed];
  }

  frameAt(point: StagedPoint): Frame {
    const k = this.kept.length;
    const jacobian = point.jacobian(this.active);
    const leading = [...this.kept.keys()];
    const factors = factoriseDense(selectEntries(jacobian, leading, leading));
    const tangent = Float64Array.from(this.active, (_, i) => (i < k ? -jacobian.data[i * (k + 1) + k] : 1));
    factors.solve(tangent);
    const lastRow = jacobian.data.subarray(k * (k + 1));
    return { point, factors, tangent, partialSlope: lastRow[k], totalSlope: dot(lastRow, tangent) };
  }

  /** Predicts and corrects, with the freed unknown moved by h. */
  step({ point, factors, tangent }: Frame, h: number): StagedPoint | undefined {
    return this.correct(moved(point.x, this.active, h, tangent), factors);
  }

  /** Brings x onto the curve with the freed unknown fixed, starting with the factors of a nearby K if there are any. */
  correct(x: Float64Array, nearby?: Factorisation): StagedPoint | undefined {
    const { system, kept } = this;
    let point = system.at(x);
    let factors = nearby;
    let factorisations = 0;
    for (let iteration = 0; point && iteration < mostCorrections; iteration++) {
      if (misfit(point, kept) <= correctorTolerance) break;
      const isFresh = !factors;
      if (isFresh && ++factorisations > mostFactorisations) break;
      factors ??= factoriseDense(point.jacobian(kept));
      const correction = newtonCorrection(point, kept, factors);
      const next = system.at(moved(point.x, kept, -1, correction));
      const contraction = next ? norm(newtonCorrection(next, kept, factors)) / norm(correction) : Infinity;
      if (contraction < 1) point = next;
      else if (isFresh) break;
      if (!(contraction < goodContraction)) factors = undefined;
    }
    return point && misfit(point, kept) <= tolerance ? point : undefined;
  }
}

/** K⁻¹ F, which Newton's method subtracts. */
export function newtonCorrection(point: StagedPoint, indices: readonly number[], factors: Factorisation): Float64Array {
  const correction = entriesAt(point.residuals, indices);
  factors.solve(correction);
  return correction;
}
