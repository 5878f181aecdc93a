// Moves points to finer grids as a solution sharpens.
import { ComputationError } from '../errors';
import { solveLoosely } from '../linear/linearisation';
import { addScaled } from '../linear/vector';
import { correct } from './corrector';
import { lambdaOf, type Curve } from './curve';
import type { Metric } from './metric';
import { countUnstable } from './modes';
import { border, type Point } from './point';

/** A longer first step is no error of the transfer. */
const SMALL_STEP = 0.05;

/**
 * After one Newton step. The error of a transfer is small but steep, so where the equations are nonlinear in slopes, as a
 * front's phase condition is, the second step may be as long as the first. The corrector takes that for divergence.
 */
function smoothed(curve: Curve, metric: Metric, x: Float64Array, row: Float64Array): Float64Array {
  const step = new Float64Array(x.length);
  curve.residual(x, step);
  solveLoosely(border(curve.jacobian(x), row, metric).factorisation, step);
  return metric.norm(step) < SMALL_STEP ? addScaled(x.slice(), -1, step) : x;
}

/** The same point of the branch, facing the same way, on another grid; null if it is not found there. */
export function regrid(curve: Curve, point: Point, resolution: number, pinned = false): Point | null {
  const finer = curve.on(resolution);
  const x = finer.adopt(point.x);
  const metric = finer.metricAt(x);
  // A transfer is affine, so a direction is carried as the difference of two points.
  const reach = 1e-3 / curve.metricAt(point.x).norm(point.tangent);
  const ahead = finer.imageNear(
    point.x.map((entry, i) => entry + reach * point.tangent[i]),
    x,
  );
  const row = metric.dual(metric.unit(ahead.map((entry, i) => entry - x[i])));
  const { low, high } = curve.interval;
  const isPinned = pinned || point.lambda === low || point.lambda === high;
  const sign = Math.sign(point.tangent[curve.size]);
  const normal = isPinned ? finer.parameterRow().map((entry) => entry * sign) : row;
  let found = correct(finer, metric, x, normal, 1);
  if (found === 'diverged') found = correct(finer, metric, smoothed(finer, metric, x, normal), normal, 1);
  if (typeof found === 'string') return null;
  if (isPinned) found.x[finer.size] = point.lambda;
  return found;
}

/** A first point, at the same λ, on as fine a grid as it needs. */
export function onFineEnoughGrid(family: Curve, start: Point): Point {
  for (let point: Point | null = start; point;) {
    const curve: Curve = family.of(point.x);
    const { finer, resolved } = curve.assess(point.x);
    if (!finer && resolved) return point;
    point = finer ? regrid(curve, point, finer, true) : null;
  }
  throw new ComputationError(
    `The solution at ${family.describePlace(start.x)} is too sharp for the grid, and may exist only on it. ` +
      'Choose a finer grid with "grid", or another guess with "init".',
  );
}

/** Whether a point and its image on another grid have no fold or change of stability between them. */
export function isOnSameSide(point: Point, image: Point, stability: boolean): boolean {
  if (lambdaOf(point.tangent) * lambdaOf(image.tangent) < 0) return false;
  return !stability || countUnstable(point.modes) === countUnstable(image.modes);
}
