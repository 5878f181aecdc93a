import type { Complex } from '../linearisation';
import { dot, norm, scale } from '../vector';
import { addMultiple, orthonormalise, partsOf, projectReal } from './basis';

/** A vector with less than this outside the locked space would bring in mostly error; a later run finds it afresh. */
const INDEPENDENT = 1e-2;
/** A vector this nearly real belongs to a defective real eigenvalue that rounding has split. */
const NEARLY_REAL = 1e-5;

/**
 * Extends the orthonormal basis of an invariant subspace of a real problem by a complex eigenvector, and returns the
 * eigenvalues gained: a conjugate pair, a real one, or none if the vector brings nothing new.
 */
export function lock(locked: Float64Array[], vector: Float64Array, value: Complex, error: number): Complex[] {
  const size = vector.length / 2;
  const length = norm(vector);
  const [re, im] = partsOf(vector, size);
  for (const part of [re, im]) projectReal(locked, part);
  const left = norm(vector);
  if (!(left > INDEPENDENT * length)) return [];

  // This phase makes the parts orthogonal, and the real one the longer.
  const angle = Math.atan2(2 * dot(re, im), dot(re, re) - dot(im, im)) / 2;
  const turned = new Float64Array(2 * size);
  addMultiple(turned, { re: Math.cos(angle), im: -Math.sin(angle) }, vector);
  const [major, minor] = partsOf(scale(turned, 1 / left), size);
  const isReal = Math.abs(value.im) <= error || norm(minor) < NEARLY_REAL;
  for (const part of isReal ? [major] : [major, minor]) {
    orthonormalise(part, () => projectReal(locked, part));
    locked.push(part.slice());
  }
  const frequency = Math.abs(value.im);
  return isReal ? [{ re: value.re, im: 0 }] : [frequency, -frequency].map((part) => ({ re: value.re, im: part }));
}
