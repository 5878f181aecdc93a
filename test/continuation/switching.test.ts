import { expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial, expectValues, solutionsOf } from './diagrams';

const cells = (count: number, rate: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => `x${i}' = ${rate(i)}`).join(';');

function expectDistinct({ solutions }, count: number) {
  expect(new Set(solutions.map(({ values }) => [...values].map((v) => Math.round(v * 1e6)).join())).size).toBe(count);
  expect(solutions).toHaveLength(count);
}

test.each([2, 3, 4])('%s identical pitchforks give one multiple point and every combination', (count) => {
  const diagram = diagramOf(`par p = 0 in [0, 2]; ${cells(count, (i) => `(p - 1)*x${i} - x${i}^3`)}`, { at: [2] });
  expectSpecial(diagram, { BP: [1] });
  expect(diagram.special[0].multiplicity).toBe(count);
  expectDistinct(diagram, 3 ** count);
  for (const { values, unstable } of diagram.solutions)
    expect(unstable).toBe(values.filter((v) => Math.abs(v) < 0.5).length);
});

test('a double point is recognised from a side branch, where no eigenvalue crosses', () => {
  const text = "par p = 2 in [0, 2]; x' = x*(p - 1 - x^2 - 2*y^2); y' = y*(p - 1 - y^2 - 2*x^2); init x = 1";
  const diagram = diagramOf(text, { at: [2] });
  expectSpecial(diagram, { BP: [1] });
  expect(diagram.special[0].multiplicity).toBe(2);
  expectDistinct(diagram, 9);
});

test.each([0, 1.6])('threefold symmetry from x = %s, where two eigenvalues cross in opposite directions', (x) => {
  const text = `par p = 1 in [-1, 1]; let r = x^2 + y^2; x' = p*x + x^2 - y^2 - x*r; y' = p*y - 2*x*y - y*r; init x = ${x}`;
  const diagram = diagramOf(text, { at: [1] });
  expectSpecial(diagram, { BP: [0], LP: [-0.25, -0.25, -0.25] });
  expectDistinct(diagram, 7);
});

test.each([
  [5, 'x^4 - 6*x^2*y^2 + y^4', '4*x^3*y - 4*x*y^3'],
  [6, 'x^5 - 10*x^3*y^2 + 5*x*y^4', '5*x^4*y - 10*x^2*y^3 + y^5'],
])('%s-fold symmetry, whose branches are fixed by terms of high order', (order, re, im) => {
  const text = `par p = 0 in [0, 1.3]; let g = p - 1 - x^2 - y^2; x' = g*x + 0.1*(${re}); y' = g*y - 0.1*(${im})`;
  const diagram = diagramOf(text, { at: [1.3] });
  expectSpecial(diagram, { BP: [1] });
  expectDistinct(diagram, 1 + 2 * order);
  expect(diagram.warnings).toEqual([]);
});

test('a ring of four Brusselators gives the same diagram at any step length and seed', () => {
  const ring = (v: string, i: number) => `(${v}${(i + 1) % 4} + ${v}${(i + 3) % 4} - 2*${v}${i})`;
  const cell = (i: number) =>
    `x${i}' = 2 - (b + 1)*x${i} + x${i}^2*y${i} + 0.35*${ring('x', i)}; y${i}' = b*x${i} - x${i}^2*y${i} + 6.75*${ring('y', i)}; init x${i} = 2, y${i} = 0.5`;
  const text = `par b = 1 in [0.5, 7]; ${[0, 1, 2, 3].map(cell).join(';')}`;
  const [first, second] = [{}, { maxStep: 0.01, seed: 7 }].map((settings) => diagramOf(text, settings));
  // A mode with Laplacian eigenvalue −k turns unstable at b = (1 + 0.35k)(1 + 4/(6.75k)).
  const onset = (k: number) => expect.closeTo((1 + 0.35 * k) * (1 + 4 / (6.75 * k)), 10);
  const onFirstBranch = first.special.filter(({ branch }) => branch === 1);
  expect(onFirstBranch.map(({ type, multiplicity, varied }) => [type, multiplicity, varied[0]])).toEqual([
    ['BP', 2, onset(2)],
    ['BP', 1, onset(4)],
    ['HB', 1, expect.closeTo(5, 10)],
  ]);
  const valuesOf = (type: string) =>
    first.special.filter((point) => point.type === type).map(({ varied }) => varied[0]);
  expectSpecial(second, { BP: valuesOf('BP'), LP: valuesOf('LP'), HB: valuesOf('HB') });
  expect(second.branches).toHaveLength(first.branches.length);
});

test.each([
  ['a pitchfork of fifth order', '(p - 0.5)*x - x^5', [-(0.5 ** 0.25), 0, 0.5 ** 0.25]],
  ['tangent branches', 'x*((p - 0.5)^2 - x)', [0, 0.25]],
  ['three branches with no eigenvalue crossing', 'x*((p - 0.5)^2 - x^2)', [-0.5, 0, 0.5]],
  ['a crossing of third order', 'x*((p - 0.5)^3 - x)', [0, 0.125]],
])('%s', (_, rate, solutions) => {
  const diagram = diagramOf(`par p = 0 in [0, 1]; x' = ${rate}`, { at: [1] });
  expectSpecial(diagram, { BP: [0.5] }, 1e-7);
  expect(Math.abs(diagram.special[0].varied[0] - 0.5)).toBeLessThanOrEqual(diagram.special[0].error);
  expectValues(solutionsOf(diagram), solutions);
});

test('a curve that crosses itself is one closed branch', () => {
  const diagram = diagramOf('par p = 0.5 in [-2, 2]; var x; x^2 = p^2*(1 - p^2); init x = 0.4');
  expectSpecial(diagram, { BP: [0], LP: [-1, 1] });
  expect(endsOf(diagram)).toEqual(['closed closed']);
  expect(diagram.header.hasStability).toBe(false);
});

test('a linear problem has a vertical branch with no folds', () => {
  const diagram = diagramOf("par p = 0 in [0, 2]; x' = p*y - x; y' = 0.3*(x - y)");
  expectSpecial(diagram, { BP: [1] });
  expect(endsOf(diagram)).toEqual(['range range', 'unbounded unbounded']);
});

test('a circle of solutions is named, and not drawn as branches', () => {
  const diagram = diagramOf("par p = -1 in [-1, 1]; x' = x*(p - x^2 - y^2); y' = y*(p - x^2 - y^2)");
  expect(diagram.branches).toHaveLength(1);
  expect(diagram.warnings).toEqual([expect.stringContaining('not isolated')]);
});

test('the limit on branches is kept and reported', () => {
  const diagram = diagramOf(`par p = 0 in [0, 2]; ${cells(3, (i) => `(p - 1)*x${i} - x${i}^3`)}`, { maxBranches: 3 });
  expect(diagram.branches).toHaveLength(3);
  expect(diagram.warnings).toEqual([expect.stringContaining('limit of 3 branches')]);
});

test.each([1, 2, 3])('the halves of each curve through a sixfold point are one branch, with seed %s', (seed) => {
  const rate = (i: number) => `p*x${i} - x${i}^3 + 0.1*(x${(i + 1) % 3} + x${(i + 2) % 3} - 2*x${i})`;
  const diagram = diagramOf(`par p = -0.5 in [-0.5, 1.5]; ${cells(3, rate)}`, { seed });
  expectSpecial(diagram, { BP: [0, 0.3] });
  expect(endsOf(diagram)).toEqual(Array(8).fill('range range'));
});
