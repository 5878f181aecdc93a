import { ComputationError } from '../../errors';
import type { Solver } from '../krylov/incomplete-lu';
import { powerOfTwo } from '../power-of-two';
import { multiplySparse, multiplySparseTransposed, type SparseMatrix } from '../sparse-matrix';
import { addScaled, maxNorm, norm, scale } from '../vector';

const MOST_REFINEMENTS = 3;
/** A residual this small beside the terms of A x is rounding error, whatever tolerance was asked for. */
const ROUNDING = 4 * Number.EPSILON;
/** Unless it is more than this much of the right side: then A is singular. */
const LARGEST_ROUNDING = 1e-6;

/** Refines the answers of `approximate` until their true residual meets the tolerance, and throws if it will not. */
export function checkedSolver(matrix: SparseMatrix, approximate: Solver, tolerance: number): Solver {
  const { size } = matrix;
  const magnitudes = { ...matrix, values: matrix.values.map(Math.abs) };

  function solve(b: Float64Array, improve: Solver['solve'], multiply: typeof multiplySparse): void {
    if (maxNorm(b) === 0) return;
    const unit = powerOfTwo(maxNorm(b));
    const side = b.map((entry) => entry / unit);
    const [x, terms, residual] = [new Float64Array(size), new Float64Array(size), side.slice()];
    let left = 1;
    for (let round = 0; round <= MOST_REFINEMENTS && left <= 1; round++) {
      improve(residual);
      multiply(matrix, addScaled(x, 1, residual), residual);
      left = norm(addScaled(scale(residual, -1), 1, side)) / norm(side);
      multiply(magnitudes, x.map(Math.abs), terms);
      const rounding = Math.min(LARGEST_ROUNDING, (ROUNDING * norm(terms)) / norm(side));
      if (left <= tolerance + rounding) return b.set(scale(x, unit));
    }
    throw new ComputationError('the iteration left too large a residual');
  }
  return {
    size,
    solve: (b) => solve(b, approximate.solve, multiplySparse),
    solveTransposed: (b) => solve(b, approximate.solveTransposed, multiplySparseTransposed),
  };
}
