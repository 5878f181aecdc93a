// Derivatives of a function that comes without any. Steps follow each unknown's size, so that units play no part.
import { colourColumns, type SparsePattern } from './colouring';
import type { SparseMatrix } from './sparse-matrix';

export type VectorFunction = (u: Float64Array, out: Float64Array) => void;

export const FORWARD_STEP = Math.sqrt(Number.EPSILON);
export const CENTRAL_STEP = Math.cbrt(Number.EPSILON);

/** The slope through values a step ahead and behind; one-sided where the function ends. */
export function slope(behind: number, here: number, ahead: number, step: number): number {
  if (!Number.isFinite(behind)) return (ahead - here) / step;
  return Number.isFinite(ahead) ? (ahead - behind) / (2 * step) : (here - behind) / step;
}

/**
 * The Jacobian of f at u, where f has the given `value`, on a pattern that lists every entry once. Forward differences
 * take one evaluation a colour and give about 8 digits; central ones take two and give about 10.
 */
export function colouredJacobian(
  f: VectorFunction,
  pattern: SparsePattern,
  at: { u: Float64Array; value: Float64Array; scales: Float64Array },
  kind: 'forward' | 'central' = 'forward',
): SparseMatrix {
  const { u, value, scales } = at;
  const { groups, columnStart, rows, entries } = colourColumns(pattern);
  const values = new Float64Array(entries.length);
  const fraction = kind === 'forward' ? FORWARD_STEP : CENTRAL_STEP;
  const moved = u.slice(0, pattern.size);
  // Rounded so that it is exactly the change in u.
  const steps = moved.map((entry, j) => entry + fraction * Math.max(Math.abs(entry), scales[j]) - entry);
  const [ahead, behind] = [0, 1].map(() => new Float64Array(pattern.size).fill(NaN));

  function evaluate(group: readonly number[], sign: number, out: Float64Array): void {
    for (const j of group) moved[j] = u[j] + sign * steps[j];
    f(moved, out);
    for (const j of group) moved[j] = u[j];
  }

  for (const group of groups) {
    evaluate(group, 1, ahead);
    if (kind === 'central' || !ahead.every(Number.isFinite)) evaluate(group, -1, behind);
    else behind.fill(NaN);
    for (const j of group) {
      for (let k = columnStart[j]; k < columnStart[j + 1]; k++)
        values[entries[k]] = slope(behind[rows[k]], value[rows[k]], ahead[rows[k]], steps[j]);
    }
  }
  return { ...pattern, values };
}

/** v ↦ J v by one forward difference, for Newton-Krylov methods that store no Jacobian. */
export function jacobianFree(
  f: VectorFunction,
  { u, value, scales }: { u: Float64Array; value: Float64Array; scales: Float64Array },
): VectorFunction {
  return (v, out) => {
    const size = v.reduce((most, entry, j) => Math.max(most, Math.abs(entry) / Math.max(Math.abs(u[j]), scales[j])), 0);
    const step = FORWARD_STEP / (size || 1);
    f(
      v.map((entry, j) => u[j] + step * entry),
      out,
    );
    for (let i = 0; i < v.length; i++) out[i] = (out[i] - value[i]) / step;
  };
}
