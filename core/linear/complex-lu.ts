import { factoriseDense } from './dense-lu';
import { denseMatrix, type DenseMatrix } from './dense-matrix';
import type { ComplexFactorisation, ComplexVector, Factorisation } from './linearisation';

/**
 * LU of re + i·im in real form: each entry a + ib becomes the block [a −b; b a], and the transpose of the whole is
 * the adjoint. That takes twice the arithmetic of complex elimination, and shares the real one's scaling and pivots.
 */
export function factoriseComplex(re: DenseMatrix, im: DenseMatrix, scales: Float64Array): ComplexFactorisation {
  const n = re.rows;
  const real = denseMatrix(2 * n, 2 * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const upper = 4 * i * n + 2 * j;
      const lower = upper + 2 * n;
      real.data[upper] = real.data[lower + 1] = re.data[i * n + j];
      real.data[lower] = im.data[i * n + j];
      real.data[upper + 1] = -im.data[i * n + j];
    }
  }
  return solvedInPairs(n, scales, (pairedScales) => factoriseDense(real, pairedScales));
}

/** A complex factorisation from one of its real form, in which real and imaginary parts alternate. */
export function solvedInPairs(
  n: number,
  scales: Float64Array,
  factorise: (pairedScales: Float64Array) => Factorisation,
): ComplexFactorisation {
  const pairs = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) pairs[2 * i] = pairs[2 * i + 1] = scales[i];
  const factorisation = factorise(pairs);

  function solveInPairs(b: ComplexVector, method: 'solve' | 'solveTransposed'): void {
    for (let i = 0; i < n; i++) {
      pairs[2 * i] = b.re[i];
      pairs[2 * i + 1] = b.im[i];
    }
    factorisation[method](pairs);
    for (let i = 0; i < n; i++) {
      b.re[i] = pairs[2 * i];
      b.im[i] = pairs[2 * i + 1];
    }
  }
  return { solve: (b) => solveInPairs(b, 'solve'), solveAdjoint: (b) => solveInPairs(b, 'solveTransposed') };
}
