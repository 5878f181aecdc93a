// Newton's method, damped by the natural monotonicity test of Deuflhard, "Newton Methods for Nonlinear Problems" (2004).
import type { Factorisation } from '../linear/linearisation';
import { addScaled, allFinite, scale } from '../linear/vector';
import { type ChordSystem, newtonChord } from './newton-chord';
import { hasPoleBetween } from './poles';
import { type Equations, grownScales, roundingLevel, scaledMaxNorm } from './rounding';

/** Where a method stopped. */
export interface Attempt {
  readonly u: Float64Array;
  readonly converged: boolean;
}

/** A scaled correction below this is taken whole: rounding would upset the monotonicity test. */
const smallCorrection = 1e-7;
const mostSmallCorrections = 60;

export function factoriseAt({ problem, p }: Equations, u: Float64Array, scales: Float64Array): Factorisation {
  return problem.linearise(u, p).factorise(scales);
}

/** −J⁻¹ F(u). */
export function correction(equations: Equations, jacobian: Factorisation, u: Float64Array): Float64Array {
  const step = scale(equations.residual(u), -1);
  jacobian.solve(step);
  return step;
}

export function newton(equations: Equations, start: Float64Array, scales: Float64Array, iterations = 200): Attempt {
  let u = start;
  // The longest scaled step. It starts short so that a flat spot does not throw the iterate past the nearest root.
  let radius = 0.75;
  let smallCorrections = 0;
  for (let iteration = 0; iteration < iterations && smallCorrections < mostSmallCorrections; iteration++) {
    const error = equations.backwardError(u);
    if (error <= roundingLevel) return polish(equations, u, scales);
    const sizes = grownScales(scales, u);
    const jacobian = factoriseAt(equations, u, sizes);
    const step = correction(equations, jacobian, u);
    if (!allFinite(step)) break;
    // The residual is tested too, since an infinite slope also makes the correction negligible.
    if (error < 1e-10 && step.every((change, j) => Math.abs(change) <= 1e-13 * Math.abs(u[j])))
      return polish(equations, u, scales);

    const root = withZeros(equations, u, roundingLevel, (j) => isVanishing(u[j], step[j], scales[j]));
    if (root) return polish(equations, root, scales);

    const length = scaledMaxNorm(step, sizes);
    const whole = addScaled(u.slice(), 1, step);
    if (length < smallCorrection && equations.backwardError(whole) < Infinity) {
      smallCorrections++;
      u = whole;
      continue;
    }
    const longest = Math.min(1, radius / length);
    const next = lineSearch(equations, jacobian, u, step, sizes, longest);
    if (!next) break;
    radius = next.damping === longest ? radius * 4 : Math.max(0.75, next.damping * length);
    u = next.u;
  }
  return settle(equations, u, scales);
}

/** Whole steps pass over the local minima of the residual, where every method that must descend comes to rest. */
export function undampedNewton(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  iterations: number,
): Attempt {
  let u = start;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const sizes = grownScales(scales, u);
    const step = correction(equations, factoriseAt(equations, u, sizes), u);
    const next = addScaled(u.slice(), 1, step);
    if (!(scaledMaxNorm(step, sizes) > 1e-4) || equations.backwardError(next) === Infinity) break;
    u = next;
  }
  return newton(equations, u, scales, iterations);
}

/**
 * Branin, "Widely Convergent Method for Finding Multiple Solutions of Simultaneous Nonlinear Equations" (1972):
 * Newton's direction, reversed whenever det J changes sign. It climbs out of a minimum of the residual on the far side.
 */
export function globalNewton(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  iterations: number,
): Attempt {
  const u = start.slice();
  let orientation = 0;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const sizes = grownScales(scales, u);
    const jacobian = factoriseAt(equations, u, sizes);
    const step = correction(equations, jacobian, u);
    const length = scaledMaxNorm(step, sizes);
    if (!(length > 1e-4 && length < Infinity)) break;
    orientation ||= jacobian.determinantSign;
    addScaled(u, orientation * jacobian.determinantSign * Math.min(1, 0.2 / length), step);
  }
  return newton(equations, u, scales, iterations / 10);
}

