import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../core/linear/random';
import { maxNorm } from '../../../core/linear/vector';
import { problemFor } from './models';

const bounded = {
  'moving ends':
    'par a = 0.2, b = 1.3; domain x in [a, b^2]; u_t = u_xx + x*u*u_x + exp(u); at x = a: u = a*x; at x = b^2: u_x = b*u^3',
  'fourth order':
    'domain x in [0, 1]; par R = 2; var u; u_xxxx + R*(u*u_xxx - u_x*u_xx) = 0; at x = 0: u = 0, u_xx = 0; at x = 1: u = R, u_x = 0',
  'first order':
    "domain x in [0, 1]; par a = 1; var u, v; u' = v; v' = -a*exp(u); at x = 0: u = 0; at x = 1: u + v^2 = a",
  nonlocal:
    'par L = 2, c = 0.7; domain x in [0, L]; var u; scalar k; u_xx + k*u + u(c)*u^2 + u_x(0) = 0; integral(u^2*x) = c; on boundary: u = 0',
  extremum: 'domain x in [0, 1]; par a = 1; u_t = u_xx + a*max(u)*u + min(u^2 - x); on boundary: u = 0',
  conserved:
    'par L = 3, m = 0.2; domain x in [0, L]; u_t = lap(u^3 - u - u_xx); on boundary: u_x = 0, u_xxx = 0; init u = m',
  rectangle:
    'par a = 2; domain x in [0, a], y in [0, 1]; u_t = lap(u) + u_xy*u; at x = 0: u = a*y; at x = a: u_x = u^2; at y = 0: u = a; at y = 1: u_y = 0',
  strip: 'par a = 2; domain x in [0, a] periodic, y in [0, 1]; u_t = lap(u) + u*u_x*a; on boundary: u = 0',
};
const periodic = {
  ring: 'par L = 7, r = 0.1; domain x in [0, L] periodic; u_t = r*u - u_xxxx - u*u_x + v; v_t = v_xx - u^3 + v_xxx',
};
const table = [
  ...Object.entries(bounded).flatMap(([name, text]) =>
    ['chebyshev', 'legendre', 'difference'].map((method) => [name, method, text]),
  ),
  ...Object.entries(periodic).flatMap(([name, text]) =>
    ['fourier', 'difference'].map((method) => [name, method, text]),
  ),
];

test.each(table)('%s on a %s grid has exact derivatives', async (_, method, text) => {
  const { problem, p } = problemFor(`${text}; grid ${method} 10`);
  const result = (write) => {
    const out = new Float64Array(problem.size);
    write(out);
    return out;
  };
  const expectSlope = (exact, at) => {
    const [up, down] = [at(1e-5), at(-1e-5)];
    const error = maxNorm(exact.map((value, i) => value - (up[i] - down[i]) / 2e-5));
    expect(error).toBeLessThanOrEqual(1e-6 * maxNorm(exact) + 1e-9 * maxNorm(up));
  };
  const check = (seed) => {
    const random = seededRandom(seed);
    const [u, a, b, c] = [0, 1, 2, 3].map(() => problem.smoothState(random, 2).map((value) => value + 0.05 * random()));
    const moved = (step) => u.map((value, i) => value + step * a[i]);
    const residual = (state, q = p) => result((out) => problem.residual(state, q, out));
    const jacobian = (state, v) => result((out) => problem.linearise(state, p).apply(v, out));
    expectSlope(jacobian(u, a), (step) => residual(moved(step)));
    p.forEach((_, k) =>
      expectSlope(
        result((out) => problem.parameterDerivative(u, p, k, out)),
        (step) =>
          residual(
            u,
            p.map((value, j) => value + (j === k ? step : 0)),
          ),
      ),
    );
    if (!problem.secondDerivative) return;
    const second = (state, v, w) => result((out) => problem.secondDerivative(state, p, v, w, out));
    expectSlope(second(u, a, b), (step) => jacobian(moved(step), b));
    expectSlope(
      result((out) => problem.thirdDerivative(u, p, a, b, c, out)),
      (step) => second(moved(step), b, c),
    );
  };
  await fc.assert(fc.property(fc.integer(), check), { seed: 1, numRuns: 3 });
});
