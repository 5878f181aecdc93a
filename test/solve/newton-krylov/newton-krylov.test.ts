import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';
import { prepare } from '../../../core/analyses/prepare';
import { solveModel } from '../../../core/analyses/solve';
import { seededRandom } from '../../../core/linear/random';
import { difference, norm } from '../../../core/linear/vector';
import { diagramSettings } from '../../../core/project/schemas';
import { jacobianFree } from '../../../core/solve/newton-krylov/jacobian-free';
import { emptyKrylovTally, RecyclingGmres } from '../../../core/solve/newton-krylov/recycling-gmres';

const modelOf = (...lines: string[]) => ({ text: lines.join('\n'), format: 'model' as const });
const bratu = (...more: string[]) =>
  modelOf(
    'domain x in [0, 1]',
    'par lambda = 1 in [1, 4]',
    'u_t = u_xx + lambda*exp(u)',
    'on boundary: u = 0',
    'measure peak = max(u)',
    ...more,
  );
const diagramOf = (model, settings) =>
  applyEvents(null, computeDiagram({ model, settings: { search: false, jacobianFree: true, ...settings } }))!;
const randomVector = (size: number, seed: number) => new Float64Array(size).map(seededRandom(seed));

describe('recycling GMRES', () => {
  /** The identity, but for rotations of 100 planes: GMRES needs a vector for each of their 200 eigenvalues. */
  const rotating = (x: Float64Array, out: Float64Array) =>
    x.forEach((entry, i) => (out[i] = entry + (i < 200 ? (i % 2 ? 9 : -9) * (1 + (i >> 1)) * x[i ^ 1] : 0)));

  test('a second right side reuses the space of the first', () => {
    const tally = emptyKrylovTally();
    const solver = new RecyclingGmres(rotating, 400, tally);
    const counts = [1, 2].map((seed) => {
      const [b, image, before] = [randomVector(400, seed), new Float64Array(400), tally.iterations];
      rotating(solver.solve(b, 1e-9), image);
      expect(norm(difference(image, b))).toBeLessThan(2e-9 * norm(b));
      return tally.iterations - before;
    });
    expect(counts[0]).toBeGreaterThan(150);
    expect(counts[1]).toBeLessThan(10);
  });

  test('a system with no solution gives NaN', () => {
    const tally = emptyKrylovTally();
    const solver = new RecyclingGmres((x, out) => x.forEach((entry, i) => (out[i] = i * entry)), 10, tally);
    expect(solver.solve(new Float64Array(10).fill(1), 1e-9).every(Number.isNaN)).toBe(true);
    expect(tally.failures).toBe(1);
  });
});

describe('the time-step preconditioner', () => {
  test.each([33, 1025])('a bordered solve on %i points takes few iterations, and agrees with LU', (points) => {
    const { problem, parameters } = prepare(bratu(`grid difference ${points}`), []);
    const n = problem.size;
    const u = Float64Array.from({ length: n }, (_, i) => 2 * Math.sin((Math.PI * i) / n));
    const border = { columns: [randomVector(n, 1)], rows: [randomVector(n + 1, 2)] };
    for (const method of ['solve', 'solveTransposed']) {
      const tally = emptyKrylovTally();
      const [direct, iterative] = [problem, jacobianFree(problem, { tally })].map((each) => {
        const b = randomVector(n + 1, 3);
        each
          .linearise(u, parameters)
          .factorise(new Float64Array(n + 1).fill(1), border)
          [method](b);
        return b;
      });
      expect(norm(difference(direct, iterative))).toBeLessThan(1e-6 * norm(direct));
      expect(tally.iterations).toBeGreaterThan(0);
      expect(tally.iterations).toBeLessThan(20);
    }
  });

  test("the cavity's solution is that of Newton's method with LU", () => {
    const model = modelOf('use cavity', 'par Re = 100', 'grid 17');
    const [direct, free] = ['newton', 'newton-krylov'].map((method) => solveModel({ model, method }).solutions[0]);
    expect(free.values[0]).toBeCloseTo(direct.values[0], 11);
  });

  test("Bratu's fold is passed and located, and no stability is claimed", () => {
    const { special, header, branches, warnings } = diagramOf(bratu(), {});
    expect(special.map(({ type }) => type)).toEqual(['LP']);
    expect(special[0].varied[0]).toBeCloseTo(3.513830719, 8);
    expect(branches[0].ends).toEqual(['range', 'range']);
    expect(header.hasStability).toBe(false);
    expect(warnings.join()).toContain('no stability');
  });

  test('a branch point is found without a determinant, and switched at', () => {
    const model = modelOf('domain x in [0, pi]', 'par r = 0 in [0, 2]', 'u_t = u_xx + r*u - u^3', 'on boundary: u = 0');
    const { special, branches } = diagramOf(model, {});
    expect(special.map(({ type }) => type)).toEqual(['BP']);
    expect(special[0].varied[0]).toBeCloseTo(1, 8);
    expect(branches).toHaveLength(2);
  });

  test('plane waves grow from the Hopf point of a uniform state, which keeps its stability', () => {
    const model = modelOf(
      'domain x in [0, 2*pi] periodic',
      'par r = 0.5 in [0.5, 2]',
      'u_t = u_xx + r*u - 3*v - (u^2 + v^2)*u',
      'v_t = v_xx + r*v + 3*u - (u^2 + v^2)*v',
      'measure peak = max(u)',
    );
    const { solutions } = diagramOf(model, { at: [2] });
    expect(solutions.map(({ unstable }) => unstable)).toEqual([6, null]);
    expect(solutions[1].values[0]).toBeCloseTo(1, 9);
    expect(solutions[1].extras![0]).toBeCloseTo(3, 9);
  });

  test('what it cannot do is refused in words', () => {
    expect(() => diagramOf(modelOf('par a = 1 in [0, 2]', "x' = a - x"), {})).toThrow(/partial differential/);
    expect(() => diagramOf(bratu(), { jacobianFree: 'kio' })).toThrow(/belongs to "use convection"/);
    expect(() => diagramOf(bratu(), { jacobianFree: 'other' })).toThrow(/Choose ips or kio/);
  });

  test('a project may hold the setting', () => {
    const holds = (jacobianFree) => diagramSettings.safeParse({ jacobianFree }).success;
    expect([true, false, 'kio', 'ips', 'other'].map(holds)).toEqual([true, true, true, true, false]);
  });
});
