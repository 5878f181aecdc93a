import { expect, test } from 'vitest';
import { factoriseComplex } from '../../core/linear/complex-lu';
import { factoriseDense } from '../../core/linear/dense-lu';
import { denseMatrix } from '../../core/linear/dense-matrix';
import { difference, maxNorm } from '../../core/linear/vector';
import { describeFactorisation } from './factorisation-contract';
import { forRandomSizes, matrixOf, ones, randomRotation, times, toDense, vectorOf } from './matrices';

describeFactorisation('dense LU', (matrix, scales) => factoriseDense(toDense(matrix), scales));

// Unknowns that stand alone are put first, to make every matrix large enough for the kernels.
describeFactorisation('dense LU in the kernels', (matrix, scales) => {
  const [padding, size] = [33, matrix.rows];
  const padded = matrixOf(padding + size, padding + size, (i, j) => +(i === j)).setSubMatrix(matrix, padding, padding);
  const whole = factoriseDense(toDense(padded), Float64Array.of(...ones(padding), ...scales));
  const solver = (method) => (b) => {
    const x = Float64Array.of(...ones(padding), ...b.subarray(0, size));
    whole[method](x);
    b.set(x.subarray(padding));
  };
  const { singular, determinantSign, logDeterminant } = whole;
  return {
    size,
    singular,
    determinantSign,
    logDeterminant,
    solve: solver('solve'),
    solveTransposed: solver('solveTransposed'),
  };
});

test('large factorisations can be used in turn', async () => {
  await forRandomSizes(
    30,
    130,
    (size, random) => {
      const matrices = [randomRotation(size, random), randomRotation(size + 3, random)];
      const factorisations = matrices.map((matrix) => factoriseDense(toDense(matrix)));
      for (const method of ['solve', 'solveTransposed']) {
        matrices.forEach((matrix, k) => {
          const x = vectorOf(matrix.rows, random);
          const b = times(method === 'solve' ? matrix : matrix.transpose(), x);
          factorisations[k][method](b);
          expect(maxNorm(difference(b, x))).toBeLessThan(1e-12);
          expect(factorisations[k].logDeterminant).toBeCloseTo(0, 11);
        });
      }
    },
    12,
  );
});

test('a complex matrix and its adjoint are solved with, small or large', async () => {
  await forRandomSizes(
    1,
    50,
    (size, random) => {
      const [a, b] = [randomRotation(size, random).mul(2), randomRotation(size, random)];
      const factorisation = factoriseComplex(toDense(a), toDense(b), ones(size));
      for (const [method, re, im] of [
        ['solve', a, b],
        ['solveAdjoint', a.transpose(), b.transpose().neg()],
      ]) {
        const x = vectorOf(size, random);
        const image = { re: times(re, x), im: times(im, x) };
        factorisation[method](image);
        expect(maxNorm(difference(image.re, x)) + maxNorm(image.im)).toBeLessThan(1e-12);
      }
    },
    20,
  );
});

test('scales are optional, and scaling does not round', () => {
  const b = Float64Array.of(21, 15);
  factoriseDense(
    toDense([
      [0, 7],
      [3, 0],
    ]),
  ).solve(b);
  expect([...b]).toEqual([5, 3]);
});

test('the empty matrix has determinant 1', () => {
  const { singular, determinantSign, logDeterminant } = factoriseDense(denseMatrix(0, 0));
  expect([singular, determinantSign, logDeterminant]).toEqual([false, 1, 0]);
});
