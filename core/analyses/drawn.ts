// The solutions of a search as they are shown: their pictures, and the drawn branches that they lie on.
import { addScaled, difference, norm } from '../linear/vector';
import { grownScales } from '../solve/rounding';
import { lineageFor, plainPoint } from './lineages';
import { prepare } from './prepare';
import type { SolutionView } from './records';
import type { ModelSource, SavedPoint } from './requests';

/** A step of a branch, which passes the solutions' parameter value after `share` of its length. */
export interface Crossing {
  readonly branch: number;
  readonly ends: readonly SavedPoint[];
  readonly share: number;
}

interface Solutions {
  readonly model: ModelSource;
  readonly solutions: readonly SavedPoint[];
}

export function viewSolutions({ model, solutions }: Solutions): SolutionView[] {
  return solutions.map((point) =>
    prepare(model, undefined, undefined, point).problem.view(point.state, point.parameters),
  );
}

/** Beside a fold the chord of a step misses the branch by up to a quarter of its length. */
const sag = 0.3;
/** Relative to the unknowns' scales: what two grids may differ by. */
const agreement = 1e-4;

/** For each solution, the branch that it lies on, or null. A crossing accounts for its nearest solution alone. */
export function branchesThrough(request: Solutions & { crossings: readonly Crossing[] }): (number | null)[] {
  const { model, solutions, crossings } = request;
  const found = solutions.map((): number | null => null);
  if (solutions.length === 0) return found;
  const problems = new Map<number, ReturnType<typeof prepare>['problem']>();
  const problemAt = (point: SavedPoint): ReturnType<typeof prepare>['problem'] => {
    const problem = problems.get(point.state.length) ?? prepare(model, undefined, undefined, point).problem;
    problems.set(point.state.length, problem);
    return problem;
  };
  const finest = solutions.reduce((a, b) => (b.state.length > a.state.length ? b : a));
  const problem = problemAt(finest);
  const carried = (point: SavedPoint): Float64Array =>
    point.state.length === problem.size || !problem.grid
      ? point.state
      : (problemAt(point).grid?.at(problem.grid.resolution).transfer(point.state) ?? point.state);
  const states = solutions.map(carried);

  for (const { branch, ends, share } of crossings) {
    const [from, to] = ends.map(plainPoint).map(carried);
    const step = difference(to, from);
    const passing = addScaled(from.slice(), share, step);
    const scales = grownScales(problem.scales(passing, finest.parameters), passing);
    const size = (vector: Float64Array): number => norm(vector.map((entry, i) => entry / scales[i]));
    const { form } = ends[0];
    // A pattern is the same wherever it lies along its domain.
    const copies = (state: Float64Array): Float64Array[] =>
      (form && lineageFor(problem, form).copiesNear?.(state, passing, finest.parameters)) ?? [state];
    const distances = states.map((state) => Math.min(...copies(state).map((copy) => size(difference(copy, passing)))));
    const least = Math.min(...distances);
    if (least <= sag * size(step) + agreement * Math.sqrt(problem.size)) found[distances.indexOf(least)] ??= branch;
  }
  return found;
}
