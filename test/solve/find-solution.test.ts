import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prepare } from '../../core/analyses/prepare';
import { ComputationError, InputError } from '../../core/errors';
import { findSolution } from '../../core/solve/find-solution';
import * as models from './models';

const { plain, relativeError, rescaled, solve, source, standardSystems } = models;
const golden = (Math.sqrt(5) - 1) / 2;

describe('rough guesses', () => {
  it('finds the resting state of Hodgkin and Huxley from zeros', () => {
    const [v, m] = solve(plain(models.hodgkinHuxley));
    const opening = (0.1 * (v + 40)) / (1 - Math.exp(-(v + 40) / 10));
    expect(v).toBeCloseTo(-65, 2);
    expect(m).toBeCloseTo(opening / (opening + 4 * Math.exp(-(v + 65) / 18)), 14);
  });

  it('finds the equilibrium of competing binding reactions', () => {
    const [, , ...rest] = solve(plain(models.binding));
    [140.002221, 29.998887, 29.998893].forEach((value, k) => expect(rest[k]).toBeCloseTo(value, 6));
  });

  it('runs Robertson’s reaction to its end', () => {
    expect(solve(plain(models.robertson))).toEqual([0, 0, 1]);
  });

  it('finds the endemic state of an epidemic', () => {
    expect(relativeError(solve(plain(models.epidemic)), [200, 800 / 11, 8000 / 11])).toBeLessThan(1e-14);
  });

  it('finds one of a line of steady states', () => {
    const [S, I, R] = solve("S' = -0.5*S*I; I' = 0.5*S*I - 0.1*I; R' = 0.1*I; init S = 0.99, I = 0.01");
    expect(I).toBe(0);
    expect(S + R).toBeCloseTo(1, 14);
  });

  it.each([1, 10, 100, 0])('solves the standard systems from %d times their guesses', (far) => {
    for (const text of Object.values(standardSystems(far))) {
      const { problem, parameters } = prepare(source(text), undefined);
      expect(findSolution(problem, problem.guess(parameters), parameters).residual).toBeLessThan(1e-12);
    }
  });

  it.each([
    ['rosenbrock', [1, 1]],
    ['freudensteinRoth', [5, 4]],
    ['powellSingular', [0, 0, 0, 0]],
    ['helicalValley', [1, 0, 0]],
  ])('gives the known root of %s', (name, root) => {
    expect(relativeError(solve(standardSystems()[name]), root)).toBeLessThan(1e-14);
  });
});

describe('awkward equations', () => {
  it.each([
    ['x^2 = 0; init x = 1', 0],
    ['x^5 = 0; init x = 1', 0],
    ['sqrt(x) = 0; init x = 1', 0],
    ['x^2 = 1e18; init x = 1', 1e9],
    ['x = 1e30', 1e30],
    ['log(x) = 3', Math.exp(3)],
    ['log(x - 5) = 3', 5 + Math.exp(3)],
    ['log(-x) = 3', -Math.exp(3)],
    ['sqrt(x) = 3', 9],
    ['1/x = 4', 0.25],
    ['atan(x) = 0; init x = 30', 0],
    ['exp(x) = 2; init x = 500', Math.LN2],
    ['x*exp(-x) = 0; init x = 3', 0],
    ['sin(x) = 0; init x = 1.5', 0],
    ['x*(x - 1e-12) = 0; init x = 1', 1e-12],
  ])('solves %s', (equation, root) => {
    expect(relativeError(solve(`var x; ${equation}`), [root])).toBeLessThan(1e-14);
  });

  it('finds a double root to half the digits', () => {
    expect(solve('var x; x^2 - 4*x + 4 = 0')[0]).toBeCloseTo(2, 7);
  });

  it('does not take a pole for a root', () => {
    expect(Math.tan(solve('var x; tan(x) = 1; init x = pi/2')[0])).toBeCloseTo(1, 12);
  });

  it('returns a guess that is a singular solution unchanged', () => {
    expect(solve('var x, y; (x - 0.1)^2 = 0; (x - 0.1)*y = 0; init x = 0.1, y = 7')).toEqual([0.1, 7]);
  });

  it('leaves no noise around exact zeros', () => {
    expect(solve(plain({ ...models.lorenz, guess: { x: 0.3, y: -0.7, z: 0.1 } }))).toEqual([0, 0, 0]);
  });

  const rootless = ['exp(x)', '1/x', 'x^2 + 1e-20', 'tanh(x) - 1', 'atan(x) - pi/2', 'sin(x) + 2', 'sqrt(x) + 1', '1'];
  it.each([...rootless, 'abs(x) + 1e-9', 'sign(x) + 0.5', 'exp(-x^2)', 'x/(1 + x) - 1'])('finds no zero of %s', (f) => {
    expect(() => solve(`x' = ${f}`)).toThrow(ComputationError);
    expect(() => solve(`x' = -(${f}); y' = 1 - y; init x = 1`)).toThrow(ComputationError);
  });

  it('finds no rest for oscillators that turn together for ever', () => {
    expect(() => solve("a' = 1 + sin(b - a); b' = 1.2 + sin(a - b)")).toThrow(ComputationError);
    expect(() => solve("a' = 1 + sin(b - a); b' = 1 + sin(a - b); init a = 1")).toThrow(ComputationError);
  });

  it('names the worst equation and what to try', () => {
    expect(() => solve("x' = 1 - x; y' = y^2 + 1")).toThrow(/the equation for y, which is off by 1\..*"init"/);
    expect(() => solve("x' = 1 - x; y' = log(-1 - y^2)")).toThrow(/the equation for y is undefined/);
  });
});

