// Kuznetsov, "Elements of Applied Bifurcation Theory" (1998), section 5.4, with a mass matrix M:
//   l₁ = Re⟨p, C(q, q, q̄) − 2 B(q, J⁻¹ B(q, q̄)) + B(q̄, (2iωM − J)⁻¹ B(q, q))⟩ / 2ω,  with ⟨p, M q⟩ = 1.
import { eigenvectors } from '../linear/eigenvectors';
import type { ComplexVector, Linearisation } from '../linear/linearisation';
import { addScaled, dot } from '../linear/vector';
import type { Problem } from './problem';

/** Extends a real multilinear form to complex arguments. */
function complexForm(
  form: (operands: Float64Array[], out: Float64Array) => void,
  operands: readonly ComplexVector[],
): ComplexVector {
  const size = operands[0].re.length;
  const result = { re: new Float64Array(size), im: new Float64Array(size) };
  const term = new Float64Array(size);
  for (let choice = 0; choice < 2 ** operands.length; choice++) {
    const imaginary = operands.map((_, k) => (choice >> k) & 1);
    form(
      operands.map(({ re, im }, k) => (imaginary[k] ? im : re)),
      term,
    );
    const powerOfI = imaginary.reduce((sum, bit) => sum + bit);
    addScaled(powerOfI % 2 ? result.im : result.re, powerOfI < 2 ? 1 : -1, term);
  }
  return result;
}

/** l₁ at a simple Hopf point, and the size of its terms before they cancel. */
export function lyapunovCoefficient(
  problem: Problem,
  x: Float64Array,
  parameters: Float64Array,
  jacobian: Linearisation,
  scales: Float64Array,
  omega: number,
): { value: number; size: number } | undefined {
  if (!problem.secondDerivative || !problem.thirdDerivative) return undefined;
  const B = (...operands: ComplexVector[]): ComplexVector =>
    complexForm(([a, b], out) => problem.secondDerivative?.(x, parameters, a, b, out), operands);
  const C = (...operands: ComplexVector[]): ComplexVector =>
    complexForm(([a, b, c], out) => problem.thirdDerivative?.(x, parameters, a, b, c, out), operands);

  const { right: q, left: p } = eigenvectors(jacobian, scales, { re: 0, im: omega });
  const conjugate = { re: q.re, im: q.im.map((entry) => -entry) };
  const mean = B(q, conjugate);
  jacobian.factorise(scales).solve(mean.re);
  mean.im.fill(0);
  const harmonic = B(q, q);
  jacobian.factoriseShifted(scales, { re: 0, im: 2 * omega }).solve(harmonic);

  const terms = [C(q, q, conjugate), B(q, mean), B(conjugate, harmonic)];
  let sum = 0;
  let size = 0;
  [1, -2, -1].forEach((weight, k) => {
    const { re, im } = terms[k];
    sum += weight * (dot(p.re, re) + dot(p.im, im));
    for (let i = 0; i < re.length; i++) size += Math.hypot(p.re[i], p.im[i]) * Math.hypot(re[i], im[i]);
  });
  return Number.isFinite(sum) ? { value: sum / (2 * omega), size: size / (2 * omega) } : undefined;
}
