import { expect, test } from 'vitest';
import { judge, valueAtZero } from '../../core/analyses/convergence';
import { prepare } from '../../core/analyses/prepare';
import type { SpecialType } from '../../core/analyses/records';
import { solveModel } from '../../core/analyses/solve';
import { chooseGrids, verifyOn, verifyPoint } from '../../core/analyses/verify';
import { findSolution } from '../../core/solve/find-solution';
import type { Problem } from '../../core/solve/problem';
import { cavity, expectDigits, flowsAt } from '../problems/cavity/table';

const source = (text: string) => ({ text: text.replaceAll(';', '\n'), format: 'model' as const });

/** A small model that stands for a discretisation: its equations mention the spacing h. */
function onGrid(equations: string, resolution: number): Problem {
  const spacing = 1 / (resolution - 1);
  const { problem } = prepare(source(`par a = 0 in [-1, 3];let h = ${spacing};${equations}`), [], []);
  const at = (other: number) => ({ problem: onGrid(equations, other), transfer: (u: Float64Array) => u.slice() });
  return Object.assign(problem, { grid: { resolution, spacing, at } });
}

function verified(equations: string, a: number, state: number[], special?: SpecialType) {
  const point = { state: Float64Array.from(state), parameters: Float64Array.of(a) };
  return verifyOn(onGrid(equations, 11), { parameter: 0, low: -1, high: 3 }, { settings: {}, point, special });
}

test("Neville's scheme is exact for a polynomial", () => {
  const xs = [3, 2, 0.5, 0.25];
  expect(
    valueAtZero(
      xs,
      xs.map((x) => 7 - x + 2 * x ** 3),
    ),
  ).toBeCloseTo(7, 12);
});

test.each<[SpecialType, string, number[]]>([
  ['LP', "x' = a - 1 - h^2 - 100 h^4 - (x - 2)^2", [2]],
  ['BP', "x' = (a - 1 - h^2 - 100 h^4) x - x^3", [0]],
  ['BP', "x' = (a - 1 - h^2 - 100 h^4)*(x - a) - (x - a)^2", [1.02]],
  ['HB', "let m = a - 1 - h^2 - 100 h^4;x' = m x - y - x^3;y' = x + m y", [0, 0]],
])('a special point is located again and extrapolated: %s of %s', (type, equations, state) => {
  const { names, grids, limit, verdict } = verified(equations, 1.02, state, type);
  expect(names.slice(0, 2)).toEqual(['a', 'x']);
  expect(grids.map(({ resolution }) => resolution)).toEqual([11, 16, 21]);
  expect(grids[2].values![0]).toBeCloseTo(1 + 1 / 400 + 100 / 400 ** 2, 9);
  expect(limit!.values[0]).toBeCloseTo(1, 8);
  expect(verdict).toBe('confirmed');
});

test.each([1, -1])('each of two close folds is told from the other, which the grid moves to its place: %d', (side) => {
  // The folds lie at x = 2 + 30 h² ± 0.05, where a = 1 ± (0.05³ − 0.0075·0.05).
  const equations = "let y = x - 2 - 30 h^2;x' = a - 1 - y^3 + 0.0075 y";
  const { limit } = verified(equations, 1 - side * 0.00025, [2.3 + side * 0.05], 'LP');
  expect(limit!.values[0]).toBeCloseTo(1 - side * 0.00025, 9);
  expect(limit!.values[1]).toBeCloseTo(2 + side * 0.05, 6);
});

test('a fold that only the coarse grid has is an artefact', () => {
  const { grids, limit, verdict } = verified("x' = a - x^3 + (600 h^2 - 3) x", -2, [1], 'LP');
  expect(grids.map(({ values }) => values !== null)).toEqual([true, false, false]);
  expect([verdict, limit]).toEqual(['artefact', null]);
});

test('a fold that recedes as the grid is refined is an artefact', () => {
  expect(verified("x' = a - 0.1/h - (x - 2)^2", 1, [2], 'LP')).toMatchObject({
    verdict: 'artefact',
    summary: expect.stringContaining('does not settle'),
  });
});

test('a point far from its limit is unresolved, and the summary says how far', () => {
  const { verdict, summary, limit } = verified("x' = a + 20 h^2 - x", 1, [1.2]);
  expect([verdict, limit!.values[0]]).toEqual(['unresolved', expect.closeTo(1, 10)]);
  expect(summary).toContain('x is 20% from the limit');
});

test("a point is found along the branch where Newton's method fails", () => {
  const { grids } = verified("x' = a - atan(40 (x - 2 - 30 h^2))/40", 0, [2.3]);
  expect(grids[2].values![0]).toBeCloseTo(2.075, 9);
});

test('a spectral method is judged by its finest grid', () => {
  const grids = [1.001, 1.00001, 1].map((value, k) => ({
    resolution: 8 * (k + 1),
    spacing: null,
    values: Float64Array.of(value),
  }));
  const { limit, verdict } = judge({
    names: ['peak'],
    grids,
    own: grids[0],
    floors: Float64Array.of(0),
    isSpecial: false,
  });
  expect([limit!.values[0], limit!.errors[0], verdict]).toEqual([1, expect.closeTo(1e-5, 12), 'confirmed']);
});

test('the cavity is solved again on another grid', () => {
  const [flow] = flowsAt(21, [100]);
  const { grids, limit } = verifyPoint({ ...flow, grids: [33, 25, 21] });
  expectDigits(grids[2].values![0], '-0.1003815');
  expect(limit!.values[0]).toBeCloseTo(-0.1035, 2);
});

test('a Reynolds number next to 0 gives Stokes flow', () => {
  const [stokes, creeping] = [0, 1e-300].map((Re) => solveModel({ model: cavity(9), set: [['Re', Re]] }));
  expect(creeping).toEqual(stokes);
});

test('the default grids fit in memory, and unfit ones are refused', () => {
  const { problem } = prepare(cavity(450), []);
  expect(Math.max(...chooseGrids(problem))).toBeLessThan(899);
  expect(() => chooseGrids(problem, [33, 33])).toThrow('different grids');
  expect(() => chooseGrids(problem, [33, 9000])).toThrow('memory');
  expect(() => chooseGrids(prepare(source("x' = -x"), []).problem)).toThrow('no grid');
});

test('the gap of a slope at a wall is measured against the slope', () => {
  const model = source(
    'domain x in [0, 1];var u;u_xx = 100*u;at x = 0: u = 1;at x = 1: u = 0;measure s = u_x(0);grid difference 41',
  );
  const { problem, parameters } = prepare(model, []);
  const point = { state: findSolution(problem, problem.guess(parameters), parameters).u, parameters };
  const exact = -10 / Math.tanh(10);
  const gap = Math.abs(problem.values(point.state, parameters)[0] / exact - 1);
  const { summary } = verifyPoint({ model, settings: {}, point });
  expect(Number(/s is ([\d.]+)% from/.exec(summary)?.[1]) / (100 * gap)).toBeCloseTo(1, 1);
});
