// Schreiber and Keller, "Driven cavity flows by efficient numerical techniques" (1983), section 3.3: Newton steps
// are mixed with chord steps, which keep the old factors, by which buys more digits for its cost.
// Departures: rates are read off the corrections, since residuals scale with the grid; costs are fixed, so that runs
// repeat; and chord steps are accelerated by Broyden's update, which needs no further solve.
import { type Factorisation, solveLoosely } from '../linear/linearisation';
import { addScaled, allFinite, scale } from '../linear/vector';

/** From this many unknowns, factorisations are most of the cost of a solution. */
export const LARGE_SIZE = 1500;

/** The cost of a Newton step, in chord steps. */
const NEWTON_COST = 16;
const MOST_FACTORISATIONS = 5;
const MOST_STEPS = 60;

export interface ChordSystem {
  residual(x: Float64Array, out: Float64Array): void;
  factorise(x: Float64Array): Factorisation;
  dot(a: Float64Array, b: Float64Array): number;
}

export interface ChordGoal {
  readonly tolerance: number;
  /** How far the iterates may move. */
  readonly radius: number;
  /** Corrections that stop shrinking below this are rounding. */
  readonly floor: number;
}

export type ChordFailure = 'undefined' | 'diverged' | 'singular';

/** The paper's rules 4 and 5. `newtonRate` is the factor by which a Newton step would cut the error. */
export function prefersNewton(error: number, tolerance: number, chordRate: number, newtonRate: number): boolean {
  const needed = Math.log(error / tolerance);
  const perChordStep = -Math.log(chordRate);
  if (needed / perChordStep <= NEWTON_COST / 3) return false;
  // Digits beyond the tolerance are no gain.
  return Math.min(-3 * Math.log(newtonRate), needed) / (NEWTON_COST + 2) >= perChordStep;
}

export interface ChordResult {
  /** An estimate of the error that is left. */
  readonly error: number;
  /** The ratio of the second correction to the first: how good the guess was. */
  readonly contraction: number;
}

/** Solves in place of x. */
export function newtonChord(
  system: ChordSystem,
  x: Float64Array,
  { tolerance, radius, floor }: ChordGoal,
): ChordResult | ChordFailure {
  const length = (v: Float64Array): number => Math.sqrt(system.dot(v, v));
  const moved = new Float64Array(x.length);
  let factorisation: Factorisation | undefined;
  let factorisations = 0;
  /** The steps since the last factorisation, which are all that Broyden's update needs. */
  let steps: Float64Array[] = [];
  let lengths: number[] = [];
  let newtonStep = Infinity;
  let curvature = 0;
  let contraction = 0;

  for (let count = 0; count < MOST_STEPS; count++) {
    const step = new Float64Array(x.length);
    system.residual(x, step);
    if (!allFinite(step)) return 'undefined';
    if (!factorisation) {
      if (++factorisations > MOST_FACTORISATIONS) return 'diverged';
      factorisation = system.factorise(x);
      if (factorisation.singular) return 'singular';
      [steps, lengths] = [[], []];
    }
    solveLoosely(factorisation, scale(step, -1));
    accelerate(system, step, steps, lengths);
    const size = length(step);
    const sizes = lengths.slice(-2);
    const last = sizes.at(-1);
    if (last && count === 1) contraction = size / last;

    if (last === undefined) {
      if (!(size < newtonStep)) return 'diverged';
      newtonStep = size;
    } else if (size > last / 2 && size < (steps.length === 1 ? floor : 1e-4 * floor)) {
      // With old factors a stall may be mere slow convergence, so it must be far smaller to pass for rounding.
      return { error: size, contraction };
    } else if (!(size < last)) {
      factorisation = undefined;
      continue;
    }
    addScaled(x, 1, step);
    if (!(length(addScaled(moved, 1, step)) <= radius)) return 'diverged';
    steps.push(step);
    lengths.push(size);
    if (last === undefined) {
      if (size <= tolerance) return { error: size, contraction };
      continue;
    }

    // Broyden's steps shrink unevenly, so the rate is taken over two.
    const chordRate = (size / sizes[0]) ** (1 / sizes.length);
    if (steps.length === 2) curvature = chordRate / newtonStep;
    const error = size * Math.max(chordRate, size / last);
    if (error <= tolerance) return { error, contraction };
    if (prefersNewton(error, tolerance, chordRate, curvature * error)) factorisation = undefined;
  }
  return 'diverged';
}

/** Turns a chord step into Broyden's: Kelley, "Iterative Methods for Linear and Nonlinear Equations" (1995), 7.3. */
function accelerate(
  system: ChordSystem,
  step: Float64Array,
  steps: readonly Float64Array[],
  lengths: readonly number[],
): void {
  steps.forEach((earlier, k) => {
    const share = system.dot(earlier, step) / lengths[k] ** 2;
    if (k + 1 < steps.length) addScaled(step, share, steps[k + 1]);
    else scale(step, 1 / (1 - share));
  });
}
