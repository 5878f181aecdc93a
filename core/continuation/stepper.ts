import { Arc } from './arc';
import { turnCorner } from './corner';
import type { Curve } from './curve';
import { countUnstable } from './modes';
import { boundsAhead } from './monitors';
import { distanceToVanishing } from './offshoot';
import { liesBetween } from './pencil';
import type { Point } from './point';
import type { Refit } from './refit';
import { BranchScaling } from './scaling';
import type { Stop } from './station';
import { survey } from './survey';
import { tryLanding, tryStep, type Departure, type Trial, type TrialFailure } from './trial';
import { approach, parameterIsResolved, ratesAreResolved, testsAreResolved, type Forecast, type Past } from './watch';

export interface StepControl {
  /** The longest step, as a fraction of the diagram's size. */
  readonly maxStep: number;
  readonly stability: boolean;
  /** The most for a large problem's first step, where the start is known to lie beside a special point. */
  readonly firstStep?: number;
  /** The stepper that has tried the first step already, on a coarser grid. */
  readonly resumed?: Stepper;
}

export interface Step {
  readonly arc: Arc;
  readonly from: Point;
  readonly stops: readonly Stop[];
}

export type Stall = 'undefined' | 'step-too-small';

/** The first step only measures slopes; the second may be a thousand times as long. */
export const FIRST_STEP = 1e-6;
/** Zeros closer together than this are not told apart by stepping. */
const RESOLUTION = 3e-10;
const CYCLE_RESOLUTION = 1e-4;
const CURVE_CROSSING = 2e-4;
const SHORTEST_STEP = 1e-11;
const LONGEST_LEAP = 0.01;
/** Around a branch point of high symmetry, rounding blurs a wide neighbourhood. */
const LONGEST_BLURRED_LEAP = 0.5;
/** With a slower contraction, a step needs a second factorisation. */
const BEST_CONTRACTION = 0.35;
/** Within this distance a forecast branch point is stepped over at once, and not crept up on. */
const NEAR_BRANCH_POINT = 3e-3;

/** Chooses and takes the steps along one side of a branch. */
export class Stepper {
  private readonly scaling: BranchScaling;
  private past: Past[] = [];
  private ahead: Forecast = { nearest: Infinity, branchPoints: [], ambiguous: false };
  private growth = 1;
  private trend: number;

  constructor(
    private readonly curve: Curve,
    private from: Point,
    private readonly control: StepControl,
  ) {
    this.scaling = new BranchScaling(curve, from.x, from.tangent, control.resumed?.scaling.extent);
    this.trend = from.trend(this.scaling.shape, 1e-4);
  }

  /** A stepper that goes on from here on the next chart. */
  carriedTo({ curve, point, carry }: Refit): Stepper {
    const stepper = new Stepper(curve, point, { ...this.control, resumed: this.past.length > 0 ? this : undefined });
    stepper.moveTo(point, this.past.map(carry), this.ahead, this.growth);
    stepper.trend = this.trend;
    return stepper;
  }

  /** The next step, or why there is none. */
  next(): Step | Stall {
    const { from, past } = this;
    const arc = new Arc(this.curve, this.scaling.shape, from);
    const departure = { arc, from, past, stability: this.control.stability };
    const blur = 2e4 * arc.metric.norm(from.error);
    const longest = this.longestStep(arc);
    // A branch that starts steeply must soon bend.
    const firstShare = this.control.resumed
      ? 1
      : Math.max(0.1, arc.direction[this.curve.size] ** 2 / this.curve.span ** 2) / 4;
    const first = this.curve.effort.lavish
      ? FIRST_STEP
      : Math.min(longest * firstShare, this.control.firstStep ?? Infinity);
    const last = past.length > 0 ? -arc.sigma(past[0]) : Math.max(first, blur);
    const distance = Math.max(
      this.ahead.nearest * last,
      this.curve.problem.orbit && this.ahead.branchPoints.length === 0 ? CYCLE_RESOLUTION : 0,
    );
    const wanted = Math.min(Math.max(last * this.growth, blur), longest);

    const crossing = distance < Math.min(wanted, NEAR_BRANCH_POINT) && this.crossBranchPoint(departure, last);
    if (crossing) return crossing;
    // Where curves in two parameters cross nothing is located, and the zero may be of high order.
    const toCrossing = this.curve.problem.plane ? Math.min(...this.ahead.branchPoints) * last : Infinity;
    const beyond = toCrossing < CURVE_CROSSING && this.leap(departure, 8 * toCrossing);
    if (beyond) return beyond;
    if (distance < RESOLUTION) return this.leap(departure, 20 * distance) ?? this.shorten(departure, RESOLUTION);
    return this.shorten(departure, approach(wanted, distance));
  }

