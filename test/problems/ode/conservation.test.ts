import { describe, expect, it } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { seededRandom } from '../../../core/linear/random';
import { findSolution } from '../../../core/solve/find-solution';
import { chain, network, relativeError, rescaled, solve, source } from '../../solve/models';

const laws = (text, vary = undefined) => prepare(source(text), undefined, vary).warnings;

describe('conservation laws', () => {
  it('are given as a chemist would write them', () => {
    const text = `let f = 0.057*X*I - 3e-4*XI; let g = 1e-5*Y*I - 0.098*YI
      X' = -f; Y' = -g; I' = -f - g; XI' = f; YI' = g; init X = 30, Y = 2000, I = 200`;
    expect(laws(text)).toEqual([
      'X + XI is conserved; it is held at 30',
      'Y + YI is conserved; it is held at 2000',
      'I + XI + YI is conserved; it is held at 200',
    ]);
  });

  it.each([
    ["A' = -2*A^2 + 2*B; B' = A^2 - B; init A = 3", 'A + 2*B is conserved; it is held at 3'],
    ["A' = 1 - A*B; B' = 1 - A*B; init A = 3", 'A - B is conserved; it is held at 3'],
    ["c' = 0; x' = c - x; init c = 2", 'c is conserved; it is held at 2'],
    ['next a = a - 1e-6*a + 0.3*b; next b = 0.7*b + 1e-6*a; init a = 1', 'a + b is conserved; it is held at 1'],
    ["A' = -r; B' = r; var r; r + r^3 = A - B; init B = 4", 'A + B is conserved; it is held at 4'],
    [`${chain(60, () => '0', true)}; init u0 = 1`, 'u0 + u1 + u2 + … + u59 is conserved; it is held at 1'],
  ])('are found in model %#', (text, law) => expect(laws(text)).toEqual([law]));

  it.each([
    "A' = -1e6*A + 1e6*B - 1e-5*A; B' = 1e6*A - 1e6*B",
    "A' = -A + B + 1e-25; B' = A - B; init A = 1",
    "A' = -A + B - 1e-20*A^2; B' = A - B; init A = 1",
    "A' = -A + B - max(0, A - 1000); B' = A - B; init A = 1",
    "x' = -y*(x^2 + y^2); y' = x*(x^2 + y^2)",
  ])('are not seen in %s', (text) => expect(laws(text)).toEqual([]));

  it('must hold throughout the varied range', () => {
    const text = "par leak = 0 in [0, 1]; A' = B - A - leak*A; B' = A - B";
    expect(laws(text)).toHaveLength(1);
    expect(laws(text, [])).toEqual([]);
    expect(laws(text.replace('leak*A', 'max(0, leak - 0.7)*A'), [])).toEqual([]);
  });

  it('take exactly the zero eigenvalues from the spectrum', () => {
    const model = source("A' = C - A; B' = A - B; C' = B - C; init A = 3");
    const { eigenvalues } = computeSpectrum({ model, count: 9 });
    const parts = eigenvalues.flatMap(({ re, im }) => [re, im]);
    expect(relativeError(parts, [-1.5, Math.sqrt(0.75), -1.5, -Math.sqrt(0.75)])).toBeLessThan(1e-14);
  });

  it('follow a varied parameter in their totals and coefficients', () => {
    // V·A + B = V³, and A = B.
    const text = "par V = 2 in [0, 5]; A' = (B - A)/V; B' = A - B; init A = V^2";
    const { problem } = prepare(source(text), undefined, []);
    for (const V of [0.1, 2, 4.5]) {
      const p = Float64Array.of(V);
      const { u } = findSolution(problem, problem.guess(p), p);
      expect(relativeError([...u], Array(2).fill(V ** 3 / (V + 1)))).toBeLessThan(1e-13);
      const slope = new Float64Array(2);
      problem.parameterDerivative(u, p, 0, slope);
      problem.linearise(u, p).factorise(u).solve(slope);
      expect(relativeError([...slope], Array(2).fill(-(2 * V ** 3 + 3 * V ** 2) / (V + 1) ** 2))).toBeLessThan(1e-12);
    }
  });

  it('take their totals from a saved point', () => {
    const start = { state: Float64Array.of(4, 8), parameters: Float64Array.of(2) };
    const text = "par k = 1 in [0, 5]; A' = B - k*A; B' = k*A - B; init A = 1";
    const { problem, parameters, warnings } = prepare(source(text), undefined, [], start);
    expect(warnings).toEqual(['A + B is conserved; it is held at 12']);
    expect(findSolution(problem, start.state, parameters).u).toEqual(start.state);
  });

  it.each([0, 3, 5])('hold in random networks in random units, with rates up to 10^±%d', (decades) => {
    const random = seededRandom(decades);
    for (let trial = 0; trial < 12; trial++) {
      const count = 1 + (trial % 3);
      const model = network(random, count + 1 + (trial % 8), count, decades);
      const units = model.content.map(() => 10 ** (9 * random()));
      const u = solve(rescaled(model, units)).map((value, j) => value / units[j]);
      const totals = model.content[0].map((_, k) => u.reduce((sum, value, j) => sum + value * model.content[j][k], 0));
      expect(Math.min(...u)).toBeGreaterThan(0);
      expect(relativeError(totals, Object.values(model.guess))).toBeLessThan(1e-9);
    }
  });
});
