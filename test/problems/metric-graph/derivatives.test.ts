import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../core/linear/random';
import { dot, maxNorm } from '../../../core/linear/vector';
import { problemFor } from '../field/models';
import { dumbbell, nls } from './models';

const graph =
  'par L = 1.3, w = 0.7, k = 0.4; edge a -- a length L^2 weight w; edge a -- b length 1 weight 1 + L potential k*x; ' +
  'edge b -- a length L; edge c -- b length 2 - w; vertex a: robin k*L = w^2; vertex c: dirichlet = k';
const equations = {
  quasilinear: 'u_t = (2 + u^2)*lap(u) + x*u*u_x/length + k*exp(u)',
  'sign-reversed': 'var u; sin(u)*x = lap(u)',
  coupled: 'u_t = lap(v) + u*v^2; v_t = w*u_xx - v_x*u^2',
};
const table = Object.entries(equations).flatMap(([name, text]) =>
  ['chebyshev', 'difference'].map((method) => [name, method, text]),
);

test.each(table)('a %s model on a %s grid has exact derivatives', async (_, method, text) => {
  const { problem, p } = problemFor(`${graph}; ${text}; grid ${method} 7`);
  const call = (name, ...operands) => {
    const out = new Float64Array(problem.size).fill(NaN);
    problem[name](...operands, out);
    return out;
  };
  const apply = (u, v) => {
    const out = new Float64Array(problem.size);
    problem.linearise(u, p).apply(v, out);
    return out;
  };
  const check = (seed) => {
    const random = seededRandom(seed);
    const [u, a, b, c] = [0, 1, 2, 3].map(() => problem.smoothState(random, 2).map((value) => value + 0.05 * random()));
    const moved = (h) => u.map((value, i) => value + h * a[i]);
    const pairs = [
      [apply(u, a), (h) => call('residual', moved(h), p)],
      [call('secondDerivative', u, p, a, b), (h) => apply(moved(h), b)],
      [call('thirdDerivative', u, p, a, b, c), (h) => call('secondDerivative', moved(h), p, b, c)],
      ...[...p.keys()].map((k) => [
        call('parameterDerivative', u, p, k),
        (h) =>
          call(
            'residual',
            u,
            p.map((value, j) => value + (j === k ? h : 0)),
          ),
      ]),
    ];
    for (const [exact, at] of pairs) {
      const [up, down] = [at(1e-5), at(-1e-5)];
      expect(maxNorm(exact.map((value, i) => value - (up[i] - down[i]) / 2e-5))).toBeLessThan(
        1e-7 * maxNorm(exact) + 1e-9 * maxNorm(up),
      );
    }
    const sizes = call('termSizes', u, p);
    expect(call('residual', u, p).every((value, i) => Math.abs(value) <= sizes[i] * (1 + 1e-12))).toBe(true);
  };
  await fc.assert(fc.property(fc.integer({ min: 1, max: 1e6 }), check), { seed: 5, numRuns: 4 });
});

test.each([
  ['chebyshev 8', 13, 1e-13],
  ['difference 10', 23, 1e-2],
])('a state on grid %s is carried to another', (grid, other, tolerance) => {
  const { problem, p } = problemFor(`${dumbbell}; u_t = u_xx; init u = (x/length)^3; grid ${grid}`);
  const { problem: finer, transfer } = problem.grid.at(other);
  const expected = finer.guess(p);
  expect(maxNorm(transfer(problem.guess(p)).map((value, i) => value - expected[i]))).toBeLessThan(tolerance);
  expect(problem.grid.resolutionOf(finer.size)).toBe(other);
  expect(dot(finer.weights, expected)).toBeCloseTo(1 / 4, 3);
});

test.each([
  [`${dumbbell}; par Lambda = -1; ${nls}`, 8],
  [`${dumbbell}; u_t = u_xx + x*u`, 1],
  [`${dumbbell}; u_t = u_xx + x*(length - x)*u; grid difference`, 8],
  [`${dumbbell}; vertex a: robin 1`, 4],
  ['edge o -- a length 1; edge b -- o length 1; edge o -- c length 1', 6],
])('"%s" has a group of %i symmetries', (text, order) => {
  const { problem, p } = problemFor(text);
  expect(problem.symmetries(p)).toHaveLength(order - 1);
});
