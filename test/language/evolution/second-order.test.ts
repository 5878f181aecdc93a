import { expect, test } from 'vitest';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { typesetModel } from '../../../core/language/typeset';
import { open, refusal, valuesOf } from '../field/probe';
import { probe, read } from '../probe';

const line = 'domain x in [0, 1];on boundary: u = 0';

test.each([
  "x'' = mu(1 - x^2)x' - x",
  "x'' - mu x'(1 - x^2) + x = 0",
  "-(2x'' + 2x)/4 = mu(x^2 - 1)*x_t/2",
  'x″ = mu(1 - x²)x′ - x',
])("van der Pol's equation as %s", (equation) => {
  const text = `par mu = 3\n${equation}\ninit x = 1, x' = 2x\nmeasure energy = (x^2 + x'^2)/2`;
  const at = probe(text, [2, 5]);
  expect(read(text)).toMatchObject({ unknowns: ['x', 'x_t'], velocities: [[0, 1]], dynamics: 'flow' });
  expect(at.residual()).toEqual([5, 3 * (1 - 4) * 5 - 2]);
  expect(at.initial()).toEqual([1, 2]);
  expect(at.measures()).toEqual([14.5]);
});

test('a first derivative may have a factor', () => expect(probe("4v' + v = 1", [3]).residual()).toEqual([-0.5]));

test('a damped wave has a velocity field, with mixed derivatives', () => {
  const model = open(`${line};u_tt + u_t(1 + u) = u_xx + 2u_xxt;init u_t = x;measure speed = u_t(0.5)`);
  expect(model).toMatchObject({ unknowns: ['u', 'u_t'], velocities: [[0, 1]] });
  expect(valuesOf(model, model.interior, { u: 2, u_t: 3, u_xx: 5, u_t_xx: 7 })).toEqual([3, 5 + 14 - 9]);
  expect(valuesOf(model, model.guess, { x: 0.25 })).toEqual([0, 0.25]);
});

test('a string with internal friction rings as a damped oscillator', () => {
  const text = `${line};u_tt + 0.5u_t - 0.01u_xxt = u_xx`.replaceAll(';', '\n');
  const decay = 0.25 + 0.005 * Math.PI ** 2;
  const { eigenvalues } = computeSpectrum({ model: { text, format: 'model' }, count: 2 });
  expect(eigenvalues[0].re).toBeCloseTo(-decay, 7);
  expect(Math.abs(eigenvalues[0].im)).toBeCloseTo(Math.sqrt(Math.PI ** 2 - decay ** 2), 7);
});

test('a scalar of second order has a scalar velocity', () => {
  const model = open(`${line};scalar k;k_tt = -k - u(0.5);u_t = u_xx + k_t`);
  expect(model).toMatchObject({ fields: ['u'], scalars: ['k', 'k_t'], velocities: [[1, 2]] });
});

test('declared names stay names', () => {
  expect(open(`${line};par u_tt = 1;var u;u_tt = u_xx`).unknowns).toEqual(['u']);
  expect(open('domain t in [0, 1];var u;u_tt = 1;on boundary: u = 0').unknowns).toEqual(['u']);
});

test.each([
  ["x''' = x", /up to second order/],
  ["x''^2 = x", /cannot be solved for x''/],
  ["x'' + y'' = x;y'' = y", /holds both x'' and y''/],
  ["x'' = -x;x' = 1", /already declared/],
  ["par x_t = 1;x'' = -x", /"x_t" is already declared/],
  ["x'' = -x;x'(0) = 1", /init x' =/],
  [`${line};var u;u_xx + k_t*u = 0`, /Unknown name "k_t"/],
  [`${line};u_t = u_xx;measure a = max(u_t)`, /only in its own equation/],
])('refuses %s', (text, message) => expect(refusal(text)).toMatch(message));

test('equations are typeset as written', () => {
  const typeset = (text) => typesetModel({ text: text.replaceAll(';', '\n'), format: 'model' })[0];
  expect(typeset("x'' + x' = 0")).toBe("{x''} + {x'} = 0");
  expect(typeset(`${line};u_tt = u_xx`)).toBe(
    String.raw`\frac{\partial^{2} u}{\partial t^{2}} = \frac{\partial^{2} u}{\partial x^{2}}`,
  );
  expect(typeset(`${line};i u_t = conj(u)`)).toBe(String.raw`i\,\frac{\partial u}{\partial t} = \overline{u}`);
});
