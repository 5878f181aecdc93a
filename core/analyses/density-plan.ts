// From a request for a density to its constraints. Whatever is wrong with the request is refused here.
import { highestLevel, mostNodes } from '../density/grid-choice';
import { smolyakSize } from '../density/grids';
import { Constraints } from '../density/moment-system';
import { countMonomials, degreeOf, keyOf, monomialName, monomialsUpTo, purePower } from '../density/monomials';
import { type Moment, objections } from '../density/possible';
import { type Range, rangeOf, sampleMoments, toUnitRange } from '../density/samples';
import { InputError } from '../errors';
import { counted } from '../language/wording';
import { type DensityRequest, type DensitySettings, densityDefaults, type Exponents } from './density-records';

const mostCoordinates = 7;
const highestOrder = 16;
const mostConstraints = 500;

export interface DensityPlan {
  readonly constraints: Constraints;
  readonly ranges: readonly Range[];
  /** On [−1, 1]. */
  readonly samples?: readonly Float64Array[];
}

export function planDensity({ data, settings }: DensityRequest): DensityPlan {
  const { names } = data;
  checkSettings(settings, names.length);
  const constrain = (moments: readonly Moment[]): Constraints => {
    const found = objections(moments);
    return new Constraints(
      moments.map(({ exponents, value }, j) => {
        return { exponents, name: monomialName(exponents, names), target: value, objection: found[j] };
      }),
    );
  };
  if (data.kind === 'moments')
    return { constraints: constrain(chosenMoments(data.moments, names, settings)), ranges: names.map(() => [-1, 1]) };

  const { columns } = data;
  if (columns.length !== names.length || columns.some(({ length }) => length !== columns[0].length))
    throw new InputError('Each coordinate needs one column of samples, and all columns the same length.');
  if (columns[0].length < 2) throw new InputError('A density needs at least 2 samples, and is of use with hundreds.');
  const monomials = arranged(defaultMonomials(names.length, settings.order ?? densityDefaults.order), settings);
  const ranges = columns.map((column, axis) => rangeOf(column, names[axis], settings.margin ?? densityDefaults.margin));
  const samples = columns.map((column, axis) => toUnitRange(column, ranges[axis]));
  const moments = sampleMoments(samples, monomials).map((value, j) => ({ exponents: monomials[j], value }));
  return { constraints: constrain(moments), ranges, samples };
}

function checkSettings({ order, level, margin, first = [], append = [] }: DensitySettings, dimension: number): void {
  if (dimension < 1 || dimension > mostCoordinates)
    throw new InputError(
      `A density has 1 to ${mostCoordinates} coordinates, not ${dimension}. Choose among the columns.`,
    );
  checkWhole('order', order, highestOrder);
  checkWhole('level', level, highestLevel);
  if (level !== undefined && smolyakSize(dimension, level) > mostNodes) {
    let highest = level;
    while (smolyakSize(dimension, highest) > mostNodes) highest--;
    throw new InputError(
      `Level ${level} has ${smolyakSize(dimension, level)} nodes in ${dimension} dimensions, and the limit is ` +
        `${mostNodes}. Choose a level up to ${highest}.`,
    );
  }
  if (margin !== undefined && !(margin >= 0 && margin <= 10))
    throw new InputError(`The margin is a share of the samples' range, from 0 to 10, not ${margin}.`);
  for (const exponents of [...first, ...append]) checkExponents(exponents, dimension);
}

function checkWhole(name: string, value: number | undefined, highest: number): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= highest))
    throw new InputError(`The ${name} must be a whole number from 1 to ${highest}, not ${value}.`);
}

function checkExponents(exponents: Exponents, dimension: number): void {
  const degree = degreeOf(exponents);
  const areWhole = exponents.every((power) => Number.isInteger(power) && power >= 0);
  if (exponents.length !== dimension || !areWhole || degree < 1 || degree > highestOrder)
    throw new InputError(
      `The exponents (${exponents.join(', ')}) name no constraint. Give ${counted(dimension, 'whole number')}, ` +
        `none negative, with a sum from 1 to ${highestOrder}.`,
    );
}

function checkCount(count: number): void {
  if (count > mostConstraints)
    throw new InputError(`That makes ${count} constraints, and the limit is ${mostConstraints}. Choose a lower order.`);
}

/** By rising degree. In several dimensions the highest even powers lead, so that they are kept and bound the density. */
function defaultMonomials(dimension: number, order: number): Exponents[] {
  checkCount(countMonomials(dimension, order));
  const leading = dimension > 1 && order >= 4 ? dimension : 0;
  const powers = Array.from({ length: leading }, (_, axis) => purePower(dimension, axis, order - (order % 2)));
  return [...powers, ...monomialsUpTo(dimension, order)];
}

function arranged(monomials: readonly Exponents[], { first = [], append = [] }: DensitySettings): Exponents[] {
  const last = new Set(append.map(keyOf));
  const all = [...first, ...monomials.filter((exponents) => !last.has(keyOf(exponents))), ...append];
  const distinct = [...new Map(all.map((exponents) => [keyOf(exponents), exponents])).values()];
  checkCount(distinct.length);
  return distinct;
}

function chosenMoments(moments: readonly Moment[], names: readonly string[], settings: DensitySettings): Moment[] {
  const { order = Infinity } = settings;
  const given = new Map<string, Moment>();
  for (const moment of moments) {
    const { exponents, value } = moment;
    if (exponents.every((power) => power === 0)) {
      if (Math.abs(value - 1) <= 1e-9) continue;
      throw new InputError(
        `The moment of degree 0 is the total probability, 1, not ${value}. Divide all moments by it.`,
      );
    }
    if (degreeOf(exponents) <= order) checkExponents(exponents, names.length);
    const name = monomialName(exponents, names);
    if (!Number.isFinite(value)) throw new InputError(`The moment of ${name} is not a finite number.`);
    if (given.has(keyOf(exponents))) throw new InputError(`The moment of ${name} is given twice. Remove one.`);
    given.set(keyOf(exponents), moment);
  }
  const wanted = [...given.values()].map(({ exponents }) => exponents).filter((powers) => degreeOf(powers) <= order);
  const chosen = arranged(wanted, settings).map((exponents) => {
    const moment = given.get(keyOf(exponents));
    if (moment) return moment;
    throw new InputError(`There is no moment of ${monomialName(exponents, names)}. Add it to the moments.`);
  });
  if (chosen.length === 0) throw new InputError('There is no moment to meet. Give some, or raise the order.');
  return chosen;
}
