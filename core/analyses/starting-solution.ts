import { ComputationError } from '../errors';
import { findSolution } from '../solve/find-solution';
import type { Problem } from '../solve/problem';
import { Grids, type Placed } from '../solve/refine';
import { searchSolutions } from '../solve/search';
import { bestGuess } from './easy-start';
import { diagramDefaults } from './requests';

const searchTries = 12;

/** The solution that the model's guess leads to. Where the engine chooses the grid, it lies on one that resolves it. */
export function startingSolution(
  problem: Problem,
  p: Float64Array,
  { method, seed = diagramDefaults.seed }: { readonly method?: string; readonly seed?: number },
): Placed & { readonly doubt?: string } {
  // A method that is asked for by name starts from the guess itself.
  const guess = method === undefined ? bestGuess(problem, p) : problem.guess(p);
  const { grid } = problem;
  const grids = new Grids(problem, p);
  const searched = (failure: unknown): Placed => {
    if (method !== undefined || !(failure instanceof ComputationError) || !grid?.assess) throw failure;
    const [u] = searchSolutions(problem, p, { known: [], tries: searchTries, seed });
    if (!u) throw failure;
    return grids.place(u);
  };

  let root: Placed;
  try {
    root = { problem, u: findSolution(problem, guess, p, { method, seed }).u };
    if (grid?.isChosen) root = grids.refine(root) ?? refuse();
  } catch (failure) {
    root = searched(failure);
  }
  return { ...root, doubt: doubtAbout(root, p) };
}

function refuse(): never {
  throw new ComputationError(
    'The root that the guess leads to exists only on a grid: finer grids do not confirm it. ' +
      'Give a closer guess with "init", or choose a grid with a "grid" line.',
  );
}

function doubtAbout({ problem: { grid }, u }: Placed, p: Float64Array): string | undefined {
  if (!grid?.assess || grid.assess(u, p).resolved) return undefined;
  return `Grid ${grid.resolution} does not resolve this solution, which may exist only there. Choose a finer grid.`;
}
