import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inspectPoint } from '../../core/analyses/inspect';
import { solveModel } from '../../core/analyses/solve';
import { computeSpectrum } from '../../core/analyses/spectrum';
import { lorenz, plain, rescaled, source, unitsFor } from '../solve/models';

function expectSpectrum(text, expected, count = 10) {
  const { eigenvalues } = computeSpectrum({ model: source(text), count });
  expect(eigenvalues.map(({ multiplicity }) => multiplicity)).toEqual(expected.map(([, , times]) => times));
  expected.forEach(([re, im], k) =>
    expect(Math.hypot(eigenvalues[k].re - re, eigenvalues[k].im - im)).toBeLessThan(1e-9 * (Math.hypot(re, im) || 1)),
  );
}

describe('computeSpectrum', () => {
  it('gives the leading eigenvalues of Lorenz', () => {
    const leading = [(-11 + Math.sqrt(101)) / 2, -8 / 3].map((re) => [re, 0, 1]);
    expectSpectrum(plain(lorenz), leading, 2);
  });

  it.each([
    ['a triple root', { x: 'y', y: 'z', z: '-x - 3*y - 3*z' }, [[-1, 0, 3]]],
    ['a nilpotent block', { x: '3*x - 9*y + x^2', y: 'x - 3*y' }, [[0, 0, 2]]],
    ['a double pair', { x: 'y', y: 'z', z: 'w', w: '-4*x - 8*y - 8*z - 4*w' }, [1, -1].map((im) => [-1, im, 2])],
    ['symmetry', { x: 'y + z - 3*x', y: 'x + z - 3*y', z: 'x + y - 3*z' }, [-1, -4].map((re, k) => [re, 0, k + 1])],
    ['stiffness', { x: '-x', y: 'x - 1.000001*y', z: 'y - 1e9*z' }, [-1, -1.000001, -1e9].map((re) => [re, 0, 1])],
  ])('counts multiplicities with %s, in any units', async (_, rates, expected) => {
    const property = fc.property(unitsFor({ rates }), (units) => expectSpectrum(rescaled({ rates }, units), expected));
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  it('gives the multipliers of a map by modulus', () => {
    const multipliers = [-1.2, 0.5].map((re) => [re, 0, 1]);
    expectSpectrum('next y = y/2; next x = 3.2*x*(1 - x); init x = 0.6', multipliers);
  });

  it('gives the eigenvalues of the Jacobian of algebraic equations', () => {
    expectSpectrum('var x; x^2 = 4; init x = 1', [[4, 0, 1]]);
  });

  it('gives only the finite eigenvalues under a constraint', () => {
    expectSpectrum("x' = 2 - y; var y; y = x^3 + x", [[-4, 0, 1]]);
  });

  it('refuses a count of none, and a solution without a derivative', () => {
    expect(() => computeSpectrum({ model: source("x' = -x"), count: 0 })).toThrow('1 or more');
    expect(() => computeSpectrum({ model: source("x' = -sqrt(x)"), count: 1 })).toThrow('no derivative');
  });
});

describe('solveModel', () => {
  it('gives unknowns, measures and the residual', () => {
    const model = source('par a = 1; var x; x^2 = a; init x = 1; measure twice = 2*x');
    expect(solveModel({ model, set: [['a', 9]] })).toEqual({
      valueNames: ['x', 'twice'],
      solutions: [{ values: Float64Array.of(3, 6), residual: 0 }],
      warnings: [],
    });
  });
});

describe('inspectPoint', () => {
  const inspect = (text, x, r) =>
    inspectPoint({
      model: source(`par r = 1 in [0, 4]; ${text}`),
      settings: {},
      point: { state: Float64Array.of(x), parameters: Float64Array.of(r) },
    });

  it('shows the state, the residual and the spectrum', () => {
    expect(inspect('next x = r*x*(1 - x)', 0.75, 4)).toEqual({
      view: { kind: 'state', names: ['x'], values: Float64Array.of(0.75) },
      residual: 0,
      spectrum: { kind: 'multipliers', values: [{ re: -2, im: 0 }] },
    });
    expect(inspect("x' = r - x^2", 2, 4).spectrum).toEqual({ kind: 'eigenvalues', values: [{ re: -4, im: 0 }] });
    expect(inspect('var x; x = r', 2, 3)).toMatchObject({ residual: 1, spectrum: null });
  });
});