  private longestStep({ direction, metric }: Arc): number {
    const { size, span, interval, effort } = this.curve;
    const longest = Math.min(
      (effort.stride * this.control.maxStep) / this.scaling.reach.norm(direction),
      0.7 * distanceToVanishing(this.curve, metric, this.from.x, direction),
    );
    if (!effort.lavish) return longest;
    // Parameters are often spread over decades, so near 0 steps are in proportion to λ.
    const nearestToZero =
      interval.low * interval.high > 0 ? Math.min(Math.abs(interval.low), Math.abs(interval.high)) : span;
    const change = Math.max(Math.abs(this.from.lambda), Math.min(nearestToZero, 0.004 * span)) * 0.618;
    return Math.min(longest, change / Math.abs(direction[size]));
  }

  /** Shortens a step until it is acceptable. */
  private shorten(departure: Departure, first: number): Step | Stall {
    const { arc, from, past, stability } = departure;
    let failure: Stall = 'step-too-small';
    for (let length = first; length >= SHORTEST_STEP; length *= 0.4) {
      let trial = this.landOrStep(departure, length);
      if (isUnclear(trial)) {
        const longer = tryStep(departure, 1.3 * length);
        const leap = isUnclear(longer) && this.leap(departure, 3 * length);
        if (leap) return leap;
        // If it stays unclear, an eigenvalue has come to rest on the axis or the branch has turned vertical.
        if (typeof longer !== 'string' && !longer.forecast.ambiguous) trial = longer;
      }
      if (typeof trial === 'string') {
        if (trial === 'undefined') failure = trial;
        if (trial === 'noisy' && length < 1e4 * arc.metric.norm(from.error)) break;
        continue;
      }
      // Signs show what a multiplier has done, however fast, and its noise must not hold the steps back.
      const isShort = this.curve.problem.orbit !== undefined && length < CYCLE_RESOLUTION;
      const resolved =
        isShort ||
        (parameterIsResolved(arc, from, trial.to) &&
          testsAreResolved(arc, past, from, trial.to) &&
          (!stability || ratesAreResolved(arc, past, from, trial.to)));
      const step =
        (resolved || length < RESOLUTION) &&
        this.accept(departure, resolved ? withoutArtefacts(departure, trial) : trial, !resolved);
      if (step && length < first) this.growth = Math.min(this.growth, 1.2);
      if (step) return step;
    }
    return this.passCorner(arc) ?? this.leap(departure, RESOLUTION, true) ?? failure;
  }

  /** Ends the step on the end of the range if it would pass it. */
  private landOrStep(departure: Departure, length: number): Trial | TrialFailure {
    const { size, interval } = this.curve;
    const { direction } = departure.arc;
    const ofLambda = { index: size, value: direction[size] > 0 ? interval.high : interval.low };
    const [{ index, value: bound, toBound }] = [ofLambda, ...boundsAhead(this.curve, this.from)]
      .map(({ index, value }) => ({
        index,
        value,
        toBound: (value - this.from.x[index]) / direction[index] || Infinity,
      }))
      .sort((a, b) => Math.abs(a.toBound) - Math.abs(b.toBound));
    if (toBound > 0 && toBound < (this.curve.effort.thrifty ? 1.25 : 1.1) * length) {
      const landing = tryLanding(departure, toBound, bound, index);
      if (typeof landing !== 'string' && !landing.forecast.ambiguous) return landing;
      // A special point on the very end is found by passing it, where the equations allow.
      const beyond = tryStep(departure, 1.4 * toBound);
      return typeof beyond === 'string' && typeof landing !== 'string' ? landing : beyond;
    }
    return tryStep(departure, length);
  }

  /** On a pitchfork's side branch an eigenvalue touches zero, and steps that respected it would never arrive. */
  private crossBranchPoint(departure: Departure, last: number): Step | null {
    const near = this.ahead.branchPoints.filter((distance) => distance < 8 * this.ahead.nearest);
    if (near.length === 0) return null;
    const trial = tryStep(departure, 2 * Math.max(...near) * last);
    if (typeof trial === 'string' || trial.forecast.ambiguous || !trial.singular.some(liesBetween)) return null;
    return this.accept(departure, trial, false);
  }

