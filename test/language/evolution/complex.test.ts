import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { open, refusal, valuesOf } from '../field/probe';
import { probe, read } from '../probe';

const add = ([a, b], [c, d]) => [a + c, b + d];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const minus = (z, w) => add(z, times([-1, 0], w));
const exp = ([a, b]) => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
const cosh = (z) => over(add(exp(z), exp(minus([0, 0], z))), [2, 0]);
const sinh = (z) => minus(exp(z), cosh(z));
const sin = (z) => over(sinh(times([0, 1], z)), [0, 1]);
const cos = (z) => cosh(times([0, 1], z));
const size = ([a, b]) => Math.hypot(a, b);
/** A value far from zero and from the branch cut. */
const safe = (z) => add([1 + size(z) ** 2, 0], z);
const log = ([a, b]) => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];

const unary = Object.entries({
  '-@': (z) => minus([0, 0], z),
  'exp(@)': exp,
  'e^@': exp,
  'sin(@)': sin,
  'cos(@)': cos,
  'sinh(@)': sinh,
  'cosh(@)': cosh,
  'tanh(safe(@))': (z) => over(sinh(safe(z)), cosh(safe(z))),
  'sech(safe(@))': (z) => over([1, 0], cosh(safe(z))),
  'sqrt(safe(@))': (z) => exp(times([0.5, 0], log(safe(z)))),
  'log(safe(@))': (z) => log(safe(z)),
  'safe(@)^(p + i)': (z) => exp(times([1.5, 1], log(safe(z)))),
  'safe(@)^-2': (z) => over([1, 0], times(safe(z), safe(z))),
  '@^3': (z) => times(z, times(z, z)),
  'abs(@)': (z) => [size(z), 0],
  'abs(@)^p': (z) => [size(z) ** 1.5, 0],
  'conj(@)': ([a, b]) => [a, -b],
  're(@)': ([a]) => [a, 0],
  'im(@)': ([, b]) => [b, 0],
  'if(p > 1, @, i)': (z) => z,
});
const binary = Object.entries({ ' + ': add, ' - ': minus, '*': times, '/safe': (z, w) => over(z, safe(w)) });
const z = [0.3, -0.7];
const leaves = Object.entries({ z, i: [0, 1], p: [1.5, 0], '0.5': [0.5, 0], w: times([0, 1], z) });

const terms = (depth) =>
  depth === 0
    ? fc.constantFrom(...leaves)
    : fc
        .oneof(
          terms(0),
          fc
            .tuple(fc.constantFrom(...unary), terms(depth - 1))
            .map(([[form, f], [text, value]]) => [form.replace('@', `(${text})`), f(value)]),
          fc
            .tuple(fc.constantFrom(...binary), terms(depth - 1), terms(depth - 1))
            .map(([[sign, f], a, b]) => [`(${a[0]})${sign}(${b[0]})`, f(a[1], b[1])]),
        )
        .filter(([, value]) => size(value) < 10);

test('split expressions agree with complex arithmetic', async () => {
  const declarations = 'par p = 1.5\nlet w = i z, safe(a) = 1 + abs(a)^2 + a\ninit z = i';
  const property = fc.property(terms(4), ([text, value]) => {
    expect(size(minus(probe(`${declarations}\nz' = ${text}`, z).residual(), value))).toBeLessThan(1e-10);
  });
  await fc.assert(property, { seed: 1, numRuns: 250 });
});

test.each(['abs(z)^2', 'abs(z)^3', 'abs(z)', 'abs(z)^(2s)', 'r^2', 'abs(z)*abs(z)', 'z^n'])(
  'the factor %s has no slope at 0',
  (factor) => {
    const text = `par s = 1\nlet r = abs(z), n = 2\nz' = (1 + 2i)z + ${factor}*z`;
    expect(probe(text, [0, 0]).jacobian()).toEqual([1, -2, 2, 1]);
  },
);

