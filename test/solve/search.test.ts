import { describe, expect, test } from 'vitest';
import { prepare } from '../../core/analyses/prepare';
import { solveModel } from '../../core/analyses/solve';
import { findAllSolutions } from '../../core/analyses/solve-all';
import { realRoots } from '../../core/solve/polynomial';
import { searchSolutions } from '../../core/solve/search';
import { relativeError, source } from './models';

const all = (text, options = {}) => solveModel({ model: source(text), all: true, ...options });
const firstValues = (text, options) =>
  all(text, options)
    .solutions.map(({ values }) => values[0])
    .sort((a, b) => a - b);
const lorenz = "x' = 10*(y - x); y' = 28*x - y - x*z; z' = x*y - 8/3*z";

describe('every root is found once', () => {
  test.each([
    [lorenz, [-Math.sqrt(72), 0, Math.sqrt(72)]],
    ["x' = x*(x - 1e-6)*(x - 1)*(x - 1e4)", [0, 1e-6, 1, 1e4]],
    ["x' = (x - 1)*(x - 1.00001)", [1, 1.00001]],
    ["x' = x^2 - 1e-20", [-1e-10, 1e-10]],
    ["x' = x*(3 - x - 2*y); y' = y*(2 - x - y)", [0, 0, 1, 3]],
    ["x' = y; y' = 0.5 - y - sin(x)", [Math.PI / 6, (5 * Math.PI) / 6]],
    ["x' = 1/(x - 1) + 1/(x - 2) + 1/(x - 3)", [2 - Math.sqrt(1 / 3), 2 + Math.sqrt(1 / 3)]],
    ["x' = log(x)^2 - 4", [Math.exp(-2), Math.exp(2)]],
    ["x' = x*exp(-x^2)", [0]],
    ["a' = c - a*b; b' = c - a*b; c' = a*b - c; init a = 3, b = 2", [-Math.sqrt(3), Math.sqrt(3)]],
    ['next x = 4*x*(1 - x)', [0, 0.75]],
    ["y' = -y + 0.4*(1 - x)*exp(y); x' = -x + 0.01*(1 - x)*exp(y)", [40]],
  ])('%s', (text, roots) => {
    for (const seed of [1, 2, 3]) expect(relativeError(firstValues(text, { seed }), roots)).toBeLessThan(1e-9);
  });

  test.each(["x' = (x - 1)^2", "x' = x^3 - 3*x^2 + 3*x - 1; y' = y - x^2"])('the multiple root of %s', (text) => {
    expect(relativeError(firstValues(text), [1])).toBeLessThan(1e-4);
  });

  test.each(['deflation', 'basis'])('27 roots of three cubics, by %s', (method) => {
    expect(all("x' = x - x^3; y' = y - y^3 + x/10; z' = z - z^3 + y/10", { method }).solutions).toHaveLength(27);
  });
});

test.each([
  "x' = exp(x)",
  "x' = tanh(x) - 1",
  "x' = 1/x",
  "x' = sqrt(x^2 + 1) - x",
  "x' = x^2 + 1e-20",
  "x' = heav(x) - 0.5",
  'var x, y; x = y; tanh(x) = 1',
  'var x, y; x = y; x - y + exp(-x) = 0',
  "x' = sin(x - y) + 2; y' = x - 2*y",
])('%s has no root', (text) => {
  expect(() => all(text)).toThrow(/No solution was found/);
});

test('huge terms beside a root make no false one', () => {
  const { solutions } = all("x' = -x + 0.05*(1 - x)*exp(y); y' = -y + 0.4*(1 - x)*exp(y)");
  expect(solutions).toHaveLength(3);
  for (const { values } of solutions) expect(values[1] / values[0]).toBeCloseTo(8, 9);
});

test('a continuous family is named and listed once', () => {
  const { solutions, warnings } = all("x' = x*(1 - x^2 - y^2); y' = y*(1 - x^2 - y^2)");
  expect(solutions.map(({ values }) => Math.hypot(...values))).toEqual([0, expect.closeTo(1, 12)]);
  expect(warnings).toEqual([expect.stringMatching(/Solution 2 is not isolated/)]);
});

test('endless roots end the search', () => {
  const { solutions, warnings } = all("x' = sin(sqrt(2)*x)");
  for (const { values } of solutions) expect(Math.sin(Math.SQRT2 * values[0])).toBeCloseTo(0, 2);
  expect(warnings).toEqual([expect.stringMatching(/cut short/)]);
});

test('copies under a change of sign share a family', () => {
  expect(all(lorenz).solutions.map(({ family }) => family)).toEqual([1, 2, 2]);
});

test('known solutions are left out, and a search repeats itself', () => {
  const { problem, parameters } = prepare(source(lorenz), []);
  const known = [new Float64Array(3), Float64Array.of(Math.sqrt(72), Math.sqrt(72), 27)];
  const [first, second] = [0, 1].map(() => [...searchSolutions(problem, parameters, { known, tries: 16, seed: 5 })]);
  expect(first).toEqual(second);
  expect(
    relativeError(
      first.flatMap((u) => [...u]),
      [-Math.sqrt(72), -Math.sqrt(72), 27],
    ),
  ).toBeLessThan(1e-12);
});

test('a search from a saved point begins with it, at its parameters', () => {
  const start = { state: Float64Array.of(-2), parameters: Float64Array.of(4) };
  const events = [...findAllSolutions({ model: source("par a = 1; x' = a*x - x^3"), start })];
  expect(events.flatMap(({ solution }) => (solution ? [solution.state[0]] : []))).toEqual([-2, 2, 0]);
});

test('bad requests are named', () => {
  expect(() => all("x' = x; y' = exp(y) - 2", { method: 'basis' })).toThrow(/the equation for y is not one/);
  expect(() => all("x' = x", { method: 'newton' })).toThrow(/Choose deflation or basis/);
  expect(() => all("x' = x", { tries: 0 })).toThrow(/tries/);
});

test('the real roots of a polynomial whose leading coefficient vanishes', () => {
  const roots = realRoots((t) => (t - 0.5) * (t + 7) * (t * t + 1), 5, 2).sort((a, b) => a - b);
  expect(relativeError(roots, [-7, 0.5])).toBeLessThan(1e-11);
});
