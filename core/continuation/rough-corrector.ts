// The corrector of a large problem's ordinary points. It stops with the factors of a nearby Jacobian, which serve
// for the tangent by iteration, and for the determinant's sign since the chord steps converged with them.
import { solveLoosely } from '../linear/linearisation';
import { addScaled, dot, scale } from '../linear/vector';
import { newtonChord, type ChordFailure, type ChordResult } from '../solve/newton-chord';
import { applyJacobian, type Curve, type Jacobian } from './curve';
import type { Metric } from './metric';
import { border, Point, type Bordered } from './point';

const TOLERANCE = 1e-7;
/** For points that were asked for. A measure such as a second difference magnifies the error of the state. */
const REPORTED_TOLERANCE = 1e-11;
const TANGENT_TOLERANCE = 5e-3;

export interface RoughSolution extends ChordResult {
  readonly x: Float64Array;
  readonly nearby: Bordered;
}

/** Solves F(x) = 0 in the plane through `guess` that is normal to `row`. */
export function solveRoughly(
  curve: Curve,
  metric: Metric,
  guess: Float64Array,
  row: Float64Array,
  radius: number,
  isReported = false,
): RoughSolution | ChordFailure {
  const x = guess.slice();
  let nearby: Bordered | undefined;
  const result = newtonChord(
    {
      residual: (at, out) => curve.residual(at, out),
      factorise: (at) => (nearby = border(curve.jacobian(at), row, metric)).factorisation,
      dot: (a, b) => metric.dot(a, b),
    },
    x,
    {
      tolerance: Math.min(isReported ? REPORTED_TOLERANCE : TOLERANCE, 1e-5 * radius),
      radius,
      floor: Math.min(1e-6, 1e-5 * radius),
    },
  );
  return typeof result === 'string' ? result : { ...result, x, nearby: nearby as Bordered };
}

/** `isNewRow` unless the solution was found with `row`. Null if its factors are too far off to give the tangent. */
export function roughPoint(
  curve: Curve,
  metric: Metric,
  { x, error, ...found }: RoughSolution,
  row: Float64Array,
  isNewRow: boolean,
): Point | null {
  const jacobian = curve.jacobian(x);
  const nearby = isNewRow ? border({ ...jacobian, state: found.nearby.jacobian.state }, row, metric) : found.nearby;
  const tangent = roughTangent(curve, metric, jacobian, nearby, row);
  const errors = metric.scales.map((size) => size * error);
  return (
    tangent && new Point(curve, metric, x, { jacobian, factorisation: nearby.factorisation }, errors, tangent, true)
  );
}

function roughTangent(
  curve: Curve,
  metric: Metric,
  jacobian: Jacobian,
  nearby: Bordered,
  row: Float64Array,
): Float64Array | null {
  const tangent = new Float64Array(curve.size + 1);
  tangent[curve.size] = 1;
  solveLoosely(nearby.factorisation, tangent);
  const correction = new Float64Array(curve.size + 1);
  for (let last = metric.norm(tangent), count = 0; count < 12; count++) {
    applyJacobian(jacobian, tangent, correction);
    correction[curve.size] = dot(row, tangent) - 1;
    solveLoosely(nearby.factorisation, scale(correction, -1));
    addScaled(tangent, 1, correction);
    const size = metric.norm(correction);
    if (!(size < 0.8 * last)) return null;
    if (size * (size / last) < TANGENT_TOLERANCE * metric.norm(tangent)) return tangent;
    last = size;
  }
  return null;
}
