// Many solutions at fixed parameters, by deflation from random starts.
import { seededRandom } from '../linear/random';
import { Catalogue } from './catalogue';
import { deflatedNewton } from './deflation';
import type { Interval, Problem } from './problem';
import { randomStart } from './starts';
import { descend } from './trust-region';

export interface SearchOptions {
  /** Solutions that are not to be found again, on any of the problem's grids. */
  readonly known: readonly Float64Array[];
  /** The search ends after this many fruitless starts in a row. */
  readonly tries: number;
  readonly seed: number;
  readonly varied?: Interval;
}

/** Each new solution, verified. It depends on its arguments alone. */
export function* searchSolutions(
  problem: Problem,
  p: Float64Array,
  { known, tries, seed, varied }: SearchOptions,
): Generator<Float64Array> {
  const catalogue = new Catalogue(problem, p, known, varied);
  const random = seededRandom(seed);
  const { equations, centre, deflation } = catalogue;
  for (let count = 0, fruitless = 0; fruitless < tries && !catalogue.isFull; count++) {
    const start = randomStart(equations, centre, deflation.roots, count, random);
    const descent = descend(equations, start, centre.sizes, { iterations: 20, multiplier: deflation, patience: 2 });
    const { u, converged } = deflatedNewton(equations, descent.u, centre.sizes, deflation, 20);
    const found = converged ? catalogue.admit(u) : [];
    fruitless = found.length > 0 ? 0 : fruitless + 1;
    for (const solution of found) yield solution.u;
  }
}
