import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../core/linear/random';
import { difference, maxNorm } from '../../../core/linear/vector';
import { findSolution } from '../../../core/solve/find-solution';
import { bratu, problemFor, solved, square } from './models';

function bratuProfile(lambda) {
  let theta = 10;
  for (let k = 0; k < 200; k++) theta = 4 * Math.acosh(theta / Math.sqrt(2 * lambda));
  return `-2*log(cosh((x - 0.5)*${theta}/2)/cosh(${theta}/4))`;
}

/** The greatest error at the nodes, when the guess is the exact solution. */
function errorOf(text) {
  const { problem, p, u } = solved(text);
  return maxNorm(difference(u, problem.guess(p)));
}

describe('convergence', () => {
  const exact = {
    'a nonlinear condition':
      'domain x in [0, 1]; var u; u_xx = u; at x = 0: u_x = 1; at x = 1: u_x + u^3 = exp(1) + exp(3); init u = exp(x)',
    'fourth order':
      'domain x in [0, 1]; var u; u_xxxx = 16*u; at x = 0: u = 0, u_x = 2; at x = 1: u_xx = -4*sin(2), u_xxx = -8*cos(2); init u = sin(2*x)',
    'third order':
      'domain x in [0, 1]; var u; u_xxx = u; at x = 0: u = 1, u_x = 1; at x = 1: u_xx = exp(1); init u = exp(x)',
    'first order, both conditions at one end':
      "domain x in [0, 2]; var u, v; u' = v; v' = -u; at x = 0: u = 0, v = 1; init u = sin(x), v = cos(x)",
    'first order, one at each':
      "domain x in [0, 2]; var u, v; u' = v; v' = -u; at x = 0: u = 0; at x = 2: u = sin(2); init u = sin(x), v = cos(x)",
    'a clamped plate': `${square}; var u; let f = exp(x + y); lap(lap(u)) = 4*f; at x = 0: u = f, u_x = f; at x = 1: u = f, u_x = f; at y = 0: u = f, u_y = f; at y = 1: u = f, u_y = f; init u = f`,
    'Neumann corners': `${square}; var u; lap(u) - u = -(1 + 2*pi^2)*cos(pi*x)*cos(pi*y); at x = 0: u_x = 0; at x = 1: u_x = 0; at y = 0: u_y = 0; at y = 1: u_y = 0; init u = cos(pi*x)*cos(pi*y)`,
    'a ring': 'domain x in [0, 2*pi] periodic; var u; u_xx + u_x - u = cos(x) - 2*sin(x); init u = sin(x)',
  };

  test.each(Object.entries(exact))('%s', (name, text) => {
    for (const method of name === 'a ring' ? ['fourier'] : ['chebyshev', 'legendre'])
      expect(errorOf(`${text}; grid ${method} 16`)).toBeLessThan(2e-8);
    // At zero slope the one-sided formula adds a third-order error, which takes a finer grid to fade.
    const side = name === 'Neumann corners' ? 129 : 33;
    const ratio = errorOf(`${text}; grid difference ${side}`) / errorOf(`${text}; grid difference ${2 * side - 1}`);
    expect(ratio).toBeGreaterThan(3.3);
    expect(ratio).toBeLessThan(5);
  });

  test.each([
    [17, 8.08332e-5],
    [33, 2.0313e-5],
  ])("Liouville's solution on %i² points", (side, error) => {
    const text = `${square}; let r = (x + 1)^2 + (y + 1)^2; let g = log(32*r/(r^2 + 1)^2); var u; lap(u) + exp(u) = 0`;
    expect(errorOf(`${text}; on boundary: u = g; init u = g; grid difference ${side}`)).toBeCloseTo(error, 10);
  });

  test.each([
    [8, 2.3e-2],
    [16, 6.7e-5],
    [24, 4.7e-7],
  ])("Bratu's upper solution with Legendre polynomials of degree %i", (degree, error) => {
    const profile = bratuProfile(1);
    const { problem, p, u, values } = solved(
      `${bratu}; init u = ${profile}; grid legendre ${degree}; ` +
        Array.from(
          { length: 49 },
          (_, k) => `measure e${k} = u(${(k + 1) / 100}) - (${profile.replace('x', (k + 1) / 100)})`,
        ).join(';'),
    );
    expect(maxNorm(values) / error).toBeCloseTo(1, 0);
    expect(problem.grid.assess(u, p).resolved).toBe(true);
  });
});

