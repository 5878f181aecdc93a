import { describe, expect, test } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import { appended, difference, maxNorm } from '../../../core/linear/vector';

const ring = 'par L = 5\ndomain x in [0, L] periodic\n';
const channel = 'par L = 5\ndomain x in [0, L] periodic, y in [0, 1]\n';
const prepared = (text) => prepare({ name: 'test.model', text }, []);
const stateOf = (text) => {
  const { problem, parameters } = prepared(text);
  return problem.guess(parameters);
};
const residualOf = (problem, u, p) => {
  const out = new Float64Array(problem.size);
  problem.residual(u, p, out);
  return out;
};

describe('shifts along x', () => {
  test.each([
    ['a Fourier grid', `${ring}grid 16\nu_t = u_xx - u^3`, '1', 1e-12],
    ['differences', `${ring}grid difference 401\nu_t = u_xx - u^3`, '1', 1e-4],
    ['a channel', `${channel}grid 12\nu_t = u_xx + u_yy - u^3\non boundary: u = 0`, 'y*(1 - y)', 1e-12],
  ])('on %s', (_, model, across, tolerance) => {
    const shaped = (shape) => `${model}\ninit u = ${across}*(${shape})`;
    const { problem, parameters } = prepared(shaped('2 + sin(2*pi*x/L)'));
    const [{ translation }, u] = [problem, problem.guess(parameters)];
    const miss = (found, shape) => maxNorm(difference(found, stateOf(shaped(shape))));
    expect(miss(translation.slope(u, parameters), '2*pi/L*cos(2*pi*x/L)')).toBeLessThan(tolerance);
    expect(miss(translation.ripple(u), 'sin(2*pi*x/L)')).toBeLessThan(1e-14);
    expect(miss(translation.shifted(u, 0.123), '2 + sin(2*pi*(x/L - 0.123))')).toBeLessThan(tolerance);
    expect(miss(translation.reflected(u, parameters), '2 - sin(2*pi*x/L)')).toBeLessThan(1e-14);
  });

  test.each([
    'domain x in [0, 1]\nu_t = u_xx\nu(0) = 0\nu(1) = 0',
    `${ring}u_t = u_xx - u + cos(2*pi*x/L)`,
    `${ring}u_t = u_xx - u + u(0)^2`,
    `${ring}var u\nu_xx + (1 - u^2)*u_x + u = 0`,
    `${ring}var u\nu_xxxx + u_xx + u*u_x + u/10 = 0`,
    `${ring}var u, v\nu_xx + u - u^3 - v = 0\nv_xx + u - v = 0`,
  ])('there are none for %j', (text) => expect(prepared(text).problem.translation).toBeUndefined());
});

test('the frame adds c u_x to the equations that evolve, with exact derivatives', () => {
  const model = (carried) =>
    `${ring}par c = 0.7\ngrid 12\nu_t = u_xx + u*v - integral(u^2)*u ${carried}\nvar v\n0 = v_xx - v + u^2\n` +
    'init u = 1 + sin(2*pi*x/L), v = cos(4*pi*x/L)';
  const { problem, parameters } = prepared(model(''));
  const [{ frame }, typed] = [problem.translation, prepared(model('+ c*u_x')).problem];
  const [u, moving] = [problem.guess(parameters), appended(parameters, 0.7)];
  const [found, expected] = [0, 1].map(() => new Float64Array(problem.size));
  expect(maxNorm(difference(residualOf(frame, u, moving), residualOf(typed, u, parameters)))).toBeLessThan(1e-12);
  for (const [own, other] of [
    [0, 0],
    [2, 1],
  ]) {
    frame.parameterDerivative(u, moving, own, found);
    typed.parameterDerivative(u, parameters, other, expected);
    expect(maxNorm(difference(found, expected))).toBeLessThan(1e-12);
  }
  frame.linearise(u, moving).apply(u, found);
  typed.linearise(u, parameters).apply(u, expected);
  expect(maxNorm(difference(found, expected))).toBeLessThan(1e-11);
});

describe('mirror images', () => {
  const wave = 'sin(2*pi*x/L) + cos(4*pi*x/L)';
  test.each([
    ['u_t = -u_xx - u_xxxx - u*u_x', `u = ${wave}`, 'u = sin(2*pi*x/L) - cos(4*pi*x/L)'],
    [
      'h_t = h_xx - h_x*v - h*v_x\nv_t = v_xx - v - h_x',
      `h = 1, v = ${wave}`,
      'h = 1, v = sin(2*pi*x/L) - cos(4*pi*x/L)',
    ],
  ])('change signs in %j', (equations, guess, image) => {
    const model = (init) => `${ring}grid 16\n${equations}\ninit ${init}`;
    const { problem, parameters } = prepared(model(guess));
    const reflected = problem.translation.reflected(problem.guess(parameters), parameters);
    expect(maxNorm(difference(reflected, stateOf(model(image))))).toBeLessThan(1e-14);
  });

  test.each(['u_t = u_xx + u_x - u^3', 'u_t = -u_xxx - u*u_x', 'u_t = -u_xx - u_xxxx - u*u_x\ninit u = 1'])(
    'do not exist for %j',
    (equations) => {
      const { problem, parameters } = prepared(ring + equations);
      expect(problem.translation.reflected(problem.guess(parameters), parameters)).toBeNull();
    },
  );
});
