import { expect, test } from 'vitest';
import { computeDiagram } from '../../core/analyses/diagram';
import { inspectPoint } from '../../core/analyses/inspect';
import { prepare } from '../../core/analyses/prepare';
import { diagramOf, expectValues, stored } from './diagrams';

const modelOf = (text: string) => ({ text: text.replaceAll(';', '\n'), format: 'model' }) as const;
const periodOf = (text: string) => {
  const { problem, parameters } = prepare(modelOf(`par w = 2 in [1, 3];${text}`), [], []);
  return problem.forcing.period(parameters);
};

test.each([
  ["x' = cos(w*t + 1) - x", Math.PI],
  ["x' = sin(2*w*t) + cos(3*w*t) - x", Math.PI],
  ["x' = sin(t/w)^2 - x", 2 * Math.PI],
  ["x' = sin(x - w*t + sin(w*t)) - x", Math.PI],
  ["x' = heav(w/1000 - mod(t, w)) - x", 2],
  ["par b = 0;x' = sin(t) + b*sin(sqrt(2)*t) - x", 2 * Math.PI],
  ["period 4*pi/w;x' = cos(w*t) - x", 2 * Math.PI],
  ["par period = 5;x' = cos(2*pi*t/period) - x", 5],
  ["period' = cos(t) - period", 2 * Math.PI],
])('the period of %s', (text, period) => expect(periodOf(text)).toBeCloseTo(period, 12));

test.each([
  ["x' = sin(t) + sin(w*t) - x", /no common period/],
  ["x' = t - x", /no period was found/],
  ["x' = exp(-t)*sin(t) - x", /no period was found/],
  ["period 3;x' = sin(t) - x", /do not repeat after the stated period/],
  ["period 3;x' = -x", /no equation uses the time/],
  ["x' = sin((w - 1.7)*t) - x", /reaches 0/],
  ["x' = heav(0.5 - mod(t, w)) - x", /jumps at a phase that moves/],
])('%s is refused', (text, message) => expect(() => periodOf(text)).toThrow(message));

test('a linear oscillator has its resonance curve and multipliers', () => {
  const request = {
    model: modelOf("par w = 0.8 in [0.8, 1.2];x'' + 0.4*x' + x = cos(w*t)"),
    settings: { search: false },
  };
  const { branches, special, warnings } = stored([...computeDiagram(request)]);
  expect([branches.map(({ kind }) => kind), special, warnings]).toEqual([['cycle'], [], []]);
  const { varied, values, extras, states } = branches[0].points;
  varied.forEach((w, k) =>
    expectValues([values[2 * k], extras![5 * k]], [1 / Math.hypot(1 - w * w, 0.4 * w), (2 * Math.PI) / w], 5),
  );
  const point = { state: states.at(-1), parameters: Float64Array.of(1.2), form: 'cycle' } as const;
  const period = (2 * Math.PI) / 1.2;
  const [size, angle] = [Math.exp(-0.2 * period), Math.sqrt(0.96) * period];
  const { spectrum } = inspectPoint({ ...request, point });
  expect(spectrum!.trivialError).toBeUndefined();
  expectValues(
    spectrum!.values.flatMap(({ re, im }) => [re, Math.abs(im)]),
    [0, 1].flatMap(() => [size * Math.cos(angle), size * Math.abs(Math.sin(angle))]),
    8,
  );
});

test('a square wave from XPP is followed from zero amplitude, with no loss of accuracy', () => {
  const settings = { vary: [{ name: 'a', low: 0, high: 1 }], at: [0, 1], maxStep: 0.3 };
  const { solutions } = diagramOf("par a=0\nx'=-x+a*sign(sin(t+1))", settings, 'xpp');
  expectValues(
    solutions.map(({ values }) => values[0]),
    [0, Math.tanh(Math.PI / 2)],
    8,
  );
});