/** Whole Newton and chord steps, which need the fewest factorisations when the guess is good enough for them. */
export function byChords({ problem, p }: Equations, start: Float64Array, scales: Float64Array): Attempt {
  const u = start.slice();
  const system: ChordSystem = {
    residual: (at, out) => problem.residual(at, p, out),
    factorise: (at) => problem.linearise(at, p).factorise(scales),
    dot: (a, b) => a.reduce((sum, entry, j) => sum + (entry * b[j]) / scales[j] ** 2, 0) / a.length,
  };
  const result = newtonChord(system, u, { tolerance: 1e-13, radius: 3, floor: 1e-7 });
  return { u, converged: typeof result !== 'string' };
}

/** Whether an unknown is on its way to exactly 0: at once near a regular root, by a fraction near a singular one. */
function isVanishing(value: number, change: number, size: number): boolean {
  if (Math.abs(change) >= 0.9 * Math.abs(value)) return Math.abs(value + change) <= 1e-12 * size;
  return Math.abs(change) >= 0.01 * Math.abs(value) && Math.abs(value) <= 1e-20 * size;
}

/** Shortens the step until the simplified correction at its end is shorter than the step itself. */
function lineSearch(
  equations: Equations,
  jacobian: Factorisation,
  u: Float64Array,
  step: Float64Array,
  sizes: Float64Array,
  longest: number,
): { u: Float64Array; damping: number } | undefined {
  for (let damping = longest; damping > 1e-6 * longest;) {
    const trial = addScaled(u.slice(), damping, step);
    // The root that is meant lies on the guess's side of any pole. Later methods may still cross.
    if (hasPoleBetween(equations.problem, [u, equations.p], [trial, equations.p])) {
      damping /= 2;
      continue;
    }
    const trialSizes = grownScales(sizes, trial);
    const length = scaledMaxNorm(step, trialSizes);
    const simplified = correction(equations, jacobian, trial);
    if (scaledMaxNorm(simplified, trialSizes) <= (1 - damping / 4 + 1e-12) * length) return { u: trial, damping };
    if (equations.backwardError(trial) <= roundingLevel) return { u: trial, damping };
    const curvature = scaledMaxNorm(addScaled(simplified, damping - 1, step), trialSizes);
    const best = (damping * damping * length) / (2 * curvature);
    damping = best < damping / 2 ? Math.max(best, damping / 10) : damping / 2;
  }
  return undefined;
}

/** u with the chosen unknowns set to 0, if that changes it and leaves a backward error within `tolerance`. */
function withZeros(
  equations: Equations,
  u: Float64Array,
  tolerance: number,
  isZero: (j: number) => boolean,
): Float64Array | undefined {
  const snapped = u.map((value, j) => (isZero(j) ? 0 : value));
  const changed = snapped.some((value, j) => value !== u[j]);
  return changed && equations.backwardError(snapped) <= tolerance ? snapped : undefined;
}

/** A stalled iteration may still stand beside a root, kept from it by noise around exact zeros. */
function settle(equations: Equations, u: Float64Array, scales: Float64Array): Attempt {
  if (equations.backwardError(u) <= roundingLevel) return polish(equations, u, scales);
  for (const noise of [1e-14, 1e-10, 1e-7, 1e-4]) {
    const root = withZeros(equations, u, roundingLevel, (j) => Math.abs(u[j]) <= noise * scales[j]);
    if (root) return polish(equations, root, scales);
  }
  return { u, converged: false };
}

/** Term sizes are upper bounds, so a few more steps may gain digits, above all at a multiple root. */
function polish(equations: Equations, root: Float64Array, scales: Float64Array): Attempt {
  let u = root;
  let error = equations.backwardError(u);
  for (let iteration = 0; iteration < 8 && error > 0; iteration++) {
    const sizes = grownScales(scales, u);
    const step = correction(equations, factoriseAt(equations, u, sizes), u);
    const trial = u.map((value, j) => (value === 0 ? 0 : value + step[j]));
    const trialError = equations.backwardError(trial);
    if (!(trialError < error && scaledMaxNorm(step, sizes) < 1e-2)) break;
    [u, error] = [trial, trialError];
  }
  const isNoise = (j: number): boolean => Math.abs(u[j]) <= 1e-13 * scales[j];
  const snapped = withZeros(equations, u, Math.max(error, Number.EPSILON / 4), isNoise) ?? u;
  // Adding 0 turns −0 into 0.
  return { u: snapped.map((value) => value + 0), converged: true };
}
