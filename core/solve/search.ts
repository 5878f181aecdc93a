// Many solutions at fixed parameters, by deflation from random starts.
import { seededRandom } from '../linear/random';
import { Catalogue, type Solution } from './catalogue';
import { realRoots } from './polynomial-system/real-roots';
import type { Interval, Problem } from './problem';
import { isPlanar } from './refine';
import { Starts } from './starts';

export interface SearchOptions {
  /** Solutions that are not to be found again, on any of the problem's grids. */
  readonly known: readonly Float64Array[];
  /** The search ends after this many fruitless starts in a row. */
  readonly tries: number;
  readonly seed: number;
  readonly varied?: Interval;
}

export interface Budget {
  /** How many fruitless starts in a row end the search. It may grow with what is found. */
  tries(): number;
  readonly seed: number;
}

/** What one start has found, and how much of the budget is spent. */
export interface SearchStep {
  readonly found: readonly Solution[];
  readonly spent: number;
}

/** A root that finer grids refute has cost about as much as this many starts. */
export const droppedCost = 3;

/** Fields lie about one size apart, where the factors of many roots would distort F: so most starts feel them less. */
const reaches = [0.1, 0.3, 0.1, 1, 0.1];

/** Each new solution, verified, on a grid that resolves it. It depends on its arguments alone. */
export function* searchSolutions(problem: Problem, p: Float64Array, options: SearchOptions): Generator<Float64Array> {
  const catalogue = new Catalogue(problem, p, options.known, options.varied);
  const { states, areAll } = realRoots(problem, p, options.seed);
  for (const state of states) for (const { u } of catalogue.admit(state)) yield u;
  if (areAll) return;
  const steps = searchByDeflation(catalogue, { tries: () => options.tries, seed: options.seed });
  for (const { found } of steps) for (const { u } of found) yield u;
}

/** Beyond this many families, a find earns no further starts: there may be no end to them. */
export function mostFamilies(problem: Problem): number {
  return !problem.grid ? 100 : isPlanar(problem) ? 10 : 24;
}

export function* searchByDeflation(catalogue: Catalogue, { tries, seed }: Budget): Generator<SearchStep> {
  const { equations, deflation, originals, leads } = catalogue;
  const limit = originals.length + mostFamilies(equations.problem);
  const starts = new Starts(catalogue, seededRandom(seed));
  yield { found: catalogue.copiesOfKnown(), spent: 0 };
  if (originals.length === 0) catalogue.addGuess();
  for (let fruitless = 0, count = 0; fruitless < tries() && originals.length < 1.5 * limit;) {
    const lead = leads.pop();
    if (equations.problem.grid) deflation.reach = reaches[count++ % reaches.length];
    const { dropped } = catalogue;
    const found = lead ? catalogue.follow(lead) : catalogue.tryFrom(starts.next());
    if (found.length > 0 && originals.length < limit) fruitless = 0;
    else if (!lead) fruitless += catalogue.dropped > dropped ? droppedCost : 1;
    yield { found, spent: fruitless / tries() };
  }
}
