// Branch points are where A = [F_u F_λ; row] is singular. Between two points A is nearly linear in σ, so they are
// eigenvalues of a pencil. Unlike a determinant's sign this counts them, and it needs no dynamics and no units.
import { denseMatrix } from '../linear/dense-matrix';
import { eigenvalues } from '../linear/eigenvalues';
import { dominantEigenvalues } from '../linear/krylov/dominant';
import { type Complex, solveLoosely } from '../linear/linearisation';
import { applyJacobian, type Jacobian } from './curve';
import type { Metric } from './metric';
import type { Bordered } from './point';

/** Smaller changes put the nearest singularity many steps away. */
const NEGLIGIBLE = 0.2;
const LARGEST_DENSE = 24;
/**
 * A larger problem is searched only outside this disc, which holds the many eigenvalues that merely say that A has
 * grown. It leaves out singularities within the step (beyond 1) and those under 2.5 steps ahead (below −0.4).
 */
const DISC = { centre: 0.25, radius: 0.65 };
/** A glance asks only for those within the step or less than one step ahead. */
const GLANCE = { centre: 0, radius: 0.95 };

/** The eigenvalues of A⁻¹(A − B) that matter, where B is A with the Jacobian `other`. */
function relativeChanges(
  { jacobian, factorisation }: Bordered,
  other: Jacobian,
  metric: Metric,
  patience?: number,
): Complex[] {
  const size = metric.scales.length;
  const scales = metric.scales.slice();
  if (size > LARGEST_DENSE && !patience) scales.set(jacobian.state.balance?.(scales.subarray(0, -1)) ?? []);
  const [unscaled, otherImage] = [new Float64Array(size), new Float64Array(size)];
  const apply = (v: Float64Array, out: Float64Array, shift: number): void => {
    for (let i = 0; i < size; i++) unscaled[i] = v[i] * scales[i];
    applyJacobian(jacobian, unscaled, out);
    applyJacobian(other, unscaled, otherImage);
    for (let i = 0; i < size; i++) out[i] = i < size - 1 ? out[i] - otherImage[i] : 0;
    if (patience) solveLoosely(factorisation, out);
    else factorisation.solve(out);
    for (let i = 0; i < size; i++) out[i] = out[i] / scales[i] - shift * v[i];
  };
  if (size > LARGEST_DENSE) {
    const { centre, radius } = patience ? GLANCE : DISC;
    const options = { above: radius, tolerance: patience ? 0.02 : 1e-6, patience };
    return dominantEigenvalues((v, out) => apply(v, out, centre), size, options).map(({ re, im }) => ({
      re: re + centre,
      im,
    }));
  }

  // Its transpose, which has the same eigenvalues, is built row by row.
  const change = denseMatrix(size, size);
  const [basis, image] = [new Float64Array(size), new Float64Array(size)];
  let norm = 0;
  for (let j = 0; j < size; j++) {
    basis.fill(0)[j] = 1;
    apply(basis, image, 0);
    change.data.set(image, j * size);
    norm = Math.max(
      norm,
      image.reduce((sum, entry) => sum + Math.abs(entry), 0),
    );
  }
  if (!(norm > NEGLIGIBLE && norm < Infinity)) return [];
  return eigenvalues(change).eigenvalues.filter(({ re, im }) => Math.hypot(re, im) > NEGLIGIBLE);
}

/** The nearby τ at which A is singular, if it is linear in τ, with `left` at τ = −1 and `right` at τ = 0. */
export function singularities(left: { readonly jacobian: Jacobian }, right: Bordered, metric: Metric): Complex[] {
  // By iteration each solve is dear, so the whole search is made only on suspicion.
  if (right.factorisation.approximate && !suspectsSingularity(left, right, metric)) return [];
  return relativeChanges(right, left.jacobian, metric).map(({ re, im }) => {
    const square = re * re + im * im;
    return { re: -re / square, im: im / square };
  });
}

/** Whether a few solves show any sign of a singularity near a step. The first leaves little but the smooth modes. */
export function suspectsSingularity(left: { readonly jacobian: Jacobian }, right: Bordered, metric: Metric): boolean {
  return relativeChanges(right, left.jacobian, metric, metric.scales.length > 10_000 ? 4 : 7).length > 0;
}

/** Rounding or curvature may split a multiple singularity into a complex pair, so a disc is searched. */
export function liesBetween({ re, im }: Complex): boolean {
  return Math.hypot(re + 0.5, im) < 0.5;
}

/** The dimension of A's kernel at a point: in how many directions it has shrunk to nothing from a regular neighbour. */
export function corank(jacobian: Jacobian, neighbour: Bordered, metric: Metric): number {
  return relativeChanges(neighbour, jacobian, metric).filter(({ re, im }) => Math.hypot(re - 1, im) < 0.01).length;
}
