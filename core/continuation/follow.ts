// Keller, "Numerical solution of bifurcation and nonlinear eigenvalue problems" (1977).
import { ComputationError } from '../errors';
import { snapToZero } from './corrector';
import { CrawlWatch } from './crawl-watch';
import { Curve, lambdaOf } from './curve';
import { withoutFarField } from './far-field';
import { endReasonInWords, type EndReason } from './kinds';
import { limitAt, passesThrough, pointAtValue } from './marks';
import { boundLeft, EdgeWatch, isAtEdge, slopeOf } from './monitors';
import { AmplitudeWatch, type Source } from './offshoot';
import { PeriodWatch } from './period-watch';
import { Point, pointAt } from './point';
import { polished } from './polish';
import { refit, type Refit } from './refit';
import { isOnSameSide, regrid } from './regrid';
import { isBlowingUp, RunawayWatch } from './runaway';
import { toStation, type Station, type Stop } from './station';
import { Stepper, type Step, type StepControl } from './stepper';

const COARSE = 0.01;

/** A point at which a branch stops, because what lies beyond is drawn already. */
export interface Landmark {
  readonly x: Float64Array;
  readonly reason: EndReason;
}

export interface BranchControl extends StepControl {
  readonly maxPoints: number;
  /** Values of λ at which the branch gets a point exactly. */
  readonly marks: readonly number[];
  readonly landmarks: readonly Landmark[];
  /** Where the branch may end by shrinking to nothing. */
  readonly sources?: readonly Source[];
}

export function isLeavingRange(curve: Curve, point: Point): boolean {
  // A curve in two parameters may run along the end.
  const slope = curve.problem.plane ? slopeOf(curve, point, curve.size) : lambdaOf(point.tangent);
  return slope !== 0 && point.lambda === (slope > 0 ? curve.interval.high : curve.interval.low);
}

/** Follows F(u, λ) = 0 by pseudo-arclength from `start`, which is not itself yielded, along its tangent. */
export function* followBranch(first: Curve, start: Point, control: BranchControl): Generator<Station, EndReason> {
  const { low, high } = first.interval;
  const marks = [...new Set([low, high, ...control.marks])];
  let curve = first;
  let stepper = new Stepper(curve, start, control);
  let runaway = new RunawayWatch(curve, start.x);
  const amplitudes = new AmplitudeWatch(control.sources ?? [], marks);
  const periods = new PeriodWatch(marks);
  const edges = new EdgeWatch();
  const crawl = new CrawlWatch();
  let last = start;
  let isRefined = false;
  let hasDoubted = false;

  for (let count = 0; count < control.maxPoints;) {
    if (isLeavingRange(curve, last)) return 'range';
    const left = boundLeft(curve, last);
    if (left) return left.meaning.end;
    const fading =
      curve.problem.plane?.endAt?.(last.x, curve.parametersAt(last.x), last.tangent) ?? crawl.endAt(curve, last.x);
    if (fading) return fading;
    if (curve.problem.wallReached?.(last.x)) return 'wall';
    const end = amplitudes.endAt(curve, last);
    if (end && end !== 'vanished') yield toStation({ point: last }, control.stability, end.x);
    if (end) return 'joined';
    const refitted: Refit | null = isRefined ? null : refit(curve, last);
    if (refitted) {
      ({ curve, point: last } = refitted);
      stepper = stepper.carriedTo(refitted);
      runaway.moveTo(curve, last.x);
    }
    const step = stepper.next();
    if (typeof step === 'string') {
      if (runaway.suspected) return 'unbounded';
      if (isAtEdge(curve, last.x)) return 'range';
      const bound = [low, high].find((end) => Math.abs(end - last.lambda) < 1e-8 * curve.span);
      if (bound === undefined) return step;
      const x = bound === last.lambda ? null : limitAt(curve, last.x, bound);
      if (x) yield toStation({ point: last }, control.stability, x);
      return 'range';
    }
    const to = step.stops[step.stops.length - 1].point;
    const { finer, resolved, canWait } = curve.assess(to.x);
    if (isBlowingUp(step, marks, finer !== undefined || !resolved)) return 'unbounded';
    if (finer && (!canWait || (!curve.problem.orbit && isReported(step, marks)))) {
      // The step is taken again, so that what lies within it is found on the finer grid.
      const moved = regrid(curve, last, finer);
      if (!moved) return 'unresolved';
      // Unless that grid puts a special point behind the step's start, where it would be lost.
      if (!resolved || isOnSameSide(last, moved, control.stability)) {
        [curve, last, isRefined] = [curve.on(finer), moved, true];
        stepper = new Stepper(curve, last, { ...control, firstStep: step.arc.sigma(to), resumed: stepper });
        runaway = new RunawayWatch(curve, last.x);
        continue;
      }
    }
    if (!resolved) return 'unresolved';
    isRefined = false;
    const { stops, reason } = cutAtLandmark(step, control.landmarks);
    const blowUp = reason ? null : periods.endAt(curve, to, stops);
    for (const stop of withMarks({ ...step, stops }, marks)) {
      if (!curve.inRange(stop.point.x)) return 'range';
      const doubt: string | undefined =
        hasDoubted || stop.special || stop.warning ? undefined : curve.assess(stop.point.x).doubt;
      const doubted = doubt ? { ...stop, warning: `From ${curve.describePlace(stop.point.x)}: ${doubt}` } : stop;
      hasDoubted ||= doubt !== undefined;
      const best = curve.problem.orbit ? polished(curve, doubted, control.marks) : doubted;
      const station = withoutFarField(curve, toStation(withGridError(curve.of(best.point.x), best), control.stability));
      yield blowUp && stop.point === to ? { ...station, limit: blowUp.limit } : station;
      if (stop.end) return stop.end;
      last = stop.point;
      count++;
    }
    if (reason) return reason;
    if (blowUp) return blowUp.reason;
    if (edges.isReachedBy(step.arc, step.from, to)) return 'range';
    if (runaway.isCertainAt(last.x)) return 'unbounded';
  }
  return 'point-limit';
}

