// Branches of another kind of solution, such as waves, which grow from nothing at a special point and may shrink into one.
import { addScaled } from '../linear/vector';
import { correct } from './corrector';
import { lambdaOf, type Curve } from './curve';
import type { Metric } from './metric';
import type { Point } from './point';

/** A special point as a solution of the other kind, with no amplitude, and the direction in which amplitude grows. */
export interface Source {
  readonly special: number;
  readonly x: Float64Array;
  readonly direction: Float64Array;
  /** A better guess, where one along `direction` is too rough for Newton's method. */
  readonly improve?: (guess: Float64Array) => Float64Array;
}

const WIDEST_START = 4e-3;
/** The first point is as near as this in λ, as a share of the range, so that nothing lies between it and the source. */
const NEAR_IN_LAMBDA = 2e-5;

/** A fold of cycles is lost in rounding as 1/amplitude³, so a curve in two parameters keeps farther from its source. */
const berthOf = ({ problem }: Curve): number => (problem.plane ? 5 : 1);

/** A first point beside a source, facing away from it: as far off as the branch is still all but straight. */
export function besideSource(family: Curve, { x, direction, improve }: Source): Point | null {
  const sized = family.of(x);
  const unit = sized.metricAt(x).unit(direction);
  const [widest, near] = [WIDEST_START, NEAR_IN_LAMBDA].map((limit) => limit * berthOf(sized));
  let fallback: Point | null = null;
  for (const radius of [0, -1, -2, -3, -4, -5, -6, 1, 2].map((power) => 5 ** power * widest)) {
    if (fallback && radius > widest) break;
    const straight = addScaled(x.slice(), radius, unit);
    const guess = improve?.(straight) ?? straight;
    const curve = family.of(guess);
    const metric = curve.metricAt(x);
    const point = correct(curve, metric, guess, metric.dual(metric.unit(unit)), 2 * radius + 0.01);
    if (typeof point === 'string' || !point.regular || !(metric.norm(point.error) < (fallback ? 1e-4 : 1e-2) * radius))
      continue;
    const gap = Math.abs(point.lambda - lambdaOf(x));
    const isNear = gap < near * curve.span;
    if (isNear && metric.distance(point.x, straight) < 0.1 * radius + 2 * near) return point;
    // Where the gap has stopped closing, it is the source's own error, and a smaller amplitude only brings more noise.
    if (fallback && !isNear && gap > Math.abs(fallback.lambda - lambdaOf(x)) / 2) break;
    fallback = point;
  }
  return fallback;
}

function partsOf(curve: Curve, x: Float64Array): Float64Array[] {
  return (curve.problem.chart?.vanishingParts?.(curve.state(x)) ?? []).map((part) => curve.join(part, 0));
}

/** How far along `direction` an amplitude would vanish. */
export function distanceToVanishing(curve: Curve, metric: Metric, x: Float64Array, direction: Float64Array): number {
  const changes = partsOf(curve, direction);
  const distances = partsOf(curve, x).map((part, k) => -metric.dot(part, part) / metric.dot(part, changes[k]));
  return Math.min(...distances.filter((distance) => distance > 0));
}

/** Whether a step has all but passed through zero amplitude, beyond which lies a shifted copy of its own branch. */
export function collapses(curve: Curve, metric: Metric, from: Float64Array, to: Float64Array): boolean {
  const after = partsOf(curve, to);
  return partsOf(curve, from).some((part, k) => metric.dot(part, after[k]) < 0.1 * metric.dot(part, part));
}

/** The source beside x: one that lies hardly farther away than a part of x that would vanish there is large. */
export function sourceBeside(curve: Curve, x: Float64Array, sources: readonly Source[]): Source | undefined {
  const metric = curve.metricAt(x);
  const amplitudes = partsOf(curve, x).map((part) => metric.norm(part));
  const least = Math.min(...amplitudes);
  if (least > 2 * WIDEST_START * berthOf(curve)) return undefined;
  const reach = 1.5 * least + 4 * NEAR_IN_LAMBDA;
  return sources.find(
    (source) =>
      Math.abs(lambdaOf(source.x) - lambdaOf(x)) < reach * curve.span &&
      metric.distance(curve.imageNear(source.x, x), x) < reach + curve.mismatch(source.x, x),
  );
}

/** Tells when a branch has shrunk onto a solution of a simpler kind. */
export class AmplitudeWatch {
  private readonly greatest: number[] = [];

  constructor(
    private readonly sources: readonly Source[],
    private readonly marks: readonly number[],
  ) {}

  /** The source in which the branch ends; 'vanished' if that is not known; null if it goes on. */
  endAt(curve: Curve, { x, tangent }: Point): Source | 'vanished' | null {
    if (!curve.problem.chart) return null;
    const metric = curve.metricAt(x);
    const changes = partsOf(curve, tangent);
    for (const [k, part] of partsOf(curve, x).entries()) {
      const amplitude = metric.norm(part);
      const greatest = (this.greatest[k] = Math.max(this.greatest[k] ?? 0, amplitude));
      if (metric.dot(part, changes[k]) >= 0 || amplitude > Math.min(2 * WIDEST_START * berthOf(curve), greatest / 3))
        continue;
      const source = sourceBeside(curve, x, this.sources);
      if (source && this.isClearPath(curve, lambdaOf(x), lambdaOf(source.x))) return source;
      if (amplitude < Math.min(WIDEST_START / 50, greatest / 1000)) return source ?? 'vanished';
    }
    return null;
  }

  private isClearPath(curve: Curve, from: number, to: number): boolean {
    return (
      Math.abs(to - from) < 4 * NEAR_IN_LAMBDA * berthOf(curve) * curve.span &&
      !this.marks.some((mark) => (mark - from) * (to - mark) > 0)
    );
  }
}
