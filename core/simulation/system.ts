// M u' = F(t, u): a problem at fixed parameters, as the integrators see it.
import type { Factorisation, Linearisation } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { factoriseRealShifted } from '../linear/stored';
import { scale } from '../linear/vector';
import type { Problem } from '../solve/problem';
import { scaledMaxNorm } from '../solve/rounding';

/** The parameters that make the problem's functions hold at a time. */
export type Clock = (time: number) => Float64Array;

/** Below this share of its scale, a number's or a field's error is measured absolutely. */
const negligible = { number: 1e-5, field: 1e-3 };
/** No error is asked to be below this share of a scale. */
const roundingFloor = 1e-14;
const noiseMargin = 100;
/** The scales are found again when the state has outgrown them so far. */
const mostGrowth = 8;

export class System {
  readonly size: number;
  /** The rows in which M is zero. */
  readonly constraints: readonly number[];
  readonly hasUnitMass: boolean;
  /** F depends on the time. */
  readonly isForced: boolean;
  /**
   * The unknowns that only the algebraic equations' derivatives determine, such as the velocity at a wall. They follow
   * the others, and their rounding errors grow as steps shrink, so they are left out of every norm.
   */
  followers: readonly number[] = [];
  /** How far rounding in the algebraic equations moves each unknown, as it does c in a + c = 1. */
  noise?: Float64Array;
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
    this.isForced = clock(0).some((value, k) => value !== clock(1)[k]);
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
    return factoriseRealShifted(linearisation, this.scales, 1 / duration);
  }

  /** What errors are measured against, between two states. A field counts as a whole, so its zeros do no harm. */
  sizes(u: Float64Array, next = u): Float64Array {
    const { scales } = this;
    const floor = Math.max(negligible[this.problem.grid ? 'field' : 'number'], roundingFloor / this.tolerance);
    const sizes = scales.slice();
    for (const i of this.followers) sizes[i] = Infinity;
    if (this.problem.grid) return scale(sizes, Math.max(floor, scaledMaxNorm(u, sizes), scaledMaxNorm(next, sizes)));
    for (let i = 0; i < sizes.length; i++) {
      const ofNoise = this.noise ? (noiseMargin * this.noise[i]) / this.tolerance : 0;
      sizes[i] = Math.max(floor * scales[i], ofNoise, Math.abs(u[i]), Math.abs(next[i]));
    }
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
