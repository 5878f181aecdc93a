import { expect, it } from 'vitest';
import { simulate } from '../../core/analyses/simulate';
import { gatherSimulation } from '../../core/analyses/simulation-result';
import { correlated, drawn, example3, integralOf, largestGap, run, samplesOf, valuesOf } from './cases';

const timeout = 300_000;

it.each([5, 6, 7])('recovers Example 3 in %i dimensions', { timeout }, (dimension) => {
  const { data, lambda } = example3(dimension);
  const result = run(data, { level: 8 });
  expect(largestGap(valuesOf(result), lambda)).toBeLessThan(1e-9);
  expect(result.momentError).toBeLessThan(1e-12);
  const [{ nodes, density }] = result.marginals;
  const middle = density[(density.length - 1) / 2];
  expect(largestGap(density, [...nodes[0].map((x) => middle * Math.exp(-2 * x ** 4))])).toBeLessThan(1e-8);
});

/** Each pair's marginal has the samples' mean product. */
function expectProductsOfSamples({ marginals }, { columns }) {
  for (const marginal of marginals.slice(columns.length)) {
    const [a, b] = marginal.coordinates.map((axis) => columns[axis]);
    const expected = a.reduce((sum, value, q) => sum + value * b[q], 0) / a.length;
    expect(Math.abs(integralOf(marginal, (x, y) => x * y) - expected)).toBeLessThan(0.01);
  }
}

it.each([3, 5])('resolves correlated samples in %i dimensions', { timeout }, (dimension) => {
  const data = drawn(5000, correlated(dimension, 0.6));
  const result = run(data);
  expect(result.warnings).toEqual([]);
  expectProductsOfSamples(result, data);
});

it('follows the recipe of Example 5 from a Kuramoto-Sivashinsky simulation', { timeout }, () => {
  const text = `domain x in [0, 32*pi] periodic
    u_t = -u*u_x - u_xx - u_xxxx
    init u = cos(x/8)*(1 + sin(x/16))
    grid fourier 128
    measure a = u(11), b = u(37), c = u(58), d = u(83)`;
  const request = { model: { text, format: 'model' }, until: 2500, method: 'imex', step: 0.25, frames: 10000 };
  const { header, frames } = gatherSimulation(simulate(request));
  expect(frames).toHaveLength(10001);
  for (const names of ['ab', 'abc', 'abcd']) {
    const data = samplesOf(
      frames.map(({ values }) => [...names].map((name) => values[header.valueNames.indexOf(name)])),
    );
    const result = run(data);
    expect(result.multipliers.every(({ kept }) => kept)).toBe(true);
    expect(result.momentError).toBeLessThan(1e-12);
    expect(result.finerMomentError).toBeLessThan(1e-4);
    expectProductsOfSamples(result, data);
  }
});
