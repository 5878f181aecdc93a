// Special points that a step of ordinary length would pass over.
import { expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial, expectValues, pointCount, solutionsOf } from './diagrams';

const oscillator = (x: string, y: string, rate: string, omega = 1) =>
  `${x}' = (${rate})*${x} - ${omega}*${y} - ${x}^3; ${y}' = ${omega}*${x} + (${rate})*${y}`;

test.each([1e-3, 1e-6, 1e-9])('both folds of a cusp unfolded by %s', (gap) => {
  const diagram = diagramOf(`par p = -1 in [-1, 1]; x' = p + ${gap}*x - x^3; init x = -1`);
  const fold = 2 * (gap / 3) ** 1.5;
  expectSpecial(diagram, { LP: [-fold, fold] });
  expect(pointCount(diagram)).toBeLessThan(120);
});

test('no fold at the cusp itself', () => {
  expectSpecial(diagramOf("par p = -1 in [-1, 1]; x' = p - x^3; init x = -1"), {});
});

test('a fold of fourth order', () => {
  expectSpecial(diagramOf("par p = 1 in [-1, 1]; x' = p - 0.3 - (x - 1)^4; init x = 2"), { LP: [0.3] });
});

test('an S-bend a thousandth of the range wide, between parallel lines', () => {
  const diagram = diagramOf("par p = -1000 in [-1000, 1000]; x' = p - x + 2*tanh(x); init x = -1000");
  const fold = Math.SQRT2 - Math.asinh(1);
  expectSpecial(diagram, { LP: [-fold, fold] });
});

test('folds in a swing of 0.01 about 300', () => {
  const diagram = diagramOf("par p = -1 in [-1, 1]; let y = 100*(T - 300); T' = p + 0.75*y - y^3; init T = 299.99");
  expectSpecial(diagram, { LP: [-0.25, 0.25] });
});

test('an ignition curve whose second fold lies at 1e-11 of the range', () => {
  const folds = [-1, 1].map((sign) => 0.5 + sign * Math.sqrt(0.25 - 1 / 30));
  const diagram = diagramOf("par da = 0 in [0, 0.2]; u' = -u + da*(1 - u)*exp(30*u)");
  expectSpecial(diagram, { LP: folds.map((u) => (u / (1 - u)) * Math.exp(-30 * u)) });
});

test('a pair of eigenvalues that barely crosses the axis and returns', () => {
  expectSpecial(diagramOf(`par p = 0 in [0, 10]; ${oscillator('x', 'y', '1e-8 - (p - 3)^2')}`), {
    HB: [2.9999, 3.0001],
  });
});

test('many Hopf points', () => {
  const diagram = diagramOf(`par p = 0.1 in [0.1, 20]; ${oscillator('x', 'y', 'sin(5*p)')}`);
  expectSpecial(diagram, { HB: Array.from({ length: 31 }, (_, k) => ((k + 1) * Math.PI) / 5) });
});

test.each([
  [1.0001, [1, 1.0001], 1],
  [1, [1], 2],
])('two pairs that cross in opposite directions, at 1 and %s', (second, HB, multiplicity) => {
  const diagram = diagramOf(
    `par p = 0 in [0, 2]; ${oscillator('x', 'y', 'p - 1')}; ${oscillator('z', 'w', `${second} - p`, 2)}`,
  );
  expectSpecial(diagram, { HB });
  expect(diagram.special[0].multiplicity).toBe(multiplicity);
});

test('a double Hopf point is listed once, with no criticality', () => {
  const diagram = diagramOf(`par p = 0 in [0, 2]; ${oscillator('x', 'y', 'p - 1')}; ${oscillator('z', 'w', 'p - 1')}`);
  expectSpecial(diagram, { HB: [1] });
  expect(diagram.special[0].multiplicity).toBe(2);
  expect(diagram.special[0].criticality).toBeUndefined();
});

test('a Hopf point that coincides with a branch point', () => {
  const text = `par p = 0 in [0, 2]; ${oscillator('x', 'y', 'p - 1')}; z' = (p - 1)*z - z^2`;
  expectSpecial(diagramOf(text), { BP: [1], HB: [1] });
});

test.each([1e-2, 1e-4])('a Hopf point beside a fold, %s from a Bogdanov-Takens point', (b) => {
  const diagram = diagramOf(`par p = -1 in [-1, 1]; x' = y; y' = p + x^2 + (x + ${b})*y; init x = -1`);
  expectSpecial(diagram, { LP: [0], HB: [-b * b] });
  expect(diagram.special.find(({ type }) => type === 'HB')!.omega).toBeCloseTo(Math.sqrt(2 * b), 9);
});

test('two branch points a millionth apart, and the secondary ones between their branches', () => {
  const diagram = diagramOf("par p = 0 in [0, 2]; x' = (p - 1)*x - x^3; y' = (p - 1.000001)*y - y^3", { at: [2] });
  expectSpecial(diagram, { BP: [1, 1.000001, 1.000001, 1.000001] }, 1e-12);
  expect(diagram.solutions).toHaveLength(9);
});

test('a small loop between two branch points', () => {
  const diagram = diagramOf("par p = 0 in [0, 10]; x' = (1e-4 - (p - 3)^2)*x - x^3", { at: [3] });
  expectSpecial(diagram, { BP: [2.99, 3.01] });
  expect(endsOf(diagram)).toEqual(['range range', 'closed closed']);
  expectValues(solutionsOf(diagram), [-0.01, 0, 0.01]);
});

test.each([1e-3, 1e-6, 1e-9])('a pitchfork broken by %s is followed round its bend', (flaw) => {
  const diagram = diagramOf(`par p = -1 in [-1, 1]; x' = ${flaw} + p*(x - 1) - (x - 1)^3; init x = 1`, { at: [1] });
  expectSpecial(diagram, {});
  expectValues(solutionsOf(diagram), [2 + flaw / 2], 5);
});
