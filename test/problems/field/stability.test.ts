import { expect, test } from 'vitest';
import { problemFor, square } from './models';

const { PI } = Math;
const line = 'domain x in [0, 1]';
const cases = {
  Dirichlet: [`${line}; u_t = u_xx; on boundary: u = 0`, [-(PI ** 2), -4 * PI ** 2]],
  Neumann: [`${line}; u_t = u_xx - u; on boundary: u_x = 0`, [-1, -1 - PI ** 2]],
  'conserved mass': [`${line}; u_t = u_xx; on boundary: u_x = 0`, [-(PI ** 2), -4 * PI ** 2]],
  hinged: [`${line}; u_t = -u_xxxx; on boundary: u = 0, u_xx = 0`, [-(PI ** 4), -16 * PI ** 4]],
  clamped: [
    `${line}; u_t = -u_xxxx; on boundary: u = 0, u_x = 0`,
    [-(4.730040744862704 ** 4), -(7.853204624095838 ** 4)],
  ],
  cantilever: [
    `${line}; u_t = -u_xxxx; at x = 0: u = 0, u_x = 0; at x = 1: u_xx = 0, u_xxx = 0`,
    [-(1.875104068711961 ** 4), -(4.694091132974175 ** 4)],
  ],
  'Cahn–Hilliard': [
    `${line}; u_t = -u_xxxx - 20*u_xx; on boundary: u_x = 0, u_xxx = 0`,
    [1, 2].map((k) => 20 * (k * PI) ** 2 - (k * PI) ** 4),
  ],
  'a split fourth order': [
    `${line}; var v; u_t = -v_xx; v = u_xx; on boundary: u = 0, v = 0`,
    [-(PI ** 4), -16 * PI ** 4],
  ],
};

function eigenvaluesOf(text) {
  const { problem, p } = problemFor(text);
  const u = problem.guess(p);
  return problem.linearise(u, p).spectrum(problem.scales(u, p));
}

test.each(
  Object.entries(cases).flatMap(([name, rest]) =>
    [
      ['chebyshev 24', 1e-8],
      ['legendre 24', 1e-8],
      ['chebyshev 72', 1e-6],
      ['chebyshev 150', 1e-4],
      ['difference 257', 2e-3],
    ].map((grid) => [name, ...grid, ...rest]),
  ),
)('%s on %s', (_, grid, tolerance, text, expected) => {
  const { eigenvalues, noise } = eigenvaluesOf(`${text}; grid ${grid}`);
  // A condition on the third derivative costs a fine grid more digits, which the noise must admit.
  const admitted = grid === 'chebyshev 150' && text.includes('u_xxx = 0') ? noise : 0;
  expected.forEach((value, k) =>
    expect(Math.abs(eigenvalues[k].re - value)).toBeLessThan(admitted || tolerance * Math.abs(value)),
  );
  expect(noise).toBeLessThan(1e-2 * Math.abs(expected[0]));
});

test.each(['chebyshev 24', 'legendre 24', 'difference 65'])('outflow is stable on %s', (grid) => {
  expect(eigenvaluesOf(`${line}; u_t = -u_x; at x = 0: u = 0; grid ${grid}`).eigenvalues[0].re).toBeLessThan(0);
});

test.each(['chebyshev 16', 'chebyshev 24'])('the square on %s', (grid) => {
  const { eigenvalues } = eigenvaluesOf(`${square}; u_t = lap(u) + 60*u; on boundary: u = 0; grid ${grid}`);
  [2, 5, 5, 8].forEach((k, i) => expect(eigenvalues[i].re).toBeCloseTo(60 - k * PI ** 2, 7));
});

test.each([30, 400])('the chosen grid resolves every mode that crosses up to λ = %i', (lambda) => {
  const { eigenvalues } = eigenvaluesOf(`domain x in [0, pi]; u_t = u_xx + ${lambda}*u - u^3; on boundary: u = 0`);
  for (let k = 1; k * k <= lambda; k++)
    expect(Math.abs((lambda - eigenvalues[k - 1].re) / k ** 2 - 1)).toBeLessThan(1e-9);
});

test.each([
  ['domain x in [0, 100]; on boundary: u = 0, u_xx = 0', 1, 1],
  ['domain x in [0, 100] periodic', 2, 2],
])('and those of Swift–Hohenberg: %s', (domain, step, copies) => {
  const { eigenvalues } = eigenvaluesOf(`${domain}; u_t = 0.5*u - u - 2*u_xx - u_xxxx - u^3`);
  const rates = Array.from({ length: 60 }, (_, k) => 0.5 - (1 - ((step * (k + 1) * PI) / 100) ** 2) ** 2)
    .filter((rate) => rate > 0)
    .sort((a, b) => b - a);
  rates.forEach((rate, k) => expect(eigenvalues[copies * k].re).toBeCloseTo(rate, 7));
});

test.each(['chebyshev 32', 'legendre 32'])('Airy’s equation loses energy on %s', (grid) => {
  const { eigenvalues } = eigenvaluesOf(
    `${line}; u_t = -u_xxx; at x = 0: u = 0; at x = 1: u = 0, u_x = 0; grid ${grid}`,
  );
  // With λ = −k³, the conditions ask for exp(−3k/2) = 2 cos(√3 k/2 + π/3).
  const k = Math.cbrt(-eigenvalues[0].re);
  expect(k).toBeGreaterThan(0);
  expect(Math.exp(-1.5 * k) - 2 * Math.cos((Math.sqrt(3) * k) / 2 + PI / 3)).toBeCloseTo(0, 9);
});

test.each([
  ['a harmonic well', 'domain x in [-10, 10]; u_t = u_xx - x^2*u', [-1, -3]],
  ['a Pöschl–Teller well', 'domain x in [-20, 20]; u_t = u_xx + 6*u/cosh(x)^2 - 1.2*u', [2.8, -0.2]],
  ['strong drift', `${line}; u_t = u_xx - 40*u_x + 400*u`, [-(PI ** 2), -4 * PI ** 2]],
])('the chosen grid resolves the modes of %s', (_, text, expected) => {
  const { eigenvalues } = eigenvaluesOf(`${text}; on boundary: u = 0`);
  expected.forEach((value, k) => expect(eigenvalues[k].re).toBeCloseTo(value, 4));
});
