import { ComputationError } from '../../errors';
import { modulus, quotient } from '../complex';
import type { Complex, Linearisation } from '../linearisation';
import { seededRandom } from '../random';
import { Arnoldi, randomVector, type Operator } from './arnoldi';
import { partsOf } from './basis';

const MOST_STEPS = 30;
const MOST_RESTARTS = 10;

/** (J − σ M)⁻¹ M on complex vectors, in the units of `scales`. */
export function shiftedInverse(linearisation: Linearisation, scales: Float64Array, shift: Complex): Operator {
  const { size } = linearisation;
  const factorisation = linearisation.factoriseShifted(scales, shift);
  const work = new Float64Array(size);
  return (x, out) => {
    const [re, im] = partsOf(out, size);
    partsOf(x, size).forEach((part, k) => {
      for (let i = 0; i < size; i++) work[i] = part[i] * scales[i];
      linearisation.applyMass(work, k === 0 ? re : im);
    });
    factorisation.solve({ re, im });
    for (const part of [re, im]) for (let i = 0; i < size; i++) part[i] /= scales[i];
  };
}

/** λ = σ + 1/μ. */
export function unshift(shift: Complex, inverse: Complex): Complex {
  const offset = quotient({ re: 1, im: 0 }, inverse);
  return { re: shift.re + offset.re, im: shift.im + offset.im };
}

/** The eigenvalue of J v = λ M v nearest to `shift`, to rounding, from one factorisation. It may be multiple. */
export function nearestEigenvalue(linearisation: Linearisation, scales: Float64Array, shift: Complex): Complex {
  const { size } = linearisation;
  const operator = shiftedInverse(linearisation, scales, shift);
  let start = randomVector(2 * size, seededRandom(1));
  for (let restarts = 0; ; restarts++) {
    const arnoldi = new Arnoldi(operator, size, [], start);
    for (let isLast = false; !isLast;) {
      arnoldi.step();
      if (arnoldi.growth === Infinity) return shift;
      if (!(arnoldi.growth > 0))
        throw new ComputationError('No eigenvalue was found here. Try slightly different parameter values.');
      isLast = arnoldi.exhausted || arnoldi.steps >= MOST_STEPS;
      const { values, pair } = arnoldi.ritz();
      const nearest = pair(values[0]);
      const eigenvalue = unshift(shift, nearest.value);
      const rounding =
        Number.EPSILON * ((4 * arnoldi.growth) / modulus(nearest.value) + modulus(eigenvalue) * modulus(nearest.value));
      if (nearest.residual <= Math.min(rounding, 1e-6) || arnoldi.exhausted || (restarts === MOST_RESTARTS && isLast))
        return eigenvalue;
      if (isLast) start = arnoldi.vector(nearest);
    }
  }
}
