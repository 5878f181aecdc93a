// Units in which a system's coefficients are near 1: equations 55 to 59 of Watson, Billups and Morgan, "HOMPACK" (1987).
import { denseMatrix } from '../../linear/dense-matrix';
import { singularValueDecomposition } from '../../linear/svd';
import { addScaled, dot } from '../../linear/vector';
import type { Polynomial, Program, Term } from '../../polynomial';

/** The equations rowFactors_i · F_i(units · z) = 0. The factors are powers of two, which round nothing. */
export interface ScaledSystem {
  readonly programs: readonly Program[];
  /** One for each unknown, and 1 for the homogenising one. */
  readonly units: Float64Array;
  readonly rowFactors: Float64Array;
}

const logSize = ({ coefficient }: Term): number => Math.log2(Math.abs(coefficient));

/** The shortest v that minimises Σ (e_i + log₂|p_ij| + v·d_ij)². Each e_i is eliminated by centring its equation. */
export function logarithmicUnits(polynomials: readonly Polynomial[]): Float64Array {
  const n = polynomials.length;
  const [normal, right, v] = [denseMatrix(n, n), new Float64Array(n), new Float64Array(n)];
  for (const { terms } of polynomials) {
    const mean = new Float64Array(n);
    for (const { exponents } of terms) exponents.forEach((exponent, j) => (mean[j] += exponent / terms.length));
    for (const term of terms)
      term.exponents.forEach((exponent, j) => {
        right[j] -= (exponent - mean[j]) * logSize(term);
        if (exponent > 0)
          for (let k = 0; k < n; k++) normal.data[j * n + k] += exponent * (term.exponents[k] - mean[k]);
      });
  }
  const svd = singularValueDecomposition(normal);
  svd.values.forEach((value, k) => {
    if (value > 1e-10 * Math.max(1, svd.values[0])) addScaled(v, dot(svd.left[k], right) / value, svd.right[k]);
  });
  return v;
}

/** Each equation's largest coefficient becomes about 1, like those of the start system. */
export function scaleSystem(polynomials: readonly Polynomial[], scalesUnknowns: boolean): ScaledSystem {
  const v = scalesUnknowns ? logarithmicUnits(polynomials).map(Math.round) : new Float64Array(polynomials.length);
  const scaledSize = (term: Term): number => term.exponents.reduce((sum, d, j) => sum + d * v[j], logSize(term));
  const largest = ({ terms }: Polynomial): number =>
    terms.reduce((most, term) => Math.max(most, scaledSize(term)), -Infinity);
  return {
    programs: polynomials.map(({ program }) => program),
    units: Float64Array.from([...v, 0], (exponent) => 2 ** exponent),
    rowFactors: Float64Array.from(polynomials, (polynomial) => 2 ** -Math.round(largest(polynomial))),
  };
}

export function unscaledSystem(polynomials: readonly Polynomial[], unknowns: number): ScaledSystem {
  return {
    programs: polynomials.map(({ program }) => program),
    units: new Float64Array(unknowns + 1).fill(1),
    rowFactors: new Float64Array(polynomials.length).fill(1),
  };
}
