import { expect, test } from 'vitest';
import { expectValues, specialOf } from './diagrams';
import { diagramAfter } from './simulated';

test("iterating leads to the logistic map's 3-cycle and its fold", () => {
  const diagram = diagramAfter(5, 'par r = 3.835 in [3.8, 3.84];next x = r*x*(1 - x);init x = 0.5', { at: [3.835] });
  expectValues(
    specialOf(diagram, 'LPC').map(({ varied }) => varied[0]),
    [1 + Math.sqrt(8)],
  );
  expect(diagram.solutions.map(({ extras, unstable }) => [extras![0], unstable]).sort()).toEqual([
    [3, 0],
    [3, 1],
  ]);
});

test.each([
  [2.999, undefined],
  [3.449, 2],
  [3.4496, 4],
])('beside a doubling, at r = %d, the least period is found', (r, period) => {
  const text = `par r = ${r} in [${r - 1e-5}, ${r + 1e-5}];next x = r*x*(1 - x);init x = 0.5`;
  const { branches, warnings } = diagramAfter(5, text, { maxStep: 0.5 });
  expect([branches[0].points.extras?.[0], warnings]).toEqual([period, []]);
});