test('extrema are those of the interpolant', () => {
  const line = problemFor(
    `domain x in [0, 1]; var u; u_xx = u; on boundary: u_x = 0; init u = sin(5*x); measure a = max(u), b = min(u), c = integral(u), d = u_x(0.3); grid chebyshev 24`,
  );
  const expected = [1, -1, (1 - Math.cos(5)) / 5, 5 * Math.cos(1.5)];
  expect([...line.problem.values(line.problem.guess(line.p), line.p)]).toEqual(
    expected.map((x) => expect.closeTo(x, 12)),
  );
  const { problem, p } = problemFor(
    `${square}; var u; u = 0; init u = cos(x + y - 0.7)*cos(x - 0.31); measure a = max(u); grid chebyshev 16`,
  );
  expect(problem.values(problem.guess(p), p)[0]).toBeCloseTo(1, 13);
});

describe('Δu + u² = 800 sin πx sin πy', () => {
  const text = `${square}; var u; lap(u) + u^2 = 800*sin(pi*x)*sin(pi*y); on boundary: u = 0; measure centre = u(0.5, 0.5), size = sqrt(integral(u^2))`;

  test.each([
    [-20, -21.357399, 11.24279],
    [60, 61.732818, 22.83524],
  ])('from a guess of height %i', (height, centre, size) => {
    const { values } = solved(`${text}; init u = ${height}*(sin(pi*x)*sin(pi*y))^2; grid chebyshev 24`);
    expect([...values]).toEqual([expect.closeTo(centre, 5), expect.closeTo(size, 4)]);
  });

  test('has the symmetries of the square, and fewer with a tilted source', () => {
    const count = (model) => {
      const { problem, p } = problemFor(`${model}; grid chebyshev 8`);
      return problem.symmetries(p).length;
    };
    expect([text, text.replace('800', '800*x'), text.replace('800', '800*x*y^2')].map(count)).toEqual([7, 1, 0]);
  });
});

test('boundary values that jump at the corners', () => {
  const { problem, p, u, values } = solved(
    `${square}; u_t = 0.04*lap(u) - (u^3 - u)/0.04; at x = 0: u = 1; at x = 1: u = 1; at y = 0: u = -1; at y = 1: u = -1; ` +
      'init u = 1; measure mean = integral(u); grid chebyshev 24',
  );
  expect(values[0]).toBeCloseTo(0.675, 2);
  expect(problem.grid.assess(u, p).resolved).toBe(true);
});

describe('roots of the grid alone', () => {
  test.each(['chebyshev 16', 'difference 33'])('a sawtooth on %s', (grid) => {
    const { problem, p, u } = solved(
      `domain x in [0, 1]; var u; u_xx^2 + u_xx - 2 = 0; on boundary: u = 0; grid ${grid}`,
    );
    expect(problem.grid.assess(u, p).resolved).toBe(true);
    // The step that takes u″ from 1 to −2 at one node.
    const step = u.map((_, i) => (i === 5 ? -9 : 0));
    problem.linearise(u, p).factorise(problem.scales(u, p)).solve(step);
    const other = findSolution(
      problem,
      u.map((value, i) => value + step[i]),
      p,
    ).u;
    expect(problem.grid.assess(other, p).resolved).toBe(false);
  });

  test('a spike on one node', () => {
    const { problem, p, u } = solved(
      `${bratu.replace('lambda = 1', 'lambda = 1e-10')}; init u = 30.6*(1 - abs(2*x - 1)); grid difference 17`,
    );
    expect(maxNorm(u)).toBeGreaterThan(25);
    expect(problem.grid.assess(u, p).resolved).toBe(false);
  });
});

