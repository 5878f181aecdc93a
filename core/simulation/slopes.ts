// The system as u' = f(t, u), on the states that satisfy its algebraic equations. All comes from one backward Euler
// step, so short that it leaves M u unchanged.
import { seededRandom } from '../linear/random';
import { allFinite, scale } from '../linear/vector';
import { ImplicitSolver } from './implicit-solver';
import type { System } from './system';

/** As shares of the simulation's time: that step, and the one of a difference quotient. */
const [instant, moment] = [1e-18, 1e-7];
/** In such a step, a follower answers a change of the others by about 1 / instant. */
const followerGain = 1e9;
const mostNoise = 1e-8;

export class Slopes {
  private readonly solver: ImplicitSolver;

  constructor(
    private readonly system: System,
    private readonly until: number,
  ) {
    this.solver = new ImplicitSolver(system, instant * until);
  }

  findFollowers(time: number, u: Float64Array): number[] {
    const { system, solver } = this;
    if (system.constraints.length === 0) return [];
    const random = seededRandom(1);
    const answer = system.mass(system.scales.map((size) => (size * random()) / solver.duration));
    solver.factorsNear(time, u).solve(answer);
    return [...answer.keys()].filter((i) => Math.abs(answer[i]) > followerGain * system.scales[i]);
  }

  findNoise(time: number, u: Float64Array): Float64Array | undefined {
    const { constraints, problem, clock, scales, size } = this.system;
    if (constraints.length === 0) return undefined;
    const [terms, noise] = [new Float64Array(size), new Float64Array(size)];
    problem.termSizes(u, clock(time), terms);
    for (const row of constraints) noise[row] = Number.EPSILON * terms[row];
    this.solver.factorsNear(time, u).solve(noise);
    // More than this comes from a singular Jacobian, and must not excuse any error.
    return noise.map((value, i) => Math.min(Math.abs(value), mostNoise * scales[i]) || 0);
  }

  /** The state with the same M u that satisfies the algebraic equations; NaN if none is found. */
  consistent(time: number, u: Float64Array): Float64Array {
    const { constraints, followers } = this.system;
    if (constraints.length === 0) return u;
    const state = this.solver.solve(time, u, undefined, followers)?.slice() ?? u.map(() => NaN);
    if (followers.length === 0) return state;
    const slope = this.at(time, state);
    for (const i of followers) state[i] += this.solver.duration * slope[i];
    return state;
  }

  /** The followers' entries mean nothing beyond their share in M u'. */
  at(time: number, u: Float64Array): Float64Array {
    const { system, solver } = this;
    const rate = system.differential(system.rate(time, u));
    if (system.hasUnitMass || !allFinite(rate)) return rate;
    if (system.followers.length > 0 && system.isForced) {
      const step = moment * this.until;
      const [before, after] = [time - step, time + step].map((other) => system.rate(other, u));
      for (const row of system.constraints)
        rate[row] = (solver.duration * (after[row] - before[row])) / (2 * step) || 0;
    }
    solver.factorsNear(time, u).solve(rate);
    return scale(rate, -1 / solver.duration);
  }
}
