// The ODE tracker: integrates y′ = the unit tangent, and never corrects. Drift is removed by moving the start a.
import { scale } from '../../linear/vector';
import { Adams, type AdamsStep } from './adams';
import { crossingOf } from './hermite';
import { toleranceAfter, type Tracker } from './tracker';
import { errorAt, lambdaOf, type Knot, type ZeroCurve } from './zero-curve';

const endGameLambda = 0.99;
/** Farther than this from its curve, the integration has lost it. */
const greatestDrift = 0.1;

export class OdeTracker implements Tracker {
  readonly firstLength: number;
  private adams?: Adams;
  private tried?: AdamsStep & { readonly length: number };
  private tolerance: number;
  private sinceRestart = 0;
  private isEnding = false;
  /** How far a has moved: the curve followed is that of ρ − (1 − λ)·drift, which has the same zeros at λ = 1. */
  private drift?: Float64Array;
  private isLost = false;

  constructor(private readonly curve: ZeroCurve) {
    this.tolerance = curve.options.arcTolerance;
    this.firstLength = Math.sqrt(this.tolerance) / 4;
  }

  step(from: Knot, length: number): Knot | null {
    if (this.isLost) return null;
    const slopeAt = (y: Float64Array): Float64Array | undefined =>
      this.curve.frame(y, from.tangent, this.drift)?.tangent;
    this.adams ??= new Adams(from.y, slopeAt(from.y) ?? from.tangent);
    const step = this.adams.step(slopeAt, length, this.tolerance);
    // The end game's restart must come before λ = 1, since it divides by 1 − λ.
    if (!step || (lambdaOf(step) >= 1 && !this.isEnding)) return null;
    this.tried = { ...step, length };
    return { y: step.y, tangent: step.slope };
  }

  accept(from: Knot, to: Knot): number {
    const { curve, tried } = this;
    if (!tried) return this.firstLength;
    const beginsEnd = !this.isEnding && lambdaOf(to) >= endGameLambda;
    this.isEnding = lambdaOf(to) >= endGameLambda;
    this.tolerance = this.isEnding
      ? curve.options.answerTolerance
      : toleranceAfter(from, to, tried.length, curve.options);
    this.sinceRestart += tried.length;
    // Far from the origin the distance between restarts grows, or an unbounded curve would restart at every step.
    const interval = 7 * Math.sqrt(to.y.reduce((sum, entry) => sum + Math.max(1, entry ** 2), 0));
    return beginsEnd || (!this.isEnding && this.sinceRestart > interval) ? this.restart(to) : tried.commit();
  }

  finish(): Float64Array | null {
    return this.tried && lambdaOf(this.tried) >= 1 ? crossingOf(this.tried.at, 1) : null;
  }

  private restart(knot: Knot): number {
    const rho = this.curve.residual(knot.y);
    const miss = this.curve.frame(knot.y, knot.tangent)?.step(rho);
    this.isLost = !(miss && errorAt(knot.y, miss) <= greatestDrift);
    this.drift = scale(rho, 1 / (1 - lambdaOf(knot)));
    [this.adams, this.sinceRestart] = [undefined, 0];
    return Math.sqrt(this.tolerance) / 4;
  }
}
