// Watches the quantities whose zeros are special points, so that no step passes over two zeros of one of them.
import type { Complex } from '../linear/linearisation';
import type { Test } from '../solve/plane';
import type { Arc } from './arc';
import { signOf, type Mode } from './modes';
import { signOfTest } from './monitors';
import type { Point } from './point';

/** A point already passed. */
export interface Past {
  readonly x: Float64Array;
  readonly tangent: Float64Array;
  readonly modes: readonly Mode[];
  readonly tests?: readonly Test[];
}

/** Distances ahead, as multiples of the step just taken, by linear extrapolation. */
export interface Forecast {
  /** To the nearest zero of anything watched. */
  readonly nearest: number;
  /** To each branch point. */
  readonly branchPoints: readonly number[];
  /** The step ended so near a zero, on either side, that rounding may decide which side it is on. */
  readonly ambiguous: boolean;
}

const TOO_NEAR = 1e-3;

export function forecast(arc: Arc, from: Point, to: Point, singular: readonly Complex[], stability: boolean): Forecast {
  const { metric } = arc;
  const length = arc.sigma(to);
  const branchPoints = singular.filter(({ re }) => re > 0).map(({ re, im }) => Math.hypot(re, im));
  let nearest = Math.min(...branchPoints);
  let ambiguous = singular.some(({ re, im }) => Math.hypot(re, im) < TOO_NEAR);
  const watch = (before: number, signBefore: number, after: number, signAfter: number): void => {
    if (signBefore === 0) return;
    const zero = after / (before - after);
    if (signAfter === 0 || Math.abs(zero) < TOO_NEAR) ambiguous = true;
    else if (zero > 0) nearest = Math.min(nearest, zero);
  };

  // A branch of cycles may turn flat for good, and a fold there is found by its multiplier.
  const turnsFlat = arc.curve.mayRunFlat && to.trend(metric, length) === 0;
  if (!turnsFlat) watch(from.slope(metric), from.trend(metric, length), to.slope(metric), to.trend(metric, length));
  // Rates in sorted order are continuous along the branch, so no eigenvalues need to be matched.
  for (let k = 0; stability && k < Math.min(from.modes.length, to.modes.length); k++) {
    watch(from.modes[k].rate, signOf(from.modes[k]), to.modes[k].rate, signOf(to.modes[k]));
  }
  for (const [k, after] of to.tests.entries()) {
    const before = from.tests[k];
    if (before && !Number.isNaN(before.value + after.value))
      watch(before.value, signOfTest(before), after.value, signOfTest(after));
  }
  return { nearest, branchPoints, ambiguous };
}

/**
 * The step to take when `wanted` would do and a zero is forecast at `distance`. Half as far again crosses a simple
 * zero, yet falls short of a double one, which is twice as far as forecast: a close pair is approached until it parts.
 */
export function approach(wanted: number, distance: number): number {
  return wanted >= 1.2 * distance ? Math.min(wanted, 1.5 * distance) : Math.min(wanted, 0.7 * distance);
}

/** Whether each rate ended about where its past pointed. If not, it may have crossed the axis and come back. */
export function ratesAreResolved(arc: Arc, past: readonly Past[], from: Point, to: Point): boolean {
  if (past.length === 0) return true;
  const [last, earlier] = past;
  const length = arc.sigma(to);
  const back = arc.sigma(last);
  const farBack = earlier ? arc.sigma(earlier) : NaN;
  const count = Math.min(from.modes.length, to.modes.length, ...past.map(({ modes }) => modes.length));
  for (let k = 0; k < count; k++) {
    const { rate, noise } = to.modes[k];
    const start = from.modes[k].rate;
    if (signOf(from.modes[k]) === 0 || signOf(to.modes[k]) === 0 || signOf(last.modes[k]) === 0) continue;
    const slope = (last.modes[k].rate - start) / back;
    const bend = earlier ? ((earlier.modes[k].rate - start) / farBack - slope) / (farBack - back) : 0;
    const tolerance = 0.35 * Math.max(Math.abs(start), Math.abs(rate)) + (4 * noise * length) / Math.abs(back);
    // A crossing that was foreseen and is not seen may be two, in opposite directions.
    const fits = (expected: number): boolean =>
      Math.abs(expected - rate) <= tolerance && (start * rate < 0 || expected * rate > 0);
    const linear = start + slope * length;
    if (!fits(linear) && !fits(linear + bend * length * (length - back))) return false;
  }
  return true;
}

/** Beside a pole a test never keeps to its course, so a step as short as this is not held to it. */
const TEST_RESOLUTION = 1e-3;

/** The same for the test functions of a curve in two parameters. */
export function testsAreResolved(arc: Arc, [last]: readonly Past[], from: Point, to: Point): boolean {
  const length = arc.sigma(to);
  if (!last?.tests || length < TEST_RESOLUTION) return true;
  return last.tests.every((earlier, k) => {
    const [start, end] = [from.tests[k], to.tests[k]];
    if (!start || !end || ![earlier, start, end].every((test) => Math.abs(signOfTest(test)) === 1)) return true;
    const expected = start.value + ((earlier.value - start.value) * length) / arc.sigma(last);
    const tolerance = 0.5 * Math.max(Math.abs(start.value), Math.abs(end.value));
    return Math.abs(expected - end.value) <= tolerance && (start.value * end.value < 0 || expected * end.value > 0);
  });
}

/** Whether λ moved as its slopes at both ends say. If it moved much less, two folds may lie between them. */
export function parameterIsResolved({ curve, metric }: Arc, from: Point, to: Point): boolean {
  const [before, after] = [from.slope(metric), to.slope(metric)];
  if (before * after <= 0 || (curve.mayRunFlat && from.trend(metric, 1) * to.trend(metric, 1) === 0)) return true;
  const least = 0.5 * Math.min(Math.abs(before), Math.abs(after)) * metric.distance(from.x, to.x);
  return Math.sign(after) * (to.lambda - from.lambda) >= least - 10 * (from.error[curve.size] + to.error[curve.size]);
}
