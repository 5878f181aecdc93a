// Repeats a point on other grids, to tell a property of the equations from one of the grid.
import { InputError } from '../errors';
import { readAnyModel } from '../language/read-model';
import { addScaled } from '../linear/vector';
import type { Grid, Interval, Problem } from '../solve/problem';
import { judge, type GridValues } from './convergence';
import { refuseHomotopyRun } from './homotopy-plan';
import { defaultVariation, prepare } from './prepare';
import { curveKindOf, holdsCycles } from './records';
import { locateAgain, solveAgain } from './relocate';
import type { SavedPoint, Verification, VerifyRequest } from './requests';

/** Beyond this, extrapolation mostly magnifies noise. */
const mostGrids = 8;
/** The grids beside the point's own, as refinements of it: the first pair that fits in memory. */
const defaultRefinements = [
  [1.5, 2],
  [0.75, 1.25],
  [0.5, 0.75],
];

function gridOf({ grid }: Problem): Grid {
  if (grid) return grid;
  throw new InputError(
    'This model has no grid, so there is nothing to refine: its points solve the equations themselves. ' +
      'Verification is for models such as "use cavity".',
  );
}

/** The resolutions to use, ascending. Refuses at once any that the problem cannot take. */
export function chooseGrids(problem: Problem, asked?: readonly number[]): number[] {
  const grid = gridOf(problem);
  const checked = (resolutions: readonly number[]): number[] => {
    const distinct = [...new Set(resolutions)].sort((a, b) => a - b);
    if (distinct.length < 2 || distinct.length > mostGrids)
      throw new InputError(`Give from 2 to ${mostGrids} different grids to compare, not ${distinct.length}.`);
    for (const resolution of distinct) grid.at(resolution);
    return distinct;
  };
  if (asked) return checked(asked);
  // A difference grid counts both ends, and it is the intervals that are multiplied.
  const ends = grid.spacing === null || grid.onGraph ? 0 : 1;
  let refusal: unknown;
  for (const factors of defaultRefinements) {
    try {
      return checked([1, ...factors].map((factor) => ends + Math.round(factor * (grid.resolution - ends))));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

export function verifyPoint({ model, settings, point, special, grids }: VerifyRequest): Verification {
  refuseHomotopyRun(settings, 'verified');
  if (curveKindOf(point.form))
    throw new InputError(
      'A point of a curve in two parameters cannot be verified. Verify the special point that the curve was started from, or compute the diagram on another grid.',
    );
  if (holdsCycles(point.form))
    throw new InputError(
      'A cycle has no grid to choose: its mesh adapts to it. "ramify inspect" gives the error of its trivial multiplier, which shows how well it is resolved.',
    );
  const hasDefault = special !== undefined || defaultVariation(readAnyModel(model))?.range !== undefined;
  const { problem, varied } = prepare(model, undefined, settings.vary ?? (hasDefault ? [] : undefined), point);
  return verifyOn(problem, varied, { settings, point, special, grids });
}

/** `varied` is needed for a special point. */
export function verifyOn(
  problem: Problem,
  varied: Interval | undefined,
  { settings, point, special, grids: asked }: Omit<VerifyRequest, 'model'>,
): Verification {
  const resolutions = chooseGrids(problem, asked);
  const { resolution: ownResolution, spacing } = gridOf(problem);
  const sought = special && varied && { special, varied };
  // Only folds and simple branch points show without eigenvalues.
  const stability =
    problem.dynamics !== 'none' && special !== 'LP' && (special !== 'BP' || settings.stability !== false);
  const valuesOf = (on: Problem, { state, parameters }: SavedPoint): Float64Array =>
    Float64Array.of(...(sought ? [parameters[sought.varied.parameter]] : []), ...on.values(state, parameters));

  /** Each grid starts from the last that had the point, going outwards from the point's own. */
  const walk = (outwards: readonly number[]): GridValues[] => {
    let known = { from: problem, point };
    return outwards.map((resolution) => {
      const move = { ...known, ...gridOf(known.from).at(resolution) };
      const found = sought ? locateAgain(move, sought.varied, sought.special, stability) : solveAgain(move, varied);
      if (found) known = { from: move.problem, point: found };
      return { resolution, spacing: gridOf(move.problem).spacing, values: found && valuesOf(move.problem, found) };
    });
  };
  const own = { resolution: ownResolution, spacing, values: valuesOf(problem, point) };
  const grids = [
    ...walk(resolutions.filter((resolution) => resolution < ownResolution).reverse()).reverse(),
    ...(resolutions.includes(ownResolution) ? [own] : []),
    ...walk(resolutions.filter((resolution) => resolution > ownResolution)),
  ];

  // A value near 0 is measured against what a small change of the state, or of the parameter, makes of it.
  // The change is smooth: a step beside a given boundary value would swamp a slope measured there.
  const shape = problem.smoothState?.(() => 1, 1);
  const change = problem.scales(point.state, point.parameters, varied).map((size, i) => size * (shape?.[i] ?? 1));
  const nudged = addScaled(point.state.slice(), 0.01, change);
  const floors = valuesOf(problem, { ...point, state: nudged }).map((value, i) => Math.abs(value - own.values[i]) || 0);
  if (sought) floors[0] = 0.01 * (sought.varied.high - sought.varied.low);
  const names = [...(sought ? [problem.parameterNames[sought.varied.parameter]] : []), ...problem.valueNames];
  return {
    names,
    grids: grids.map(({ resolution, values }) => ({ resolution, values })),
    ...judge({ names, grids, own, floors, isSpecial: sought !== undefined }),
  };
}
