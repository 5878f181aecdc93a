import { describe, expect, it } from 'vitest';
import { errorOf, simulated } from './support';

const { atan, cos, cosh, exp, PI, sin } = Math;

describe('waves and forcing', () => {
  const driven =
    'domain x in [0, 1]\nu_tt = u_xx\nu(0) = sin(t)\nu_x(1) = cos(t + 1)\ninit u = sin(x), u_t = cos(x)\ngrid chebyshev 12';

  it.each([
    ['explicit', undefined, 1e-7],
    ['stiff', undefined, 1e-7],
    ['imex', 0.01, 1e-5],
    ['crank-nicolson', 0.01, 1e-4],
    ['leapfrog', 0.01, 1e-4],
  ])('%s carries a wave that its ends drive', (method, step, accuracy) => {
    const { frames, last } = simulated(driven, { until: 0.5, method, step, frames: 5 });
    expect(errorOf(last, (x) => sin(x + 0.5))).toBeLessThan(accuracy);
    expect(errorOf(frames[0], cos, 1)).toBeLessThan(1e-7);
  });

  it('leapfrog has order 2, also with friction', () => {
    const [coarse, fine] = [0.02, 0.01].map((step) => {
      const { value } = simulated("x'' + 2*x' + 2*x = 0\ninit x = 1, x' = -1", { until: 1, method: 'leapfrog', step });
      return value('x') - exp(-1) * cos(1);
    });
    expect(coarse / fine).toBeCloseTo(4, 1);
  });

  it('moves a sine-Gordon kink at its speed', () => {
    const text = `domain x in [-12, 12]\nu_tt = u_xx - sin(u)\non boundary: u_x = 0
      init u = 4*atan(exp(1.25*x)), u_t = -1.5/cosh(1.25*x)\ngrid difference 481`;
    const { last } = simulated(text, { until: 3, method: 'leapfrog', step: 0.025, frames: 3 });
    expect(errorOf(last, (x) => 4 * atan(exp(1.25 * (x - 1.8))))).toBeLessThan(0.05 ** 2);
  });

  it('shows the modulus of a soliton first', () => {
    const text =
      'domain x in [-16, 16] periodic\nu_t = -i*(u_xx + 2*abs(u)^2*u)\ninit u = exp(-i*x/2)/cosh(x)\ngrid fourier 128';
    const { header, last } = simulated(text, { until: 0.5, step: 0.005, frames: 2 });
    expect([header.method, last.view.pictures[0].name]).toEqual(['imex', '|u|']);
    expect(errorOf(last, (x) => 1 / cosh(x - 0.5))).toBeLessThan(1e-5);
  });

  it('relaxes the default tolerance for a wave that starts off its conditions, and says so', () => {
    const text = 'domain x in [0, pi]\nu_tt = u_xx\non boundary: u = 0\ninit u = sin(x) + 1e-4';
    const { last, warnings } = simulated(text, { until: 1, frames: 4 });
    expect(warnings[0]).toContain('tolerance is 1e-5');
    expect(errorOf(last, (x) => cos(1) * sin(x))).toBeLessThan(2e-4);
  });

  it('stops refining for a wave with corners', () => {
    const text = 'domain x in [0, pi]\nu_tt = u_xx\non boundary: u = 0\ninit u = x*(pi - x)';
    const { last, warnings } = simulated(text, { until: PI, frames: 8 });
    expect(warnings[0]).toContain('a corner');
    expect(errorOf(last, (x) => -x * (PI - x))).toBeLessThan(1e-3);
  });

  it('keeps the time out of the parameters', () => {
    const text = "par a = 2\nx' = a*cos(t)";
    const { header, point, value } = simulated(text, { until: 1 });
    expect([header.parameterNames, [...point.parameters]]).toEqual([['a'], [2]]);
    expect(value('x')).toBeCloseTo(2 * sin(1), 9);
    expect(simulated(text, { until: 1, start: point }).value('x')).toBeCloseTo(4 * sin(1), 9);
  });

  // A mode of a star with free ends: odd on two legs, and absent from the third.
  const star =
    'edge o -- a length 1 guess sin(pi*x/2)\nedge o -- b length 1 guess -sin(pi*x/2)\nedge o -- c length 2 guess 0';
  const mode = (x, edge) => [1, -1, 0][edge] * sin((PI * x) / 2);

  it.each([
    ['u_t = lap(u)', {}, exp(-(PI ** 2) / 4), 1e-8],
    ['u_t = lap(u)', { method: 'crank-nicolson', step: 0.01 }, exp(-(PI ** 2) / 4), 1e-4],
    ['u_tt = lap(u)', {}, cos(PI / 2), 1e-7],
    ['u_tt = lap(u)\ngrid difference 50', { method: 'leapfrog', step: 0.01 }, cos(PI / 2), 1e-3],
  ])('solves %j on a graph with %j', (equation, request, amplitude, accuracy) => {
    const { last } = simulated(`${star}\n${equation}`, { until: 1, frames: 4, ...request });
    expect(errorOf(last, (x, edge) => amplitude * mode(x, edge))).toBeLessThan(accuracy);
  });
});
