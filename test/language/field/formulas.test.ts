import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { typesetModel } from '../../../core/language/typeset';
import { inputNames, open, refusal, valuesOf } from './probe';

const ring = 'domain x in [0, 1] periodic';
const torus = `${ring}, y in [0, 1] periodic`;
const at = {
  u: 2,
  u_x: 3,
  u_xx: 5,
  u_xxx: 7,
  u_xxxx: 11,
  u_y: 13,
  u_xy: 17,
  u_yy: 19,
  u_xxyy: 23,
  u_yyyy: 29,
  x: 0.25,
  'u(0.5)': 31,
  'u_x(0)': 37,
  integral: 41,
};

test.each([
  [ring, "u'''' + u″ u' + u‴", 11 + 15 + 7],
  [ring, 'dx(x u^2)', 4 + 0.25 * 12],
  [ring, "(u u')'", 9 + 10],
  [ring, 'u(1 - u)^2 + x(1 - x)', 2 + 3 / 16],
  [ring, "u(0.5)^2 + u'(0) + u_x(0) + u(x)", 961 + 74 + 2],
  [ring, 'dx(u integral(u))', 123],
  [ring, 'k_x + u_x;par k_x = 4, u_x = 6', 10],
  [ring, 'q_x + q(0.5);let q = r^2;let r = u', 12 + 961],
  [ring, 'a(1 + a) u;par a = 3', 24],
  [ring, 'D(D(u)) + E(u^2);let D(f) = x f_x;let E(g) = dx(g) + D(g)', 0.25 * (3 + 0.25 * 5) + 15],
  [torus, 'lap(lap(u))', 11 + 46 + 29],
  [torus, 'u_yx + dx(dy(u^2))', 17 + 2 * (39 + 34)],
])('on %s, u_t = %s', (domain, formula, expected) => {
  const model = open(`${domain};u_t = ${formula}`);
  expect(valuesOf(model, model.interior, at)).toEqual([expected]);
});

