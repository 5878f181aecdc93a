// The states that are solutions with a given one, if the equations have the symmetry in question.
import type { Problem } from './problem';

/** With no more unknowns than this, each may change its sign by itself. */
const mostSeparateSigns = 4;

const negated = (u: Float64Array): Float64Array => u.map((value) => 0 - value);

/** The first is −u. Their order is the same on every grid. */
export function images(problem: Problem, u: Float64Array, p: Float64Array): Float64Array[] {
  const moved = (problem.symmetries?.(p) ?? []).map((map) => u.map((_, i) => u[map[i]]));
  const all = [negated(u), ...moved, ...moved.map(negated)];
  if (!problem.grid && u.length <= mostSeparateSigns)
    for (let signs = 1; signs < 2 ** u.length - 1; signs++)
      all.push(u.map((value, j) => ((signs >> j) & 1 ? 0 - value : value)));
  return all;
}
