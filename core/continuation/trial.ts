// One attempt at a step: predict, correct, and judge whether the two ends tell all that lies between them.
import type { Complex } from '../linear/linearisation';
import { addScaled, norm } from '../linear/vector';
import type { Arc } from './arc';
import type { CorrectorFailure } from './corrector';
import { countUnstable, type Mode } from './modes';
import { collapses } from './offshoot';
import { singularities, suspectsSingularity } from './pencil';
import type { Point } from './point';
import { forecast, type Forecast, type Past } from './watch';

export interface Trial {
  readonly to: Point;
  readonly singular: readonly Complex[];
  readonly forecast: Forecast;
  /** How many times as long the step could have been, by the curve's shape. */
  readonly slack: number;
}

/** 'noisy': rounding blurs the end by a fair part of the step, as it does beside a branch point. */
export type TrialFailure = CorrectorFailure | 'bent' | 'noisy';

export interface Departure {
  readonly arc: Arc;
  readonly from: Point;
  /** Latest first. */
  readonly past: readonly Past[];
  readonly stability: boolean;
}

function predict({ arc, from, past }: Departure, length: number): Float64Array {
  const useCubic = past.length > 0 && length < -3 * arc.sigma(past[0]);
  if (!useCubic) return arc.alongTangent(length);
  const cubic = arc.interpolate(from, past[0], length);
  if (!arc.curve.effort.thrifty) return cubic;
  // Over long steps the cubic may overshoot, and a residual costs nothing beside a factorisation.
  const line = arc.alongTangent(length);
  const residual = new Float64Array(arc.curve.size);
  const misfit = (x: Float64Array): number => (arc.curve.residual(x, residual), norm(residual));
  return misfit(cubic) <= misfit(line) ? cubic : line;
}

function slack(arc: Arc, from: Point, to: Point): number {
  const { metric, direction } = arc;
  const length = arc.sigma(to);
  const velocity = arc.velocity(to);
  const turn = Math.atan(metric.distance(velocity, direction));
  const trapezoid = addScaled(arc.alongTangent(length / 2), length / 2, velocity);
  const defect = Math.max(0, metric.distance(trapezoid, to.x) - 4 * metric.norm(from.error)) / length;
  const room = Math.min(arc.curve.effort.turn / turn, Math.sqrt(arc.curve.effort.defect / defect));
  if (!arc.curve.problem.orbit) return room;
  // A sharp jump that slides along the period turns the tangent fast, and shows in no diagram. What λ does, does.
  const bend = Math.abs(to.slope(metric) - from.slope(metric)) / arc.curve.span;
  return Math.min(3 * room, (0.6 * arc.curve.effort.turn) / bend);
}

/** Whether a fold or a branch point lies within a step is not left to rough factors. */
function needsExactFactors({ arc, from, stability }: Departure, to: Point): boolean {
  if (from.orientation !== to.orientation || Math.abs(to.slope(arc.metric)) < 0.01) return true;
  if (stability && countUnstable(from.modes) !== countUnstable(to.modes)) return true;
  // With the eigenvalues in hand, a singularity shows as one of them changing by as much as its size.
  const isSteady = ({ eigenvalue: { re, im } }: Mode, k: number): boolean =>
    k >= from.modes.length || Math.abs(re - from.modes[k].rate) < 0.5 * Math.hypot(re, im);
  if (stability && arc.curve.problem.dynamics === 'flow' && to.modes.every(isSteady)) return false;
  return !arc.curve.problem.asymmetric && suspectsSingularity(from, to, arc.metric);
}

/** At a branch point of cycles a multiplier is 1, which is far cheaper to see than the pencil's eigenvalues. */
function isClearOfBranchPoints({ arc, from, stability }: Departure, to: Point): boolean {
  if (!arc.curve.problem.orbit || from.orientation !== to.orientation) return false;
  // On a pitchfork's side branch the multiplier only touches 1, perhaps very sharply, but λ is seen to turn.
  const [before, after] = [from.slope(arc.metric), to.slope(arc.metric)];
  const isTurning = from.trend(arc.metric, 1) !== 0 && after / before < 0.6;
  if (isTurning && suspectsSingularity(from, to, arc.metric)) return false;
  if (!stability) return true;
  const beyondOne = ({ modes }: Point): number =>
    modes.filter(({ eigenvalue: { re, im } }) => im === 0 && re > 0).length;
  const gap = ({ modes }: Point): number => Math.min(...modes.map(({ eigenvalue: { re, im } }) => Math.hypot(re, im)));
  return Math.abs(beyondOne(from) - beyondOne(to)) <= 1 && (gap(to) > 0.02 || gap(to) > 1.5 * gap(from));
}

function judge(departure: Departure, to: Point): Trial | TrialFailure {
  const { arc, from, stability } = departure;
  const length = arc.sigma(to);
  if (!to.regular) return 'singular';
  if (!(arc.metric.norm(to.error) <= length * (length < 0.01 ? 1e-4 : 1e-3))) return 'noisy';
  const isBlurred = (): boolean => !to.rough && to.blur > 1e-3;
  if (!arc.curve.problem.orbit && isBlurred()) return 'noisy';
  const room = slack(arc, from, to);
  if (!(room >= 1) || collapses(arc.curve, arc.metric, from.x, to.x)) return 'bent';
  if (to.rough && needsExactFactors(departure, to)) {
    return judge(departure, to.exactly(arc.row));
  }
  const isClear = to.rough || isClearOfBranchPoints(departure, to);
  if (!isClear && isBlurred()) return 'noisy';
  const singular = isClear ? [] : singularities(from, to, arc.metric);
  return { to, singular, forecast: forecast(arc, from, to, singular, stability), slack: room };
}

export function tryStep(departure: Departure, length: number): Trial | TrialFailure {
  const to = departure.arc.advance(predict(departure, length), length / 2);
  return typeof to === 'string' ? to : judge(departure, to);
}

/** A step of about this length that ends exactly where the entry `index` of x is `bound`. */
export function tryLanding(departure: Departure, length: number, bound: number, index: number): Trial | TrialFailure {
  const { arc } = departure;
  const guess = predict(departure, length);
  guess[index] = bound;
  const to = arc.advance(guess, length / 2, true, index);
  return typeof to === 'string' ? to : judge(departure, to);
}
