import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import * as models from '../../solve/models';

const { chain, lorenz, plain, relativeError, rescaled, source } = models;

function scales(text, u = undefined) {
  const { problem, parameters, varied } = prepare(source(text), undefined, text.includes(' in [') ? [] : undefined);
  return [...problem.scales(u ? Float64Array.from(u) : problem.guess(parameters), parameters, varied)];
}

function expectOrder(actual, expected) {
  expected.forEach((size, j) => expect(Math.abs(Math.log10(actual[j] / size))).toBeLessThan(1));
}

describe('scales', () => {
  it('are the values themselves where those matter', () => {
    expect(scales("x' = 1 - x - 1e12*x*y; y' = -2 - y", [1e-12, -2])).toEqual([1e-12, 2]);
  });

  it('come from the nonlinear terms where everything vanishes', () => {
    expectOrder(scales(plain(lorenz)), [Math.sqrt(80), Math.sqrt(80), 30]);
    expectOrder(scales("par p = 0 in [-4, 4]; x' = p*x - 1e-12*x^3"), [2e6]);
    expectOrder(scales("z' = x*y - z; x' = y - x; y' = 1e4*x - y - x*z"), [1e4, 100, 100]);
  });

  it('come from the varied range where the parameter is 0', () => {
    expectOrder(scales("par p = 0 in [0, 1e-6]; x' = p - x; y' = x - 1e9*y"), [1e-6, 1e-15]);
  });

  it('take no notice of noise or of a barely risen branch', () => {
    expect(scales(plain(lorenz), [1e-17, -1e-17, 1e-40])).toEqual(scales(plain(lorenz)));
    expect(scales(plain(lorenz), [1e-6, 1e-6, 3.75e-13])).toEqual(scales(plain(lorenz)));
    expectOrder(scales("x' = 1 - x - y; y' = y*(x - 2)", [1, 1e-17]), [1, 1]);
  });

  it.each([
    "x' = -x; y' = x - y",
    "x' = log(x); y' = 1/y",
    "x' = sign(x); y' = x/(x + y)",
    "x' = 1; y' = sqrt(-1 - y)",
  ])('are positive and finite for %s', (text) =>
    expect(scales(text).map((size) => size > 0 && size < Infinity)).toEqual([true, true]),
  );

  it('do not die away along a chain', () => {
    const sizes = scales(chain(200, (_, j) => (j === 0 ? '1' : '0')));
    expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1e6);
  });

  it.each(['lorenz', 'hodgkinHuxley', 'binding', 'enzyme'])('follow the units in %s', async (name) => {
    const inOwnUnits = (units) => scales(rescaled(models[name], units)).map((size, j) => size / units[j]);
    const expected = inOwnUnits([2, 3, 5, 7, 11]);
    const property = fc.property(models.unitsFor(models[name]), (units) => {
      expect(relativeError(inOwnUnits(units), expected)).toBeLessThan(1e-8);
    });
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });
});

describe('periods', () => {
  it.each([
    ["a' = w; w' = 0.5 - sin(a) - w", [[0, 2 * Math.PI]]],
    ["par k = 0 in [0, 1]; a' = 0.1 - k*sin(2*pi*a)", [[0, 1]]],
    ["x' = 1 - x; a' = x - cos(a*pi/180)", [[1, 360]]],
    ['next a = a + 0.1 - sin(a)', [[0, 2 * Math.PI]]],
    ["a' = sin(a) - 1e-6*a", []],
    ["a' = tanh(1e9*a)", []],
    ["a' = 1e20 - a", []],
    ["a' = 1 - x; x' = -x", []],
  ])('of %s', (text, expected) => {
    const { problem } = prepare(source(text), undefined, text.includes(' in [') ? [] : undefined);
    expect([...problem.periods]).toEqual(expected);
  });
});
