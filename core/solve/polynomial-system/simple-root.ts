// Newton's method at the end of a path, and the test that tells a simple root from a singular one.
import { maxNorm } from '../../linear/vector';
import type { TotalDegreeHomotopy } from './total-degree';
import { NEGLIGIBLE } from './tracker';
import { gapAt, nudged, sizeAt, sizesOf } from './vectors';

/** A projective point, with a bound on the error of each entry. */
export interface Estimate {
  readonly y: Float64Array;
  readonly errors: Float64Array;
}

type Equations = Pick<TotalDegreeHomotopy, 'target' | 'solver' | 'size'>;

/** One step on y in place; `change` receives it. */
export function newtonStep(
  { target, solver }: Equations,
  y: Float64Array,
  chart: number,
  sizes: Float64Array,
  change: Float64Array,
): void {
  target.evaluate(y);
  solver.factorise(target.jacobian, chart, sizes);
  solver.solve(target.values, change);
  for (let k = 0; k < y.length; k++) y[k] -= change[k];
}

/** The simple root within `reach` of y, if there is one. y is overwritten. */
export function simpleRoot(
  equations: Equations,
  y: Float64Array,
  chart: number,
  sizes: Float64Array,
  reach: number,
): Estimate | undefined {
  const change = new Float64Array(y.length);
  for (let k = 0, allowed = reach; k < 10; k++) {
    newtonStep(equations, y, chart, sizes, change);
    const steps = sizesOf(change);
    const length = maxNorm(steps);
    // A step this long is no rounding error, and the bounds cost more than it does.
    const errors = length < 1e-8 || length > allowed ? errorBounds(equations, y, length) : undefined;
    const excess = errors ? steps.reduce((most, step, j) => Math.max(most, step - 2 * errors[j]), 0) : length;
    if (errors && excess === 0) return isLinearAround(equations, { y, errors }) ? { y, errors } : undefined;
    if (!(excess <= allowed)) return undefined;
    allowed = 0.3 * excess;
  }
  return undefined;
}

/** |J⁻¹| times the equations' rounding errors. */
function errorBounds({ target, solver, size }: Equations, y: Float64Array, lastStep: number): Float64Array {
  const errors = sizesOf(y).map((entry) => Number.EPSILON * entry + 1e-13 * lastStep + NEGLIGIBLE);
  const [right, column] = [new Float64Array(2 * size), new Float64Array(y.length)];
  for (let i = 0; i < size; i++) {
    right[2 * i] = target.noise[i];
    solver.solve(right, column);
    right[2 * i] = 0;
    for (let j = 0; j <= size; j++) errors[j] += sizeAt(column, j);
  }
  return errors;
}

/**
 * At a simple root the Jacobian holds well beyond the root's own error. At a singular one it does not, least of all
 * in the direction in which rounding moves the root.
 */
function isLinearAround({ target, solver }: Equations, { y, errors }: Estimate): boolean {
  const margin = 16;
  const widest = margin * maxNorm(errors);
  if (!(widest < 0.05)) return false;
  const change = new Float64Array(y.length);
  const rounding = target.values.map((_, k) => target.noise[k >> 1] * target.phases[k]);
  solver.solve(rounding, change);
  const stretch = margin / (maxNorm(sizesOf(change).map((size, j) => size / errors[j])) || 1);
  const probes = [y.map((part, k) => part + stretch * change[k]), nudged(y, errors, margin, target.phases)];
  const curvature = widest * Math.min(0.1, 100 * widest);
  return probes.every((probe) => {
    probe.set([1, 0], 2 * solver.chart);
    target.evaluate(probe);
    solver.solve(target.values, change);
    const back = probe.map((part, k) => part - change[k]);
    return errors.every((error, j) => gapAt(back, y, j) <= 0.25 * margin * error + curvature);
  });
}
