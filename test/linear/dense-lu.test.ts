import { expect, test } from 'vitest';
import { factoriseDense } from '../../core/linear/dense-lu';
import { denseMatrix } from '../../core/linear/dense-matrix';
import { describeFactorisation } from './factorisation-contract';
import { toDense } from './matrices';

describeFactorisation('dense LU', (matrix, scales) => factoriseDense(toDense(matrix), scales));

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
