import type { Curve } from './curve';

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
  private readonly sizes: Float64Array;
  private readonly inRange: Stall;
  private readonly inDigits: Stall;
  private size = 1;
  /** The least |λ| since it last doubled. */
  private least = Infinity;

  constructor(
    private readonly curve: Curve,
    x: Float64Array,
  ) {
    this.sizes = curve.metricAt(x).scales;
    this.inRange = { lambda: x[curve.size], size: 1 };
    this.inDigits = { ...this.inRange };
  }

  /** Whether the state has at least doubled while λ stalled, so that a failure now is one of overflow. */
  get suspected(): boolean {
    return this.size > 2 * this.inRange.size;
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
