import { seededRandom } from '../../linear/random';
import type { Problem } from '../../solve/problem';
import { type Incidence, separateGroups } from './structure';

/** Turns, radians and degrees; the least comes first, since a shift of 360 is also 360 shifts of 1. */
const candidates = [1, 2 * Math.PI, 360];
const shifts = [1, -1, 2, -3, 1, -1];
const partialShifts = [0.382, -0.141, 0.577];
const longEquation = 32;

/** The unknowns that are angles: F depends on them, yet is unchanged by a shift, at points around `typical`. */
export function findPeriods(
  problem: Problem,
  structure: Incidence,
  typical: Float64Array,
  p: Float64Array,
): Map<number, number> {
  const random = seededRandom(1);
  const [here, there, sizes] = [0, 1, 2].map(() => new Float64Array(problem.size));

  /** Those of `unknowns` whose equations change when they are shifted, at one random point. */
  const feeling = (within: Incidence, unknowns: number[], period: number, turns: number, tolerance: number): number[] =>
    separateGroups(within, unknowns).flatMap((group) => {
      const u = typical.map((size) => size * (1 + random() / 2));
      for (const j of group) u[j] = period * random();
      problem.residual(u, p, here);
      problem.termSizes(u, p, sizes);
      for (const j of group) u[j] += turns * period;
      problem.residual(u, p, there);
      const agrees = (i: number): boolean => Math.abs(there[i] - here[i]) <= tolerance * sizes[i];
      return group.filter((j) => !within.equationsOf[j].every(agrees));
    });

  // Short equations rule out most unknowns in a few evaluations; one long equation would need one for each unknown.
  const isShort = (i: number): boolean => structure.unknownsOf[i].length < longEquation;
  const short = { ...structure, equationsOf: structure.equationsOf.map((equations) => equations.filter(isShort)) };
  const periods = new Map<number, number>();
  for (const period of candidates) {
    let angles = [...typical.keys()].filter((j) => !periods.has(j));
    shifts.forEach((turns, count) => {
      const changed = new Set(feeling(count === 0 ? short : structure, angles, period, turns, 1e-12));
      angles = angles.filter((j) => !changed.has(j));
    });
    for (const turns of partialShifts)
      for (const j of feeling(structure, angles, period, turns, 1e-7)) periods.set(j, period);
  }
  return periods;
}
