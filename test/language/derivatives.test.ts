import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { add, atan, cauchyJet, cos, cosh, div, exp, log, mul, pow, sin, sinh, sub, tanh } from './cauchy';
import { jet, probe, read } from './probe';

const square = (z) => mul(z, z);
const asin = (z) => atan(div(z, pow(sub(1, square(z)), 0.5)));
const near = (values) => values.map((value) => expect.closeTo(value, 11));

test.each([
  ['sin(x) + 2cos(x) + 3tan(x)', (z) => add(add(sin(z), mul(2, cos(z))), mul(3, div(sin(z), cos(z))))],
  ['sinh(x) + 2cosh(x) + 3tanh(x)', (z) => add(add(sinh(z), mul(2, cosh(z))), mul(3, tanh(z)))],
  ['sec(x) + 2csc(x) + 3cot(x)', (z) => add(div(1, cos(z)), div(add(2, mul(3, cos(z))), sin(z)))],
  ['sech(x) + 2csch(x) + 3coth(x)', (z) => add(div(1, cosh(z)), div(add(2, mul(3, cosh(z))), sinh(z)))],
  ['asin(x) + 3acos(x)', (z) => sub(1.5 * Math.PI, mul(2, asin(z)))],
  ['atan(x) + atan2(x^2, 1 + x)', (z) => add(atan(z), atan(div(square(z), add(1, z))))],
  ['asinh(x)', (z) => log(add(z, pow(add(square(z), 1), 0.5)))],
  ['acosh(1 + x)', (z) => log(add(add(1, z), pow(mul(z, add(z, 2)), 0.5)))],
  ['atanh(x)', (z) => div(log(div(add(1, z), sub(1, z))), 2)],
  ['expm1(x) + log1p(x)', (z) => add(sub(exp(z), 1), log(add(1, z)))],
  ['ln(x) + log10(x) - log2(x)', (z) => mul(1 + 1 / Math.LN10 - 1 / Math.LN2, log(z))],
  ['sqrt(x) + cbrt(x) + x^-1.5', (z) => add(add(pow(z, 0.5), pow(z, 1 / 3)), pow(z, -1.5))],
  ['x^x + 2^x', (z) => add(pow(z, z), pow(2, z))],
  ['abs(-x)^3 + mod(7x, 1 + x) + floor(x)', (z) => add(pow(z, 3), sub(mul(5, z), 2))],
  ['max(x^2, x^3) + 2min(x^2, x^3, 1)', (z) => add(square(z), mul(2, pow(z, 3)))],
  ['if(x < 0, sqrt(-x), x^4)', (z) => pow(z, 4)],
])('derivatives of %s', (formula, f) => {
  const expected = cauchyJet(f, 0.5, 0.3);
  jet(formula, 0.5).forEach((value, k) =>
    expect(Math.abs(value - expected[k])).toBeLessThan(1e-11 * (1 + Math.abs(value))),
  );
});

/** Random formulas in x, y and a, each with a complex function of [x, y, a]. */
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: 'xlarge' },
    fc.constantFrom(
      ...['x', 'y', 'a'].map((text, i) => ({ text, f: (point) => point[i] })),
      ...[1, 0.5].map((value) => ({ text: `${value}`, f: () => value })),
    ),
    ...Object.entries({ '+': add, '-': sub, '*': mul, '/': div }).map(([operator, apply]) =>
      fc.tuple(tie('formula'), tie('formula')).map(([left, right]) => ({
        text: `(${left.text} ${operator} ${right.text})`,
        f: (point) => apply(left.f(point), right.f(point)),
      })),
    ),
    fc
      .tuple(fc.constantFrom(...Object.entries({ sin, cos, exp, tanh })), tie('formula'))
      .map(([[name, apply], inner]) => ({
        text: `${name}(${inner.text})`,
        f: (point) => apply(inner.f(point)),
      })),
  ),
}));

