// M u' = F(t, u): a problem at fixed parameters, as the integrators see it.
import type { Factorisation, Linearisation } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { addScaled, difference, scale } from '../linear/vector';
import type { Problem } from '../solve/problem';
import { scaledMaxNorm } from '../solve/rounding';

/** The parameters that make the problem's functions hold at a time. */
export type Clock = (time: number) => Float64Array;

/** Below this share of its scale, a number's or a field's error is measured absolutely. */
const negligible = { number: 1e-5, field: 1e-3 };
/** No error is asked to be below this share of a scale. */
const roundingFloor = 1e-14;
/** The scales are found again when the state has outgrown them so far. */
const mostGrowth = 8;

export class System {
  readonly size: number;
  /** The rows in which M is zero. */
  readonly constraints: readonly number[];
  readonly hasUnitMass: boolean;
  scales: Float64Array;
  private readonly first: Linearisation;

  constructor(
    readonly problem: Problem,
    readonly clock: Clock,
    readonly tolerance: number,
    u: Float64Array,
  ) {
    this.size = problem.size;
    this.scales = problem.scales(u, clock(0));
    this.first = this.linearise(0, u);
    const random = seededRandom(1);
    const probe = u.map(() => 2 + random());
    const image = this.mass(probe);
    this.constraints = [...image.keys()].filter((i) => image[i] === 0);
    this.hasUnitMass = image.every((value, i) => value === probe[i]);
  }

  rate(time: number, u: Float64Array): Float64Array {
    const out = new Float64Array(this.size);
    this.problem.residual(u, this.clock(time), out);
    return out;
  }

  mass(x: Float64Array): Float64Array {
    if (this.hasUnitMass) return x.slice();
    const out = new Float64Array(this.size);
    this.first.applyMass(x, out);
    return out;
  }

  linearise(time: number, u: Float64Array): Linearisation {
    return this.problem.linearise(u, this.clock(time));
  }

  /** Factorises J − M / duration. */
  factorise(linearisation: Linearisation, duration: number): Factorisation {
    return linearisation.factoriseRealShifted(this.scales, 1 / duration);
  }

  /** What errors are measured against, between two states. A field counts as a whole, so its zeros do no harm. */
  sizes(u: Float64Array, next = u): Float64Array {
    const { scales } = this;
    const floor = Math.max(negligible[this.problem.grid ? 'field' : 'number'], roundingFloor / this.tolerance);
    if (this.problem.grid)
      return scale(scales.slice(), Math.max(floor, scaledMaxNorm(u, scales), scaledMaxNorm(next, scales)));
    const sizes = new Float64Array(this.size);
    for (let i = 0; i < sizes.length; i++) sizes[i] = Math.max(floor * scales[i], Math.abs(u[i]), Math.abs(next[i]));
    return sizes;
  }

  rescale(time: number, u: Float64Array): void {
    if (this.problem.grid && scaledMaxNorm(u, this.scales) > mostGrowth)
      this.scales = this.problem.scales(u, this.clock(time));
  }

  /** F with 0 in the algebraic rows. */
  differential(rate: Float64Array): Float64Array {
    for (const row of this.constraints) rate[row] = 0;
    return rate;
  }
}

const mostIterations = 40;
const leastDamping = 1e-4;

/** Solves M (U − u) / duration = F(t, U) + source, and keeps its factorisation while that converges fast. */
export class ImplicitSolver {
  private factors?: Factorisation;

  constructor(
    private readonly system: System,
    readonly duration: number,
  ) {}

  factorsNear(time: number, u: Float64Array): Factorisation {
    return (this.factors ??= this.system.factorise(this.system.linearise(time, u), this.duration));
  }

  /** Undefined if Newton's method fails. */
  solve(time: number, u: Float64Array, source?: Float64Array): Float64Array | undefined {
    const { system, duration } = this;
    const correction = (point: Float64Array): Float64Array => {
      const residual = addScaled(system.rate(time, point), -1 / duration, system.mass(difference(point, u)));
      if (source) addScaled(residual, 1, source);
      this.factorsNear(time, point).solve(residual);
      return residual;
    };
    const target = Math.max(1e-3 * system.tolerance, 1e-14);
    let [point, isFresh] = [u, !this.factors];
    let change = correction(point);
    for (let count = 0, damping = 1; count < mostIterations && damping > leastDamping; count++) {
      const trial = addScaled(point.slice(), -damping, change);
      const sizes = system.sizes(point, trial);
      const length = scaledMaxNorm(change, sizes);
      if (length <= target) return trial;
      const next = correction(trial);
      const contraction = scaledMaxNorm(next, sizes) / length;
      // Corrections that are small and shrink no further are rounding error.
      if (contraction > 0.5 && isFresh && length < Math.max(system.tolerance, 1e-9)) return point;
      if (!(contraction < 1) && isFresh) {
        damping /= 4;
        continue;
      }
      if (contraction < 1) [point, change, damping] = [trial, next, 1];
      isFresh = !(contraction < 0.1);
      if (isFresh) this.factors = undefined;
      if (isFresh) change = correction(point);
    }
    this.factors = undefined;
    return undefined;
  }
}

/** A step this much shorter than a simulation moves only the algebraic unknowns. */
const instant = 1e-18;

/** The system as u' = f(t, u) on the states that satisfy its algebraic equations. */
export class Slopes {
  private readonly solver: ImplicitSolver;

  constructor(
    private readonly system: System,
    until: number,
  ) {
    this.solver = new ImplicitSolver(system, instant * until);
  }

  /** The state with the same M u that satisfies the algebraic equations; NaN if none is found. */
  consistent(time: number, u: Float64Array): Float64Array {
    if (this.system.constraints.length === 0) return u;
    return this.solver.solve(time, u) ?? u.map(() => NaN);
  }

  at(time: number, u: Float64Array): Float64Array {
    const { system, solver } = this;
    const rate = system.differential(system.rate(time, u));
    if (system.hasUnitMass) return rate;
    solver.factorsNear(time, u).solve(rate);
    return scale(rate, -1 / solver.duration);
  }
}
