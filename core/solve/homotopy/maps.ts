// Homotopies as Problems made from Problems, with λ as one more parameter, the last.
// Watson, Billups and Morgan, "HOMPACK: a suite of codes for globally convergent homotopy algorithms" (1985).
import { matrixLinearisation } from '../../linear/matrix-linearisation';
import { addRows, extendedPattern, oncePerPattern, type Pattern } from '../../linear/sparse/pattern';
import { stored } from '../../linear/stored';
import { scale } from '../../linear/vector';
import type { Problem } from '../problem';

export interface Homotopy extends Problem {
  /** The parameters of the problem that it was made from. */
  modelParameters(p: Float64Array): Float64Array;
}

type Rho = Pick<Homotopy, 'residual' | 'parameterDerivative' | 'linearise' | 'termSizes' | 'modelParameters'>;

/** ρ_i = λ weights_i F_i(x) + (1 − λ)(x_j − a_j), where j = partners_i. */
export interface Blend {
  readonly a: Float64Array;
  readonly weights: Float64Array;
  readonly partners: Int32Array;
}

/** A parameter, by index, that runs from one value at λ = 0 to another at λ = 1. */
export interface Sweep {
  readonly parameter: number;
  readonly from: number;
  readonly to: number;
}

/** A name for λ that the problem does not use. */
export function lambdaName({ parameterNames, valueNames }: Problem): string {
  let name = 'lambda';
  while (parameterNames.includes(name) || valueNames.includes(name)) name = `homotopy_${name}`;
  return name;
}

function homotopyOf(problem: Problem, start: Float64Array, rho: Rho): Homotopy {
  const { size, weights, valueNames, parameterNames } = problem;
  return {
    ...rho,
    size,
    weights,
    valueNames,
    parameterNames: [...parameterNames, lambdaName(problem)],
    dynamics: 'none',
    guess: () => start.slice(),
    scales: (u, p) => problem.scales(u, rho.modelParameters(p)),
    values: (u, p) => problem.values(u, rho.modelParameters(p)),
    view: (u, p) => problem.view(u, rho.modelParameters(p)),
    describeEquation: (index) => problem.describeEquation(index),
  };
}

/** The zero-finding homotopy; and the fixed-point one, where the weighted F is x − f(x). */
export function blendedHomotopy(problem: Problem, { a, weights, partners }: Blend): Homotopy {
  const { size } = problem;
  const last = problem.parameterNames.length;
  const own = (p: Float64Array): Float64Array => p.subarray(0, last);
  const widened = oncePerPattern((pattern) => withEntries(pattern, partners));
  return homotopyOf(problem, a, {
    modelParameters: own,
    residual(u, p, out) {
      problem.residual(u, own(p), out);
      partners.forEach((j, i) => (out[i] = p[last] * weights[i] * out[i] + (1 - p[last]) * (u[j] - a[j])));
    },
    parameterDerivative(u, p, parameter, out) {
      if (parameter === last) {
        problem.residual(u, own(p), out);
        partners.forEach((j, i) => (out[i] = weights[i] * out[i] - (u[j] - a[j])));
      } else {
        problem.parameterDerivative(u, own(p), parameter, out);
        weights.forEach((weight, i) => (out[i] *= p[last] * weight));
      }
    },
    termSizes(u, p, out) {
      problem.termSizes(u, own(p), out);
      partners.forEach((j, i) => {
        out[i] = Math.abs(p[last] * weights[i]) * out[i] + Math.abs(1 - p[last]) * (Math.abs(u[j]) + Math.abs(a[j]));
      });
    },
    linearise(u, p) {
      const { jacobian } = stored(problem.linearise(u, own(p)));
      const { pattern, places } = widened(jacobian);
      const values = new Float64Array(pattern.columns.length);
      addRows(jacobian, pattern, values);
      for (let i = 0; i < size; i++) {
        for (let k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) values[k] *= p[last] * weights[i];
        values[places[i]] += 1 - p[last];
      }
      return matrixLinearisation({ ...pattern, values });
    },
  });
}

/** The user's own homotopy: the problem itself as one parameter runs. `start` solves it at the sweep's beginning. */
export function sweptHomotopy(problem: Problem, { parameter: swept, from, to }: Sweep, start: Float64Array): Homotopy {
  const last = problem.parameterNames.length;
  const own = (p: Float64Array): Float64Array =>
    p.subarray(0, last).map((value, k) => (k === swept ? (1 - p[last]) * from + p[last] * to : value));
  return homotopyOf(problem, start, {
    modelParameters: own,
    residual: (u, p, out) => problem.residual(u, own(p), out),
    termSizes: (u, p, out) => problem.termSizes(u, own(p), out),
    linearise: (u, p) => problem.linearise(u, own(p)),
    parameterDerivative(u, p, parameter, out) {
      problem.parameterDerivative(u, own(p), parameter === last ? swept : parameter, out);
      scale(out.subarray(0, problem.size), parameter === last ? to - from : Number(parameter !== swept));
    },
  });
}

/** Where row i has its entry in column `wanted[i]`; −1 if it has none. */
export function placesOf({ rowStart, columns }: Pattern, wanted: Int32Array): Int32Array {
  return wanted.map((column, i) => {
    const offset = columns.subarray(rowStart[i], rowStart[i + 1]).indexOf(column);
    return offset < 0 ? -1 : rowStart[i] + offset;
  });
}

function withEntries(given: Pattern, wanted: Int32Array): { pattern: Pattern; places: Int32Array } {
  const missing = placesOf(given, wanted).map((place) => Number(place < 0));
  const pattern = extendedPattern(given, missing);
  wanted.forEach((column, i) => {
    if (missing[i]) pattern.columns[pattern.rowStart[i + 1] - 1] = column;
  });
  return { pattern, places: placesOf(pattern, wanted) };
}
