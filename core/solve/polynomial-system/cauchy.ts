// Cauchy's end game for singular roots.
// Near its end a path is a power series in t^(1/w), so its mean over w turns around t = 0 is
// its end, and no point need be computed near the singularity.
import { maxNorm } from '../../linear/vector';
import type { Estimate } from './simple-root';
import { type Mark, NEGLIGIBLE, type Tracker } from './tracker';
import { gapAt, largestEntry, moveToChart, sizeAt, sizesOf } from './vectors';

const SAMPLES_PER_TURN = 16;
const MOST_TURNS = 512;

export interface SingularEstimate extends Estimate {
  /** How far from the root the path could last be followed, in each entry. */
  readonly lastGaps: Float64Array;
}

/** The mean around the circle through a mark, if the path closes and the trapezoidal rule has converged. */
function meanAround(tracker: Tracker, mark: Mark, chart: number): (Estimate & { turns: number }) | undefined {
  tracker.resume(mark, chart);
  const { y, noise } = tracker;
  const first = y.slice();
  const [sum, alternating] = [new Float64Array(y.length), new Float64Array(y.length)];
  const errors = noise.slice();
  for (let count = 1; count <= SAMPLES_PER_TURN * MOST_TURNS; count++) {
    const angle = (2 * Math.PI * (count % SAMPLES_PER_TURN)) / SAMPLES_PER_TURN;
    if (!tracker.advance(mark.t * Math.cos(angle), mark.t * Math.sin(angle))) return undefined;
    tracker.sharpen();
    for (let k = 0; k < y.length; k++) {
      sum[k] += y[k] - first[k];
      alternating[k] += count % 2 === 0 ? y[k] - first[k] : first[k] - y[k];
    }
    for (let j = 0; j < errors.length; j++) errors[j] = Math.max(errors[j], noise[j]);
    if (angle !== 0 || !errors.every((error, j) => gapAt(y, first, j) <= 50 * error + NEGLIGIBLE)) continue;
    // The alternating sum is the error of the rule with half the samples.
    const halfErrors = sizesOf(alternating).map((size) => size / count);
    if (!halfErrors.every((error, j) => error <= 1e-13 + 10 * errors[j])) return undefined;
    return {
      y: first.map((part, k) => part + sum[k] / count),
      errors: errors.map((error, j) => 4 * error + halfErrors[j] + NEGLIGIBLE),
      turns: count / SAMPLES_PER_TURN,
    };
  }
  return undefined;
}

/** The largest relative error among the entries that are not zero. */
const imprecision = ({ y, errors }: Estimate): number =>
  maxNorm(errors.map((error, j) => (sizeAt(y, j) > 4 * error ? error / sizeAt(y, j) : 0)));

/**
 * The end of a path that has been followed through `marks`, as far as it would go. Wide circles are the most accurate,
 * but may enclose other branch points and give the centre of a cluster: the last mark shows that up.
 */
export function singularRoot(tracker: Tracker, marks: readonly Mark[]): SingularEstimate | undefined {
  const last = marks[marks.length - 1];
  const [chart, y, slope] = [largestEntry(last.y), last.y.slice(), last.slope.slice()];
  moveToChart(y, slope, chart);
  tracker.isProjective = false;
  let best: SingularEstimate | undefined;
  for (let k = Math.min(1, marks.length - 1); k < marks.length; k += 1 + (k >> 3)) {
    const mean = meanAround(tracker, marks[k], chart);
    if (!mean) continue;
    const lastGaps = mean.errors.map((_, j) => gapAt(y, mean.y, j));
    const reach = 3 * mean.turns * last.t * maxNorm(sizesOf(slope)) + 10 * maxNorm(last.noise);
    if (!lastGaps.every((gap, j) => gap <= reach + 4 * mean.errors[j])) continue;
    if (!tracker.homotopy.target.vanishesAt(mean.y, mean.errors)) continue;
    if (best && imprecision(mean) >= imprecision(best)) break;
    best = { ...mean, lastGaps };
    if (imprecision(best) < 1e-13) break;
  }
  return best;
}
