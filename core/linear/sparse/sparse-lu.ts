import type { Factorisation } from '../linearisation';
import type { SparseMatrix } from '../sparse-matrix';
import { analyse } from './analysis';
import type { Band } from './band-ordering';
import { factoriseBanded } from './banded-lu';
import { CachedFactors, type Lifetime } from './factor-cache';
import type { Fronts } from './fronts';
import { MultifrontalFactors } from './multifrontal-factors';
import { equilibrate, SINGULAR } from './scaling';

/** Banded or multifrontal LU, as the pattern suggests. The matrix is kept, and must not change. */
export function factoriseSparse(
  matrix: SparseMatrix,
  scales: Float64Array,
  lifetime: Lifetime = 'lasting',
  plan: Band | Fronts = analyse(matrix),
): Factorisation {
  const { size } = matrix;
  const scaling = equilibrate(matrix, scales);
  if (!scaling.finite) {
    const fail = (b: Float64Array): void => void b.fill(NaN, 0, size);
    return { size, ...SINGULAR, solve: fail, solveTransposed: fail };
  }
  if ('place' in plan) return factoriseBanded(matrix, scaling, plan);
  const expectedBytes = 10 * plan.factorEntries;
  const factors = new CachedFactors(() => new MultifrontalFactors(matrix, scaling, plan), expectedBytes, lifetime);
  return {
    size,
    ...factors.get().determinant,
    solve: (b) => factors.get().solve(b, false),
    solveTransposed: (b) => factors.get().solve(b, true),
  };
}
