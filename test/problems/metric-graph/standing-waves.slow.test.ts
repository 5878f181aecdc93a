import { expect, test } from 'vitest';
import { diagramOf } from '../../continuation/diagrams';
import { constant, dumbbell, nls } from './models';

const near = (value, tolerance = 1e-8) => expect.closeTo(value, -Math.log10(2 * tolerance));
const pointsOf = ({ special }) =>
  special.map(({ type, varied, values, multiplicity = 1 }) => [type, varied[0], values[0], multiplicity]);

test('the dumbbell: its special points, and its states at Λ = −1', () => {
  const diagram = diagramOf(`${dumbbell}; par Lambda = -0.01 in [-1, -0.001]; ${nls}; ${constant}`, { at: [-1] });
  for (const [type, at, mass, multiplicity] of [
    ['BP', -0.02928533, 0.24257581, 1],
    ['BP', -0.2148497, 1.77963984, 1],
    ['BP', -0.44853231, 3.71527626, 1],
    ['BP', -0.5, 4.14159265, 2],
    ['BP', -0.67053782, 5.55418905, 1],
    ['LP', -0.19176395, 1.46435884, 1],
    ['BP', -0.24371028, 1.27368727, 1],
  ])
    expect(pointsOf(diagram)).toContainEqual([type, near(at), near(mass), multiplicity]);
  const states = diagram.solutions.map(({ values, unstable }) => [...values, unstable]);
  for (const [mass, energy, index] of [
    [2.01659476, -0.69329773, 1],
    [1.96418812, -0.54109851, 1],
    [4.0369481, -1.39136137, 2],
    [3.03699219, -1.06286191, 2],
    [5.10346711, -1.82669574, 3],
  ])
    expect(states).toContainEqual([near(mass), near(energy), index]);
  for (const mass of [7.19593667, 6.10868804]) expect(states.map(([first]) => first)).toContainEqual(near(mass));
});

test('the dumbbell: the branches that leave the zero state', () => {
  const diagram = diagramOf(`${dumbbell}; par Lambda = 0.5 in [-1, 0.5]; ${nls}`, { at: [-1], maxBranches: 4 });
  const states = diagram.solutions.map(({ values, unstable }) => [...values, unstable]);
  expect(states).toContainEqual([near(4.02946583), near(-1.38186862), 2]);
  expect(states).toContainEqual([near(5.75850966), near(-1.45748903), 3]);
});

test('the constant branch of the cubic-quintic dumbbell', () => {
  const equation = 'var u; u_xx + Lambda*u - 2*u^3 + 3*u^5 = 0; init u = 0.42; measure mass = integral(u^2)';
  const diagram = diagramOf(`${dumbbell}; par Lambda = 0.26 in [0.255, 0.4]; ${equation}`, { switchBranches: false });
  expect(pointsOf(diagram)).toEqual([
    ['LP', near(1 / 3), near((4 * Math.PI + 4) / 3), 1],
    ['BP', near(0.33274109), near(5.75488803), 1],
    ['BP', near(0.31140458), near(6.9384836), 1],
    ['BP', near(0.26260851), near(8.06574617), 1],
  ]);
});

test('the double points on the constant branch of the necklace', () => {
  const diagram = diagramOf(`graph necklace(54); par Lambda = -1e-4 in [-4e-3, -1e-4]; ${nls}; ${constant}`, {
    switchBranches: false,
  });
  expect(pointsOf(diagram)).toEqual([
    ['BP', near(-9.15355817e-4, 1e-11), near(0.10235784), 2],
    ['BP', near(-7.3203151e-3 / 2, 1e-11), expect.any(Number), 2],
  ]);
});
