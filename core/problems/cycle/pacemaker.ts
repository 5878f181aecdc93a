// The unknowns that keep a cycle going by themselves. The others feed nothing back to them, or get nothing from them, so
// the two sets have multipliers of their own. On a canard, the least mixing of the two would be magnified beyond measure.
import type { Model } from '../../language/model';
import { maxNorm } from '../../linear/vector';

/** An unknown is at rest if it swings less than this share of what another does. */
const RESTING = 1e-7;

const known = new WeakMap<Model, ReadonlySet<number>[]>();

/** For each unknown, itself and those that act on it by any path. Constraints count as one knot. */
function influences(model: Model): ReadonlySet<number>[] {
  const { rowStart, columns } = model.jacobianPattern;
  const constrained = model.equations.flatMap(({ evolves }, j) => (evolves ? [] : [j]));
  const found =
    known.get(model) ??
    model.equations.map((_, j) => {
      const reached = new Set([j]);
      for (const i of reached) {
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++) reached.add(columns[k]);
        if (!model.equations[i].evolves) for (const other of constrained) reached.add(other);
      }
      return reached;
    });
  known.set(model, found);
  return found;
}

/** For each unknown that evolves, whether it is in the first feedback loop that moves. `swings` are relative. */
export function pacemaker(model: Model, swings: Float64Array, free: readonly number[]): boolean[] {
  const acting = influences(model);
  const least = RESTING * maxNorm(swings);
  const [first] = free.filter((j) => swings[j] > least).sort((a, b) => acting[a].size - acting[b].size);
  const isInLoop = free.map((j) => first !== undefined && acting[first].has(j) && acting[j].has(first));
  return isInLoop.filter(Boolean).length >= 2 ? isInLoop : isInLoop.fill(true);
}