function isReported({ from, stops }: Step, marks: readonly number[]): boolean {
  const end = stops[stops.length - 1].point.lambda;
  return (
    stops.some(({ special }) => special) ||
    marks.some((mark) => mark === end || (mark - from.lambda) * (end - mark) > 0)
  );
}

/**
 * Follows a branch from a point outside the range to where it reaches the end `edge`; null if it never does.
 * Throws a `ComputationError` if an interface reaches a wall on the way.
 */
export function followToEdge(curve: Curve, start: Point, edge: number, maxStep: number): Float64Array | null {
  const far = start.lambda + Math.sign(start.lambda - edge) * Math.max(Math.abs(start.lambda - edge), curve.span);
  const outside = { ...curve.interval, low: Math.min(edge, far), high: Math.max(edge, far) };
  const detour = new Curve(curve.problem, curve.parametersAt(start.x), outside, curve.scales);
  const control = { maxStep, stability: false, maxPoints: 2000, marks: [], landmarks: [] };
  let last = start.x;
  for ({ x: last } of followBranch(detour, start, control)) if (lambdaOf(last) === edge) return last;
  const wall = curve.problem.wallReached?.(last);
  if (!wall) return null;
  const goal = curve.describePlace(Float64Array.of(edge));
  throw new ComputationError(
    `On the way to ${goal}, the branch ${endReasonInWords.wall}, at ${curve.describePlace(last)}. ${wall}`,
  );
}

function cutAtLandmark(
  { arc, from, stops }: Step,
  landmarks: readonly Landmark[],
): { stops: readonly Stop[]; reason?: EndReason } {
  const { curve, metric } = arc;
  const to = stops[stops.length - 1].point;
  for (const { x, reason } of landmarks) {
    if (Math.abs(lambdaOf(x) - from.lambda) > 2 * arc.sigma(to) * curve.span) continue;
    const image = curve.imageNear(x, from.x);
    if (!passesThrough(arc, from, to, image, curve.mismatch(x, from.x))) continue;
    const sigma = arc.sigma({ x: image });
    const before = stops.filter(({ point }) => arc.sigma(point) < sigma * (1 - 1e-9));
    return { stops: [...before, { point: pointAt(curve, metric, image, arc.row) }], reason };
  }
  return { stops };
}

/** The stops of a step with a point at each mark that it passes. λ is monotone between two stops. */
function* withMarks({ arc, from, stops }: Step, marks: readonly number[]): Generator<Stop> {
  let previous: Stop = { point: from };
  for (const found of stops) {
    const stop = tidy(arc, found, marks);
    const [start, end] = [previous.point.lambda, stop.point.lambda];
    const isVertical = arc.curve.problem.plane && Math.abs(end - start) < 1e-14 * arc.curve.span;
    const passed = marks.filter((mark) => !isVertical && Math.sign(mark - start) * Math.sign(end - mark) > 0);
    passed.sort((a, b) => (a - b) * Math.sign(end - start));
    for (const mark of passed) {
      const point = pointAtValue(arc, previous, stop, mark);
      if (point) yield { point };
    }
    yield (previous = stop);
  }
}

/** Where the engine chose the grid, the user asks about the equations themselves, and the grid's error counts. */
function withGridError(curve: Curve, stop: Stop): Stop {
  const { point, special } = stop;
  if (!special) return stop;
  if (!curve.problem.grid?.isChosen) {
    const doubt = `The grid is coarse for the solution at ${curve.describePlace(point.x)}, so the special point there may be an artefact. Verify it.`;
    const assessment = curve.assess(point.x);
    return assessment.error > COARSE || assessment.doubt ? { ...stop, warning: doubt } : stop;
  }
  const error = special.error.slice();
  // The tail of the coefficients is what interpolation misses; collocation of derivatives misses more.
  error[curve.size] += Math.max(50 * curve.assess(point.x).error, 1e-12) * Math.max(Math.abs(point.lambda), curve.span);
  return { ...stop, special: { ...special, error } };
}

/** Moves a special point onto zero or a mark that lies within its error, so that it is listed once and reads well. */
function tidy({ curve, metric }: Step['arc'], stop: Stop, marks: readonly number[]): Stop {
  const { point, special } = stop;
  if (!special) return stop;
  const margins = special.error.map((error, i) => 4 * error + 1e-14 * metric.scales[i]);
  const x = snapToZero(curve, point.x, margins).map((entry, i) => (Math.abs(entry) <= special.error[i] ? 0 : entry));
  const margin = 4 * special.error[curve.size] + 4 * Number.EPSILON * Math.abs(point.lambda);
  x[curve.size] = marks.find((mark) => Math.abs(mark - x[curve.size]) <= margin) ?? x[curve.size];
  if (x.every((entry, i) => entry === point.x[i])) return stop;
  const error = special.error.map((entry, i) => Math.max(entry, Math.abs(x[i] - point.x[i])));
  return {
    ...stop,
    special: { ...special, error },
    point: new Point(curve, metric, x, point, point.error, point.tangent),
  };
}
