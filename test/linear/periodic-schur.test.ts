import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { sortEigenvalues } from '../../core/linear/eigenvalues';
import { productEigenvalues } from '../../core/linear/periodic-schur';
import {
  expectSpectrum,
  forRandomSizes,
  matrixOf,
  pair,
  randomRotation,
  randomSpectrum,
  real,
  withSpectrum,
} from './matrices';

/** The eigenvalues of the product, with each factor seen in random frames. */
function hidden(factors, random) {
  const frames = factors.map(({ rows }) => randomRotation(rows, random));
  const turned = factors.map((factor, k) => frames[(k + 1) % frames.length].mmul(factor).mmul(frames[k].transpose()));
  return productEigenvalues(Float64Array.from(turned.flatMap((factor) => factor.to1DArray())), factors[0].rows);
}

const asSpectrum = (found) => ({
  eigenvalues: sortEigenvalues(
    found.map(({ re, im, logSize }) => ({ re: re * Math.exp(logSize), im: im * Math.exp(logSize) })),
  ),
});

test('finds planted real and complex eigenvalues of like size', async () => {
  await forRandomSizes(1, 9, (size, random) => {
    const values = randomSpectrum(size, random);
    expectSpectrum(
      asSpectrum(hidden([Matrix.eye(size), withSpectrum(values), Matrix.eye(size)], random)),
      values,
      1e-13,
    );
  });
});

test('keeps the digits of each eigenvalue, from beyond 1e300 to below 1e-300', async () => {
  const check = (size, random) => {
    const rates = Array.from({ length: size }, (_, i) => (i === 1 ? 0 : 4 * (i % 2 ? 1 : -1) * (1 - i / 8)));
    const factors = Array.from({ length: 240 }, () =>
      matrixOf(size, size, (i, j) =>
        i === j ? Math.sign(random()) * Math.exp(rates[i] + random()) : j > i ? random() : 0,
      ),
    );
    const planted = rates.map((_, i) => ({
      re: factors.reduce((sign, factor) => sign * Math.sign(factor.get(i, i)), 1),
      logSize: factors.reduce((sum, factor) => sum + Math.log(Math.abs(factor.get(i, i))), 0),
    }));
    const bySize = (a, b) => a.logSize - b.logSize;
    expect(hidden(factors, random).sort(bySize)).toMatchObject(
      planted.sort(bySize).map(({ re, logSize }) => ({ re, im: 0, logSize: expect.closeTo(logSize, 8) })),
    );
  };
  await forRandomSizes(1, 5, check, 8);
});

test('finds multiple eigenvalues, roots of unity and zero', async () => {
  const check = (size, random) => {
    expectSpectrum(asSpectrum(hidden([Matrix.eye(size), Matrix.eye(size)], random)), Array(size).fill(real(1)), 1e-13);
    const singular = [real(0), ...randomSpectrum(size, random)];
    expectSpectrum(asSpectrum(hidden([withSpectrum(singular), Matrix.eye(size + 1)], random)), singular, 1e-13);
  };
  await forRandomSizes(1, 6, check, 20);
  const shift = Float64Array.of(0, 0, 1, 1, 0, 0, 0, 1, 0);
  expectSpectrum(asSpectrum(productEigenvalues(shift, 3)), [real(1), ...pair(-0.5, Math.sqrt(0.75))], 1e-14);
});
