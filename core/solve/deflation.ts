// Deflation as in Li, Wang and Li, "An Efficient Spectral Trust-Region Deflation Method for Multiple Solutions":
// m F with m = Π (1 + 1 / ‖u − r‖²) has every root of F but the known r.
// Departure: each distance is measured in the scales of its root, so that units play no part.
import type { Factorisation } from '../linear/linearisation';
import { addScaled, allFinite, dot, scale } from '../linear/vector';
import { lengthOf, offset } from './distance';
import { type Attempt, correction, factoriseAt } from './newton';
import type { Problem } from './problem';
import { type Equations, roundingLevel, scaledMaxNorm } from './rounding';
import { descend, type Multiplier } from './trust-region';

/** A solution, and the sizes of the unknowns around it. */
export interface Root {
  readonly u: Float64Array;
  readonly sizes: Float64Array;
}

export class Deflation implements Multiplier {
  readonly roots: Root[] = [];
  /** The distance that counts as 1. A short one leaves F as it is far from the known roots. */
  reach = 1;
  private readonly way: Float64Array;

  constructor(private readonly problem: Problem) {
    this.way = new Float64Array(problem.size);
  }

  logarithm(u: Float64Array): number {
    let sum = 0;
    for (const root of this.roots) sum += Math.log1p((this.reach / this.distance(root, u)) ** 2);
    return sum;
  }

  gradient(u: Float64Array): Float64Array {
    const { weights } = this.problem;
    const gradient = new Float64Array(u.length);
    for (const root of this.roots) {
      const squared = this.distance(root, u) ** 2;
      const factor = -2 / (squared * (1 + squared / this.reach ** 2));
      for (let j = 0; j < u.length; j++) gradient[j] += (factor * weights[j] * this.way[j]) / root.sizes[j] ** 2;
    }
    return gradient;
  }

  isBesideRoot(u: Float64Array): boolean {
    return this.roots.some((root) => this.distance(root, u) < 0.02);
  }

  /** Leaves u − root in `way`. */
  private distance(root: Root, u: Float64Array): number {
    return lengthOf(this.problem, root.sizes, offset(this.problem, root.u, u, this.way));
  }
}

const mostDescents = 12;
const mostLeaps = 20;

/** The trust region on m F for as long as it gains, then steps that need not. It ends near a root, not on it. */
export function deflatedSolve(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  multiplier: Multiplier,
  preconditioner?: Factorisation,
): Attempt {
  if (equations.backwardError(start) <= roundingLevel) return { u: start, converged: true };
  const radius = equations.problem.grid ? Math.sqrt(start.length) / 2 : 1;

  const { u } = descend(equations, start, scales, {
    iterations: mostDescents,
    multiplier,
    preconditioner,
    radius,
    patience: 2,
  });
  return deflatedNewton(equations, u, scales, multiplier, mostLeaps);
}

/** No unknown changes by more than this many times its size in one step. */
const longestStep = { state: 2, field: 0.5 };
/** An iterate this many times the size of the start is on its way to infinity. */
const farthest = { state: 1e9, field: 200 };

/**
 * Newton's steps on m F, which are those on F rescaled. Their length is bounded, but they need not descend, so they
 * pass over the local minima of ‖m F‖, of which deflation makes many.
 */
function deflatedNewton(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  multiplier: Multiplier,
  iterations: number,
): Attempt {
  const u = start.slice();
  const last = new Float64Array(u.length);
  const kind = equations.problem.grid ? 'field' : 'state';
  const bounds = scale(equations.sizesAt(start, scales), farthest[kind]);
  for (let iteration = 0; iteration < iterations && scaledMaxNorm(u, bounds) < 1; iteration++) {
    const sizes = equations.sizesAt(u, scales);
    const step = correction(equations, factoriseAt(equations, u, sizes), u);
    if (!allFinite(step)) {
      if (iteration === 0) break;
      // F is undefined here, so most of the last step is taken back.
      addScaled(u, -3, scale(last, 1 / 4));
      continue;
    }
    const factor = 1 / (1 - dot(multiplier.gradient(u), step));
    const length = scaledMaxNorm(step, sizes);
    if (length < 1e-3 && Math.abs(factor - 1) < 0.5) return { u, converged: true };
    last.set(scale(step, Math.sign(factor) * Math.min(Math.abs(factor), longestStep[kind] / length)));
    addScaled(u, 1, last);
  }
  return { u, converged: false };
}
