// What the pattern of the Jacobian says about which unknowns can be probed at the same time.
import type { Pattern } from '../../language/model';

/** The unknowns that each equation holds, and the equations that hold each unknown. */
export interface Incidence {
  readonly unknownsOf: readonly Int32Array[];
  readonly equationsOf: readonly (readonly number[])[];
}

export function incidence({ rowStart, columns }: Pattern): Incidence {
  const size = rowStart.length - 1;
  const unknownsOf = Array.from({ length: size }, (_, i) => columns.subarray(rowStart[i], rowStart[i + 1]));
  const equationsOf = unknownsOf.map((): number[] => []);
  unknownsOf.forEach((unknowns, i) => unknowns.forEach((j) => equationsOf[j].push(i)));
  return { unknownsOf, equationsOf };
}

/** Splits unknowns into groups within which no two share an equation, so that one evaluation probes a whole group. */
export function separateGroups({ equationsOf }: Incidence, unknowns: readonly number[]): number[][] {
  const groups: { members: number[]; equations: Set<number> }[] = [];
  for (const j of unknowns) {
    let group = groups.find(({ equations }) => !equationsOf[j].some((i) => equations.has(i)));
    if (!group) groups.push((group = { members: [], equations: new Set() }));
    group.members.push(j);
    for (const i of equationsOf[j]) group.equations.add(i);
  }
  return groups.map(({ members }) => members);
}

/** Splits unknowns into the sets that are linked by shared equations. */
export function linkedSets({ unknownsOf, equationsOf }: Incidence, unknowns: readonly number[]): number[][] {
  const left = new Set(unknowns);
  const visited = new Set<number>();
  const sets: number[][] = [];
  for (const first of unknowns) {
    if (!left.delete(first)) continue;
    const members = [first];
    for (const j of members) {
      for (const i of equationsOf[j]) {
        if (visited.has(i)) continue;
        visited.add(i);
        for (const k of unknownsOf[i]) if (left.delete(k)) members.push(k);
      }
    }
    sets.push(members);
  }
  return sets;
}
