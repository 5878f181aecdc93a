import { seededRandom } from '../../linear/random';
import type { Problem } from '../../solve/problem';
import { type Incidence, separateGroups } from './structure';

/** Turns, radians and degrees; the least comes first, since a shift of 360 is also 360 shifts of 1. */
const candidates = [1, 2 * Math.PI, 360];
/** Places within a period either side of 0, and the whole turns that carry each across 0. */
const places = [0.382, -0.141, 0.877, -0.618, 0.023];
const wholeTurns = [-1, 1, -3, 2, -2];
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

  /** Those of `unknowns` whose equations change when they move, the others being at random values. */
  const feeling = (within: Incidence, unknowns: number[], from: number, to: number, tolerance: number): number[] =>
    separateGroups(within, unknowns).flatMap((group) => {
      const u = typical.map((size) => size * (1 + random() / 2));
      for (const j of group) u[j] = from;
      problem.residual(u, p, here);
      problem.termSizes(u, p, sizes);
      for (const j of group) u[j] = to;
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
    places.forEach((place, k) => {
      const [from, to] = [place * period, (place + wholeTurns[k]) * period];
      const changed = new Set(feeling(k === 0 ? short : structure, angles, from, to, 1e-12));
      angles = angles.filter((j) => !changed.has(j));
    });
    for (const place of places.slice(1))
      for (const j of feeling(structure, angles, places[0] * period, place * period, 1e-7)) periods.set(j, period);
  }
  return periods;
}
