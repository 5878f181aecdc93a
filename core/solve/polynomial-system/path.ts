// One path from its start to its end: a simple root, a singular one, infinity, or failure.
import { maxNorm } from '../../linear/vector';
import { singularRoot } from './cauchy';
import { type Estimate, simpleRoot } from './simple-root';
import type { Mark, Tracker } from './tracker';
import { divideBy, sizeAt, sizesOf } from './vectors';

export const endings = ['simple', 'singular', 'infinite', 'failed'] as const;

export interface PathEnd {
  readonly kind: (typeof endings)[number];
  /** The root in scaled units, and a bound on each entry's error; empty unless it is finite. */
  readonly x: Float64Array;
  readonly errors: Float64Array;
  /** The relative width of the patch around a singular root in which rounding hides the equations. */
  readonly blur: number;
}

const MOST_DECADES = 120;
/** A path that leaves this many scaled units behind, and is still going, ends at infinity. */
const HORIZON = 1e20;
/** A path that moves less than this while t falls by a factor e has arrived. */
const STILL = 1e-24;

const nowhere = (kind: PathEnd['kind']): PathEnd => ({
  kind,
  x: new Float64Array(),
  errors: new Float64Array(),
  blur: 0,
});

/** |dy/d log t|, by entries. */
const speedsAt = ({ t, slope }: Mark): Float64Array => sizesOf(slope).map((size) => t * size);

/** The power of t with which the homogenising unknown falls. */
function escapeRate({ t, y, slope }: Mark): number {
  const k = y.length - 2;
  return (t * (slope[k] * y[k] + slope[k + 1] * y[k + 1])) / (y[k] ** 2 + y[k + 1] ** 2);
}

/** Whether rounding has grown to rival the movement of the entries that it affects. */
function isDrowning({ noise }: Mark, speeds: Float64Array): boolean {
  const loudest = maxNorm(noise);
  return loudest > 1e-12 && speeds.every((speed, j) => noise[j] < 1e-3 * loudest || speed < 50 * loudest);
}

function isEscaping(marks: readonly Mark[], size: number): boolean {
  const rates = marks.slice(-3).map(escapeRate);
  const rate = rates[rates.length - 1];
  const { y } = marks[marks.length - 1];
  const isSteady = rates.length === 3 && rates.every((other) => Math.abs(other - rate) < 0.15 * rate);
  return isSteady && rate > 0.01 && sizeAt(y, y.length / 2 - 1) < 1 / size;
}

function inAffineSpace(kind: 'simple' | 'singular', { y, errors }: Estimate, gaps?: Float64Array): PathEnd {
  const n = errors.length - 1;
  const divisor = Math.hypot(y[2 * n], y[2 * n + 1]);
  if (divisor <= 4 * errors[n]) return nowhere('infinite');
  const x = y.slice(0, 2 * n);
  divideBy(x, y[2 * n], y[2 * n + 1]);
  const carried = (bounds: Float64Array): Float64Array =>
    sizesOf(x).map((size, j) => (bounds[j] + size * bounds[n]) / divisor);
  const own = carried(errors);
  for (let k = 0; k < x.length; k++) if (Math.abs(x[k]) <= 2 * own[k >> 1]) x[k] = 0;
  const blur = gaps ? maxNorm(carried(gaps).map((gap, j) => gap / (sizeAt(x, j) || 1))) : 0;
  return { kind, x, errors: own, blur };
}

/** The simple root that lies within `reach` of where the path's tangent meets t = 0. */
function rootAhead(tracker: Tracker, { t, y, slope, noise }: Mark, reach: number): Estimate | undefined {
  const guess = y.map((part, k) => part - t * slope[k]);
  return simpleRoot(tracker.homotopy, guess, tracker.chart, tracker.sizes, reach + 10 * maxNorm(noise));
}

/** t falls by a decade at a time. A cluster of simple roots looks like one singular root until t is small enough. */
export function followPath(tracker: Tracker, path: number, projective: boolean, strictness: number): PathEnd {
  tracker.strictness = strictness;
  tracker.begin(path);
  const marks: Mark[] = [];
  let [speed, isBlurred] = [0, true];
  for (let decade = 1, nextTry = 2; decade <= MOST_DECADES; decade++) {
    tracker.isProjective = projective || decade > 2;
    if (!tracker.advance(10 ** -decade, 0)) break;
    const mark = tracker.mark();
    const [speeds, speedBefore] = [speedsAt(mark), speed];
    marks.push(mark);
    speed = maxNorm(speeds);
    // Towards a simple root the speed falls as t does.
    if (decade >= nextTry && speed < speedBefore / 6) {
      const root = rootAhead(tracker, mark, (0.05 * speed) / strictness ** 2);
      if (root) return inAffineSpace('simple', root);
      nextTry = decade + 1 + (decade >> 2);
    }
    if (isEscaping(marks, HORIZON)) return nowhere('infinite');
    if (isDrowning(mark, speeds)) break;
    if (decade < MOST_DECADES && speeds.some((own, j) => own > STILL && own > 50 * mark.noise[j])) continue;
    isBlurred = false;
    break;
  }
  if (marks.length === 0) return nowhere('failed');
  const simple = rootAhead(tracker, tracker.mark(), 2 * speed);
  if (simple) return inAffineSpace('simple', simple);
  const singular = singularRoot(tracker, marks);
  if (singular) return inAffineSpace('singular', singular, isBlurred ? singular.lastGaps : undefined);
  return nowhere(isEscaping(marks, 1e3) ? 'infinite' : 'failed');
}
