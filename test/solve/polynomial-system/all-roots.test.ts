import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveModel } from '../../../core/analyses/solve';
import { diagramOf, expectSpecial } from '../../continuation/diagrams';
import { expectRoots, rootsOf, sourceOf } from './roots';
import { cyclic, modelText } from './systems.mjs';

const twenty = Array.from({ length: 20 }, (_, k) => k + 1);

// prettier-ignore
test.each<[string, (number | number[])[][]]>([
  ['var x; x^2 - 4*x + 4 = 0', [[2, 2]]],
  ['var x, y; y*(x - y) = 0; x = 1', [[1, 1, 0], [1, 1, 1]]],
  ['var x; (x - 1)^5 = 0', [[5, 1]]],
  ['var x; x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x = 1', [[5, 1]]],
  ['var x; x^2 - 0.2*x + 0.01 = 0', [[2, 0.1]]],
  ['var x, y; x^2 = 0; y^2 = 0', [[4, 0, 0]]],
  ['var x, y; 29/16*x^3 = 2*x*y; y = x^2', [[3, 0, 0]]],
  ['var x; (x^2 + 1)^3*(x^2 - 2)^2 = 0', [[2, -Math.SQRT2], [2, Math.SQRT2], [3, [0, -1]], [3, [0, 1]]]],
  ['var x; x^2 = 1e-12', [[1, -1e-6], [1, 1e-6]]],
  ['var x; (x - 1)^2 = 1e-20', [[1, 1 - 1e-10], [1, 1 + 1e-10]]],
  [`var x; ${twenty.map((k) => `(x - ${k})`).join('*')} = 0`, twenty.map((k) => [1, k])],
  ['var x, y; x*y = 1; (x - 1e8)*(x - 1e-8) = 0', [[1, 1e-8, 1e8], [1, 1e8, 1e-8]]],
  ['var x, y; (x + 1)^2 - x^2 = y; y^2 = 9', [[1, -2, -3], [1, 1, 3]]],
  ['var x, y; x + y = 1; x + y = 2', []],
  ['par n = 2, a = 4; var x; let f(s) = s^n/a; f(x) = -1; measure m = x^2', [[1, [0, -2], -4], [1, [0, 2], -4]]],
  ['par r = 4; next x = r*x*(1 - x)', [[1, 0], [1, 0.75]]],
])('%s', (text, rows) => {
  for (const seed of [1, 2]) {
    const outcome = rootsOf(text, { seed });
    expectRoots(outcome, rows);
    expect(outcome.warnings).toEqual([]);
  }
});

test.each([{}, { scaling: false }, { projective: false }, { scaling: false, projective: false }])(
  "HOMPACK's badly scaled pair, with %o",
  (options) => {
    const text = `var x, y; -0.00098*x^2 + 978000*y^2 - 9.8*x*y - 235*x + 88900*y = 1
      -0.01*x^2 - 0.984*y^2 - 29.7*x*y + 0.00987*x - 0.124*y = 0.25`;
    const pair = [-1, 1].map((s) => [1, [0.016147857923, s * 1.684969555], [0.00026799473961, s * 0.0044280299397]]);
    const real = [
      [1, 0.090892122962, -0.09114970982],
      [1, 2342.3385196, -0.78834482409],
    ];
    expectRoots(rootsOf(text, options), [...real, ...pair], 1e-10);
  },
);

test('a conservation law is held', () => {
  const text = "a' = b - a^2; b' = a^2 - b; init a = 6, b = 0";
  const { solutions } = solveModel({ model: sourceOf(text), all: true, method: 'polynomial' });
  const expected = [-3, 9, 2, 4].map((value) => expect.closeTo(value, 12));
  expect(solutions.flatMap(({ values }) => [...values])).toEqual(expected);
});

test.each([
  ['var x, y; (x^2 + y^2 - 1)*(x - 2) = 0; (x^2 + y^2 - 1)*(y - 3) = 0', [[1, 2, 3]]],
  ['var x, y; (x - y)^2*(x - 2)^2 = 0; (x - y)^2*(y - 3) = 0', [[2, 2, 3]]],
  ['var x, y; x^2 = 0; x*y = 0', []],
  [modelText(cyclic(4)), []],
])('a curve of solutions is warned of and not listed: %s', (text, rows) => {
  const outcome = rootsOf(text);
  expectRoots(outcome, rows);
  expect(outcome.warnings).toEqual([expect.stringContaining('curve or surface')]);
});

test.each([
  ["x' = y; y' = sin(x)", /equation for y, on line 2, is not a polynomial: it has sin of x/],
  ['var x; 1/(1 + x) = 2', /equation on line 2 .* a division by an expression in x/],
  ['par n = 1.5; var x; x^n = 2', /x to the power 1.5/],
  ['var x, y, z; x^50 = 1; y^50 = 1; z^50 = 1', /125000 paths/],
  ['var x; x^1000000 = 2', /degree above 500/],
  ['par a = 0; var x; x/a = 2', /infinite or undefined/],
])('%s is refused', (text, message) => expect(() => rootsOf(text)).toThrow(message));

test('planted roots come back with their multiplicities', async () => {
  const factor = fc.record({ root: fc.integer({ min: -9, max: 9 }), power: fc.integer({ min: 1, max: 2 }) });
  const factors = fc.uniqueArray(factor, { minLength: 1, maxLength: 2, selector: ({ root }) => root });
  const property = fc.property(factors, factors, fc.nat(), (first, second, seed) => {
    const [f, g] = [first, second].map((own, k) => own.map((r) => `(${'st'[k]} - (${r.root}))^${r.power}`).join('*'));
    const text = `var x, y; let s = 2*x + y; let t = x + y; ${f} + ${g} = 0; ${f} = 2*${g}`;
    const rows = first.flatMap((s) => second.map((t) => [s.power * t.power, s.root - t.root, 2 * t.root - s.root]));
    rows.sort((a, b) => a[1] - b[1] || a[2] - b[2]);
    expectRoots(rootsOf(text, { seed }), rows, 1e-11);
  });
  await fc.assert(property, { seed: 6, numRuns: 15 });
});

test('the search draws a distant isola', () => {
  const text = "par p = 0 in [-2, 2]; x' = (p - x)*((x - 1000)^2 + p^2 - 1); y' = x - y";
  expectSpecial(diagramOf(text, { search: true }), { LP: [-1, 1] });
});
