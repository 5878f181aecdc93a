import { ComputationError } from '../errors';
import { isPeriodic } from '../problems/wave/wave-problem';
import { findSolution, type SolveOptions } from '../solve/find-solution';
import type { Problem } from '../solve/problem';
import { Grids, isPlanar, type Placed } from '../solve/refine';
import { searchSolutions } from '../solve/search';
import { bestGuess } from './easy-start';
import { diagramDefaults } from './requests';
import { missingWave, waveNear } from './wave-near';

const searchTries = 12;
/** Starting afresh is tried on grids of up to so many unknowns. */
const mostUnknowns = { line: 800, plane: 2400 };
/** Two grids that fail to resolve a solution still show it if they agree this well. */
const roughAgreement = 0.02;
/** Two that agree this well leave no doubt. */
const closeAgreement = 1e-6;

interface StartOptions extends Omit<SolveOptions, 'varied'> {
  /** In place of the model's. */
  readonly guess?: Float64Array;
}

/** The solution that the model's guess leads to. Where the engine chooses the grid, it lies on one that resolves it. */
export function startingSolution(
  problem: Problem,
  p: Float64Array,
  { method, step, seed = diagramDefaults.seed, guess: given }: StartOptions,
): Placed & { readonly doubt?: string } {
  // A method that is asked for by name starts from the guess itself.
  const guess = given ?? (method === undefined ? bestGuess(problem, p) : problem.guess(p));
  const wave = isPeriodic(problem) && problem.translation.guessedSpeed && waveNear(problem, guess, p, { method, seed });
  const { grid } = problem;
  const grids = new Grids(wave ? wave.problem : problem, p);
  const searched = (failure: unknown): Placed => {
    if (method !== undefined || !(failure instanceof ComputationError) || !grid?.assess) throw failure;
    const [u] = searchSolutions(problem, p, { known: [], tries: searchTries, seed });
    if (!u) throw failure;
    return grids.place(u);
  };

  let root: Placed;
  try {
    root = wave || { problem, u: findSolution(problem, guess, p, { method, step, seed }).u };
    if (grid?.isChosen) root = grids.refine(root) ?? fromFinerGrids(grids, root) ?? refuse();
  } catch (failure) {
    root = searched(failure);
  }
  return {
    ...root,
    doubt: doubtAbout(grids, root) ?? missingWave(root.problem) ?? root.problem.truncation?.(root.u, p).warning,
  };
}

/** On a grid too coarse for a thin layer or a jump the root is far off, so finer grids start from the guess again. */
function fromFinerGrids(grids: Grids, coarse: Placed): Placed | undefined {
  const { home, p } = grids;
  const [growth, most] = isPlanar(home) ? [1.5, mostUnknowns.plane] : [2, mostUnknowns.line];
  let agreed: Placed | undefined;
  for (let last: Placed | undefined = coarse, problem = home; problem.grid;) {
    const finer = grids.at(Math.ceil(growth * problem.grid.resolution));
    if (!finer || finer.size > most) break;
    problem = finer;
    const root: Placed | undefined = grids.solveOn({ problem: home, u: home.guess(p) }, problem);
    const refined = root && problem.grid?.assess?.(root.u, p).resolved ? grids.refine(root) : undefined;
    if (refined) return refined;
    const shift = last && grids.solveOn(last, problem)?.shift;
    agreed = shift !== undefined && shift < roughAgreement ? root : undefined;
    last = root;
  }
  return agreed;
}

function refuse(): never {
  throw new ComputationError(
    'The root that the guess leads to exists only on a grid: finer grids do not confirm it. ' +
      'Give a closer guess with "init", or choose a grid with a "grid" line.',
  );
}

/** The spectral tail may overstate the error. Whether a finer grid, if it is cheap, leaves the root where it is. */
function isConverged(grids: Grids, root: Placed, resolution: number): boolean {
  const finer = root.problem.size <= mostUnknowns.line && grids.at(Math.ceil(1.5 * resolution));
  return Boolean(finer && (grids.solveOn(root, finer)?.shift ?? Infinity) < closeAgreement);
}

function doubtAbout(grids: Grids, root: Placed): string | undefined {
  const [{ problem, u }, { p }] = [root, grids];
  const { grid } = problem;
  if (!grid?.assess) return problem.wallReached?.(u);
  const { resolved, error, doubt } = grid.assess(u, p);
  if (doubt) return doubt;
  if (!grid.isChosen)
    return resolved
      ? undefined
      : `Grid ${grid.resolution} does not resolve this solution, which may exist only there. Choose a finer grid.`;
  if (resolved && error < (isPlanar(problem) ? 1e-4 : 1e-8)) return undefined;
  if (resolved && error < closeAgreement && isConverged(grids, root, grid.resolution)) return undefined;
  return (
    `The solution is too sharp for the finest grid tried, ${grid.resolution}, so it has few correct digits. ` +
    'Verify shows how many; "grid difference" with many points may give more.'
  );
}
