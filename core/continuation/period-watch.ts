// Tells when a branch of cycles ends because its period grows without bound, and how. Near a loop through a saddle λ
// settles exponentially in the period T. Near a saddle-node on the cycle it settles as 1/T².
import type { Curve } from './curve';
import type { EndReason } from './kinds';
import type { Point } from './point';
import type { Stop } from './station';

export interface PeriodLimit {
  readonly reason: EndReason;
  /** The value of λ at infinite period, unless it swings to and fro for ever. */
  readonly limit?: number;
}

interface Passed {
  readonly period: number;
  readonly lambda: number;
  readonly leastSpeed: number;
  readonly spans?: Float64Array;
}

/** The period must have grown by this factor while λ kept to its law. */
const STRETCH = 1.3;
/** As shares of the size of λ: its movement over that stretch at a loop, its last swing between folds, and its distance from a saddle-node. */
const SETTLED = { loop: 1e-6, spiral: 2e-5, saddleNode: 1e-5 };
/** At its least speed, a cycle with a bottleneck would cover less than this share of its swing in a whole period. */
const BOTTLENECK = 0.01;
/** Whatever the cause, a branch is not followed to a period so many times its least. */
const LONGEST = 1e6;

/** A branch snakes for good once so many folds have drawn together on each side, to within this share of its width. */
const SNAKING = { folds: 8, drift: 0.01 };

/** A loop's swings change by less than this share over the stretch. */
const SAME_SWING = 0.03;

/** In a canard explosion λ stands still too, and the orbit may grow slower, but its period grows with its size. */
function onlyLingers(before: Passed, now: Passed): boolean {
  const { spans = new Float64Array() } = before;
  const keepsSize = spans.every((span, j) => Math.abs((now.spans?.[j] ?? span) / span - 1) < SAME_SWING);
  return keepsSize && now.leastSpeed < before.leastSpeed / 2;
}

export class PeriodWatch {
  /** The points since the period last fell. */
  private passed: Passed[] = [];
  /** Likewise λ at the folds. */
  private folds: number[] = [];
  private least = Infinity;

  constructor(private readonly marks: readonly number[]) {}

  /** `stops` are those of the step that led to the point. */
  endAt(curve: Curve, { x, lambda }: Point, stops: readonly Stop[]): PeriodLimit | null {
    const { orbit } = curve.problem;
    if (!orbit?.leastSpeed) return null;
    const u = curve.state(x);
    const now = { period: orbit.period(u), lambda, leastSpeed: orbit.leastSpeed(u), spans: orbit.spans?.(u) };
    if (now.period < (this.passed.at(-1)?.period ?? 0) / 1.05) [this.passed, this.folds] = [[], []];
    for (const { point, special } of stops) if (special?.type === 'LP') this.folds.push(point.lambda);
    this.passed.push(now);
    this.least = Math.min(this.least, now.period);
    if (now.period > LONGEST * this.least) return { reason: 'period', limit: lambda };

    const stretch = this.stretchTo(this.passed.length - 1);
    if (!stretch) return null;
    if (this.snakes()) return { reason: 'period' };
    const size = Math.min(curve.span, Math.max(Math.abs(lambda), 0.01 * curve.span));
    const isSettled = stretch.every((earlier) => Math.abs(earlier.lambda - lambda) < SETTLED.loop * size);
    // A homoclinic curve takes its period from the end, and needs the longer one.
    const centre = curve.interval.second ? undefined : this.spiralCentre(size);
    if ((isSettled || centre !== undefined) && onlyLingers(stretch[0], now)) {
      const saddles = orbit.saddles?.(u, curve.parametersAt(x)).length ?? 0;
      if (saddles > 0) return { reason: saddles > 1 ? 'heteroclinic' : 'homoclinic', limit: centre ?? lambda };
    }
    return this.saddleNode(stretch, size);
  }

  /** Near a loop through a saddle-focus the folds close in geometrically, and Aitken's formula gives their limit. */
  private spiralCentre(size: number): number | undefined {
    if (this.folds.length < 4) return undefined;
    const [a, b, c, d] = this.folds.slice(-4);
    const [earlier, ratio] = [(c - b) / (b - a), (d - c) / (c - b)];
    const keepsLaw = ratio < 0 && ratio > -1 && Math.abs(ratio - earlier) < 0.01;
    const passesMark = this.marks.some((mark) => (mark - c) * (d - mark) > 0);
    if (!keepsLaw || passesMark || Math.abs(d - c) > SETTLED.spiral * size) return undefined;
    return d + ((d - c) * ratio) / (1 - ratio);
  }

  /** Each turn adds one more winding about another cycle, and the folds settle on two values. */
  private snakes(): boolean {
    const folds = this.folds.slice(-SNAKING.folds);
    if (folds.length < SNAKING.folds) return false;
    const drifts = folds.slice(2).map((fold, k) => Math.abs(fold - folds[k]));
    const width = Math.abs(folds[folds.length - 1] - folds[folds.length - 2]);
    const isSettling = drifts.slice(2).every((drift, k) => drift < Math.max(0.7 * drifts[k], 1e-5 * width));
    return isSettling && Math.max(...drifts.slice(-2)) < SNAKING.drift * width;
  }

  /** The shortest run of points that ends at this one and spans `STRETCH` in the period. */
  private stretchTo(last: number): Passed[] | null {
    for (let first = last - 1; first >= 0; first--)
      if (STRETCH * this.passed[first].period <= this.passed[last].period) return this.passed.slice(first, last + 1);
    return null;
  }

  private saddleNode(stretch: readonly Passed[], size: number): PeriodLimit | null {
    const before = this.stretchTo(this.passed.length - stretch.length);
    if (!before) return null;
    const [first, middle, last] = [before[0], stretch[0], stretch[stretch.length - 1]];
    const extrapolated = (a: Passed, b: Passed): number =>
      b.lambda + (b.lambda - a.lambda) / ((b.period / a.period) ** 2 - 1);
    const limit = extrapolated(middle, last);
    const gap = Math.abs(limit - last.lambda);
    const keepsLaw =
      last.leastSpeed * last.period < BOTTLENECK &&
      Math.abs(extrapolated(first, middle) - limit) < 0.1 * gap &&
      Math.abs(Math.log((last.leastSpeed * last.period ** 2) / (first.leastSpeed * first.period ** 2))) < 0.3;
    const passesMark = this.marks.some(
      (mark) => (mark - last.lambda) * (limit - mark) > 0 && Math.abs(limit - mark) > 1e-3 * gap,
    );
    return keepsLaw && gap < SETTLED.saddleNode * size && !passesMark ? { reason: 'SNIC', limit } : null;
  }
}
