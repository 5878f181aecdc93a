// Implicit steps of the flow in which the equations diffuse, whichever way round they were written.
import { seededRandom } from '../linear/random';
import { addScaled, allFinite } from '../linear/vector';
import { innerProduct, lengthOf } from './distance';
import type { Equations } from './rounding';

const mostSteps = 30;
/** Each step aims to change the fields by this share of their size. */
const stride = 0.1;

/** Where the flow takes a field. It keeps the start's symmetry, so it can end at a saddle. */
export function relaxed(equations: Equations, start: Float64Array, scales: Float64Array): Float64Array {
  const { problem, p } = equations;
  const random = seededRandom(1);
  const rough = scales.map((size) => size * random());
  const image = rough.slice();
  problem.linearise(start, p).apply(rough, image);
  // The rate is 1 / (time step), with the sign that damps rough fields.
  let rate = (-0.1 * innerProduct(problem, scales, rough, image)) / lengthOf(problem, scales, rough) ** 2;
  const u = start.slice();
  for (let count = 0; count < mostSteps; count++) {
    const sizes = equations.sizesAt(u, scales);
    const step = { re: equations.residual(u), im: new Float64Array(u.length) };
    problem.linearise(u, p).factoriseShifted(sizes, { re: rate, im: 0 }).solve(step);
    const length = lengthOf(problem, sizes, step.re);
    if (!allFinite(step.re) || length < 1e-4) break;
    if (length < 2 * stride) addScaled(u, -1, step.re);
    rate *= Math.min(4, Math.max(0.5, length / stride));
  }
  return u;
}
