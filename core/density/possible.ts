// Which moments no density on [−1, 1]^d can have. For any g ≥ 0 there, the matrix of E[g a b] over monomials a and b is
// positive definite. In one dimension that is the whole condition; in more it is only necessary.
import { degreeOf, type Exponents, keyOf, purePower, times } from './monomials';

export interface Moment {
  readonly exponents: Exponents;
  readonly value: number;
}

/** Moments are at most 1, so a smaller pivot is rounding error. */
const negligible = 4e-15;

/** For each moment, why it cannot be met beside the possible ones before it, if that can be shown. */
export function objections(moments: readonly Moment[]): (string | undefined)[] {
  if (leastPivot(moments) > negligible) return moments.map(() => undefined);
  const possible: Moment[] = [];
  return moments.map((moment) => {
    if (leastPivot([moment]) < 0) return 'Impossible: the value lies outside the range of this monomial on [−1, 1].';
    const pivot = leastPivot([...possible, moment]);
    if (pivot < -1e-12) return 'Impossible: no distribution has this moment together with those before it.';
    if (pivot <= negligible)
      return (
        'Impossible, to rounding: with those before it, this moment belongs to data on a few points or on a curve, ' +
        'which have no density.'
      );
    possible.push(moment);
    return undefined;
  });
}

/** A polynomial, as its terms. */
type Weight = readonly Moment[];

function leastPivot(moments: readonly Moment[]): number {
  const dimension = moments[0].exponents.length;
  const one = { exponents: purePower(dimension, 0, 0), value: 1 };
  const known = new Map([one, ...moments].map(({ exponents, value }) => [keyOf(exponents), value]));
  const halves = [one, ...moments]
    .map(({ exponents }) => exponents)
    .filter((exponents) => exponents.every((power) => power % 2 === 0))
    .map((exponents) => exponents.map((power) => power / 2))
    .sort((a, b) => degreeOf(a) - degreeOf(b));
  const weights: Weight[] = [[one]];
  for (let axis = 0; axis < dimension; axis++) {
    const term = (power: number, value: number): Moment => ({ exponents: purePower(dimension, axis, power), value });
    weights.push([one, term(2, -1)], [one, term(1, 1)], [one, term(1, -1)]);
  }
  const ranges = moments.map(({ exponents, value }) =>
    Math.min(1 - value, exponents.every((power) => power % 2 === 0) ? value : 1 + value),
  );
  // A lower moment that is not given must not hide the relations among the higher ones.
  const higher = [1, 2].map((degree) => halves.filter((exponents) => degreeOf(exponents) >= degree));
  return Math.min(
    ...ranges,
    ...weights.map((weight) => choleskyPivot(weight, halves, known)),
    ...higher.map((candidates) => choleskyPivot([one], candidates, known)),
  );
}

/** The least pivot of E[g a b], over as many of the monomials as have all their entries known. */
function choleskyPivot(weight: Weight, candidates: readonly Exponents[], known: ReadonlyMap<string, number>): number {
  const mean = (monomial: Exponents): number =>
    weight.reduce(
      (sum, { exponents, value }) => sum + value * (known.get(keyOf(times(exponents, monomial))) ?? NaN),
      0,
    );
  const [basis, factor]: [Exponents[], number[][]] = [[], []];
  let least = Infinity;
  for (const a of candidates) {
    let pivot = mean(times(a, a));
    const row: number[] = [];
    for (let k = 0; k < basis.length && !Number.isNaN(pivot); k++) {
      row.push(row.reduce((rest, entry, j) => rest - entry * factor[k][j], mean(times(a, basis[k]))) / factor[k][k]);
      pivot -= row[k] ** 2;
    }
    if (Number.isNaN(pivot)) continue;
    least = Math.min(least, pivot);
    if (pivot <= negligible) break;
    basis.push(a);
    factor.push([...row, Math.sqrt(pivot)]);
  }
  return least;
}
