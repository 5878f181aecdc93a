import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { ComputationError } from '../../core/errors';
import { singularValueDecomposition } from '../../core/linear/svd';
import { forRandomSizes, matrixOf, randomRotation, toDense, wildUnits } from './matrices';

/** Checks orthonormality, order and the product, and returns the values. */
function checkedValues(matrix) {
  const { left, values, right } = singularValueDecomposition(toDense(matrix));
  const [u, v] = [left, right].map((vectors) => new Matrix(vectors.map((vector) => [...vector])));
  const expectEqual = (a, b, size = 1) => expect(a.sub(b).abs().max()).toBeLessThanOrEqual(2e-14 * size);
  expectEqual(v.mmul(v.transpose()), Matrix.eye(matrix.columns));
  expectEqual(u.mmul(u.transpose()), Matrix.diag([...values].map(Math.sign)));
  expectEqual(
    u
      .transpose()
      .mulRowVector([...values])
      .mmul(v),
    matrix,
    values[0],
  );
  expect([...values]).toEqual([...values].sort((a, b) => b - a));
  return values;
}

test('matrices of every shape agree with ml-matrix, padded with zeros', async () => {
  await forRandomSizes(1, 12, (rows, random) => {
    const matrix = matrixOf(rows, Math.ceil(12 * Math.abs(random())), random);
    const peer = new SingularValueDecomposition(matrix, { autoTranspose: true }).diagonal;
    checkedValues(matrix).forEach((value, k) =>
      k < rows ? expect(value).toBeCloseTo(peer[k], 13) : expect(value).toBe(0),
    );
  });
});

test('a planted rank shows', async () => {
  await forRandomSizes(1, 7, (rank, random) => {
    const values = checkedValues(matrixOf(8, rank, random).mmul(matrixOf(rank, 9, random)));
    expect(values.filter((value) => value > 1e-13)).toHaveLength(rank);
  });
});

test('converges on sparse matrices of small integers', async () => {
  await forRandomSizes(
    1,
    6,
    (rows, random) => checkedValues(matrixOf(rows, 4, () => Math.trunc(1.7 * random()))),
    1000,
  );
});

test.each(['mulRowVector', 'mulColumnVector'])('small values keep their digits after %s', async (scaling) => {
  await forRandomSizes(1, 8, (size, random) => {
    const planted = [...wildUnits(size, random)].map((unit) => unit ** 2);
    const values = checkedValues(randomRotation(size, random)[scaling](planted));
    planted.sort((a, b) => b - a).forEach((value, k) => expect(values[k] / value).toBeCloseTo(1, 12));
  });
});

test.each([0, 1e-300, 1e300])('entries of size %d neither underflow nor overflow', (size) => {
  const values = checkedValues(
    new Matrix([
      [3, 2, 2],
      [2, 3, -2],
    ]).mul(size),
  );
  [5, 3, 0].forEach((value, k) => expect(Math.abs(values[k] - value * size)).toBeLessThanOrEqual(1e-14 * size));
});

test('refuses NaN', () => {
  expect(() => singularValueDecomposition(toDense([[NaN]]))).toThrow(ComputationError);
});
