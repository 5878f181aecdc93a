// The terms of the equations on one layout. Products are convolutions of harmonics at Gauss points in z, without aliasing.
import { addScaled } from '../../linear/vector';
import { advectionTerms, linearTerms, type Factor, type Term, type Weighting } from './equations';
import { derivativeFactor, derivedHarmonic, forEachInProduct, meanSquare, modeOf } from './harmonics';
import type { Layout } from './layout';
import { integralOfProduct, type Profiles } from './profiles';

/** The matrix of a term with two factors, without its coefficient. */
export interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** By harmonic, values at the Gauss points. */
export type Harmonics = readonly Float64Array[];
/** The factors of one state. */
export type Factors = (factor: Factor) => Harmonics;

/** An integral this small beside the sizes of its functions is the rounding of a zero. */
const ORTHOGONAL = 1e-14;

export function remembered<Key, Value>(
  make: (key: Key) => Value,
  name: (key: Key) => unknown = (key) => key,
): (key: Key) => Value {
  const known = new Map<unknown, Value>();
  return (key) => {
    const value = known.get(name(key)) ?? make(key);
    known.set(name(key), value);
    return value;
  };
}

const nameOf = ({ field, x, z }: Factor): string => `${field}${x}${z}`;
const sizeOfSeries = (series: Float64Array): number => Math.sqrt(integralOfProduct(series, series));

function integrals(tests: readonly Float64Array[], trials: readonly Float64Array[]): [number, number, number][] {
  const sizes = trials.map(sizeOfSeries);
  return tests.flatMap((test, i) => {
    const least = ORTHOGONAL * sizeOfSeries(test);
    return trials
      .map((trial, j): [number, number, number] => [i, j, integralOfProduct(test, trial)])
      .filter(([, j, value]) => Math.abs(value) > least * sizes[j]);
  });
}

export class Galerkin {
  readonly entries = remembered((term: Term): Entries => {
    const [test, trial] = term.factors;
    const { runs } = this.layout;
    const between = remembered((tests: Profiles) =>
      remembered((trials: Profiles) => integrals(tests.series[test.z], trials.series[trial.z])),
    );
    const [rows, columns, values]: number[][] = [[], [], []];
    for (const { harmonic, start, profiles } of runs[test.field]) {
      const source = runs[trial.field].at(derivedHarmonic(harmonic, test.x + trial.x));
      const mean =
        source &&
        meanSquare(harmonic) * derivativeFactor(harmonic, test.x) * derivativeFactor(source.harmonic, trial.x);
      if (!mean) continue;
      for (const [i, j, value] of between(profiles)(source.profiles)) {
        rows.push(start + i);
        columns.push(source.start + j);
        values.push(mean * value);
      }
    }
    return { rows: Int32Array.from(rows), columns: Int32Array.from(columns), values: Float64Array.from(values) };
  });

  /** The size of a factor for each unit coefficient. */
  private readonly sizes = remembered(
    ({ field, x, z }: Factor) =>
      this.layout.tabulate((run, j) =>
        run.field === field ? modeOf(run.harmonic) ** x * sizeOfSeries(run.profiles.series[z][j]) : 0,
      ),
    nameOf,
  );

  constructor(readonly layout: Layout) {}

  /** out += the terms with two factors at u, or their transposes. */
  addLinear(
    terms: readonly Term[],
    weighting: Weighting,
    u: Float64Array,
    out: Float64Array,
    transposed = false,
  ): void {
    for (const term of terms) {
      const weight = weighting(term);
      if (weight === 0) continue;
      const { rows, columns, values } = this.entries(term);
      const [to, from] = transposed ? [columns, rows] : [rows, columns];
      for (let k = 0; k < values.length; k++) out[to[k]] += weight * values[k] * u[from[k]];
    }
  }

  /** u must not change while the result is in use. */
  factorsOf(u: Float64Array): Factors {
    const { points } = this.layout.quadrature();
    return remembered(({ field, x, z }: Factor) => {
      const values: Float64Array[] = [];
      for (const { harmonic, start, profiles } of this.layout.runs[field]) {
        const line = (values[derivedHarmonic(harmonic, x)] = new Float64Array(points.length));
        const { data } = profiles.at(points, z);
        const factor = derivativeFactor(harmonic, x);
        for (let j = 0, k = 0; j < profiles.count; j++) {
          const coefficient = factor * u[start + j];
          for (let q = 0; q < line.length; q++) line[q] += coefficient * data[k++];
        }
      }
      return values;
    }, nameOf);
  }

  /** out += the advection terms, in which two places hold states and the `open` one holds each basis function in turn. */
  addAdvection(weighting: Weighting, open: number, first: Factors, second: Factors, out: Float64Array): void {
    const { points, weights } = this.layout.quadrature();
    for (const term of advectionTerms) {
      const weight = weighting(term);
      if (weight === 0) continue;
      const [left, right] = term.factors.filter((_, place) => place !== open);
      const { field, x, z } = term.factors[open];
      const [a, b] = [first(left), second(right)];
      for (const { harmonic, start, profiles } of this.layout.runs[field]) {
        const line = meanOfProduct(derivedHarmonic(harmonic, x), a, b);
        const factor = weight * derivativeFactor(harmonic, x);
        for (let q = 0; q < line.length; q++) line[q] *= factor * weights[q];
        const { data } = profiles.at(points, z);
        for (let j = 0, k = 0; j < profiles.count; j++) {
          let sum = 0;
          for (let q = 0; q < line.length; q++) sum += line[q] * data[k++];
          out[start + j] += sum;
        }
      }
    }
  }

  /** The size of each equation's terms before they cancel. */
  termSizes(weighting: Weighting, u: Float64Array, out: Float64Array): void {
    const sums = out.subarray(0, this.layout.size).fill(0);
    for (const term of linearTerms) {
      const weight = weighting(term);
      const { rows, columns, values } = this.entries(term);
      for (let k = 0; k < values.length; k++) sums[rows[k]] += Math.abs(weight * values[k] * u[columns[k]]);
    }
    const sizeOf = remembered(
      (factor: Factor) => this.sizes(factor).reduce((sum, size, i) => sum + size * Math.abs(u[i]), 0),
      nameOf,
    );
    for (const term of advectionTerms) {
      const [test, velocity, carried] = term.factors;
      addScaled(sums, Math.abs(weighting(term)) * sizeOf(velocity) * sizeOf(carried), this.sizes(test));
    }
  }
}

/** At each Gauss point, the mean along x of a harmonic times two functions. */
function meanOfProduct(harmonic: number, a: Harmonics, b: Harmonics): Float64Array {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  const line = new Float64Array(a[0].length);
  let first = short[0];
  const add = (other: number, mean: number): void => {
    if (other >= long.length) return;
    const second = long[other];
    for (let q = 0; q < line.length; q++) line[q] += mean * first[q] * second[q];
  };
  for (let own = 0; own < short.length; own++) {
    first = short[own];
    forEachInProduct(harmonic, own, add);
  }
  return line;
}
