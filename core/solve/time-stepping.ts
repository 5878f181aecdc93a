// Pseudo-transient continuation (Kelley and Keyes, "Convergence Analysis of Pseudo-Transient Continuation", 1998).
// The step follows a loose estimate of the local error, not the residual: that has no units, and it keeps the path
// near the true one, so that it ends where the dynamics would.
import type { ComplexFactorisation } from '../linear/linearisation';
import { addScaled, difference, scale } from '../linear/vector';
import { type Attempt, correction, factoriseAt, newton } from './newton';
import { type Equations, grownScales, roundingLevel, scaledMaxNorm } from './rounding';

const tolerance = 0.1;
/** Below this fraction of its scale, an unknown's error is measured absolutely. */
const errorFloor = 1e-6;

/** Follows M u' = F by the linearly implicit Euler method, and gives up as soon as `isAllowed` fails. */
export function timeStepping(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  iterations = 200,
  isAllowed: (u: Float64Array) => boolean = () => true,
): Attempt {
  const { problem, p } = equations;
  const floors = scales.map((size, j) => errorFloor * Math.min(size, Math.abs(start[j]) || size));
  const rates = new Float64Array(start.length);
  let u = start;
  let linearisation = problem.linearise(u, p);
  let residual = equations.residual(u);
  linearisation.applyMass(residual, rates);
  let duration = 0.01 / scaledMaxNorm(rates, scales);
  for (let count = 1; count <= 3 * iterations && duration > 0 && duration < Infinity; count++) {
    const shifted = linearisation.factoriseShifted(grownScales(scales, u), { re: 1 / duration, im: 0 });
    const trial = addScaled(u.slice(), -1, solveReal(shifted, residual));
    const trialResidual = equations.residual(trial);
    linearisation.applyMass(scale(difference(trialResidual, residual), 0.5), rates);
    const sizes = grownScales(grownScales(floors, u), trial);
    const error = scaledMaxNorm(solveReal(shifted, rates), sizes) / tolerance;
    duration *= Number.isNaN(error) ? 0.1 : Math.min(10, Math.max(0.1, 0.8 / Math.sqrt(error)));
    if (!(error <= 1)) continue;

    [u, residual] = [trial, trialResidual];
    if (!isAllowed(u)) return { u, converged: false };
    if (equations.backwardError(u) <= roundingLevel) break;
    if (count % 4 === 0 && isBesideRoot(equations, u, scales, sizes)) break;
    linearisation = problem.linearise(u, p);
  }
  return newton(equations, u, scales, iterations / 2);
}

function isBesideRoot(equations: Equations, u: Float64Array, scales: Float64Array, sizes: Float64Array): boolean {
  const jacobian = factoriseAt(equations, u, grownScales(scales, u));
  return scaledMaxNorm(correction(equations, jacobian, u), sizes) < 1e-3;
}

function solveReal(matrix: ComplexFactorisation, b: Float64Array): Float64Array {
  const x = { re: b.slice(), im: new Float64Array(b.length) };
  matrix.solve(x);
  return x.re;
}
