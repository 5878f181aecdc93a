import { expect, test } from 'vitest';
import { add, cauchyJet, cos, div, exp, log, mul, pow, sin, sinh, sub, tanh } from './cauchy';
import { jet, probe } from './probe';

const gate = (z) => div(z, sub(1, exp(sub(0, z))));
const declarations = `par h = -40, k = 10, ci = 2, co = 5, T = 4
  let trap(a, b) = a/(exp(a/b) - 1), inverse = 1/(1 - exp(-x))`;

// Formula; the same in z = (x − centre)/width; centre; width; radius of a circle in z that encloses no pole.
test.each([
  ['x/(1 - exp(-x))', gate, 0, 1, 4],
  ['x*inverse', gate, 0, 1, 4],
  ['(1 - exp(-x))^-1*x', gate, 0, 1, 4],
  ['-x/expm1(-x)', gate, 0, 1, 4],
  ['0.1*(x+40)/(1-exp(-(x+40)/10))', gate, -40, 10, 4],
  ['(0.1*x+4)/(1-e^(-0.1*x-4))', gate, -40, 10, 4],
  ['(2.5-0.1*x)/(exp(2.5-0.1*x)-1)', gate, 25, 10, 4],
  ['0.1*(3-x)/(exp(0.3-0.1*x)-1)', gate, 3, 10, 4],
  ['(x-h)/(1-exp((h-x)/k))/k', gate, -40, 10, 4],
  ['(x-h)/(k-k*exp(-(x-h)/k))', gate, -40, 10, 4],
  ['(x-h)/(1-exp(-(x-h)/(k+T)))/(k+T)', gate, -40, 14, 4],
  ['trap(h-x, k)/k', gate, -40, 10, 4],
  ['x*(ci - co*exp(-x))/(1-exp(-x))', (z) => mul(gate(z), sub(2, mul(5, exp(sub(0, z))))), 0, 1, 4],
  ['(ci*x - co*x*exp(-2x/T))/(1-exp(-2x/T))/2', (z) => mul(gate(z), sub(2, mul(5, exp(sub(0, z))))), 0, 2, 4],
  ['sin(x)/x', (z) => div(sin(z), z), 0, 1, 4],
  ['sin(pi*x)/(x-1)', (z) => div(sin(mul(-Math.PI, z)), z), 1, 1, 1.5],
  ['(exp(x)-1)/x', (z) => div(sub(exp(z), 1), z), 0, 1, 4],
  ['(exp(x)-1-x)/x^2', (z) => div(sub(sub(exp(z), 1), z), mul(z, z)), 0, 1, 4],
  ['(exp(ci*x)-exp(co*x))/x/3', (z) => div(sub(exp(mul(2 / 3, z)), exp(mul(5 / 3, z))), z), 0, 1 / 3, 2],
  ['x/sinh(x)', (z) => div(z, sinh(z)), 0, 1, 2.5],
  ['x/tanh(x)', (z) => div(z, tanh(z)), 0, 1, 2.5],
  ['x*coth(x)', (z) => div(z, tanh(z)), 0, 1, 2.5],
  ['tanh(x)/x', (z) => div(tanh(z), z), 0, 1, 1.3],
  ['(1-cos(x))/x^2', (z) => div(sub(1, cos(z)), mul(z, z)), 0, 1, 4],
  ['(1-cos(k*x))/(k*k*x*x)', (z) => div(sub(1, cos(z)), mul(z, z)), 0, 0.1, 4],
  ['(x-sin(x))/x^3', (z) => div(sub(z, sin(z)), mul(z, mul(z, z))), 0, 1, 4],
  ['log(1+x)/x', (z) => div(log(add(1, z)), z), 0, 1, 0.85],
  ['log(1+k*x)/x/k', (z) => div(log(add(1, z)), z), 0, 0.1, 0.85],
  ['log(x)/(x-1)', (z) => div(log(add(1, z)), z), 1, 1, 0.85],
  ['(sqrt(1+x)-1)/x', (z) => div(1, add(pow(add(1, z), 0.5), 1)), 0, 1, 0.85],
  ['sin(ci*x)/sinh(T*x)', (z) => div(sin(div(z, 2)), sinh(z)), 0, 0.25, 2.5],
  ['(x^3-1)/(x-1)', (z) => add(mul(z, add(z, 3)), 3), 1, 1, 2],
  ['(x^co-1)/(x-1)', (z) => div(sub(pow(add(1, z), 5), 1), z), 1, 1, 0.85],
  ['x/(ci^x-1)', (z) => div(z, sub(pow(2, z), 1)), 0, 1, 6],
  ['1 + coth(x) - 1/x', (z) => add(1, sub(div(1, tanh(z)), div(1, z))), 0, 1, 2.5],
  ['coth(x/k) - k/x', (z) => sub(div(1, tanh(z)), div(1, z)), 0, 10, 2.5],
  ['exp(x)/x - 1/x', (z) => div(sub(exp(z), 1), z), 0, 1, 4],
])('%s is accurate to third order at and near 0/0', (formula, f, centre, width, radius) => {
  for (const fraction of [0, 1e-15, -1e-9, 1e-5, -1e-3, 0.02, -0.1, 0.2, -0.26, 0.31, -0.42, 0.5, 0.64, -0.66]) {
    const z = fraction * radius;
    const expected = cauchyJet(f, z, radius, 0);
    const size = Math.max(...expected.map(Math.abs));
    jet(formula, centre + width * z, declarations).forEach((value, order) => {
      expect(Math.abs(value * width ** order - expected[order]) / size, `z = ${z}, order ${order}`).toBeLessThan(1e-12);
    });
  }
});

