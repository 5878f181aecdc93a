import { expect, test } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import { simulate } from '../../../core/analyses/simulate';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { verifyPoint } from '../../../core/analyses/verify';
import { focusedAxis } from '../../../core/problems/field/axes/focused';
import { legendreAxis } from '../../../core/problems/field/axes/polynomial';
import { dot } from '../../../core/linear/vector';
import { diagramOf, nagumo, nagumoSpeed, solve, source, speedOf, speedsOn } from './support';

test('a focused axis differentiates and integrates', () => {
  const axis = focusedAxis(legendreAxis(48), { centre: 0.3, width: 0.1 });
  const values = axis.nodes.map((x) => Math.exp(2 * x));
  expect(dot(axis.weights, values)).toBeCloseTo(Math.expm1(2) / 2, 12);
  for (const order of [1, 2, 3, 4])
    for (const x of [axis.nodes[20], 0.55])
      expect(dot(axis.stencil(order, x).weights, values) / (2 ** order * Math.exp(2 * x))).toBeCloseTo(1, 5);
});

test('the Nagumo front is one stable wave through c = 0, from no guess', () => {
  const diagram = diagramOf(nagumo(40, '0.45 in [0.4, 0.6]'), { at: [0.5], maxStep: 0.2 });
  expect(diagram).toMatchObject({ special: [], warnings: [], branches: [{ kind: 'wave', ends: ['range', 'range'] }] });
  for (const [a, c] of speedsOn(diagram)) expect(c).toBeCloseTo(nagumoSpeed(a), 10);
  expect(Math.max(...diagram.branches[0].points.unstable)).toBe(0);
  expect(diagram.solutions).toHaveLength(1);
});

test('differences give the speed of the published scheme', () => {
  expect(speedOf(`${nagumo(20)};init u = 1/(1 + exp(x));grid difference 201`)).toBeCloseTo(0.56553823, 8);
});

test('a short domain draws a warning whose error is honest', () => {
  const { solutions, warnings } = solve(nagumo(8));
  const stated = Number(/too short.*off by ([\d.e-]+\d)/.exec(warnings[0])![1]);
  const error = Math.abs(solutions[0].values[0] - nagumoSpeed(0.1));
  expect(stated).toBeGreaterThan(error);
  expect(stated).toBeLessThan(10 * error);
});

test('a spectral grid too coarse for the wave draws a warning', () => {
  expect(solve(`${nagumo(40, '0.25')};grid chebyshev 32`).warnings).toEqual([expect.stringMatching(/too coarse/)]);
});

test('the spectrum of a standing pulse lacks the eigenvalue of translation', () => {
  // The potential 6 sech² x binds two states, at 3 and at 0; the rest lies below −1.
  const model = source('domain x in [-20, 20];u_t = u_xx - u + u^3;on boundary: u = 0;init u = 1.3*exp(-x^2/2)');
  const [first, second] = computeSpectrum({ model, count: 2 }).eigenvalues;
  expect(first.re).toBeCloseTo(3, 8);
  expect(second.re).toBeLessThan(-1);
});

test('a saved wave is viewed, verified and simulated in its own frame', () => {
  const model = source(nagumo(40));
  const { problem, parameters } = prepare(model, []);
  const point = { state: problem.guess(parameters), parameters };
  const speed = expect.closeTo(nagumoSpeed(0.1), 8);
  expect(prepare(model, [], undefined, point).problem.view(point.state, parameters).wave).toEqual({
    speed,
    periodic: false,
  });
  expect(verifyPoint({ model, settings: {}, point }).grids.map(({ values }) => values[0])).toEqual([
    speed,
    speed,
    speed,
  ]);
  const frames = [...simulate({ model, start: point, until: 5, frames: 2 })].filter(({ type }) => type === 'frame');
  for (const { frame } of frames) expect(frame.values[0]).toBeCloseTo(nagumoSpeed(0.1), 6);
});

test('a uniform guess, and a bump that dies out, end in words', () => {
  const decay = 'domain x in [-30, 30];u_t = u_xx - u;on boundary: u = 0';
  expect(() => solve(decay)).toThrow(/step or a bump/);
  expect(() => solve(`${decay};init u = exp(-x^2);grid difference 61`)).toThrow(/No travelling wave was found/);
});