test('dx obeys the chain rule along any cubic', async () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('u', 'u_x', 'x', '0.7'),
      fc.tuple(tie('formula'), fc.constantFrom('+', '*', '-'), tie('formula')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom('sin', 'tanh', 'atan'), tie('formula')).map(([name, inner]) => `${name}(${inner})`),
    ),
  }));
  const property = fc.property(formula, (text) => {
    const model = open(`${ring};u_t = ${text};v_t = dx(${text})`);
    const along = (x) => valuesOf(model, model.interior, { x, u: x ** 3 + 0.5, u_x: 3 * x * x, u_xx: 6 * x });
    expect(along(0.4)[1]).toBeCloseTo((along(0.4 + 1e-5)[0] - along(0.4 - 1e-5)[0]) / 2e-5, 7);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('formulas have exact derivatives in the inputs that are used, and in parameters', () => {
  const model = open(`${ring};par a = 3;let idle = u_xxx + max(u_x);u_t = a u^3 u_xx;measure m = u(0.5)`);
  expect(inputNames(model).sort()).toEqual(['u', 'u(0.5)', 'u_xx', 'x']);
  const u = Float64Array.from(inputNames(model), (name) => at[name]);
  const [p, out, e] = [Float64Array.of(3), new Float64Array(2), Float64Array.of(1, 0, 0, 0)];
  expect([...model.interior.jacobianPattern.columns].map((i) => inputNames(model)[i])).toEqual(['u', 'u_xx']);
  model.interior.jacobian(u, p, out);
  expect([...out]).toEqual([180, 24]);
  model.interior.parameterDerivative(u, p, 0, out);
  expect(out[0]).toBe(40);
  model.interior.thirdDerivative(u, p, e, e, e, out);
  expect(out[0]).toBe(90);
});

test('ends and points follow the parameters', () => {
  const model = open('par L = 3;domain x in [0, L^2];u_t = -u;measure m = u(4)');
  expect([...model.coordinates[0].ends.derivative(Float64Array.of(3), 0)]).toEqual([0, 6]);
  expect(() => model.checkGeometry(Float64Array.of(1))).toThrow(/outside/);
  expect(() => model.checkGeometry(Float64Array.of(0))).toThrow(/empty/);
});

test('the normal points outward', () => {
  const model = open('domain x in [0, 1];u_t = u_xx;on boundary: u_n = u');
  expect(model.boundaries.flatMap(({ formulas }) => valuesOf(model, formulas, at))).toEqual([-5, 1]);
});

test.each([
  ['u_xx + sin(x) u^2/2', 2, true],
  ['dx(u^3) integral(u^2)', 5, false],
  ['exp(u)', null, false],
  ['max(u)', null, false],
])('u_t = %s has degree %s', (formula, degree, depends) => {
  expect(open(`${ring};u_t = ${formula}`)).toMatchObject({ degree, dependsOnCoordinate: [depends] });
});

test('guesses, grids and default measures', () => {
  const model = open(`${torus};u_t = v;v_t = u;init v = u_x, u = x^2 y;grid fourier 16`);
  expect(valuesOf(model, model.guess, { x: 3, y: 5 })).toEqual([45, 30]);
  expect(model.grid).toMatchObject({ method: 'fourier', sizes: [16, 16] });
  expect(model.measures.slice(0, 4)).toEqual(['u(0.29, 0.41)', 'u_max', 'u_min', 'u_norm']);
  expect(
    valuesOf(model, model.measureFormulas, { 'u(0.29,0.41)': -1, max: 2, min: -3, integral: 16 }).slice(0, 4),
  ).toEqual([-1, 2, -3, 4]);
});

test("XPP's bdry lines make a problem in t", () => {
  const model = open(readFileSync('test/reference/bratu.ode', 'utf8'), 'xpp');
  expect(model).toMatchObject({ kind: 'field', dynamics: 'none', measures: ['u', 'v', 'u_max', 'v_max'], notes: [] });
  expect(valuesOf(model, model.interior, { u: 0, v: 2, u_t: 5, v_t: 7 })).toEqual([3, 7]);
  expect(model.boundaries.map(({ formulas }) => valuesOf(model, formulas, { u: 4 }))).toEqual([[4], [4]]);

  const joined = open("x'=t*X;b x-2*X'+t';aux e=x+t;init x=3;@ t0=1,total=2", 'xpp');
  expect([...joined.coordinates[0].ends.at(new Float64Array())]).toEqual([1, 3]);
  expect(valuesOf(joined, joined.boundaries[0].formulas, { x: 5, 'x(3)': 7 })).toEqual([-6]);
  expect(valuesOf(joined, joined.measureFormulas, { 'x(1)': 5, max: 6 })).toEqual([5, 6, 6]);
  expect(valuesOf(joined, joined.guess, {})).toEqual([3]);
});

test.each([
  ["x'=y;y'=-x;b x", /needs 2 conditions/],
  ["x'=y;y'=-x;b x-x';b y'-y", /phase/],
  ["x'=y;y'=-x;b 0;b 0", /no variable/],
])('%s stays an ODE', (lines, reason) => {
  expect(open(lines, 'xpp')).toMatchObject({ kind: 'ode', notes: [{ message: expect.stringMatching(reason) }] });
});

const sound =
  `domain x in [ 0 , L ] ; par L = 1 ; scalar k ; var v ; let f ( w ) = dx ( w ^ 2 ) ; u_t = u_xx + k * f ( u ) + v ;
  v '' = lap ( u ) ; at x = 0 : u = 0 , v_x = u ( L ) ; at x = L : u_n = 0 , v = 1 ; integral ( u ^ 2 ) = 1 ;
  init u = sin ( x ) ; measure m = max ( u ) ; grid chebyshev 16`
    .replaceAll("''", "' '")
    .split(/\s+/);
const typeset = (lines) => typesetModel({ text: lines.replaceAll(';', '\n'), format: 'model' });

test('derivatives and conditions are typeset', () => {
  expect(typeset(`${ring};u_t = u_xx;at x = 0: u' = 1`).slice(0, 2)).toEqual([
    String.raw`\frac{\partial u}{\partial t} = \frac{\partial^{2} u}{\partial x^{2}}`,
    String.raw`{u'} = 1 \quad \text{at } x = 0`,
  ]);
});

test('a damaged model is refused with a place, or compiles and typesets', async () => {
  expect(refusal(sound.join(' '))).toBe('accepted');
  const word = fc.constantFrom(...sound, '', 'periodic', 'on', 'boundary', 'y', 'u_xxxx', 'k_t', 'w_x', '__proto__');
  const property = fc.property(fc.array(fc.tuple(fc.nat(sound.length - 1), word), { maxLength: 2 }), (edits) => {
    const words = [...sound];
    for (const [position, replacement] of edits) words[position] = replacement;
    const lines = words.join(' ');
    const outcome = refusal(lines);
    expect(outcome).not.toMatch(/undefined"|\[object/);
    if (outcome !== 'accepted') return;
    const model = open(lines);
    expect(valuesOf(model, model.interior, {})).toHaveLength(model.fields.length);
    for (const tex of typeset(lines)) katex.renderToString(tex);
  });
  await fc.assert(property, { seed: 1, numRuns: 700 });
});
