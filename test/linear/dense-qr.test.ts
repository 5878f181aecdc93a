import { describe, expect, test } from 'vitest';
import { denseMatrix } from '../../core/linear/dense-matrix';
import { factoriseQr } from '../../core/linear/dense-qr';
import { difference, maxNorm, norm } from '../../core/linear/vector';
import { forRandomSizes, matrixOf, randomRotation, times, toDense, vectorOf, wildUnits } from './matrices';

describe.each([
  ['small', 2, 20],
  ['blocked', 33, 75],
])('%s QR', (_, least, most) => {
  const forShapes = (check) =>
    forRandomSizes(
      least,
      most,
      (columns, random) => check(columns + Math.floor(20 * Math.abs(random())), columns, random),
      15,
    );

  test('Q R is the matrix and Q is orthogonal, also where columns need no reflection', async () => {
    await forShapes((rows, columns, random) => {
      const matrix = matrixOf(rows, columns, (i, j) => (j < 3 && i > j ? 0 : random()));
      const qr = factoriseQr(toDense(matrix));
      for (let j = 0; j < columns; j++) {
        const column = vectorOf(rows, (i) => qr.upper(i, j));
        qr.applyQ(column);
        expect(maxNorm(difference(column, matrix.getColumn(j)))).toBeLessThan(1e-13);
      }
      const x = vectorOf(rows, random);
      const y = x.slice();
      qr.applyQTransposed(y);
      expect(norm(y)).toBeCloseTo(norm(x), 12);
      qr.applyQ(y);
      expect(maxNorm(difference(x, y))).toBeLessThan(1e-13);
    });
  });

  test('least squares find a planted solution and residual in any units', async () => {
    await forShapes((rows, columns, random) => {
      const basis = randomRotation(rows + 1, random);
      const matrix = basis
        .subMatrix(0, rows, 0, columns - 1)
        .mmul(matrixOf(columns, columns, (i, j) => +(i === j) + random() / columns / 2));
      const units = wildUnits(columns, random).map((unit) => unit ** 20);
      const x = vectorOf(columns, random);
      const b = times(matrix, x).map((entry, i) => entry + 3 * basis.get(i, rows));
      const qr = factoriseQr(toDense(matrix.mulRowVector([...units])));
      qr.solveLeastSquares(b);
      expect(qr.singular).toBe(false);
      expect(maxNorm(x.map((entry, j) => entry - b[j] * units[j]))).toBeLessThan(1e-13);
      expect(norm(b.subarray(columns))).toBeCloseTo(3, 12);
    });
  });

  test.each([0, 0.3, NaN, Infinity])('flags a column that is %d times another', async (factor) => {
    await forShapes((rows, columns, random) => {
      const matrix = matrixOf(rows, columns, random);
      matrix.setColumn(columns - 1, matrix.getColumnVector(0).mul(factor));
      expect(factoriseQr(toDense(matrix)).singular).toBe(true);
    });
  });
});

test('refuses a wide matrix', () => {
  expect(() => factoriseQr(denseMatrix(2, 3))).toThrow(/as many rows/);
});
