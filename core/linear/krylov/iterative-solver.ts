import { ComputationError } from '../../errors';
import { powerOfTwo } from '../power-of-two';
import { multiplySparse, multiplySparseTransposed, type SparseMatrix } from '../sparse-matrix';
import { maxNorm, norm } from '../vector';
import { gmres, type GmresOptions } from './gmres';
import { incompleteLu, type Solver } from './incomplete-lu';
import { mapEntries, rowSizes } from './sparse-balance';

/** A residual this small beside the terms of A x is rounding error, whatever tolerance was asked for. */
const ROUNDING = 100 * Number.EPSILON;

/**
 * GMRES with ILU(0), after scaling the columns by `scales` and equilibrating the rows, so that units play no part.
 * By default it solves to rounding. A solve that does not converge throws; a matrix that is not finite gives NaN.
 */
export function iterativeSolver(
  matrix: SparseMatrix,
  scales: Float64Array,
  options: Omit<GmresOptions, 'precondition'> = {},
): Solver {
  const { size } = matrix;
  const { tolerance = 4 * Number.EPSILON } = options;
  const columnFactors = scales.slice(0, size).map(powerOfTwo);
  const rowFactors = rowSizes(matrix, columnFactors).map((sum) => 1 / powerOfTwo(sum || 1));
  const scaled = { ...matrix, values: mapEntries(matrix, (value, i, j) => value * columnFactors[j] * rowFactors[i]) };
  const preconditioner = incompleteLu(scaled);

  function solve(b: Float64Array, isTransposed: boolean): void {
    const [before, after] = isTransposed ? [columnFactors, rowFactors] : [rowFactors, columnFactors];
    const multiply = isTransposed ? multiplySparseTransposed : multiplySparse;
    const precondition = isTransposed ? preconditioner.solveTransposed : preconditioner.solve;
    const given = before.map((factor, i) => factor * b[i]);
    const unit = powerOfTwo(maxNorm(given) || 1);
    const side = given.map((entry) => entry / unit);
    const { x, residual } = gmres((v, out) => multiply(scaled, v, out), side, { ...options, tolerance, precondition });
    if (residual > Math.min(1e-3, (ROUNDING * norm(x)) / norm(side)) + tolerance)
      throw new ComputationError(
        `The iterative solver stopped at a relative residual of ${residual.toPrecision(2)}. The matrix may be singular; try slightly different parameter values.`,
      );
    for (let i = 0; i < size; i++) b[i] = Number.isNaN(residual) ? NaN : x[i] * unit * after[i];
  }
  return { size, solve: (b) => solve(b, false), solveTransposed: (b) => solve(b, true) };
}
