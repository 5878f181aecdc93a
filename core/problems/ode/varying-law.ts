// A conservation law whose coefficients depend on the varied parameter, as they do on a ratio of volumes.
import type { Model } from '../../language/model';
import { factoriseDense } from '../../linear/dense-lu';
import { denseMatrix } from '../../linear/dense-matrix';
import { type Coefficients, eliminate } from './elimination';
import { sampleRates, scaledRows, scatteredPoints } from './rate-samples';

/** Σ c_k(p) · u[unknowns_k] does not change in time. */
export interface ConservationLaw {
  readonly unknowns: readonly number[];
  coefficients(p: Float64Array): Float64Array;
  /** ∂c/∂p, if the coefficients are not constant. */
  slopes?(p: Float64Array, parameter: number): Float64Array;
}

/**
 * Follows the law that is `known` at `reference`, by solving c(p)ᵀ F(u_k, p) = 0 at fixed points u_k for as many
 * coefficients as that determines. Differentiating the same equations gives the exact slopes.
 */
export function varyingLaw(
  model: Model,
  known: Coefficients,
  scales: Float64Array,
  reference: Float64Array,
  tolerance: number,
): ConservationLaw {
  const unknowns = [...known.keys()];
  const samples = scatteredPoints(scales, 2 * unknowns.length + 8, 10).flatMap((u) => {
    const rates = sampleRates(model, u, reference);
    return rates ? [{ u, rates }] : [];
  });
  const columns = samples.map(({ rates }) => rates);
  const { pivots } = eliminate(scaledRows(columns, unknowns, scales), tolerance);
  const points = pivots.map(({ column }) => samples[column].u);
  const pivotScales = Float64Array.from(pivots, ({ row }) => 1 / scales[row]);
  const solvedFor = pivots.map(({ row }) => unknowns.indexOf(row));
  const held = Float64Array.from(known.values(), (value, k) => (solvedFor.includes(k) ? 0 : value));
  const rates = new Float64Array(scales.length);

  /** The coefficients x, 0 where held, with xᵀ F(u_k, p) = −cᵀ G(u_k) at each point. */
  const cancel = (p: Float64Array, c: Float64Array, evaluate: (u: Float64Array) => void): Float64Array => {
    const matrix = denseMatrix(pivots.length, pivots.length);
    const solution = new Float64Array(pivots.length);
    points.forEach((u, k) => {
      model.residual(u, p, rates);
      pivots.forEach(({ row }, j) => (matrix.data[k * pivots.length + j] = rates[row]));
      evaluate(u);
      unknowns.forEach((i, j) => (solution[k] -= c[j] * rates[i]));
    });
    factoriseDense(matrix, pivotScales).solve(solution);
    const x = new Float64Array(unknowns.length);
    solvedFor.forEach((position, j) => (x[position] = solution[j]));
    return x;
  };

  let last: { p: Float64Array; c: Float64Array } | undefined;
  const coefficients = (p: Float64Array): Float64Array => {
    if (!last?.p.every((value, k) => value === p[k])) {
      const solved = cancel(p, held, (u) => model.residual(u, p, rates));
      last = { p: p.slice(), c: solved.map((value, k) => value + held[k]) };
    }
    return last.c;
  };
  return {
    unknowns,
    coefficients,
    slopes: (p, parameter) => cancel(p, coefficients(p), (u) => model.parameterDerivative(u, p, parameter, rates)),
  };
}
