// Past a point of a stage's curve at which K, the kept equations' Jacobian, is singular.
import { factoriseDense } from '../../linear/dense-lu';
import { type DenseMatrix, denseMatrix } from '../../linear/dense-matrix';
import { factoriseQr } from '../../linear/dense-qr';
import { CENTRAL_STEP } from '../../linear/differences';
import { addScaled, difference, dot, maxNorm, norm, scale } from '../../linear/vector';
import type { Curve } from './curve';
import { entriesAt, moved, type StagedPoint } from './staged-system';

const mostIterations = 40;
/** Keeps the least-squares problem regular at a crossing, where G's Jacobian is not. */
const damping = 1e-9;
/** The mirrored point is at least this far from the singular one, relative to its size, if the trail allows. */
const clearance = 1e-2;

/**
 * A point of the curve beyond the singular point near the trail's end. At a crossing that is the mirror image of a
 * point of the trail. A fold has no curve there, so the freed unknown then keeps its value, which leads round the fold.
 */
export function jump(curve: Curve, trail: readonly StagedPoint[], random: () => number): StagedPoint | undefined {
  const centre = singularPoint(curve, trail[trail.length - 1], random);
  if (!centre) return undefined;
  const distance = ({ x }: StagedPoint): number => maxNorm(difference(x, centre));
  const least = clearance * Math.max(1, maxNorm(centre));
  const anchor = trail.filter((point) => distance(point) >= least).pop() ?? trail[0];
  const across = addScaled(scale(centre.slice(), 2), -1, anchor.x);
  const around = across.map((value, i) => (i === curve.freed ? anchor.x[i] : value));
  for (const x of [across, around]) {
    const point = curve.correct(x);
    if (point && maxNorm(difference(point.x, x)) < distance(anchor)) return point;
  }
  return undefined;
}

/** Solves G = (F, K u, ξ·u − 1) = 0 for the active unknowns and u, by Newton's method in least squares. */
export function singularPoint(curve: Curve, near: StagedPoint, random: () => number): Float64Array | undefined {
  const { system, kept, active } = curve;
  const k = kept.length;
  const u = weakestDirection(near.jacobian(kept), random);
  // Random, but never nearly orthogonal to u.
  const xi = u.map((entry) => entry + (0.5 * random()) / Math.sqrt(k));
  let point: StagedPoint | undefined = near;
  let lastLength = Infinity;
  for (let iteration = 0; point && iteration < mostIterations; iteration++) {
    const bend = jacobianDerivative(curve, point.x, u);
    if (!bend) return undefined;
    const jacobian = point.jacobian(active);
    const columns = 2 * k + 1;
    const matrix = denseMatrix(2 * columns, columns);
    const step = new Float64Array(2 * columns);
    step.set(entriesAt(point.residuals, kept));
    for (let i = 0; i < k; i++) {
      const row = jacobian.data.subarray(i * (k + 1), (i + 1) * (k + 1));
      matrix.data.set(row, i * columns);
      matrix.data.set(bend.subarray(i * (k + 1), (i + 1) * (k + 1)), (k + i) * columns);
      matrix.data.set(row.subarray(0, k), (k + i) * columns + k + 1);
      step[k + i] = dot(u, row);
    }
    matrix.data.set(xi, 2 * k * columns + k + 1);
    step[2 * k] = dot(xi, u) - 1;
    const holds = maxNorm(step) < 1e-9;
    for (let j = 0; j < columns; j++) matrix.data[(columns + j) * columns + j] = damping;
    factoriseQr(matrix).solveLeastSquares(step);
    const length = norm(step.subarray(0, columns));
    // At a crossing the steps only halve, until rounding stops them.
    if (holds && (length < 1e-9 || length > 0.9 * lastLength)) return point.x;
    if (!(length < 2 * lastLength)) return undefined;
    lastLength = length;
    addScaled(u, -1, step.subarray(k + 1));
    point = system.at(moved(point.x, active, -1, step));
  }
  return undefined;
}

/** The right singular vector of the smallest singular value, by inverse iteration. */
function weakestDirection(matrix: DenseMatrix, random: () => number): Float64Array {
  const factors = factoriseDense(matrix);
  const u = Float64Array.from({ length: matrix.rows }, random);
  for (let iteration = 0; iteration < 3; iteration++) {
    factors.solveTransposed(u);
    factors.solve(scale(u, 1 / maxNorm(u)));
    scale(u, 1 / norm(u));
  }
  return u;
}

/** Second derivatives commute, so the Jacobian of K u is the derivative of the Jacobian along u. */
function jacobianDerivative(
  { system, kept, active }: Curve,
  x: Float64Array,
  u: Float64Array,
): Float64Array | undefined {
  const h = (CENTRAL_STEP * Math.max(1, maxNorm(x))) / norm(u);
  const [ahead, behind] = [h, -h].map((shift) => system.at(moved(x, kept, shift, u))?.jacobian(active).data);
  return ahead && behind && scale(difference(ahead, behind), 0.5 / h);
}
