import { describe, expect, test } from 'vitest';
import { solveModel } from '../../../core/analyses/solve';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { seededRandom } from '../../../core/linear/random';
import { addScaled, difference, maxNorm } from '../../../core/linear/vector';
import { CavityProblem } from '../../../core/problems/cavity/cavity-problem';
import { diagramOf } from '../../continuation/diagrams';
import { cavity, expectDigits, expectRows, flowsAt } from './table';

const sampled = (side: number, f: (x: number, y: number) => number) =>
  Float64Array.from({ length: (side - 2) ** 2 }, (_, k) =>
    f(((k % (side - 2)) + 1) / (side - 1), (Math.floor(k / (side - 2)) + 1) / (side - 1)),
  );

// F is quadratic, so central differences are exact at any step.
describe.each([5, 6, 12])('derivatives on grid %i', (side) => {
  const problem = new CavityProblem(side, ['Re', 'other']);
  const random = seededRandom(side);
  const [u, a, b] = [0, 1, 2].map(() => sampled(side, () => random()));
  const p = Float64Array.of(700, 3);
  const filled = (fill: (out: Float64Array) => void) => {
    const out = new Float64Array(problem.size).fill(NaN);
    fill(out);
    return out;
  };
  const residual = (at: Float64Array, parameters = p) => filled((out) => problem.residual(at, parameters, out));
  const along = (f: (at: Float64Array) => Float64Array, v: Float64Array) =>
    difference(f(addScaled(u.slice(), 0.5, v)), f(addScaled(u.slice(), -0.5, v)));
  const expectSame = (actual: Float64Array, expected: Float64Array) =>
    expect(Math.max(...difference(actual, expected).map(Math.abs))).toBeLessThanOrEqual(1e-11 * maxNorm(expected));

  test('the Jacobian', () =>
    expectSame(
      filled((out) => problem.linearise(u, p).apply(a, out)),
      along(residual, a),
    ));

  test('the second derivative', () => {
    const slope = (at: Float64Array) => filled((out) => problem.linearise(at, p).apply(a, out));
    expectSame(
      filled((out) => problem.secondDerivative(u, p, a, b, out)),
      along(slope, b),
    );
  });

  test('the derivatives by parameters', () => {
    const expected = difference(residual(u, Float64Array.of(701, 3)), residual(u));
    expectSame(
      filled((out) => problem.parameterDerivative(u, p, 0, out)),
      expected,
    );
    expect(maxNorm(filled((out) => problem.parameterDerivative(u, p, 1, out)))).toBe(0);
  });

  test('the term sizes bound the effect of rounding', () => {
    const sizes = filled((out) => problem.termSizes(u, p, out));
    const change = difference(residual(u.map((value) => value * (1 + 1e-8 * random()))), residual(u));
    expect(Math.max(...change.map((value, i) => Math.abs(value) / sizes[i]))).toSatisfy(
      (share: number) => share < 1e-8 && share > 1e-10,
    );
  });

  test.each([0, 50])('the mass matrix at Re = %i is a multiple of the Laplacian', (reynolds) => {
    const mode = sampled(side, (x, y) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
    const eigenvalue = -8 * ((side - 1) * Math.sin(Math.PI / (2 * (side - 1)))) ** 2;
    const image = filled((out) => problem.linearise(u, Float64Array.of(reynolds, 0)).applyMass(mode, out));
    expectSame(
      image,
      mode.map((value) => value * eigenvalue * (reynolds || 1)),
    );
  });
});

test('the transfer between grids is exact for cubics', () => {
  const cubic = (x: number, y: number) => x * (1 - x) * (2 + x) * y * y * (1 - y);
  for (const side of [6, 20]) {
    const moved = new CavityProblem(9, ['Re']).grid.at(side).transfer(sampled(9, cubic));
    expect(maxNorm(difference(moved, sampled(side, cubic)))).toBeLessThan(1e-15);
  }
});

test('the published vortices on grid 33', () =>
  expectRows(33, [
    [100, [20, 24, '-0.1003815', '-3.209137']],
    [400, [18, 20, '-0.09406139', '-2.113995']],
  ]));

// Bjørstad and Tjøstheim, "High precision solutions of two fourth order eigenvalue problems" (1999).
test('the slowest mode of Stokes flow decays at the buckling load of a clamped plate', () => {
  const [coarse, fine] = [17, 33].map((grid) => computeSpectrum({ model: cavity(grid), count: 2 }).eigenvalues);
  expect((4 * fine[0].re - coarse[0].re) / 3).toBeCloseTo(-52.344691, 1);
  expect(fine.map(({ multiplicity }) => multiplicity)).toEqual([1, 2]);
});

test('a solution and a diagram start from rest at any Reynolds number', () => {
  expectDigits(solveModel({ model: cavity(33), set: [['Re', 400]] }).solutions[0].values[0], '-0.09406139');
  const { solutions } = diagramOf('use cavity; grid 33; par Re = 390 in [380, 400]', { at: [400], stability: false });
  expectDigits(solutions[0].values[0], '-0.09406139');
});

test.each([20, 21])('the pictures of Stokes flow on grid %i have its symmetry', (side) => {
  const { pictures, features } = flowsAt(side, [0, 1])[0].view;
  const [streamlines, , u, v] = pictures;
  expect(pictures.map(({ values }) => values.length)).toEqual([side ** 2, side ** 2, side, side]);
  expect([u.values[0], u.values[side - 1]]).toEqual([0, 1]);
  expect(u.values[side >> 1]).toBeCloseTo(-0.2, 1);
  expect(v.values[side >> 2]).toBeCloseTo(0.18, 1);
  v.values.forEach((value, k) => expect(value).toBeCloseTo(-v.values[side - 1 - k], 9));
  expect(streamlines.levels![0]).toBeGreaterThan(features[0].values[0]);
});

test('each eddy has streamlines of its own', () => {
  const { pictures, features } = flowsAt(33, [400])[0].view;
  expect(features.map(({ label }) => label).slice(0, 3)).toEqual([
    'Primary vortex',
    'Lower right eddy',
    'Lower left eddy',
  ]);
  for (const { values } of features)
    expect(pictures[0].levels!.some((level) => level / values[0] > 0.2 && level / values[0] < 1)).toBe(true);
});
