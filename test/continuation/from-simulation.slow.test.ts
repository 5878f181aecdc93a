import { expect, test } from 'vitest';
import { diagramOf, expectValues } from './diagrams';
import { diagramAfter } from './simulated';

const kindsOf = ({ branches }) => branches.map(({ kind }) => kind);
const circle = "x' = x*(m - x^2 - y^2) - 2*y;y' = y*(m - x^2 - y^2) + 2*x;init x = 0.1";

test('a cycle leads back to its Hopf point and the steady states, and is drawn once', () => {
  const diagram = diagramAfter(1, `par m = 0.5 in [-1, 1];${circle}`, { at: [0.25] });
  expect([kindsOf(diagram), diagram.special.map(({ type }) => type)]).toEqual([['cycle', 'steady'], ['HB']]);
  expectValues([diagram.solutions[0].values[0], diagram.solutions[0].extras![0]], [0.5, Math.PI], 7);
});

test('a motion that dies away leads to the steady state, with no warning', () => {
  const diagram = diagramAfter(1, `par m = -0.05 in [-1, -0.01];${circle}`);
  expect([kindsOf(diagram), diagram.warnings]).toEqual([['steady'], []]);
});

test('a relaxation oscillation has its known period', () => {
  const { solutions } = diagramAfter(1, "par m = 100 in [99, 100];x'' = m*(1 - x^2)*x' - x;init x = 1", {
    at: [100],
    maxStep: 0.5,
  });
  expect(solutions[0].extras![0]).toBeCloseTo(162.837, 3);
});

test('a subharmonic is found from the middle of a period', () => {
  // The phase of z = x + iy locks to a third of the forcing's.
  const text = `par k = 0.2 in [0.1, 0.3];let g = 1 - x^2 - y^2;let lag = (3*x^2*y - y^3)*cos(3*t) - (x^3 - 3*x*y^2)*sin(3*t)
    x' = g*x - (1 - k*lag)*y;y' = g*y + (1 - k*lag)*x;init x = 1, y = 0.3`;
  const { solutions } = diagramAfter(1.3, text, { at: [0.2] });
  expectValues(
    solutions.flatMap(({ values, extras, unstable }) => [values[0], extras![0], unstable!]),
    [1, 2 * Math.PI, 0],
    7,
  );
});

test('a model with no steady state starts at its cycle', () => {
  const text = "par a = 1 in [0.5, 2];let r = sqrt(x^2 + y^2);x' = (x*(a - r) - y)/r;y' = (y*(a - r) + x)/r;init x = 3";
  const { solutions } = diagramOf(text, { cycles: true, at: [2] });
  expectValues([solutions[0].values[0], solutions[0].extras![0]], [2, 4 * Math.PI], 7);
});

test.each([
  ["par r = 28 in [27, 29];x' = 10*(y - x);y' = x*(r - z) - y;z' = x*y - 8/3*z;init x = 1", /does not become periodic/],
  ["par a = 1 in [0.5, 2];x' = x*(a - y);y' = y*(x - 1);init x = 2, y = 1", /one of a family/],
  ["par f = 0.5 in [0.4, 0.6];x'' + 0.1*x' + sin(x) = f;init x' = 5", /x keeps turning/],
])('%s says why it has no cycle', (text, reason) => {
  const diagram = diagramAfter(5, text);
  expect(diagram.warnings).toEqual([expect.stringMatching(reason)]);
  expect(kindsOf(diagram)).toEqual(['steady']);
});
