import { expect, test } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../../core/analyses/diagram';
import { inspectPoint } from '../../../core/analyses/inspect';
import { traceSolve } from '../../../core/analyses/trace-solve';
import { gatherTrace } from '../../../core/figure/trace';
import { Adams } from '../../../core/solve/homotopy/adams';
import { solve, source } from '../models';
import { checkBrown, checkExponential, checkTurning, exponential, follow, trackers } from './problems';

test.each(trackers)('the %s tracker gives the end, the length and the turns', (tracker) => {
  checkBrown(5, { tracker, linear: 'lu' });
  checkExponential(3, { tracker });
});

test('the twelve turns are passed', () => void checkTurning({}));

test("Adams's method raises its order, and goes round a circle in few steps", () => {
  const adams = new Adams(Float64Array.of(1, 0), Float64Array.of(0, 1));
  let [time, h, steps, y] = [0, 1e-6, 0, new Float64Array(2)];
  for (; time < 10; steps++) {
    const step = adams.step(([a, b]) => Float64Array.of(-b, a), h, 1e-10);
    if (step) [time, y, h] = [time + h, step.y, step.commit()];
    else h /= 2;
  }
  expect([...y]).toEqual([Math.cos(time), Math.sin(time)].map((value) => expect.closeTo(value, 8)));
  expect(adams.order).toBeGreaterThan(7);
  expect(steps).toBeLessThan(150);
});

test.each([
  ['equations in any order', 'var x, y; 4 = y; x = 3', 'fixed-point'],
  ['a map', 'next x = 3; next y = 4', 'fixed-point'],
  ['a flow', "x' = 3 - x; y' = 4 - y", 'zero'],
  ['a parameter that falls', 'par c = 0; var x, y; x = 3*(2 - c); y = 4*(2 - c)', 'c=2:1'],
])('for %s the curve is the straight line to (3, 4, 1)', (_, text, homotopy) => {
  const { x, arcLength, failures } = follow(text, { homotopy });
  expect([x, failures]).toEqual([[3, 4], []]);
  expect(arcLength).toBeCloseTo(Math.sqrt(26), 9);
});

test.each(trackers)('the %s tracker ends on a double and on a triple root', (tracker) => {
  for (const power of [2, 3])
    expect(follow(`var x; (x - 1)^${power} = 0; init x = 2`, { tracker }).x[0]).toBeCloseTo(1, 4);
});

test('a curve that fails is named, and the next takes its place', () => {
  const text = 'var x; 8 - x^3 = 0';
  expect(follow(text)).toMatchObject({ x: [2], map: 'the map of the other sign', failures: [{ reason: 'unbounded' }] });
  const { curve } = gatherTrace([...traceSolve({ model: source(text), method: 'homotopy' })]);
  expect(curve.every(({ values: [x] }) => x >= 0 && x < 2.001)).toBe(true);
  expect(() => follow('par c = 0; var x; x^2 + c = 0.5; init x = 1', { homotopy: 'c' })).toThrow(/was lost/);
  expect(() => follow(exponential(3), { maxSteps: 2 })).toThrow(/limit on steps/);
  expect(() => follow('var x; exp(x) = 0')).toThrow(/No solution/);
});

test('a curve is followed until it is unbounded, though ∂ρ/∂λ dwarfs the other derivatives', () => {
  expect(() => follow('var x, y; x^2 + y^2 = 1; x^2 + y^2 = 4', { maxSteps: 300 })).toThrow(/plain map is unbounded/);
});

test.each([
  [{ tracker: 'euler' }, /no tracker/],
  [{ homotopy: 'd' }, /zero, fixed-point.* c\./],
  [{ homotopy: 'c=1' }, /two finite numbers/],
  [{ arcTolerance: 0 }, /tolerance/],
  [{ method: 'newton', tracker: 'ode' }, /--method homotopy/],
])('%j is refused', (settings, message) => expect(() => follow('par c = 1; var x; x = c', settings)).toThrow(message));

test('the curve of a model without parameters is a diagram', () => {
  const request = { model: source(exponential(3)), settings: { homotopy: {} } };
  const events = [...computeDiagram(request)];
  const diagram = applyEvents(null, events);
  expect(diagram.header).toMatchObject({ vary: [{ name: 'lambda', low: 0, high: 1 }], hasStability: false });
  expect(diagram.special.map(({ label }) => label)).toEqual(['LP1', 'LP2', 'LP3', 'LP4']);
  const [state] = events.findLast(({ type }) => type === 'points').points.states;
  expect(state[0] + state[1] + state[2]).toBeCloseTo(3.33395147, 7);
  expect(inspectPoint({ ...request, point: { state, parameters: Float64Array.of(1) } }).residual).toBeLessThan(1e-13);
  const branches = [{ id: 1, points: { states: [state] } }];
  expect(() => [
    ...extendBranch({ ...request, diagram: { ...diagram, branches }, branch: 1, low: 0, high: 2 }),
  ]).toThrow(/cannot be extended/);
});

test.each([
  ['the plain map', exponential(2), {}],
  ['a later map', 'var x; 8 - x^3 = 0', {}],
  ['a set parameter', 'par c = 1; var x, y; c = y; x = cos(y)', { set: [['c', 3]], homotopy: { kind: 'fixed-point' } }],
])('the residual in mid-curve is that of the homotopy, with %s', (_, text, settings) => {
  const request = { model: source(text), settings: { homotopy: {}, ...settings } };
  const events = [...computeDiagram(request)];
  const { points } = events.find((event) => event.type === 'points' && event.points.varied[0] > 0.3);
  const parameters = Float64Array.of(...events[0].header.parameterValues.slice(0, -1), points.varied[0]);
  const residualAt = (state) => inspectPoint({ ...request, point: { state, parameters } }).residual;
  expect(residualAt(points.states[0])).toBeLessThan(1e-8);
  expect(residualAt(points.states[0].map((value) => value + 0.01))).toBeGreaterThan(1e-3);
});

test.each([4, 6])('the chain finds a root of %i coupled sines, where every other method fails', (n) => {
  const ks = Array.from({ length: n }, (_, i) => i + 1);
  const names = ks.map((k) => `x${k}`);
  const equations = ks.map((k) => `x${k} = 2*sin(${k}*S + ${names[k % n]}) + ${k}`);
  const text = [`var ${names}`, `let S = ${names.join('+')}`, ...equations].join(';');
  expect(() => solve(text, { homotopies: false })).toThrow(/No solution/);
  const x = solve(text);
  const S = x.reduce((sum, value) => sum + value);
  for (const k of ks) expect(x[k - 1]).toBeCloseTo(2 * Math.sin(k * S + x[k % n]) + k, 10);
});
