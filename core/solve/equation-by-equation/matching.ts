import type { DenseMatrix } from '../../linear/dense-matrix';
import { addScaled, maxNorm, scale } from '../../linear/vector';

/** An equation takes the unknown of its own index unless another's pivot is this many times larger. */
const ownPreference = 100;
const negligiblePivot = 1e-10;

/** Stage k adds equations[k] and frees unknowns[k]. */
export interface Matching {
  readonly equations: readonly number[];
  readonly unknowns: readonly number[];
}

/**
 * The pivots of Gaussian elimination on a scaled Jacobian, which make every leading block regular. The equations keep
 * the given order, but one that depends on those before it waits until the end.
 */
export function matchUnknowns({ columns: n, data }: DenseMatrix, order: readonly number[]): Matching {
  const rows = Array.from({ length: n }, (_, i) => {
    const row = data.slice(i * n, (i + 1) * n).map((entry) => (Number.isFinite(entry) ? entry : 0));
    return scale(row, 1 / (maxNorm(row) || 1));
  });
  const [equations, unknowns, waiting]: number[][] = [[], [], []];
  for (const [place, i] of order.entries()) {
    const row = rows[i];
    const largest = maxNorm(row);
    if (!(largest > negligiblePivot)) {
      waiting.push(i);
      continue;
    }
    const j = ownPreference * Math.abs(row[i]) >= largest ? i : row.findIndex((entry) => Math.abs(entry) === largest);
    equations.push(i);
    unknowns.push(j);
    for (const later of order.slice(place + 1)) addScaled(rows[later], -rows[later][j] / row[j], row)[j] = 0;
  }
  return {
    equations: [...equations, ...waiting],
    unknowns: [...unknowns, ...order.filter((j) => !unknowns.includes(j))],
  };
}
