import type { Factorisation } from '../linear/linearisation';
import { addScaled, allFinite, difference } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import type { System } from './system';

const mostIterations = 40;
const mostShrinkage = 4;
const leastDamping = 1e-4;

/** Solves M (U − u) / duration = F(t, U) + source, and keeps its factorisation while that converges fast. */
export class ImplicitSolver {
  private factors?: Factorisation;
  /** The size, in the scales, of the state at which they were made. */
  private reach = 0;

  constructor(
    private readonly system: System,
    readonly duration: number,
  ) {}

  factorsNear(time: number, u: Float64Array): Factorisation {
    const { system } = this;
    const reach = Math.max(1, scaledMaxNorm(u, system.scales));
    // The Jacobian at a rejected step's wild state can be so large that every correction seems converged.
    if (this.factors && this.reach <= mostShrinkage * reach) return this.factors;
    this.reach = reach;
    return (this.factors = system.factorise(system.linearise(time, u), this.duration));
  }

  /** Undefined if Newton's method fails. The entries `kept` are left as they are. */
  solve(time: number, u: Float64Array, source?: Float64Array, kept: readonly number[] = []): Float64Array | undefined {
    const { system, duration } = this;
    if (!allFinite(u)) return undefined;
    const correction = (point: Float64Array): Float64Array => {
      const residual = addScaled(system.rate(time, point), -1 / duration, system.mass(difference(point, u)));
      if (source) addScaled(residual, 1, source);
      this.factorsNear(time, point).solve(residual);
      for (const i of kept) residual[i] = 0;
      return residual;
    };
    const target = Math.max(1e-3 * system.tolerance, 1e-14);
    let [point, isFresh] = [u, !this.factors];
    let change = correction(point);
    for (let count = 0, damping = 1; count < mostIterations && damping > leastDamping; count++) {
      const trial = addScaled(point.slice(), -damping, change);
      const sizes = system.sizes(point, trial);
      const length = scaledMaxNorm(change, sizes);
      if (length <= target) return trial;
      const next = correction(trial);
      const contraction = scaledMaxNorm(next, sizes) / length;
      // Corrections that are small and shrink no further are rounding error.
      if (contraction > 0.5 && isFresh && length < Math.max(system.tolerance, 1e-9)) return point;
      if (!(contraction < 1) && isFresh) {
        damping /= 4;
        continue;
      }
      if (contraction < 1) [point, change, damping] = [trial, next, 1];
      isFresh = !(contraction < 0.1);
      if (isFresh) this.factors = undefined;
      if (isFresh) change = correction(point);
    }
    this.factors = undefined;
    return undefined;
  }
}
