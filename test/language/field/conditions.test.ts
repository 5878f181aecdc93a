import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assign } from '../../../core/language/field/assignment';
import { open, refusal, valuesOf } from './probe';

const line = 'domain x in [0, 1]';
const square = 'domain x in [0, 1], y in [0, 1]';
const heat = `${line};u_t = u_xx`;
const closed = `${heat};on boundary: u = 0`;

/** For each side, the equations that give way. */
const shares = (lines) =>
  open(lines)
    .boundaries.map(({ conditions }) =>
      conditions
        .map((c) => c.equation)
        .sort()
        .join(''),
    )
    .join('|');

test.each([
  [closed, '0|0'],
  [`${heat};at x = 0, 1: u_x = u^4 - x`, '0|0'],
  [`${line};var u;u'' + u = 0;at x = 0: u = 0, u' = 1`, '00|'],
  [`${line};var u;u'' + u = 0;u(0) = 0;u'(1) = 1`, '0|0'],
  [`${line};var u;u'' = 1;u(0) = 0;integral(u) = 1`, '0|0'],
  [`${line};var u;(u'')^2 + u'' = 2;on boundary: u = 0`, '0|0'],
  [`${line};u_t = -u_xxxx;on boundary: u = u_xx = 0`, '00|00'],
  [`${line};u_t = -u_xxx;at x = 0: u = 0;at x = 1: u = 0, u_x = 0`, '0|00'],
  [`${line};u_t = -u_x;at x = 0: u = 1`, '0|'],
  [`${line};u_t = -u + integral(u)`, '|'],
  [`${heat};at x = 0: u = u(1);at x = 1: u_x = u_x(0)`, '0|0'],
  [`${heat} + v;v_t = v_xx;on boundary: u + v = 0, u_x = v_x`, '01|01'],
  [`${heat} + v;v_t = u - v;on boundary: u = 0`, '0|0'],
  [`${line};var u, v;v' = -u;u' = v;at x = 0: u = 0;at x = 1: v = 0`, '0|1'],
  [`${line};var u, v;u' = v;v' = -u;at x = 1: u = 0, u' = 1`, '|01'],
  [`${line};var u, v;u'' = v;v'' = 1;on boundary: u = 0, u' = 0`, '01|01'],
  [`${line};var m;c_t = m_xx;m = c^3 - c - c_xx;on boundary: c_x = 0, m_x = 0`, '01|01'],
  ['par L = 2;domain x in [-L, L];u_t = u_xx;at x = -2: u = 0;at x = L: u = 0', '0|0'],
  [`${line} periodic;u_t = -u_xxxx - u u_x`, ''],
  [`${square};u_t = lap(u);on boundary: u_n = 0`, '0|0|0|0'],
  [`${square} periodic;u_t = -lap(lap(u));on boundary: u = 0, u_x = 0`, '00|00'],
  [`${square};var u;u_y = u_xx;at x = 0, x = 1: u = 0;at y = 0: u = x(1 - x)`, '0|0|0|'],
  [`${square};var u;u_yy = u_xx;at x = 0, 1: u = 0;at y = 0: u = 0, u_y = 1`, '0|0|00|'],
  [`${square};var s;w_t = lap(w);lap(s) = -w;on boundary: s = 0, s_n = 0`, '01|01|01|01'],
])('%s is well posed', (lines, expected) => expect(shares(lines)).toBe(expected));

test('a condition beyond the order serves a scalar', () => {
  const model = open(`${line};var u;scalar k;u'' + k u = 0;at x = 0: u' = 2 + x, u = 0;at x = 1: u = 0`);
  expect(model.boundaries.map(({ formulas }) => valuesOf(model, formulas, { u: 3 }))).toEqual([[3], [3]]);
  expect(valuesOf(model, model.scalarFormulas, { 'u_x(0)': 7 })).toEqual([5]);
});

test('a scalar takes an integral condition, a point condition or an evolution', () => {
  const model = open(`scalar a, b, c;${heat} + a + b + c;on boundary: u = 0;integral(u^2) = 1;b_t = max(u);u(0.5) = 2`);
  expect(model.unknowns).toEqual(['u', 'a', 'b', 'c']);
  expect(model.scalarEquations.map(({ evolves }) => evolves)).toEqual([false, true, false]);
  expect(valuesOf(model, model.scalarFormulas, { integral: 5, max: 7, 'u(0.5)': 3 })).toEqual([4, 7, 1]);
});

test('an evolution with all its conditions at one end has a note', () => {
  expect(open(`${heat};at x = 0: u = 0, u_x = 1`).notes[0].message).toMatch(/stability/);
});

