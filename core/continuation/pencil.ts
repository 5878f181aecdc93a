// Branch points are where A = [F_u F_λ; row] is singular. Between two points A is nearly linear in σ, so they are
// eigenvalues of a pencil. Unlike a determinant's sign this counts them, and it needs no dynamics and no units.
import { denseMatrix } from '../linear/dense-matrix';
import { eigenvalues } from '../linear/eigenvalues';
import type { Complex } from '../linear/linearisation';
import { applyJacobian, type Jacobian } from './curve';
import type { Metric } from './metric';
import type { Bordered } from './point';

/** Smaller changes put the nearest singularity many steps away. */
const NEGLIGIBLE = 0.2;

/** The eigenvalues of A⁻¹(A − B) that are not negligible, where B is A with the Jacobian `other`. */
function relativeChanges({ jacobian, factorisation }: Bordered, other: Jacobian, { scales }: Metric): Complex[] {
  const size = scales.length;
  const change = denseMatrix(size, size);
  const basis = new Float64Array(size);
  const column = new Float64Array(size);
  const otherColumn = new Float64Array(size);
  let norm = 0;
  for (let j = 0; j < size; j++) {
    basis[j] = scales[j];
    applyJacobian(jacobian, basis, column);
    applyJacobian(other, basis, otherColumn);
    basis[j] = column[size - 1] = 0;
    for (let i = 0; i < size - 1; i++) column[i] -= otherColumn[i];
    factorisation.solve(column);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += Math.abs((change.data[i * size + j] = column[i] / scales[i]));
    norm = Math.max(norm, sum);
  }
  if (!(norm > NEGLIGIBLE && norm < Infinity)) return [];
  return eigenvalues(change).eigenvalues.filter(({ re, im }) => Math.hypot(re, im) > NEGLIGIBLE);
}

/** The nearby τ at which A is singular, if it is linear in τ, with `left` at τ = −1 and `right` at τ = 0. */
export function singularities(left: { readonly jacobian: Jacobian }, right: Bordered, metric: Metric): Complex[] {
  return relativeChanges(right, left.jacobian, metric).map(({ re, im }) => {
    const square = re * re + im * im;
    return { re: -re / square, im: im / square };
  });
}

/** Rounding or curvature may split a multiple singularity into a complex pair, so a disc is searched. */
export function liesBetween({ re, im }: Complex): boolean {
  return Math.hypot(re + 0.5, im) < 0.5;
}

/** The dimension of A's kernel at a point: in how many directions it has shrunk to nothing from a regular neighbour. */
export function corank(jacobian: Jacobian, neighbour: Bordered, metric: Metric): number {
  return relativeChanges(neighbour, jacobian, metric).filter(({ re, im }) => Math.hypot(re - 1, im) < 0.01).length;
}
