import { describe, expect, test } from 'vitest';
import { sortEigenvalues } from '../../../core/linear/eigenvalues';
import { eigenvectors } from '../../../core/linear/eigenvectors';
import { ScaledPencil } from '../../../core/linear/krylov/scaled-pencil';
import { Search } from '../../../core/linear/krylov/search';
import { mapEntries } from '../../../core/linear/krylov/sparse-balance';
import { matrixLinearisation } from '../../../core/linear/matrix-linearisation';
import { seededRandom } from '../../../core/linear/random';
import { dot, maxNorm } from '../../../core/linear/vector';
import { CavityProblem } from '../../../core/problems/cavity/cavity-problem';
import { findSolution } from '../../../core/solve/find-solution';
import { distinctEigenvalues } from '../../../core/solve/multiplicity';
import { ones, vectorOf, wildUnits } from '../matrices';
import {
  brusselator,
  expectLeading,
  laplacian,
  laplacianEigenvalues,
  lineEigenvalues,
  pair,
  randomPencil,
  real,
  sparseOf,
  withSpectrum,
} from './pencils';

/** Runs the search itself, with no dense solver in reserve, and holds it to the contract of a spectrum. */
function expectRightmost({ jacobian, mass, scales = ones(jacobian.size), count = 0 }, all, tolerance) {
  const pencil = new ScaledPencil(jacobian, mass, scales, matrixLinearisation);
  const { found, line, gap } = new Search(pencil, count, 1e10).from(0);
  expect(gap).toBeUndefined();
  const expected = sortEigenvalues([...all]);
  const values = found.filter(({ re }) => re >= line);
  expect(values.length).toBeGreaterThanOrEqual(Math.max(count, expected.filter(({ re }) => re >= 0).length + 3));
  expect(values).toHaveLength(expected.filter(({ re }) => re >= line).length);
  expectLeading(values, expected, tolerance);
  return values;
}

const slow = Array.from({ length: 300 }, (_, k) => real(-0.01 * (k + 1)));

describe('the search finds', () => {
  test.each([
    ['a Hopf pair far up the axis', [...pair(0.001, 300), ...slow]],
    ['a stable one there', [...pair(-0.015, 3e3), ...slow]],
    ['an eigenvalue far to the right', [real(1e5), ...slow]],
    ['eigenvalues at the first shift and on the axis', [real(0), real(0), ...pair(0, 1), ...slow]],
    ['many copies of a pair', [...Array(12).fill(pair(0.1, 2)).flat(), ...slow]],
    ['many unstable ones', slow.map(({ re }) => real(re + 0.405))],
    ['a tight cluster far from the origin', slow.map(({ re }) => real(re - 1e4))],
    [
      'one among many weakly damped pairs',
      slow.slice(0, 100).flatMap((_, k) => pair(k === 77 ? 1e-3 : -0.05 - k / 500, 1 + k / 5)),
    ],
  ])('%s', (_, values) => {
    const size = Math.max(...values.map(({ re, im }) => Math.hypot(re, im)));
    expectRightmost({ jacobian: withSpectrum(values) }, values, 1e-9 * size);
  });

  test('a slow oscillation beside rates 1e13 times as fast, which is no rounding error of a symmetric matrix', () => {
    const values = [...pair(1e-3, 0.1), ...Array.from({ length: 200 }, (_, k) => real(-(1.15 ** k)))];
    expectRightmost({ jacobian: withSpectrum(values) }, values, 1e-8);
  });

  test('both copies on a square, and on a ring with drift', () => {
    expectRightmost({ jacobian: laplacian(15, 60), count: 20 }, laplacianEigenvalues(15, 60), 1e-9);
    for (const drift of [0, 0.3]) {
      const jacobian = sparseOf(200, (i) => [
        [(i + 199) % 200, 1 + drift],
        [i, -2],
        [(i + 1) % 200, 1 - drift],
      ]);
      const values = Array.from({ length: 99 }, (_, k) => (Math.PI * (k + 1)) / 100).flatMap((angle) =>
        pair(2 * Math.cos(angle) - 2, 2 * drift * Math.sin(angle)),
      );
      expectRightmost({ jacobian }, [real(0), ...values], 1e-10);
    }
  });

  test('those of strong convection, whose eigenvectors span 120 decades', () => {
    const jacobian = sparseOf(400, (i) => [
      [i - 1, 2],
      [i, -2],
      [i + 1, 0.5],
    ]);
    expectRightmost(
      { jacobian },
      lineEigenvalues(400).map((value) => real(value / 401 ** 2)),
      1e-11,
    );
  });

  test.each([1e-9, 1, 1e9])('the same in any units, with time in units of %d', (time) => {
    const { jacobian, values } = brusselator(100, 6.5);
    const random = seededRandom(3);
    const [mass, scales] = [wildUnits(200, random), wildUnits(200, random)];
    const entries = mapEntries(jacobian, (value, i, j) => (time * value * mass[i] * scales[i]) / scales[j]);
    const expected = values.map(({ re, im }) => ({ re: re * time, im: im * time }));
    for (const units of [scales, ones(200)])
      expectRightmost({ jacobian: { ...jacobian, values: entries }, mass, scales: units }, expected, 1e-9 * time);
  });

  test.each(['identity', 'diagonal', 'algebraic', 'saddle', 'sparse'])(
    'what the dense solver does, for a mass of kind %s',
    (kind) => {
      for (let seed = 1; seed <= 3; seed++) {
        const { jacobian, mass } = randomPencil(150, kind, seededRandom(seed));
        const { eigenvalues } = matrixLinearisation(jacobian, mass).spectrum(ones(150), { whole: true });
        expectRightmost({ jacobian, mass }, eigenvalues, 1e-7);
      }
    },
  );
});

