// Polynomials that are known only by their values.
import { denseMatrix } from '../linear/dense-matrix';
import { eigenvalues } from '../linear/eigenvalues';
import { seededRandom } from '../linear/random';
import { addScaled, maxNorm } from '../linear/vector';
import type { Root } from './deflation';
import type { Equations } from './rounding';

export const highestDegree = 15;

const chebyshevPoints = (count: number): number[] =>
  Array.from({ length: count }, (_, j) => Math.cos((Math.PI * (j + 0.5)) / count));

/** The coefficients of T₀, T₁, … that interpolate values at the Chebyshev points. */
function chebyshevCoefficients(values: readonly number[]): Float64Array {
  const count = values.length;
  return Float64Array.from(values, (_, k) => {
    const sum = values.reduce((total, value, j) => total + value * Math.cos((Math.PI * k * (j + 0.5)) / count), 0);
    return ((k === 0 ? 1 : 2) * sum) / count;
  });
}

/** Without the leading coefficients that are only rounding. */
function degreeOf(coefficients: Float64Array): number {
  const noise = 1e-11 * maxNorm(coefficients);
  let degree = coefficients.length - 1;
  while (degree > 0 && Math.abs(coefficients[degree]) <= noise) degree--;
  return degree;
}

/** The real roots of a polynomial, sampled within ±reach: eigenvalues of the companion matrix of its Chebyshev form. */
export function realRoots(polynomial: (t: number) => number, mostDegree: number, reach: number): number[] {
  const c = chebyshevCoefficients(chebyshevPoints(mostDegree + 1).map((x) => polynomial(reach * x)));
  const n = degreeOf(c);
  if (n === 0 || !Number.isFinite(maxNorm(c))) return [];
  // Row k expresses x T_k, with T_n eliminated from the last.
  const companion = denseMatrix(n, n);
  for (let k = 0; k < n; k++) {
    const up = k === 0 ? 1 : 0.5;
    if (k > 0) companion.data[k * n + k - 1] = 0.5;
    if (k < n - 1) companion.data[k * n + k + 1] = up;
    else for (let j = 0; j < n; j++) companion.data[k * n + j] -= (up * c[j]) / c[n];
  }
  const roots = eigenvalues(companion).eigenvalues;
  return roots.filter(({ re, im }) => im >= 0 && im <= 1e-6 * (1 + Math.abs(re))).map(({ re }) => reach * re);
}

/** The degree of F in the unknowns, read along lines of several lengths; or an equation that is not polynomial. */
export function polynomialDegree(equations: Equations, { u, sizes }: Root): { degree: number } | { equation: number } {
  if (equations.problem.degree !== undefined) return { degree: equations.problem.degree };
  const random = seededRandom(1);
  const points = chebyshevPoints(highestDegree + 5);
  let degree = 1;
  for (const reach of [3, 100, 1e4]) {
    const direction = sizes.map((size) => size * (1 + random() / 2));
    const residuals = points.map((x) => equations.residual(addScaled(u.slice(), reach * x, direction)));
    for (let equation = 0; equation < u.length; equation++) {
      degree = Math.max(degree, degreeOf(chebyshevCoefficients(residuals.map((residual) => residual[equation]))));
      if (degree > highestDegree || residuals.some((residual) => !Number.isFinite(residual[equation])))
        return { equation };
    }
  }
  return { degree };
}