  /** Lengthens a step until its end is clear of whatever rounding makes impassable. */
  private leap(departure: Departure, first: number, lastResort = false): Step | null {
    let blurred = false;
    let fallback: Trial | undefined;
    for (let length = Math.max(first, SHORTEST_STEP); length <= (blurred ? LONGEST_BLURRED_LEAP : LONGEST_LEAP);) {
      const trial = tryStep({ ...departure, past: [] }, length);
      if (typeof trial !== 'string') {
        if (!trial.forecast.ambiguous && trial.forecast.nearest >= 1) return this.accept(departure, trial, true);
        fallback ??= trial;
      }
      blurred = lastResort && !fallback && (blurred || (trial === 'noisy' && length > LONGEST_LEAP / 3));
      length *= blurred ? 1.5 : 3;
    }
    // Past a pole every eigenvalue looks small beside the last, and so every end looks ambiguous.
    return lastResort && fallback ? this.accept(departure, fallback, true) : null;
  }

  private passCorner(arc: Arc): Step | null {
    const { from, curve, control } = this;
    const turned = turnCorner(arc, from);
    if (!turned) return null;
    const { corner, to } = turned;
    const change = control.stability ? Math.abs(countUnstable(to.modes) - countUnstable(from.modes)) : 0;
    const warning =
      change > (corner.special ? 1 : 0)
        ? `Stability changes abruptly at ${curve.describePlace(from.x)}, where the equations have a kink.`
        : undefined;
    this.moveTo(to, [], { nearest: Infinity, branchPoints: [], ambiguous: false }, 1);
    this.trend = to.trend(arc.metric, 1e-4);
    return { arc, from, stops: [...(corner.special && !curve.problem.plane ? [corner] : []), { point: to, warning }] };
  }

  private accept({ arc, from, past, stability }: Departure, trial: Trial, leap: boolean): Step | null {
    const { to, singular, forecast, slack } = trial;
    const crossesSingularity = singular.some(liesBetween);
    const found = survey({
      arc,
      from,
      to,
      trend: this.trend,
      stability,
      crossesSingularity,
      leap,
      isFirst: past.length === 0,
    });
    if (!found) return null;
    this.trend = found.trend;
    const isFirst = past.length === 0 && !leap;
    const { lavish } = this.curve.effort;
    // A long first step, from wherever the model was written, says little of where the eigenvalues are heading.
    const isCoarseStart = isFirst && !lavish && forecast.branchPoints.length === 0;
    const passed = {
      x: from.x,
      tangent: from.tangent,
      modes: stability && !isCoarseStart ? from.modes : [],
      tests: from.tests,
    };
    const ahead = isCoarseStart ? { ...forecast, nearest: Math.max(forecast.nearest, 1) } : forecast;
    const byCorrector = Math.max(0.5, Math.sqrt(BEST_CONTRACTION / to.contraction));
    const growth = Math.min(isFirst && lavish ? 1000 : 2.3, 0.8 * slack, byCorrector);
    this.moveTo(to, [passed, ...past.slice(0, 1)], ahead, growth);
    return { arc, from, stops: found.stops };
  }

  private moveTo(point: Point, past: Past[], ahead: Forecast, growth: number): void {
    this.from = point;
    this.past = past;
    this.ahead = ahead;
    this.growth = growth;
    this.scaling.moveTo(point.x);
  }
}

function isUnclear(trial: Trial | TrialFailure): boolean {
  return typeof trial === 'string' ? trial === 'noisy' || trial === 'singular' : trial.forecast.ambiguous;
}

/**
 * A tiny eigenvalue whose eigenvector turns, as that of a front's position, gives the pencil false pairs of crossings
 * at every step. Where looking into them is costly, eigenvalues that kept their signs and their course rule them out.
 */
function withoutArtefacts({ arc, from, past, stability }: Departure, trial: Trial): Trial {
  const { to, singular } = trial;
  if (arc.curve.effort.lavish || !stability || past.length === 0 || from.orientation !== to.orientation) return trial;
  if (countUnstable(from.modes) !== countUnstable(to.modes)) return trial;
  return { ...trial, singular: singular.filter((place) => !liesBetween(place)) };
}