describe('the choice among roots', () => {
  it('prefers amounts that are not negative', () => {
    // Newton's method heads for −0.1; the flow for 2.
    expect(solve("x' = (x + 0.1)*(2 - x); init x = 0.5", { method: 'newton' })[0]).toBeCloseTo(-0.1, 14);
    expect(solve("x' = (x + 0.1)*(2 - x); init x = 0.5")[0]).toBeCloseTo(2, 14);
  });

  it('keeps a root that the guess is plainly near, though it is negative and unstable', () => {
    expect(solve("x' = 1 - x - x^2; init x = -1.5")[0]).toBeCloseTo(-1 - golden, 14);
    expect(solve("x' = (x + 0.01)*(2 - x)")[0]).toBeCloseTo(-0.01, 14);
  });
});

describe('methods', () => {
  it.each(['newton', 'trust-region', 'time-stepping'])('%s runs alone', (method) => {
    const { problem, parameters } = prepare(source("x' = y - x; y' = 1 - x - y^2"), undefined);
    const found = findSolution(problem, problem.guess(parameters), parameters, { method });
    expect(found.method).toBe(method);
    expect(relativeError([...found.u], [golden, golden])).toBeLessThan(1e-15);
  });

  it('has no fallback for a method that is named', () => {
    // From 0, Newton's method is drawn to the minimum at √(2/3); the root is Cardano's.
    const text = 'var x; x^3 - 2*x + 2 = 0';
    expect(() => solve(text, { method: 'newton' })).toThrow(/another method/);
    expect(solve(text)[0]).toBeCloseTo(-Math.cbrt(1 + Math.sqrt(19 / 27)) - Math.cbrt(1 - Math.sqrt(19 / 27)), 13);
  });

  it.each(['bisection', 'constructor'])('refuses %s', (method) => {
    expect(() => solve("x' = -x", { method })).toThrow(InputError);
    expect(() => solve("x' = -x", { method })).toThrow('newton, trust-region, time-stepping');
  });
});

describe('changes of units', () => {
  it.each(['hodgkinHuxley', 'binding', 'robertson', 'enzyme', 'epidemic'])(
    'leave the solution of %s alone',
    async (name) => {
      const expected = solve(plain(models[name]));
      const property = fc.property(models.unitsFor(models[name]), (units) => {
        const u = solve(rescaled(models[name], units)).map((value, j) => value / units[j]);
        expect(relativeError(u, expected)).toBeLessThan(1e-10);
      });
      await fc.assert(property, { seed: 1, numRuns: 8 });
    },
  );

  it('of equations and unknowns leave a root alone', async () => {
    const model = { rates: { x: '10*(y - x^2)', y: '1 - x' }, guess: { x: -1.2 } };
    const property = fc.property(models.unitsFor(model), models.unitsFor(model), (units, weights) => {
      for (const method of ['newton', 'trust-region'])
        expect(relativeError(solve(rescaled(model, units, weights), { method }), units)).toBeLessThan(1e-14);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