test('parameter derivatives, sizes, measures and starting values take the limit too', () => {
  const text = `par h = -40, k = 10
    let rate(v) = (v - h)/(1 - exp(-(v - h)/k)), sinc(a) = sin(a)/a
    x' = rate(x)
    init x = rate(h) + sinc(0)
    measure m = (x + 40)/sinh(x + 40)`;
  const at = probe(text, [-40]);
  expect([at.byParameter(0)[0], at.byParameter(1)[0], at.measures()[0], at.initial()[0]]).toEqual([-0.5, 1, 1, 11]);
  expect(at.sizes()[0]).toBeLessThan(200);
});

test('J₁(x)/x = 1/2 − x²/16 + …', () => {
  expect(jet('besselj(1, x)/x', 0)).toEqual([0.5, 0, -1 / 8, 0].map((value) => expect.closeTo(value, 14)));
});

test('a smooth function of a radius is smooth at the origin', () => {
  const at = probe("let r = sqrt(x^2 + y^2)\nx' = sin(r)/r\ny' = y", [0, 0]);
  expect(at.residual()[0]).toBe(1);
  expect(at.second([1, 0], [1, 0])[0]).toBeCloseTo(-1 / 3, 15);
});

test.each([
  '1/(1 - exp(-x))',
  '(x + 1e-9)/(1 - exp(-x))',
  'x/(1 - cos(x))',
  'sin(x)/x^2',
  'coth(x) + 1/x',
  '(x + k - 9)/sinh(x)',
])('%s keeps its pole', (formula) => {
  expect(Math.abs(jet(formula, 0, declarations)[0])).toBe(Infinity);
});

test('away from the singularity the formula is evaluated as written', () => {
  for (const x of [-30, 7, 800]) expect(jet('x/(1 - exp(-x))', x)[0]).toBe(x / (1 - Math.exp(-x)));
  expect(jet('x/(1 - exp(-x))', -800).map(Math.abs)).toEqual([0, 0, 0, 0]);
  expect(jet('(sin(x) + x^90)/x', 1.1)[0]).toBeCloseTo((Math.sin(1.1) + 1.1 ** 90) / 1.1, 9);
  expect(jet('sin(abs(x))/x', -0.1)[0]).toBeCloseTo(Math.sin(0.1) / -0.1, 15);
});
