// From a model on a domain to its problem: the conservation laws, and the grid to start on.
import { InputError } from '../../errors';
import type { FieldModel } from '../../language/field/field-model';
import { dot } from '../../linear/vector';
import type { Interval, Problem } from '../../solve/problem';
import { type Anchor, inDigits, sumInWords } from '../ode/hold-laws';
import { dataErrors } from './assess';
import type { Values } from './block';
import { Discretisation } from './discretisation';
import { amplitudes, type Family, problemAt } from './field-problem';
import { Grids } from './grids';
import { findLaws } from './laws';
import { parameterSets, Scales } from './scales';
import { nodeWeights } from './sites';
import { structureOf } from './structure';
import type { Law } from './terms';

/** Data that no grid resolves, such as a step, are given the grid this many rungs up. */
const rungsForRoughData = [3, 1];

/** The length of a state on the first grid, or `length` itself if the states of some grid have it. */
export function fieldStateSize(model: FieldModel, length?: number): number {
  const grids = new Grids(structureOf(model));
  const fits = length !== undefined && grids.resolutionOf(length, model.fields.length) !== undefined;
  return fits ? length : grids.stateLength(grids.ladder[0][0]);
}

/** The first rung that resolves the guess, the coefficients and the waves that the equations carry. */
function startingResolution(family: Family, p: Float64Array): number {
  const { grids, structure, typicalSizes } = family;
  if (!grids.isChosen) return grids.ladder[0][0];
  const dimensions = structure.model.coordinates.length;
  const fallback = Math.min(rungsForRoughData[dimensions - 1], grids.ladder.length - 1);
  const rung = grids.ladder.findIndex(([resolution, target]) => {
    const errors = dataErrors(problemAt(family, resolution).discretisation(), p, typicalSizes);
    // A solution is smoother than its data.
    return !errors.some((error) => error > Math.min(100 * target, Math.max(target, 1e-7 ** (1 / dimensions))));
  });
  const isRough = rung < 0 || rung > fallback + 2;
  const problem = problemAt(family, grids.ladder[isRough ? fallback : rung][0]);
  return problem.rungForWaves(problem.guess(p), p);
}

/** With an `anchor`, the problem is on that state's grid and keeps its totals. */
export function steadyFields(
  model: FieldModel,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
): { problem: Problem; remarks: string[] } {
  model.checkGeometry(p);
  const structure = structureOf(model);
  const grids = new Grids(structure);
  const scales = new Scales(structure);
  const saved = anchor && grids.resolutionOf(anchor.state.length, model.fields.length);
  const first = saved ?? grids.ladder[0][0];
  const plain = new Discretisation(structure, grids.axes(first));
  const guess = plain.readGauges(plain.guess(p));
  const typicalSizes = scales.near(amplitudes(structure, guess), p, varied).sizes;

  const weights = nodeWeights(plain.layout.axes);
  const mean = ({ coefficients }: Pick<Law, 'coefficients'>, { fields }: Values): number =>
    fields.reduce((sum, values, k) => sum + (coefficients[k] && coefficients[k] * dot(weights, values)), 0);
  const laws = findLaws(structure, parameterSets(p, varied), typicalSizes).map((law) => ({
    ...law,
    shift: anchor ? mean(law, plain.layout.load(anchor.state, p)) - mean(law, guess) : 0,
  }));
  const volume = guess.geometry.lengths.reduce((product, length) => product * length);
  const remarks = laws.map((law) => {
    const present = [...model.fields.keys()].filter((k) => law.coefficients[k] !== 0);
    const sum = sumInWords(present.map((k) => [law.coefficients[k], model.fields[k]]));
    const total = volume * (mean(law, guess) + law.shift);
    const isZero = Math.abs(total) < 1e-14 * volume * typicalSizes[law.pivot];
    return `integral(${sum}) is conserved; it is held at ${inDigits(isZero ? 0 : total)}`;
  });

  const family: Family = { structure, grids, scales, laws, typicalSizes, problems: new Map() };
  const problem = problemAt(family, saved ?? startingResolution(family, p));
  if (anchor && anchor.state.length !== problem.size)
    throw new InputError(
      `The point has ${anchor.state.length} unknowns, but the model has ${problem.size}. Choose a point computed from this model.`,
    );
  return { problem, remarks };
}
