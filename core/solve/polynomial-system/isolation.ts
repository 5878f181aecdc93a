// Whether a singular root is isolated. A curve or surface of solutions through it would meet every hyperplane that
// passes close by, so the Gauss-Newton method looks for a solution on such planes.
import { denseMatrix } from '../../linear/dense-matrix';
import { factoriseQr } from '../../linear/dense-qr';
import { maxNorm, norm, scale } from '../../linear/vector';
import type { Evaluator } from './evaluator';
import { homogeneous, sizesOf } from './vectors';

const STARTS = 4;
/** Convergence is only linear where the solutions are multiple. */
const MOST_STEPS = 300;
const PLANE_WEIGHT = 100;
const DAMPING = 1e-9;
const ACCURACY = 1e-13;

/** A change v of the root is measured in `units`. The plane is normal* · v = distance. */
function meetsPlane(equations: Evaluator, root: Float64Array, normal: Float64Array, distance: number): boolean {
  const n = root.length / 2;
  const units = sizesOf(root).map((size) => size || 1);
  const errors = Float64Array.from([...units, 0], (unit) => ACCURACY * unit);
  const v = normal.map((part) => distance * part);
  const matrix = denseMatrix(4 * n + 2, 2 * n);
  const right = new Float64Array(matrix.rows);
  const setRow = (i: number, row: Float64Array, re: number, im: number, weight: number): void => {
    for (let k = 0; k < 2 * n; k += 2) {
      matrix.data.set([weight * row[k], -weight * row[k + 1]], 4 * i * n + k);
      matrix.data.set([weight * row[k + 1], weight * row[k]], (4 * i + 2) * n + k);
    }
    right.set([weight * re, weight * im], 2 * i);
  };
  for (let k = 0; k < 2 * n; k++) matrix.data[(2 * n + 2 + k) * 2 * n + k] = DAMPING;
  const plane = normal.map((part, k) => (k % 2 === 0 ? part : -part));
  for (let step = 0; step < MOST_STEPS && norm(v) < 30 * distance; step++) {
    let [offRe, offIm] = [-distance, 0];
    for (let k = 0; k < 2 * n; k += 2) {
      offRe += plane[k] * v[k] - plane[k + 1] * v[k + 1];
      offIm += plane[k] * v[k + 1] + plane[k + 1] * v[k];
    }
    const y = homogeneous(root.map((part, k) => part + units[k >> 1] * v[k]));
    if (equations.vanishesAt(y, errors)) return Math.hypot(offRe, offIm) < 0.1 * distance;
    right.fill(0);
    setRow(n, plane, offRe, offIm, PLANE_WEIGHT);
    for (let i = 0; i < n; i++) {
      const row = v.map((_, k) => equations.jacobian[2 * i * (n + 1) + k] * units[k >> 1]);
      // Each residual becomes a distance, unless that would magnify its rounding error.
      const weight = 1 / (norm(row) + equations.noise[i] / ACCURACY || 1);
      setRow(i, row, equations.values[2 * i], equations.values[2 * i + 1], weight);
    }
    factoriseQr(matrix).solveLeastSquares(right);
    for (let k = 0; k < 2 * n; k++) v[k] -= right[k];
    if (maxNorm(right.subarray(0, 2 * n)) < 0.01 * ACCURACY) break;
  }
  return false;
}

/** The near plane could be met by rounding alone, and the far one by other solutions; a true set meets both. */
export function isIsolated(equations: Evaluator, root: Float64Array, blur: number, random: () => number): boolean {
  if (root.length === 2) return true;
  const isMetAt = (distance: number): boolean =>
    Array.from({ length: STARTS }, () => root.map(random)).some((normal) =>
      meetsPlane(equations, root, scale(normal, 1 / norm(normal)), distance),
    );
  const near = Math.min(0.5, Math.max(1e-4, 10 * blur));
  return !(isMetAt(near) && isMetAt(Math.max(0.1, near)));
}
