import { expect, test } from 'vitest';
import { readAnyModel } from '../../../core/language/read-model';

const read = (text) => readAnyModel({ text, format: 'model' }, { withClock: true });

function guessAt(model, edge, x) {
  const out = new Float64Array(model.fields.length);
  const inputs = Float64Array.from(model.inputs, ({ kind }) => (kind === 'coordinate' ? x : NaN));
  model.edges[edge].formulas.guess.residual(inputs, model.parameterValues(new Map()), out);
  return [...out];
}
const near = (values) => values.map((value) => expect.closeTo(value, 13));

test('each leg of a star has its own complex soliton', () => {
  const model = read(`
    let s(v, x0) = exp(-i*(v*x/2 + (1 - v^2/4)*t))*sech(x - x0 - v*t)
    edge o -- a length 30 weight 2 guess s(-2, 15)
    edge o -- b length 30 guess s(2, -15)
    edge o -- c length 30 guess 1
    edge 3: guess 2i
    u_t = -i*(u_xx + 2*abs(u)^2*u)
    measure mass = mass(u), momentum = integral(im(conj(u)*u_x)), centre = abs(u(o))`);
  expect(model).toMatchObject({ fields: ['u_re', 'u_im'], degree: 3, timeDependence: undefined });
  expect(guessAt(model, 0, 14)).toEqual(near([Math.cos(14) / Math.cosh(1), Math.sin(14) / Math.cosh(1)]));
  expect(guessAt(model, 1, 1)).toEqual(near([Math.cos(1) / Math.cosh(16), -Math.sin(1) / Math.cosh(16)]));
  expect(guessAt(model, 2, 1)).toEqual([0, 2]);
});

test("a kink's velocity follows from its edge's guess", () => {
  const model = read(`
    edge a -- b length 20 guess 4*atan(exp((x - 10)/0.8))
    edge b -- c length 20 guess 2*pi
    u_tt = lap(u) - sin(u)
    init u_t = -0.6*u_x`);
  expect(model.velocities).toEqual([[0, 1]]);
  expect(guessAt(model, 0, 10)).toEqual(near([Math.PI, -1.5]));
  expect(guessAt(model, 1, 10)).toEqual(near([2 * Math.PI, 0]));
});

test.each([
  ['u_tt = lap(u) - sin(u)', '3', [3, 0]],
  ['u_tt = lap(u)', 't^3', [8, 12]],
  ['i u_t = lap(u)', '3', [3, 0]],
  ['u_tt = i lap(u)', '3 + i t^3', [3, 8, 0, 12]],
])('with %s, the data %s are shared out', (equation, data, expected) => {
  const model = read(`edge a -- b length 1\nvertex a: dirichlet = ${data}\n${equation}`);
  expect(model.data.map((values) => values.at(Float64Array.of(2))[0])).toEqual(expected);
});
