import { incompleteLu, sortedWithDiagonal, triangularFactors, type Solver } from '../krylov/incomplete-lu';
import { mapEntries } from '../krylov/sparse-balance';
import type { SparseMatrix } from '../sparse-matrix';
import { maxNorm } from '../vector';
import type { PreconditionerName } from './choice';
import { gillMurray } from './gill-murray';

/** Solves with a matrix Q that resembles the given one. `gill-murray` assumes symmetry. */
export function preconditionerOf(matrix: SparseMatrix, name: PreconditionerName): Solver {
  switch (name) {
    case 'none':
      return { size: matrix.size, solve: () => undefined, solveTransposed: () => undefined };
    case 'gill-murray':
      // A negative definite matrix, such as a Laplacian, is then factorised exactly. No iteration minds the sign of Q.
      return gillMurray(
        diagonalSign(matrix) > 0 ? matrix : { ...matrix, values: matrix.values.map((value) => -value) },
      );
    case 'ilu':
      return incompleteLu(matrix);
    case 'milu':
      return incompleteLu(matrix, { shift: diagonalSign(matrix) });
    case 'ssor':
      return symmetricRelaxation(matrix);
  }
}

/** The sign of most diagonal entries. */
function diagonalSign(matrix: SparseMatrix): 1 | -1 {
  const signs = mapEntries(matrix, (value, i, j) => (i === j ? Math.sign(value) : 0));
  return signs.reduce((sum, sign) => sum + sign, 0) < 0 ? -1 : 1;
}

/** SSOR with ω = 1: for A = L + D + U, Q = (I + L D⁻¹)(D + U). A zero in D is replaced by the size of its row. */
function symmetricRelaxation(matrix: SparseMatrix): Solver {
  const factors = sortedWithDiagonal(matrix);
  const { size, rowStart, columns, values, diagonal } = factors;
  for (let i = 0; i < size; i++) {
    values[diagonal[i]] ||= maxNorm(values.subarray(rowStart[i], rowStart[i + 1])) || 1;
    for (let k = rowStart[i]; k < diagonal[i]; k++) values[k] /= values[diagonal[columns[k]]];
  }
  return triangularFactors(factors);
}