describe('conservation laws', () => {
  test.each(['chebyshev 24', 'difference 257'])('a drift with no flux keeps its mass on %s', (grid) => {
    const { values, warnings } = solved(
      `domain x in [0, 1]; u_t = u_xx + u_x; on boundary: u_x + u = 0; init u = 2; measure left = u(0); grid ${grid}`,
    );
    expect(warnings).toEqual(['integral(u) is conserved; it is held at 2']);
    expect(values[0]).toBeCloseTo(2 / (1 - Math.exp(-1)), 4);
  });

  test.each([
    ['u_t = u_xx - 2*u^2 + 2*v; v_t = v_xx + u^2 - v; on boundary: u_x = 0, v_x = 0', ['u + 2*v']],
    ['u_t = dx((1 + u^2)*u_x); on boundary: u_x = 0', ['u']],
    ['var m; u_t = m_xx; m = u^3 - u - u_xx; on boundary: u_x = 0, m_x = 0', ['u']],
    ['u_t = u_xx + u^3 - integral(u^3); on boundary: u_x = 0', ['u']],
    ['u_t = u_xx + u - u^3; on boundary: u_x = 0', []],
    ['u_t = u_xx; at x = 0: u_x = 0; at x = 1: u_x = -u', []],
    ['u_t = u_xx + u*u_x; on boundary: u_x = 0', []],
    ['u_t = u_xx + cos(4*pi*x)*u; on boundary: u_x = 0', []],
    ['u_t = dx((2 + cos(4*pi*x))*u^2*u_x) - u_xxxx; on boundary: u_x = 0, u_xxx = 0', ['u']],
  ])('%s', (equations, sums) => {
    const { warnings } = problemFor(`domain x in [0, 1]; ${equations}`);
    expect(warnings.map((warning) => /^integral\((.*)\) is/.exec(warning)[1])).toEqual(sums);
  });
});

test.each([
  ['u_xx - 2*cos(2*x)*u', 0],
  ['u_xx + cos(40*x)*u', 0],
  ['u_xx + u_x^3', 0],
  ['dx(u_x + sin(3*x)*u)', 1],
])('on a ring, u_t = %s has %i conservation laws', (rate, count) => {
  expect(problemFor(`domain x in [0, 2*pi] periodic; u_t = ${rate}`).warnings).toHaveLength(count);
});

test.each([
  ['u_t = u_xx + heav(x - 0.5)*u', /jump or a peak/],
  ['u_t = u_xx; init u = log(x - 0.5)', /guess for u is undefined/],
  ['u_t = u_xx + u_x/x; init u = x*log(x)', /^$/],
])('the warnings about %s', (text, expected) => {
  expect(problemFor(`domain x in [0, 1]; ${text}; on boundary: u = 0`).warnings.join()).toMatch(expected);
});

test('scales follow the units, also at u = 0', () => {
  const scaleOf = (unit, length) => {
    const { problem, p } = problemFor(
      `domain x in [0, ${length}*pi]; u_t = ${length}^2*u_xx + 2*u - u^3/${unit}^2; on boundary: u = 0`,
    );
    return problem.scales(problem.guess(p), p)[0] / unit;
  };
  for (const scale of [scaleOf(1, 1), scaleOf(1e-6, 300), scaleOf(1e5, 1e-3)]) expect(scale).toBeCloseTo(1, 1);
});

test.each(['chebyshev 32', 'legendre 32'])('a state survives the way to a finer grid and back on %s', (grid) => {
  const { problem, p } = problemFor(`${bratu.replace('u = 0', 'u = 1 + x')}; init u = 1 + x + sin(pi*x); grid ${grid}`);
  const finer = problem.grid.at(48);
  const there = finer.transfer(problem.guess(p));
  expect(maxNorm(difference(there, finer.problem.guess(p)))).toBeLessThan(1e-12);
  expect(maxNorm(difference(finer.problem.grid.at(32).transfer(there), problem.guess(p)))).toBeLessThan(1e-12);
  expect(problem.grid.resolutionOf(there.length)).toBe(48);
});

test('pictures span the domain, and a smooth state respects fixed ends', () => {
  const { problem, p } = problemFor(bratu);
  const [{ coordinates, values }] = problem.viewOfVector(problem.smoothState(seededRandom(1), 2), p).pictures;
  expect([coordinates[0].nodes[0], coordinates[0].nodes.at(-1), values[0], values.at(-1)]).toEqual([0, 1, 0, 0]);
  expect(maxNorm(values)).toBeCloseTo(1, 1);
  expect(Math.abs(values[1])).toBeLessThan(0.1);
});

test('a grid beyond the memory is refused', () => {
  expect(() => problemFor(`${square}; u_t = lap(u); on boundary: u = 0; grid chebyshev 400`)).toThrow(/at most \d+/);
});