test('unknowns that i cannot reach stay real', () => {
  const model = read("n' = 1 - abs(a)^2 n\na' = (1 + i)n a\nvar b\nb = 2a\nx'' = a - x");
  expect(model.unknowns).toEqual(['n', 'a_re', 'a_im', 'b_re', 'b_im', 'x_re', 'x_im', 'x_t_re', 'x_t_im']);
  expect(model.complex?.[0]).toEqual({ name: 'a', re: 1, im: 2 });
  expect(model.velocities).toEqual([
    [5, 7],
    [6, 8],
  ]);
  expect(model.notes[0].message).toMatch(/imaginary unit/);
});

test('a declared i, or an argument of that name, is real', () => {
  expect(read("par i = 2\nv' = i - v").complex).toBeUndefined();
  expect(probe("let f(i) = 2i\nv' = f(v)", [3]).residual()).toEqual([6]);
});

test.each(['u_t = i(u_xx + 2abs(u)^2 u)', 'i*u_t = -lap(u) - 2*u^2*conj(u)', "i u_t + w'/i + 2mass*u = 0"])(
  'the nonlinear Schrödinger equation as %s',
  (equation) => {
    const model = open(`domain x in [0, 1] periodic;let w = i u_x, mass = abs(u)^2;${equation};init u = exp(i x)`);
    expect(model).toMatchObject({ unknowns: ['u_re', 'u_im'], degree: 3, complex: [{ name: 'u', re: 0, im: 1 }] });
    expect(valuesOf(model, model.interior, { u_re: 1, u_im: 2, u_re_xx: 3, u_im_xx: 4 })).toEqual([-24, 13]);
    expect(valuesOf(model, model.guess, { x: 0.5 })).toEqual([Math.cos(0.5), Math.sin(0.5)]);
  },
);

test('conditions and measures are split', () => {
  const model = open(
    'domain x in [0, 1];u_t = i u_xx;on boundary: (1 + i)(u_n + u) = 2i;' +
      'measure mass = mass(u), current = integral(im(conj(u) u_x)), middle = re(i u(0.5))',
  );
  const at = { u_re: 1, u_im: 2, u_re_x: 3, u_im_x: 5 };
  expect(model.boundaries.map(({ formulas }) => valuesOf(model, formulas, at))).toEqual([
    [1, -7],
    [-3, 9],
  ]);
  const operands = model.functionals.flatMap((f) => ('operand' in f ? valuesOf(model, f.operand, at) : []));
  expect(operands.sort()).toEqual([-1, 5]);
  expect(valuesOf(model, model.measureFormulas, { 'u_im(0.5)': 4 })[2]).toBe(-4);
});

test('a complex field is measured by its modulus', () =>
  expect(open('domain x in [0, 1] periodic;u_t = i u_xx').measures).toEqual(['mass', 'u_peak']));

test.each([
  ['domain x in [0, 1] periodic', ['n(0.29)', 'n_max', 'n_min', 'n_norm']],
  ['edge a -- a length 1', ['n_mass', 'n_max', 'n_min']],
])('so is one beside a real field, on %s', (domain, others) =>
  expect(open(`${domain};u_t = i (u_xx - n u);n_t = n_xx + abs(u)^2`).measures).toEqual([
    'u_mass',
    'u_peak',
    ...others,
  ]),
);

test('a long product stays small, and a runaway is refused', () => {
  const [re, im] = probe(`z' = i${'*z'.repeat(300)}`, [Math.cos(0.1), Math.sin(0.1)]).residual();
  expect(size(minus([re, im], [-Math.sin(30), Math.cos(30)]))).toBeLessThan(1e-11);
  const doubling = Array.from({ length: 60 }, (_, k) => `let f${k + 1}(x) = f${k}(f${k}(x))`).join(';');
  expect(refusal(`let f0(x) = i x;${doubling};z' = f60(z)`)).toMatch(/less deeply/);
});

test.each([
  ["z' = i z;measure a = z", /^2 A measure must be real/],
  ["par a = i;z' = a z", /^1 .*parameter must be real/],
  ["z' = i floor(z)", /argument of "floor" must be real/],
  ["z' = i*(z > 0)", /">" takes real numbers/],
  ["z' = i sni(z)", /Did you mean "sin"/],
  ["z' = i z;let z = 1", /already declared/],
  ["z' = conj(z)", /imaginary unit/],
  ['var z;z^2 = i', /Unknown name "i"/],
])('refuses %s', (text, message) => expect(refusal(text)).toMatch(message));
