// From a model on a graph to its problem, on the grid to start on.
import { InputError } from '../../errors';
import type { GraphModel } from '../../language/metric-graph/graph-model';
import { allFinite } from '../../linear/vector';
import type { Interval } from '../../solve/problem';
import { parameterSets } from '../field/scales';
import { type Anchor, inDigits } from '../ode/hold-laws';
import { coefficientErrors, edgeErrors } from './assess';
import { type Family, type GraphProblem, meshAt, problemAt, targetError } from './graph-problem';
import { hiddenPeaks } from './hidden-peaks';
import { Meshes } from './meshes';
import { graphScales } from './scales';
import { amplitudes, writtenGuess } from './states';
import { structureOf } from './structure';

/** Data that no grid up to `most` resolves, such as a step, are given the grid this many rungs up. */
const roughData = { most: 244, rungs: 4 };
/** An edge that has grown by more than this factor has much coarser cells than were asked for. */
const notableStretch = 1.5;

/** The length of a state on the first grid, or `length` itself if the states of some grid have it. */
export function graphStateSize(model: GraphModel, length?: number): number {
  const meshes = new Meshes(model);
  const fits = length !== undefined && meshes.resolutionOf(length) !== undefined;
  return fits ? length : meshes.stateLength(meshes.ladder[0]);
}

/** On the first rung that resolves the guess, the coefficients, and the modes that the equations carry. */
function startingProblem(family: Family, remarks: string[]): GraphProblem {
  const { meshes, p, typicalSizes } = family;
  const { ladder } = meshes;
  if (!meshes.isChosen) return problemAt(family, ladder[0]);
  const firstRung = (errorsOn: (problem: GraphProblem) => Float64Array): number | undefined =>
    ladder.find((rung) => {
      if (rung > roughData.most) return false;
      const problem = problemAt(family, rung);
      return problem.chosenError(errorsOn(problem)) <= targetError(rung);
    });
  // A solution is smoother than its data, and need not resemble its guess.
  const forGuess = firstRung((on) => edgeErrors(on.mesh, on.guess(p), typicalSizes).map((error) => error ** 2));
  const forCoefficients = firstRung((on) => coefficientErrors(on.mesh, p, typicalSizes).map((error) => error / 100));
  if (forCoefficients === undefined)
    remarks.push(
      'A potential, source or coefficient has a jump or a peak that no grid resolves, so results may have few correct ' +
        'digits. Put a vertex at that place, or compare grids with "verify".',
    );
  const fallback = ladder[Math.min(roughData.rungs, ladder.length - 1)];
  const problem = problemAt(family, Math.max(forGuess ?? fallback, forCoefficients ?? fallback));
  const chosen = problemAt(family, problem.rungForModes(problem.guess(p), p));
  remarks.push(...hiddenPeaks(chosen.mesh, p));
  return chosen;
}

/** An edge keeps the count of cells that it has at the declared parameter values. */
function stretchedCells({ structure, meshes, p }: Family, varied?: Interval): string[] {
  if (meshes.isSpectral) return [];
  const { model, shape } = structure;
  const ends = varied
    ? [varied.low, varied.high].map((end) => p.map((v, k) => (k === varied.parameter ? end : v)))
    : [];
  const sets = [p, ...ends].map((set) => model.lengths.at(set));
  const longest = meshes.declaredLengths.map((_, e) => Math.max(...sets.map((lengths) => lengths[e])));
  const edge = longest.findIndex(
    (length, e) => model.edges[e].points === undefined && length > notableStretch * meshes.declaredLengths[e],
  );
  if (edge < 0) return [];
  return [
    `Edge ${shape.edges[edge].name} keeps the ${meshes.counts(meshes.ladder[0])[edge]} cells of its declared length ` +
      `while it grows to ${inDigits(longest[edge])}. Give it more with "points".`,
  ];
}

/** With an `anchor`, the problem is on that state's grid. */
export function steadyGraph(
  model: GraphModel,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
): { problem: GraphProblem; remarks: string[] } {
  const structure = structureOf(model, p, parameterSets(p, varied)[0]);
  const meshes = new Meshes(model);
  const saved = anchor && meshes.resolutionOf(anchor.state.length);
  if (anchor && saved === undefined)
    throw new InputError(
      `The point has ${anchor.state.length} unknowns, as no grid of the model has. Choose a point computed from this model.`,
    );
  const first = meshAt({ structure, meshes }, saved ?? meshes.ladder[0]);
  const guessed = amplitudes(first, writtenGuess(first, p));
  const scales = graphScales(structure);
  const typicalSizes = scales.near(guessed, p, varied).sizes;
  const family: Family = { structure, meshes, scales, p: p.slice(), typicalSizes, problems: new Map() };
  if (saved !== undefined) return { problem: problemAt(family, saved), remarks: [] };

  const remarks = stretchedCells(family, varied);
  if (!allFinite(guessed))
    remarks.push(
      'The guess is undefined on part of the graph, and 0 is used there. ' +
        'Look in "init" and "guess" for a division by zero, or a root or logarithm of a negative number.',
    );
  return { problem: startingProblem(family, remarks), remarks };
}
