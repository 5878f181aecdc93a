// From a model on a domain to its problem: the conservation laws, and the grid to start on.
import { InputError } from '../../errors';
import type { FieldModel } from '../../language/field/field-model';
import { allFinite, dot } from '../../linear/vector';
import type { Interval, Problem } from '../../solve/problem';
import { type Anchor, inDigits, sumInWords } from '../ode/hold-laws';
import { dataErrors } from './assess';
import type { Values } from './block';
import { Discretisation } from './discretisation';
import { amplitudes, type Family, problemAt } from './field-problem';
import { Grids } from './grids';
import { findLaws } from './laws';
import { fieldScales, parameterSets } from './scales';
import { nodeWeights } from './sites';
import { hasShapedModes, slowModeError } from './slow-modes';
import { structureOf } from './structure';
import type { Law } from './terms';

/** Data that no grid resolves, such as a step, are given the grid this many rungs up. */
const rungsForRoughData = [3, 1];
/** The least error asked of an eigenfunction on an interval and a rectangle, and the most on the last rung. */
const modeErrors = { least: [1e-10, 1e-4], most: 1e-3 };
/** A coefficient that keeps this error on the finest grid costs the results most of their digits. */
const roughError = 1e-3;

/** The length of a state on the first grid, or `length` itself if the states of some grid have it. */
export function fieldStateSize(model: FieldModel, length?: number): number {
  const grids = new Grids(structureOf(model));
  const fits = length !== undefined && grids.resolutionOf(length, model.fields.length) !== undefined;
  return fits ? length : grids.stateLength(grids.ladder[0][0]);
}

/** The first rung from `least` on that resolves the slowest eigenfunctions, if any does. */
function rungForModes(family: Family, least: number, sets: readonly Float64Array[]): number {
  const { grids, structure } = family;
  if (!grids.isSpectral || !hasShapedModes(structure)) return least;
  const rungs = grids.ladder.filter(([resolution]) => resolution >= least);
  // Where the guess has no linearisation the error is not a number, and asks for nothing.
  const resolves = ([resolution, target]: (typeof rungs)[number]): boolean =>
    !sets.some(
      (p) =>
        slowModeError(problemAt(family, resolution), p) >
        Math.max(target || modeErrors.most, modeErrors.least[structure.model.coordinates.length - 1]),
    );
  return rungs.find(resolves)?.[0] ?? least;
}

/** The first rung that resolves the guess, the coefficients, and the waves and modes that the equations carry. */
function startingResolution(family: Family, p: Float64Array, varied?: Interval): number {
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
  return rungForModes(family, problem.rungForWaves(problem.guess(p), p), parameterSets(p, varied));
}

/** Whether the engine chooses the grid, and none that it may choose resolves the coefficients and sources. */
function hasRoughCoefficients(family: Family, p: Float64Array): boolean {
  const { grids, structure, typicalSizes } = family;
  if (!grids.isChosen || !structure.model.dependsOnCoordinate.includes(true)) return false;
  return grids.ladder.every(([resolution]) =>
    dataErrors(problemAt(family, resolution).discretisation(), p, typicalSizes)
      .slice(structure.model.fields.length)
      .some((error) => error > roughError),
  );
}

/** With an `anchor`, the problem is on that state's grid and keeps its totals. */
export function steadyFields(
  model: FieldModel,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
  holdsLaws = true,
): { problem: Problem; remarks: string[] } {
  model.checkGeometry(p);
  const structure = structureOf(model);
  const grids = new Grids(structure);
  const scales = fieldScales(structure);
  const saved = anchor && grids.resolutionOf(anchor.state.length, model.fields.length);
  const first = saved ?? grids.ladder[0][0];
  const plain = new Discretisation(structure, grids.axes(first));
  const guess = plain.readGauges(plain.guess(p));
  const typicalSizes = scales.near(amplitudes(structure, guess), p, varied).sizes;

  const weights = nodeWeights(plain.layout.axes);
  const mean = ({ coefficients }: Pick<Law, 'coefficients'>, { fields }: Values): number =>
    fields.reduce((sum, values, k) => sum + (coefficients[k] && coefficients[k] * dot(weights, values)), 0);
  const laws = (holdsLaws ? findLaws(structure, parameterSets(p, varied), typicalSizes) : []).map((law) => ({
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

  const free = plain.layout.unpack(plain.layout.pack(guess)).fields;
  for (const [k, name] of model.fields.entries())
    if (!anchor && !allFinite(free[k]))
      remarks.push(
        `The guess for ${name} is undefined in part of the domain, and 0 is used there. ` +
          'Look in "init" for a division by zero, or a root or logarithm of a negative number.',
      );

  const family: Family = { structure, grids, scales, laws, typicalSizes, problems: new Map() };
  const problem = problemAt(family, saved ?? startingResolution(family, p, varied));
  if (!anchor && hasRoughCoefficients(family, parameterSets(p, varied)[0]))
    remarks.push(
      'A coefficient has a jump or a peak that no grid resolves, so results may have only two or three correct digits, ' +
        'whatever error is stated. Smooth it, as with tanh, or compare grids with "verify".',
    );
  if (anchor && saved === undefined)
    throw new InputError(
      `The point has ${anchor.state.length} unknowns, but the model has ${problem.size}. Choose a point computed from this model.`,
    );
  return { problem, remarks };
}
