import { expect, test } from 'vitest';
import { dominantEigenvalues } from '../../../core/linear/krylov/dominant';
import { nearestEigenvalue } from '../../../core/linear/krylov/nearest';
import { matrixLinearisation } from '../../../core/linear/matrix-linearisation';
import { multiplySparse } from '../../../core/linear/sparse-matrix';
import { ones } from '../matrices';
import { expectLeading, laplacian, laplacianEigenvalues, pair, real, sparseOf } from './pencils';

/** Block triangular: the given eigenvalues, then a cluster within 0.1. */
function withEigenvalues(size, leading) {
  return sparseOf(size, (i) => {
    const { re, im } = leading[i] ?? { re: 0.1 * Math.sin(i), im: 0 };
    return [[i, re], [i + Math.sign(im), im], ...(i < leading.length ? [[i + 20, 1]] : [])];
  });
}

function search(size, leading, options = {}) {
  const matrix = withEigenvalues(size, leading);
  let applications = 0;
  const apply = (x, out) => (applications++, multiplySparse(matrix, x, out));
  return { values: dominantEigenvalues(apply, size, { above: 1, ...options }), applications };
}

test('a cluster well inside is dismissed in a few applications', () => {
  const { values, applications } = search(20000, []);
  expect(values).toEqual([]);
  expect(applications).toBeLessThanOrEqual(5);
});

test.each([
  ['one just outside', [real(-1.02)]],
  ['copies', [real(3), real(3), real(3), ...pair(0.5, 2), ...pair(0.5, 2), real(-1.5)]],
  ['a huge one beside a modest one', [real(1e9), real(2)]],
])('finds %s', (_, leading) => {
  for (let seed = 1; seed <= 10; seed++) {
    const { values } = search(3000, [...leading, real(0.97)], { seed });
    expect(values).toHaveLength(leading.length);
    expectLeading(values, leading, 2e-3 * Math.hypot(leading[0].re, leading[0].im));
  }
});

test('meets a tolerance, and copes with tiny and zero operators', () => {
  expectLeading(search(500, pair(1, 1), { tolerance: 1e-12 }).values, pair(1, 1), 1e-10);
  expect(search(1, [real(2)]).values).toEqual([real(2)]);
  expect(dominantEigenvalues((_, out) => out.fill(0), 9, { above: 1 })).toEqual([]);
});

test('the nearest eigenvalue is accurate to rounding: complex, double, or at the shift', () => {
  const oscillators = matrixLinearisation(withEigenvalues(60, [...pair(1e-3, 2), ...pair(1e-3, 2), ...pair(0, 3)]));
  expectLeading([nearestEigenvalue(oscillators, ones(60), { re: 0, im: 2.2 })], pair(1e-3, 2), 1e-14);
  expectLeading([nearestEigenvalue(oscillators, ones(60), { re: 0, im: 3 })], pair(0, 3), 1e-14);
  const double = laplacianEigenvalues(9).slice(1);
  expectLeading([nearestEigenvalue(matrixLinearisation(laplacian(9)), ones(81), real(-45))], double, 1e-12);
});
