import { expect, test } from 'vitest';
import { traceSolution } from '../../core/analyses/trace-solution';
import { diagramOf, lambdaOmega, modelOf, ring } from './rings';

/** The varied parameter, the number of unstable eigenvalues and the values at each point of the branches of waves. */
const wavePoints = ({ header, branches }) =>
  branches
    .filter(({ form }) => form === 'wave')
    .flatMap(({ points: { varied, values, unstable } }) =>
      Array.from(varied, (at, k) => ({
        at,
        unstable: unstable[k],
        ...Object.fromEntries(header.valueNames.map((name, j) => [name, values[k * header.valueNames.length + j]])),
      })),
    );

function expectOnAll(points, miss, tolerance = 1e-8) {
  expect(points.length).toBeGreaterThan(5);
  expect(Math.max(...points.map((point) => Math.abs(miss(point))))).toBeLessThan(tolerance);
}

test('wave trains grow from a Hopf point, and gain stability at the Eckhaus boundary μ = 3k² − q²/2', () => {
  const diagram = diagramOf(lambdaOmega(0));
  const points = wavePoints(diagram);
  expectOnAll(points, ({ at, amplitude }) => amplitude ** 2 - (at - 1));
  expectOnAll(points, ({ c }) => c - 3);
  const eckhaus = diagram.special.filter(({ branch }) => branch === 2);
  expect(eckhaus.map(({ type }) => type)).toEqual(['HB']);
  expect(eckhaus[0].varied[0]).toBeCloseTo(2.5, 8);
  for (const { at, unstable } of points)
    if (at > 1.01 && Math.abs(at - 2.5) > 1e-6) expect(unstable).toBe(at < 2.5 ? 2 : 0);
});

test('a complex field has the wave trains of its dispersion relation, as its period is varied', () => {
  const model = modelOf(
    'par L = 5 in [5, 9]',
    'domain x in [0, L] periodic',
    'wave speed c',
    'A_t = A + (1 + 0.5*i)*A_xx - (1 - i)*abs(A)^2*A',
    'measure square = integral(abs(A)^2)/L',
  );
  const points = wavePoints(diagramOf(model)).map((point) => ({ ...point, k: (2 * Math.PI) / point.at }));
  expectOnAll(points, ({ k, square }) => square - (1 - k ** 2));
  expectOnAll(points, ({ k, c }) => Math.abs(c) - Math.abs(1 - 1.5 * k ** 2) / k);
});

test('Swift-Hohenberg rolls leave the double branch point, stable and at rest', () => {
  const diagram = diagramOf(
    modelOf(
      'par r = -0.01 in [-0.01, 0.03]',
      ring,
      'wave speed c',
      'u_t = r*u - u - 2*u_xx - u_xxxx - u^3',
      'measure mean = integral(u^2)/(2*pi)',
    ),
  );
  expect(diagram.special).toMatchObject([{ type: 'BP', multiplicity: 2 }]);
  const points = wavePoints(diagram);
  // The third harmonic, of size −a³/256, corrects a² = 4r/3 by a⁴/256.
  expectOnAll(points, ({ at, mean }) => mean - ((2 * at) / 3 + at ** 2 / 288), 1e-7);
  expectOnAll(points, ({ c, unstable }) => Math.abs(c) + unstable);
});

test('a model without dynamics has the same patterns as the elliptic sine', () => {
  const model = modelOf('par r = 0.5 in [0.5, 2]', ring, 'var u', 'u_xx + r*u - u^3 = 0', 'measure top = max(u)');
  const mean = (a, b, steps = 8) => (steps === 0 ? a : mean((a + b) / 2, Math.sqrt(a * b), steps - 1));
  // The period is 2π over the arithmetic-geometric mean of √(r − a²/2) and √(r − a²).
  expectOnAll(
    wavePoints(diagramOf(model)),
    ({ at, top }) => mean(Math.sqrt(at - top ** 2 / 2), Math.sqrt(at - top ** 2)) - 1,
  );
});

test('a model that tells left from right has two waves, with different speeds', () => {
  const model = modelOf(
    'par mu = 0.5 in [0.5, 2]',
    ring,
    'wave speed c',
    'A_t = (mu + 3*i)*A + A_xx - 0.5*A_x - abs(A)^2*A',
    'measure square = max(abs(A)^2)',
  );
  const points = wavePoints(diagramOf(model));
  expectOnAll(points, ({ at, square }) => square - (at - 1));
  expect(new Set(points.map(({ c }) => c.toFixed(8)))).toEqual(new Set(['3.50000000', '-2.50000000']));
});

test('waves travel along a channel', () => {
  const model = modelOf(
    'par mu = 1.5 in [1.5, 2.5]',
    `${ring}, y in [0, pi]`,
    'grid 8',
    'wave speed c',
    'A_t = (mu + 3*i)*A + A_xx + A_yy - integral(abs(A)^2)*A',
    'on boundary: A = 0',
    'measure total = integral(abs(A)^2)',
  );
  const points = wavePoints(diagramOf(model));
  expectOnAll(points, ({ at, total }) => total - (at - 2), 1e-4);
  expectOnAll(points, ({ c }) => c - 3);
});

test('a conserved mean is the speed of Kuramoto-Sivashinsky cells, by Galilean invariance', () => {
  const model = modelOf(
    'par L = 5 in [5, 9]',
    'domain x in [0, L] periodic',
    'wave speed c',
    'u_t = -u_xx - u_xxxx - u*u_x',
    'init u = 0.4',
  );
  const diagram = diagramOf(model);
  expect(diagram.special[0].varied[0]).toBeCloseTo(2 * Math.PI, 8);
  expectOnAll(wavePoints(diagram), ({ c }) => c - 0.4);
});

test('a Klein-Gordon equation with a gain that saturates has waves at its phase speed', () => {
  const model = modelOf(
    ring,
    'wave speed c',
    'A_tt = 4*A_xx - 5*A + (1 - abs(A)^2)*A_t + 0.5*A_xxt',
    'init A = exp(i*x), c = 2',
    'measure square = max(abs(A)^2)',
  );
  const { values } = [...traceSolution({ model })].find((event) => event.type === 'solution')!;
  expect(values[0]).toBeCloseTo(3, 9);
  expect(values[1]).toBeCloseTo(0.5, 9);
});