test.each([
  [heat, /^2 Too few .* for u: .*order 2 in x, so it needs 2 conditions, but has 0/],
  [`${heat};at x = 0: u = 0`, /^2 Too few .*has 1. Add 1 at x = 1/],
  [`${line};u_t = -u_xxxx;on boundary: u = 0`, /^2 Too few .*needs 4 .*Add 1 at x = 0 and 1 at x = 1/],
  [`${line};u'' = 1`, /^2 .*"var u"/],
  [`${closed};at x = 1: u_x = 0`, /^4 Too many .* for u at x = 1: .*needs 2 conditions, and has 3/],
  [`${heat};at x = 0: u = 0;at x = 0: u = 1`, /^4 Too many .* at x = 0/],
  [`${heat} + v;v_t = v_xx + u;on boundary: u = 0`, /^3 Too few .* for v/],
  [
    `${heat} + v;v_t = v_xx + u;on boundary: u = 0;at x = 0: v = 0;at x = 1: u_x = 0`,
    /^6 Too many .* for u.*missing for v at x = 1/,
  ],
  [`${heat} + v;v_t = u - v;on boundary: u = 0;at x = 0: v = 0`, /^5 Too many .* for v.*order 0/],
  [`${square};u_t = lap(u);at x = 0, 1: u = 0;at y = 0: u = 0`, /^2 Too few .*1 on each side.*at y = 1/],
  [
    `${square};u_t = lap(u);at y = 0, 1: u = 0;at x = 0: u = 0, u_x = 0`,
    /^4 Too many .*at x = 0.*missing for u at x = 1/,
  ],
  [`${square};u_t = lap(u);on boundary: u_x = 0`, /^3 .*u_n/],
  [`${closed};scalar k;let a = k`, /^4 Too few conditions: the scalar "k"/],
  [`${closed};integral(u) = 1`, /^4 Too many conditions.*"scalar"/],
  [`${closed};scalar k;integral(u) = 1`, /^4 .*appears in no equation/],
  [`${line} periodic;u_t = u_xx;at x = 0: u = 0`, /^3 x is periodic/],
  [`${line} periodic;u_t = u_xx;on boundary: u = 0`, /^3 .*no boundary/],
  [`${heat};at x = 0.5: u = 0`, /^3 x = 0.5 is not an end.*x = 0 and x = 1/],
  [`${heat};at y = 0: u = 0`, /^3 "y" is not a coordinate/],
  [`${heat};on boundary: u_xx = 0`, /^3 .*u_xx is of too high an order/],
  [`${heat};on boundary: x = 0`, /^3 .*no field/],
  [`${heat};at x = 0 u = 0`, /^3 /],
  [`${closed};measure m = u(1.5)`, /^4 .*x = 1.5 lies outside/],
  [`${square};u_t = -u;measure m = u(0.5, -1)`, /^3 .*y = -1 lies outside/],
  [`${square};u_t = -u;measure m = u(0.5)`, /^3 .*2 coordinates/],
  [`${closed};measure m = u^2`, /^4 .*must be a number.*field u/],
  [`${closed};scalar k;k_t = u_x`, /^5 .*must be a number.*field u_x/],
  [`${closed};par a = x`, /^4 .*coordinate/],
  [`${closed};measure m = u(1 - x)`, /^4 .*only on parameters/],
  [`${line};u_t = u_xxxxx`, /^2 .*up to order 4/],
  [`${square};u_t = lap(lap(u_y))`, /^2 .*up to order 4/],
  [`${square};var u;u'' = 1`, /^3 .*prime/],
  [`${line};u_t = u_y`, /^2 Unknown name "u_y".*u_x/],
  [`${line};par k = 1;u_t = k_x`, /^3 "k" does not vary/],
  [`${line};var u;u_ttt = u_xx`, /^3 .*up to second order/],
  [`${line};var u, v;u'' = v`, /^2 Too few equations/],
  [`${line};var u, v;u = 1;u = x`, /No equation determines the field "v"/],
  ['domain x in [1, 1];u_t = -u', /^1 .*empty/],
  ['par L = -1;domain x in [0, L];u_t = -u', /^2 .*empty/],
  [`${square}, z in [0, 1];u_t = -u`, /^1 .*one coordinate or two/],
  [`${closed};grid rbf 100`, /^4 .*not supported in this version/],
  [`${closed};grid chebychev 32`, /^4 .*Did you mean "chebyshev"/],
  [`${closed};grid fourier 32`, /^4 .*periodic/],
  [`${closed};grid difference 9 9`, /^4 .*1 coordinate/],
  [`${closed};grid legendre 2.5`, /^4 .*whole/],
  ["scalar k;x' = k", /^1 .*needs a domain/],
])('%s is refused', (lines, message) => expect(refusal(lines)).toMatch(message));

test('a first-order chain takes any split of as many conditions as fields, and no other number', async () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 5 }),
    fc.uniqueArray(fc.nat(9), { maxLength: 6 }),
    (size, picks) => {
      const fields = Array.from({ length: size }, (_, i) => `u${i}`);
      const conditions = picks.filter((pick) => pick < 2 * size).map((pick) => `at x = ${pick % 2}: u${pick >> 1} = 0`);
      const lines = [
        line,
        `var ${fields.join()}`,
        ...fields.map((u, i) => `${u}' = u${(i + 1) % size}`),
        ...conditions,
      ].join(';');
      if (conditions.length === size)
        expect([...shares(lines).replace('|', '')].sort().map((i) => `u${i}`)).toEqual(fields);
      else expect(refusal(lines)).toMatch(conditions.length < size ? /Too few/ : /Too many/);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('an assignment costs no more than any permutation', async () => {
  const row = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 5, maxLength: 5 });
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 5 }), (costs) => {
    const least = (i, free) =>
      i === costs.length
        ? 0
        : Math.min(
            ...free.map(
              (j) =>
                costs[i][j] +
                least(
                  i + 1,
                  free.filter((k) => k !== j),
                ),
            ),
          );
    const columns = assign(costs.length, 5, (i, j) => costs[i][j]);
    expect(new Set(columns).size).toBe(costs.length);
    expect(columns.reduce((sum, j, i) => sum + costs[i][j], 0)).toBe(least(0, [0, 1, 2, 3, 4]));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
