// The real roots of a small polynomial problem, as starts for a search.
import { InputError } from '../../errors';
import type { Polynomial } from '../../polynomial';
import type { Problem } from '../problem';
import { allRoots, pathCount } from './all-roots';

const [MOST_UNKNOWNS, MOST_PATHS] = [12, 64];

export const realParts = (x: Float64Array): Float64Array => x.filter((_, k) => k % 2 === 0);

function smallSystem(problem: Problem, p: Float64Array): Polynomial[] | undefined {
  try {
    const polynomials = problem.size <= MOST_UNKNOWNS ? problem.polynomials?.(p) : undefined;
    const count = polynomials ? pathCount(polynomials) : 0;
    return count > 0 && count <= MOST_PATHS ? polynomials : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `areAll` says that the problem has no other real solution. Any other problem gives no states. */
export function realRoots(
  problem: Problem,
  p: Float64Array,
  seed: number,
): { states: Float64Array[]; areAll: boolean } {
  const polynomials = smallSystem(problem, p);
  if (!polynomials) return { states: [], areAll: false };
  const paths = allRoots(polynomials, { seed });
  let step = paths.next();
  while (!step.done) step = paths.next();
  const { roots, failed, notIsolated } = step.value;
  return {
    states: roots.filter(({ isReal }) => isReal).map(({ x }) => realParts(x)),
    areAll: failed + notIsolated === 0 && !roots.some(({ isVague }) => isVague),
  };
}
