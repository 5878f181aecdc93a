// Linear conservation laws, cᵀF(u) = 0 for every u, found from the values of F alone.
import type { Model } from '../../language/model';
import { seededRandom } from '../../linear/random';
import type { Problem } from '../../solve/problem';
import { scaledMaxNorm } from '../../solve/rounding';
import { combinationTolerance, vanishingCombinations } from './combinations';
import { type Coefficients, eliminate, type Entries } from './elimination';
import { plainBasis, withSimpleFractions } from './plain-laws';
import { annihilates, sampleRates, sampleSlopes, scatteredPoints, trusted } from './rate-samples';
import { type ConservationLaw, varyingLaw } from './varying-law';

/** A law, and the equation that it makes redundant. */
export interface PlacedLaw extends ConservationLaw {
  readonly equation: number;
}

const rateSamples = 32;
/** The Jacobian is sampled at as many points as give about this many columns, but at no fewer than 4. */
const slopeColumns = 400;

/** The laws that hold at each of `parameterSets`, the first of which should be a generic one. */
export function findLaws(model: Model, problem: Problem, parameterSets: readonly Float64Array[]): PlacedLaw[] {
  if (model.dynamics === 'none') return [];
  const [p, ...otherParameters] = parameterSets;
  const guess = problem.guess(p);
  const scales = problem.scales(guess, p);
  const scattered = scatteredPoints(scales, rateSamples);
  if (isRegular(problem, scattered[0], p)) return [];

  const random = seededRandom(2);
  const nearGuess = [0, 1, 2].map(() => guess.map((value, j) => value + 0.01 * scales[j] * (1 + random())));
  const points = [...nearGuess, ...scattered].filter((u) => sampleRates(model, u, p));
  if (points.length < 3) return [];
  const ratesAt = (parameters: Float64Array): Entries[] =>
    [...points, guess, new Float64Array(guess.length)].flatMap((u) => sampleRates(model, u, parameters) ?? []);
  const rates = ratesAt(p);
  const positive = points.filter((u) => u.every((value) => value > 0));
  const sampled = positive.length < 3 ? points : positive;
  const stride = Math.ceil(sampled.length / Math.max(4, slopeColumns / guess.length));
  const slopes = sampled.flatMap((u, k) => (k % stride === 0 ? sampleSlopes(model, u, p) : []));

  const tolerance = 16 * (2 + Math.sqrt(scales.length)) * Number.EPSILON;
  const evolving = [...scales.keys()].filter((i) => model.equations[i].evolves);
  // Sure bounds on the slopes blur slow reactions beside fast ones; trusting the slopes loses laws where terms cancel.
  const basis = [trusted(slopes), slopes]
    .map((columns) => vanishingCombinations([...columns, ...rates], evolving, scales, tolerance))
    .reduce((most, other) => (other.length > most.length ? other : most));
  if (basis.length === 0) return [];

  const elsewhere = otherParameters.map((parameters) => ({ parameters, rates: ratesAt(parameters) }));
  const plain = plainBasis(basis, (law) => annihilates(law, rates, combinationTolerance));
  const laws = plain.flatMap((found): ConservationLaw[] => {
    const simple = withSimpleFractions(found);
    const law = annihilates(simple, rates, tolerance) ? simple : found;
    const values = Float64Array.from(law.values());
    if (elsewhere.every((other) => annihilates(law, other.rates, combinationTolerance)))
      return [{ unknowns: [...law.keys()], coefficients: () => values }];
    const varying = varyingLaw(model, law, scales, p, tolerance);
    const holds = elsewhere.every((other) =>
      annihilates(coefficientsOf(varying, other.parameters), other.rates, combinationTolerance),
    );
    return holds ? [varying] : [];
  });
  return placeLaws(laws, p, rates[0]);
}

function coefficientsOf(law: ConservationLaw, p: Float64Array): Coefficients {
  const values = law.coefficients(p);
  return new Map(law.unknowns.map((i, k) => [i, values[k]]));
}

/** Whether the Jacobian is far from singular, which no law allows. */
function isRegular(problem: Problem, u: Float64Array, p: Float64Array): boolean {
  const random = seededRandom(1);
  const sizes = new Float64Array(u.length);
  problem.termSizes(u, p, sizes);
  const response = sizes.map((size) => size * random());
  const jacobian = problem.linearise(u, p).factorise(u);
  jacobian.solve(response);
  return !jacobian.singular && scaledMaxNorm(response, u) < 1e9;
}

/** Each law replaces the equation with the largest terms that it can: the others fix that one most accurately. */
function placeLaws(laws: readonly ConservationLaw[], p: Float64Array, rates: Entries): PlacedLaw[] {
  const weighted = laws.map((law, k): [number, Entries] => {
    const entries = [...coefficientsOf(law, p)].map(([i, coefficient]) => {
      const value = coefficient * (rates.get(i)?.size || 1);
      return [i, { value, size: Math.abs(value) }] as const;
    });
    return [k, new Map(entries)];
  });
  const pivots = [...eliminate(new Map(weighted), 1e-10).pivots].sort((a, b) => a.row - b.row);
  return pivots.map(({ row, column }) => ({ ...laws[row], equation: column }));
}
