// Ends a curve of cycles whose steps no longer get it anywhere in the plane of its two parameters.
import type { Curve } from './curve';
import type { EndReason } from './kinds';

const STEPS = 50;
/** As a share of the ranges. */
const LEAST_WAY = 3e-3;

export class CrawlWatch {
  private readonly passed: { readonly place: Float64Array; readonly period: number }[] = [];

  endAt(curve: Curve, x: Float64Array): EndReason | undefined {
    const { problem, interval, span } = curve;
    const { second } = interval;
    if (!(problem.plane && problem.orbit && second)) return undefined;
    const place = curve.variedAt(x).map((value, k) => value / (k === 0 ? span : second.high - second.low));
    const period = problem.orbit.period(x);
    if (this.passed.push({ place, period }) <= STEPS) return undefined;
    const [first, ...later] = this.passed.slice(-STEPS - 1);
    const isNear = (other: Float64Array): boolean =>
      Math.hypot(other[0] - first.place[0], other[1] - first.place[1]) < LEAST_WAY;
    if (!later.every((point) => isNear(point.place))) return undefined;
    return period > 1.1 * first.period ? 'period' : 'step-too-small';
  }
}
