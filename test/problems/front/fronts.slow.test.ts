import { expect, test } from 'vitest';
import { simulate } from '../../../core/analyses/simulate';
import { diagramOf, nagumo, nagumoSpeed, solve, source, speedOf, speedsOn } from './support';

test.each([
  ['Burgers', 'domain x in [-30, 30];u_t = u_xx - u*u_x;at x = -30: u = 2;at x = 30: u = 0.5', 1.25],
  ['KdV-Burgers', 'domain x in [-60, 60];u_t = u_xx - u*u_x - u_xxx;at x = -60: u = 1;at x = 60: u = 0, u_x = 0', 0.5],
  [
    'Schlögl',
    'domain x in [-10, 10];V_t = V_xx - (V - 1)*(V - 2)*(V - 5);at x = -10: V = 5;at x = 10: V = 1',
    Math.SQRT2,
  ],
  [
    'autocatalysis',
    'domain x in [-60, 60];a_t = a_xx - a*b^2;b_t = b_xx + a*b^2;at x = -60: a = 0, b = 1;at x = 60: a = 1, b = 0',
    Math.SQRT1_2,
  ],
  [
    'a thin front',
    'domain x in [0, 1];u_t = 1e-4*u_xx + u*(1 - u)*(u - 0.2);on boundary: u_x = 0;init u = x < 0.3',
    0.01 * nagumoSpeed(0.2),
  ],
  ['a threshold that reads c', nagumo(40, '0.3').replace('u - a', 'u - a - c'), 0.4 / (2 + Math.SQRT2)],
])('the speed of %s', (_, text, speed) => expect(speedOf(text)).toBeCloseTo(speed, 8));

test.each(['', 'init u = 1/(1 + exp(x - 100))', 'init u = x < 0'])('a front on a very long domain: %s', (guess) => {
  const { solutions, warnings } = solve(`${nagumo(1000)};${guess}`);
  expect([solutions[0].values[0], warnings]).toEqual([expect.closeTo(nagumoSpeed(0.1), 8), []]);
});

test.each(['', 'grid chebyshev 120'])('a front of second order in time is stable: %s', (grid) => {
  const diagram = diagramOf(`${nagumo(30, '0.2 in [0.15, 0.3]').replace('u_t', 'u_tt + u_t')};${grid}`);
  for (const [a, c] of speedsOn(diagram)) expect(c).toBeCloseTo(nagumoSpeed(a) / Math.hypot(1, nagumoSpeed(a)), 6);
  expect(Math.max(...diagram.branches[0].points.unstable)).toBe(0);
});

const level = (end, a) =>
  `domain x in [-${end}, ${end}];par a = ${a};u_t = u_xx + u*(1 - u)*(u - a);on boundary: u_x = 0;init u = 1/(1 + exp(x))`;

test('a change in the stability of the state at rest is no special point', () => {
  const { special, branches, warnings } = diagramOf(level(50, '0.1 in [0, 0.2]'));
  expect([special.length, branches.length]).toEqual([0, 1]);
  expect(warnings.join()).toMatch(/uniform state beside the wave/);
});

test('a search lists no front whose speed the walls set', () => {
  const { solutions } = solve(level(30, '0.3'), { all: true });
  expect(solutions.length).toBeGreaterThan(0);
  for (const { values } of solutions) expect(Math.abs(values[0])).toBeCloseTo(nagumoSpeed(0.3), 6);
});

test('a simulation settles on the wave and its speed', () => {
  const frames = [...simulate({ model: source(nagumo(40)), until: 100 })].filter(({ type }) => type === 'frame');
  expect(frames.at(-1).frame.values[0]).toBeCloseTo(nagumoSpeed(0.1), 6);
});

// The pulse's figures come from shooting along the unstable manifold of the rest state, with SciPy's DOP853.
const nerve = 'domain x in [-100, 50];u_t = u_xx + u*(1 - u)*(u - 0.1) - w;w_t = eps*(u - 2*w);init u = exp(-x^2/25)';

test('the fast and the slow pulse meet at a fold', () => {
  const text = `${nerve};par eps = 0.009 in [0.008, 0.012];on boundary: u = 0, w = 0`;
  const { special, solutions, warnings } = diagramOf(text, { at: [0.008] });
  expect([special.map(({ type }) => type), warnings]).toEqual([['LP'], []]);
  expect(special[0].varied[0]).toBeCloseTo(0.011199414145, 10);
  expect(solutions.map(({ values, unstable }) => [values[0], unstable]).sort()).toEqual([
    [expect.closeTo(0.3219543987, 8), 1],
    [expect.closeTo(0.483013861, 8), 0],
  ]);
}, 120_000);

test('a pulse that goes left has its inflow on the left', () => {
  const text = `${nerve.replace('-100, 50', '-50, 100')};par eps = 0.008;on boundary: u_x = 0;init c = -0.4`;
  expect(speedOf(text)).toBeCloseTo(-0.483013861, 8);
});

const longPulse =
  'domain x in [0, 300];v_t = v_xx + v*(1 - v)*(v - 0.1) - w;w_t = eps*(v - 2.5*w);on boundary: v = 0, w = 0;' +
  'init v = exp(-((x - 200)/10)^2), c = 0.5;par eps = 0.003 in [0.0029, 0.0031]';

test('a long pulse moves to a finer grid, in a diagram and in a solve, with no warning', () => {
  const diagram = diagramOf(longPulse, { stability: false, maxStep: 0.5, at: [0.003] });
  expect(diagram).toMatchObject({ warnings: [], branches: [{ ends: ['range', 'range'] }] });
  const { solutions, warnings } = solve(longPulse);
  expect(warnings).toEqual([]);
  for (const { values } of [...solutions, ...diagram.solutions]) expect(values[0]).toBeCloseTo(0.539663034046, 9);
});

test('the warning of a short domain keeps up with the error along a branch', () => {
  // Burgers' shock from b to 0 widens as b falls.
  const text = 'domain x in [-30, 30];par b = 2 in [0.25, 2];u_t = u_xx - u*u_x;at x = -30: u = b;at x = 30: u = 0';
  const stated = diagramOf(text).warnings.map((warning) => Number(/off by ([\d.e-]*\d)/.exec(warning)![1]));
  expect(stated[0]).toBeLessThan(1e-5);
  expect(stated.at(-1)).toBeGreaterThan(100 * stated[0]);
});
