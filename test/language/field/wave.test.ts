import { expect, test } from 'vitest';
import { checkModel } from '../../../core/analyses/check';
import { readAnyModel } from '../../../core/language/read-model';

const source = (text) => ({ text: text.replaceAll(';', '\n'), format: 'model' as const });
const line = 'domain x in [-9, 9];u_t = u_xx + u - u^3;on boundary: u_x = 0';

test('the speed is an unknown under any name, with a guess, and may be measured', () => {
  const text = `${line};par a = 3;wave speed σ;init σ = 2*a;measure energy = σ^2`;
  const { model } = checkModel(source(text));
  expect(model).toMatchObject({ unknowns: ['u', 'σ'], measures: ['energy'], parameters: [{ name: 'a' }] });
  expect(model.typeset).toContain('\\text{waves in } x - σ\\,t');
  expect(readAnyModel(source(text)).wave.guess(Float64Array.of(5))).toBe(10);
});

test('wave and speed are still ordinary names', () => {
  expect(checkModel(source("par speed = 1;wave' = speed - wave")).model.unknowns).toEqual(['wave']);
  const text = 'domain x in [0, 1] periodic;wave_t = wave_xx - wave;wave speed speed';
  expect(checkModel(source(text)).model.unknowns).toEqual(['wave', 'speed']);
});

test('the frame adds c u_x to a rate', () => {
  const { interior, inputs } = readAnyModel(source(`${line};wave speed c`)).frame(0);
  const jets = Float64Array.from(inputs, ({ orders }) => (orders ? [2, 3, 5][orders[0]] : 0));
  const out = new Float64Array(1);
  interior.residual(jets, Float64Array.of(7), out);
  expect(out[0]).toBe(5 + 2 - 8 + 7 * 3);
});

test.each([
  ['domain x in [0, 9];u_t = u_xx + x*u;on boundary: u = 0;wave speed c', 2, /same at every x.*depends on x/],
  ['domain x in [0, 9] periodic;let k = sin(x);u_t = u_xx + k*u;wave speed c', 3, /depends on x/],
  ['domain x in [0, 9];u_t = u_xx + u(3);on boundary: u = 0;wave speed c', 2, /fixed point/],
  ['domain x in [0, 9];var u;u_xx = u;on boundary: u = 0;wave speed c', 5, /needs an evolution equation/],
  ["u' = -u;wave speed c", 2, /needs a domain/],
  ['edge a -- b length 1;u_t = u_xx;wave speed c', 3, /on a graph/],
  ['domain x in [0, 1], y in [0, 1];u_t = lap(u);on boundary: u = 0;wave speed c', 4, /periodic in x/],
  [`${line};wave speed c;wave speed v`, 5, /already a wave speed on line 4/],
  [`${line};wave c`, 4, /wave speed c/],
  [`${line};wave speed c = 1`, 4, /init c/],
  [`${line};par c = 1;wave speed c`, 5, /already declared as a parameter/],
])('%s is refused', (text, line, message) => {
  expect(checkModel(source(text)).failure).toMatchObject({ message: expect.stringMatching(message), place: { line } });
});

test('a wave is not measured at a fixed place', () => {
  expect(readAnyModel(source(`${line};wave speed c`)).measures).toEqual(['c', 'u_max', 'u_min', 'u_norm']);
  expect(readAnyModel(source(line)).measures).toEqual(['u(-3.8)', 'u_max', 'u_min', 'u_norm']);
});
