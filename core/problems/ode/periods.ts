import { seededRandom } from '../../linear/random';
import type { Problem } from '../../solve/problem';
import { type Incidence, separateGroups } from './structure';

/** Turns, radians and degrees; the least comes first, since a shift of 360 is also 360 shifts of 1. */
const candidates = [1, 2 * Math.PI, 360];
const samples = 4;

/** The unknowns that are angles: F depends on them, yet is unchanged by a shift, at points around `typical`. */
export function findPeriods(
  problem: Problem,
  structure: Incidence,
  typical: Float64Array,
  p: Float64Array,
): Map<number, number> {
  const periods = new Map<number, number>();
  const random = seededRandom(1);
  const [here, there, sizesHere, sizesThere] = [0, 1, 2, 3].map(() => new Float64Array(problem.size));
  for (const group of separateGroups(structure, [...typical.keys()])) {
    for (const period of candidates) {
      let angles = group.filter((j) => !periods.has(j));
      const felt = new Set<number>();
      for (let sample = 0; sample < samples && angles.length > 0; sample++) {
        const u = typical.map((size) => size * (1 + random() / 2));
        for (const j of angles) u[j] = period * random();
        problem.residual(u, p, here);
        problem.termSizes(u, p, sizesHere);
        const changedBy = (turns: number, tolerance: number): ((j: number) => boolean) => {
          const shifted = u.slice();
          for (const j of angles) shifted[j] += turns * period;
          problem.residual(shifted, p, there);
          problem.termSizes(shifted, p, sizesThere);
          const agrees = (i: number): boolean =>
            Math.abs(there[i] - here[i]) <= tolerance * Math.min(sizesHere[i], sizesThere[i]);
          return (j) => !structure.equationsOf[j].every(agrees);
        };
        for (const j of angles.filter(changedBy(0.382, 1e-7))) felt.add(j);
        for (const turns of [1, -2]) {
          const isChanged = changedBy(turns, 1e-12);
          angles = angles.filter((j) => !isChanged(j));
        }
      }
      for (const j of angles) if (felt.has(j)) periods.set(j, period);
    }
  }
  return periods;
}
