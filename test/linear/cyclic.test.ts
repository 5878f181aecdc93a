import { expect, test } from 'vitest';
import { factoriseCyclic } from '../../core/linear/cyclic/cyclic-lu';
import { factoriseDense } from '../../core/linear/dense-lu';
import { ExtendedLinearisation } from '../../core/linear/extended-linearisation';
import { PaddedLinearisation } from '../../core/linear/padded-linearisation';
import { difference, maxNorm } from '../../core/linear/vector';
import { CollocationJacobian } from '../../core/problems/cycle/jacobian';
import { Mesh } from '../../core/problems/cycle/mesh';
import { forRandomSizes, matrixOf, ones, times, toDense, vectorOf } from './matrices';

/** With random slopes, or with none, which makes it singular. The third unknown does not evolve. */
function collocationJacobian(n, intervals, slope, twist = 1) {
  const mesh = Mesh.uniform(intervals, n);
  const evolves = Array.from({ length: n }, (_, j) => j !== 2);
  const slopes = vectorOf(mesh.period * n, (at) => slope() + (Math.floor(at / n) % n === 2 && at % n === 2 ? 3 : 0));
  return new CollocationJacobian({ mesh, evolves }, ones(mesh.size), ones(0), slopes, twist);
}

function expectLikeDense(linearisation, borders, random, factorise = (...given) => linearisation.factorise(...given)) {
  const [n, size] = [linearisation.size, linearisation.size + borders];
  const applied = (method, x, out = ones(n)) => (linearisation[method](x, out), out);
  const inner = Array.from({ length: n }, (_, j) =>
    applied(
      'apply',
      vectorOf(n, (i) => Number(i === j)),
    ),
  );
  const [columns, rows] = [n, size].map((length) => Array.from({ length: borders }, () => vectorOf(length, random)));
  const matrix = matrixOf(size, size, (i, j) => (i >= n ? rows[i - n][j] : (inner[j] ?? columns[j - n])[i]));
  const x = vectorOf(size, (i) => (i < n ? random() : 0));
  expect(maxNorm(difference(applied('applyTransposed', x), times(matrix.transpose(), x)))).toBeLessThan(1e-12);

  const [factors, dense] = [factorise(ones(size), { columns, rows }), factoriseDense(toDense(matrix))];
  expect(factors.determinantSign).toBe(dense.determinantSign);
  expect(factors.logDeterminant).toBeCloseTo(dense.logDeterminant, 7);
  for (const method of ['solve', 'solveTransposed']) {
    const found = vectorOf(size, random);
    const expected = found.slice();
    factors[method](found);
    dense[method](expected);
    expect(maxNorm(difference(found, expected))).toBeLessThan(1e-8 * maxNorm(expected));
  }
}

const upTo = (most, random) => Math.floor(Math.abs(random()) * (most + 1));

test('the cyclic solver agrees with the dense one, with any border and twist', async () => {
  const check = (n, random) =>
    expectLikeDense(collocationJacobian(n, 2 + upTo(3, random), random, Math.sign(random())), upTo(3, random), random);
  await forRandomSizes(1, 4, check, 16);
  await forRandomSizes(13, 17, (n, random) => expectLikeDense(collocationJacobian(n + 4, 2, random), 2, random), 1);
});

test('it needs only the bordered matrix to be regular', async () => {
  const check = (n, random) => {
    const singular = collocationJacobian(n, 3, () => 0);
    expectLikeDense(singular, n, random, (scales, border) => factoriseCyclic(singular, scales, border));
  };
  await forRandomSizes(1, 2, check, 4);
});

test('extended and padded linearisations agree with their dense matrices', async () => {
  const check = (n, random) => {
    const inner = collocationJacobian(n, 2, random);
    const extended = new ExtendedLinearisation(inner, vectorOf(inner.size, random), vectorOf(inner.size + 1, random));
    expectLikeDense(extended, upTo(2, random), random);
    expectLikeDense(new PaddedLinearisation(extended, extended.size + 3), upTo(2, random), random);
  };
  await forRandomSizes(1, 3, check, 8);
});