describe('the spectrum of a large problem', () => {
  test('has every copy of identical cells, coupled one way', () => {
    const jacobian = sparseOf(4000, (i) => [
      [i, i < 40 ? 0.5 : -1 - (i >> 1)],
      [i ^ 1, i % 2 ? -2 : 2],
      [i - 2, 1],
    ]);
    const { eigenvalues } = matrixLinearisation(jacobian).spectrum(ones(4000));
    expect(eigenvalues).toHaveLength(44);
    expectLeading(eigenvalues, [...Array(20).fill(pair(0.5, 2)).flat(), ...pair(-21, 2), ...pair(-22, 2)], 1e-13);
  });

  test('lists every unstable copy, but not thousands of the last stable eigenvalue', () => {
    const values = [...Array(20).fill(real(0.5)), ...Array(2000).fill(real(-1))];
    const jacobian = withSpectrum([...values, ...slow.map(({ re }) => real(re - 2))]);
    const mass = sparseOf(jacobian.size, (i) => [[i, 1]]);
    const { eigenvalues, doubt } = matrixLinearisation(jacobian, mass).spectrum(ones(jacobian.size));
    expect(doubt).toBeUndefined();
    expect(eigenvalues.length).toBeGreaterThan(23);
    expect(eigenvalues.length).toBeLessThan(100);
    expectLeading(eigenvalues, values, 1e-9);
  });

  test('is not limited by the one nearby, and has an honest noise', () => {
    const nearby = matrixLinearisation(withSpectrum(slow)).spectrum(ones(300));
    const { eigenvalues, noise } = matrixLinearisation(withSpectrum([...pair(0, 300), ...slow])).spectrum(ones(302), {
      nearby,
    });
    expect(eigenvalues[0].im).toBeCloseTo(300, 8);
    expect(Math.abs(eigenvalues[0].re)).toBeLessThanOrEqual(noise);
    expect(noise).toBeLessThan(1e-6);
  });

  test('tells where a search was cut short, and falls back on the dense solver if it can', () => {
    const jacobian = withSpectrum(slow.slice(0, 100).flatMap((_, k) => pair(-0.1 + 1e-3 * Math.sin(k), k + 1)));
    const pencil = new ScaledPencil(jacobian, undefined, ones(200), matrixLinearisation);
    expect(new Search(pencil, 0, 1e7).from(0).gap).toBeDefined();
    const { eigenvalues, doubt } = matrixLinearisation(jacobian).spectrum(ones(200));
    expect([eigenvalues.length, doubt]).toEqual([200, undefined]);
  });

  test('gives as many distinct eigenvalues as are asked for', () => {
    const { values } = distinctEigenvalues(matrixLinearisation(laplacian(20)), ones(400), { count: 8 });
    const multiplicities = values.sort((a, b) => b.re - a.re).map(({ multiplicity }) => multiplicity);
    // j² + k² = 2, 5, 8, 10, 13, 17, 18, 20.
    expect(multiplicities.slice(0, 8)).toEqual([1, 2, 1, 2, 2, 2, 1, 2]);
  });

  test('agrees with the dense solver for the cavity, and has eigenvectors for its sparse mass', () => {
    const problem = new CavityProblem(19, ['Re']);
    const p = Float64Array.of(600);
    const linearisation = problem.linearise(findSolution(problem, problem.guess(), p).u, p);
    const scales = problem.scales();
    const { eigenvalues, error } = linearisation.spectrum(scales, { count: 8 });
    expect(error).toBeLessThan(1e-7);
    expectLeading(eigenvalues, linearisation.spectrum(scales, { whole: true }).eigenvalues, error);

    const value = eigenvalues.find(({ im }) => im > 0);
    const { right, left } = eigenvectors(linearisation, scales, value);
    const image = (method, x) => {
      const out = ones(problem.size);
      linearisation[method](x, out);
      return out;
    };
    for (const [method, x, sign] of [
      ['apply', right, 1],
      ['applyTransposed', left, -1],
    ]) {
      const [product, re, im] = [image(method, x.re), image('applyMass', x.re), image('applyMass', x.im)];
      const residual = vectorOf(problem.size, (i) => product[i] - value.re * re[i] + sign * value.im * im[i]);
      expect(maxNorm(residual)).toBeLessThan(1e-9 * maxNorm(product));
    }
    expect(dot(left.re, image('applyMass', right.re)) + dot(left.im, image('applyMass', right.im))).toBeCloseTo(1, 10);
  });
});
