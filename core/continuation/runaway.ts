import { maxNorm } from '../linear/vector';
import type { Curve } from './curve';
import type { Step } from './stepper';

/** A stretch of a branch over which λ has stayed within a window. */
interface Stall {
  lambda: number;
  size: number;
}

/**
 * Tells when a branch is leaving for infinity: its state grows while λ goes nowhere. It is slow to say so, because
 * the fold of an ignition curve may lie at 1e-20 of the range.
 */
export class RunawayWatch {
  private sizes: Float64Array;
  private readonly inRange: Stall;
  private readonly inDigits: Stall;
  private size = 1;
  /** Where a second parameter last moved to, in units of its range. */
  private second = NaN;
  /** The least |λ| since it last doubled. */
  private least = Infinity;

  constructor(
    private curve: Curve,
    x: Float64Array,
  ) {
    this.sizes = curve.metricAt(x).scales;
    this.inRange = { lambda: x[curve.size], size: 1 };
    this.inDigits = { ...this.inRange };
  }

  /** Goes on at the same point x on another chart. */
  moveTo(curve: Curve, x: Float64Array): void {
    this.curve = curve;
    this.sizes = curve.metricAt(x).scales.map((size) => size / this.size);
  }

  /** Whether the state has at least doubled while λ stalled, so that a failure now is one of overflow. */
  get suspected(): boolean {
    return this.size > (this.curve.problem.orbit ? 100 : 2) * this.inRange.size;
  }

  isCertainAt(x: Float64Array): boolean {
    const { curve, sizes } = this;
    const lambda = x[curve.size];
    this.size = 1;
    for (let i = 0; i < curve.size; i++) this.size = Math.max(this.size, Math.abs(x[i]) / sizes[i]);
    const growth = (stall: Stall, window: number): number => {
      if (Math.abs(lambda - stall.lambda) > window) Object.assign(stall, { lambda, size: this.size });
      return this.size / stall.size;
    };
    if (curve.problem.plane) {
      const second = x[curve.size - 1] / curve.scales[curve.size - 1];
      if (!(Math.abs(second - this.second) <= 1e-5)) [this.second, this.inRange.size] = [second, this.size];
    }
    // In a canard explosion a cycle grows many times over while all the digits of λ stay.
    if (curve.mayRunFlat) return growth(this.inRange, 1e-5 * curve.span) > 1e4;
    // Past a fold at 1e-20, λ has a long way to grow before it shows.
    if (Math.abs(lambda) > 2 * this.least) Object.assign(this.inRange, { size: this.size });
    this.least = Math.abs(lambda) > 2 * this.least ? Math.abs(lambda) : Math.min(this.least, Math.abs(lambda));
    const whileInRange = growth(this.inRange, 1e-5 * curve.span);
    const whileInDigits = growth(this.inDigits, 1e-11 * Math.abs(lambda) + 1e-40 * curve.span);
    // A branch that was vertical from its start may yet close, and is given longer.
    const wasMoving = this.inDigits.size > 1;
    return whileInRange > 1e4 || (wasMoving && whileInDigits > 1.5) || this.size > 1e100;
  }
}

/**
 * Whether the state grows at least as log(1/λ) while λ creeps down to a range that ends at 0, as on the upper branch
 * of Bratu's problem. Where points are costly, or would need an ever finer grid, such a branch is not pursued as far
 * as `RunawayWatch` would. One that is going to turn back shows it early: λ falls ever more slowly, in proportion.
 */
export function isBlowingUp({ arc, from, stops }: Step, marks: readonly number[], needsFinerGrid: boolean): boolean {
  const { curve, metric } = arc;
  const { low, high } = curve.interval;
  const to = stops[stops.length - 1].point;
  const remaining = to.lambda / from.lambda;
  if (curve.effort.lavish || low * high !== 0 || !(remaining > 0.2 && remaining < 0.95)) return false;
  if (marks.some((mark) => mark / from.lambda > 0 && mark / from.lambda < 1)) return false;
  const share = Math.abs(to.lambda) / curve.span;
  const growth = Math.log(maxNorm(curve.state(to.x)) / maxNorm(curve.state(from.x))) / -Math.log(remaining);
  if (share < 1e-8) return growth > 0.01;
  const keepsPace = to.slope(metric) / from.slope(metric) > 0.99 * remaining;
  return (needsFinerGrid || curve.effort.thrifty) && share < 0.025 && growth > 0.06 && keepsPace;
}