test('random formulas agree with Cauchy’s integral', async () => {
  const point = [0.31, -0.73, 1.37];
  const property = fc.property(formula, ({ text, f }) => {
    const along = (direction, radius = 0.05) =>
      cauchyJet((s) => f(point.map((value, i) => add(value, mul(s, direction[i])))), 0, radius, 0, 32);
    const directions = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [0.6, -0.8, 0],
    ];
    // Two circles agree unless a pole is near.
    fc.pre(directions.every((v) => along(v).every((value, k) => Math.abs(value - along(v, 0.07)[k]) < 1e-8)));
    const [byX, byY, byA, oblique] = directions.map((v) => along(v));
    const source = `par a = ${point[2]}\nx' = ${text}\ny' = y`;
    const at = probe(source, point.slice(0, 2));
    const { rowStart, columns } = read(source).jacobianPattern;
    const row = [0, 0];
    for (let k = 0; k < rowStart[1]; k++) row[columns[k]] = at.jacobian()[k];
    const v = [0.6, -0.8];
    const mixed = (0.36 * byX[2] + 0.64 * byY[2] - oblique[2]) / 0.96;
    const computed = [
      at.residual()[0],
      ...row,
      at.byParameter(0)[0],
      at.second([1, 0], [0, 1])[0],
      at.third(v, v, v)[0],
    ];
    expect(computed).toEqual([byX[0], byX[1], byY[1], byA[1], mixed, oblique[3]].map((x) => expect.closeTo(x, 7)));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('the third derivative takes three different directions', () => {
  const at = probe("x' = x^2*y\ny' = y", [5, 7]);
  expect(at.third([1, 2], [3, 4], [5, 6])).toEqual([2 * (1 * 3 * 6 + 1 * 4 * 5 + 2 * 3 * 5), 0]);
});

describe('limits at zero', () => {
  test.each([
    [1, [0, 0.5, -0.5, 0.75]],
    [2, [0, 0, 0.5, 0]],
    [3, [0, 0, 0, 0.75]],
    [3.5, [0, 0, 0, 0]],
  ])('a Hill function with n = %d', (n, expected) => {
    for (const hill of ['x^n/(K^n + x^n)', '(x/K)^n/(1 + (x/K)^n)']) {
      expect(jet(hill, 0, `par n = ${n}, K = 2`)).toEqual(near(expected));
    }
  });

  test.each([0.5, 1, 2.5])('parameter derivatives and sizes of a Hill function with n = %d', (n) => {
    const at = probe(`par n = ${n}, K = 2\nx' = 1/(1 + (x/K)^n)`, [0]);
    expect([...at.byParameter(0), ...at.byParameter(1)]).toEqual(near([0, 0]));
    expect(at.sizes()[0]).toBeLessThan(10);
  });

  test.each(['x*abs(x)^2', 'x*sqrt(x^2)^2', 'x*abs(x)*abs(x)', 'x*abs(x)^p', 'x*sqrt(x^2)^p', 'x*((x^2)^0.5)^2'])(
    '%s is x³',
    (formula) => {
      expect(jet(formula, 0, 'par p = 2')).toEqual(near([0, 0, 0, 6]));
    },
  );

  test('a radius', () => {
    const at = probe("let r = sqrt(x^2 + y^2)\nx' = x*(1 - r^2)\ny' = y*(2 - r)", [0, 0]);
    expect(at.jacobian()).toEqual(near([1, 0, 0, 2]));
    expect(at.third([1, 0], [0, 1], [0, 1])[0]).toBe(-2);
    expect(at.sizes()).toEqual([0, 0]);
  });

  test('a sigmoid whose exponential overflows is flat', () => {
    for (const formula of ['1/(1 + exp(-x/0.001))', 'tanh(1000x) + 1', 'sech(1000x)^2']) {
      expect(jet(formula, -1)).toEqual(near([0, 0, 0, 0]));
      expect(probe(`x' = ${formula}`, [-1]).sizes()[0]).toBeLessThan(10);
    }
  });

  test('what is undefined stays undefined', () => {
    for (const formula of ['sqrt(x)^2', '0*log(x)', 'x^0.5', 'max(log(x), 0)']) expect(jet(formula, -1)[0]).toBeNaN();
    expect(jet('sqrt(x)', 0)[1]).toBe(Infinity);
  });
});

test('term sizes follow running error analysis', () => {
  // x·y has size 3·2 + 2·3 + 6, and the difference adds |a| and its own size.
  expect(probe("par a = 5\nx' = x*y - a\ny' = if(x > 0, y, log(-x))", [2, 3]).sizes()).toEqual([18 + 5 + 1, 3]);
});
