import { describe, expect, it } from 'vitest';
import { correlated, drawn, integralOf, largestGap, momentsOf, powerMoments, run, samplesOf } from './cases';

describe('a density from samples', () => {
  it('is the normal one of their mean and variance at order 2', () => {
    const data = drawn(2000, (normal) => [300 + 20 * normal()]);
    const [column] = data.columns;
    const mean = column.reduce((sum, x) => sum + x) / column.length;
    const variance = column.reduce((sum, x) => sum + (x - mean) ** 2, 0) / column.length;
    const { marginals, warnings } = run(data, { order: 2, margin: 1 });
    const [{ nodes, density, histogram }] = marginals;
    const normal = nodes[0].map(
      (x) => Math.exp(-((x - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance),
    );
    expect(largestGap(density, [...normal])).toBeLessThan(1e-5);
    const [[first, second]] = histogram.edges;
    expect(histogram.heights.reduce((sum, height) => sum + height) * (second - first)).toBeCloseTo(1, 10);
    expect(warnings).toEqual([]);
  });

  it('has two peaks where they have', () => {
    const { marginals, warnings } = run(drawn(3000, (normal) => [(normal() > 0 ? 2 : -2) + 0.6 * normal()]));
    const [{ nodes, density }] = marginals;
    const peaks = nodes[0].filter((_, k) => density[k] > density[k - 1] && density[k] > density[k + 1]);
    expect([...peaks].map(Math.round)).toEqual([-2, 2]);
    expect(warnings).toEqual([]);
  });

  it('resolves strong correlation, with marginals that are densities', () => {
    const result = run(drawn(3000, correlated(2, 0.99)));
    expect(result.multipliers.filter(({ kept }) => kept)).toHaveLength(14);
    expect(result.finerMomentError).toBeLessThan(1e-5);
    expect(result.warnings).toEqual([]);
    for (const marginal of result.marginals) {
      expect(Math.min(...marginal.density)).toBeGreaterThanOrEqual(0);
      expect(integralOf(marginal)).toBeCloseTo(1, 10);
    }
  });

  it('says when heavy tails defeat it', () => {
    const { warnings } = run(drawn(3000, (normal) => [normal() / normal()]));
    expect(warnings.join()).toMatch(/follows the samples of x1 poorly/);
  });

  it('says when the named level does not resolve it', () => {
    // Nine nodes against a peak with a standard deviation of 0.1, which is a quarter of their spacing.
    const { warnings } = run(powerMoments([0, 0.01]), { level: 4 });
    expect(warnings[0]).toMatch(/^Do not trust/);
  });

  it('discards what only a few points can meet', () => {
    const data = samplesOf([[0], [1], [1]]);
    expect(run(data, { order: 4, level: 7 }).multipliers[3].reason).toMatch(/^Impossible, to rounding/);
  });

  it('takes constraints first and last as asked', () => {
    const { events } = run(drawn(500, correlated(2, 0)), { order: 2, first: [[0, 2]], append: [[4, 0]], level: 8 });
    expect(events[0].unknowns).toEqual(['x2²', 'x1', 'x2', 'x1²', 'x1·x2', 'x1⁴']);
  });
});

it('finds a covariance that exceeds its variances impossible', () => {
  const squares = [2, 0, 1].map((power) => [power, 2 - power]);
  const { multipliers } = run(momentsOf(squares, [0.2, 0.2, 0.3]));
  expect(multipliers.map(({ reason }) => reason)).toEqual([undefined, undefined, expect.stringMatching(/^Impossible/)]);
});

it('gives the uniform density if nothing can be met', () => {
  const { logZ, multipliers } = run(powerMoments([3]));
  expect([logZ, multipliers[0].reason]).toEqual([expect.closeTo(Math.LN2, 12), expect.stringContaining('outside')]);
});

it.each([
  [drawn(9, (normal) => [normal(), 2]), {}, /"x2" is constant/],
  [samplesOf([[1], [NaN]]), {}, /Sample 2 of "x1"/],
  [drawn(9, correlated(8, 0)), {}, /1 to 7 coordinates/],
  [drawn(9, correlated(7, 0)), { order: 5 }, /791 constraints/],
  [drawn(9, correlated(7, 0)), { level: 12 }, /level up to 10/],
  [drawn(9, correlated(1, 0)), { first: [[1, 1]] }, /name no constraint/],
  [momentsOf([[1], [1]], [0, 0]), {}, /given twice/],
  [powerMoments([0]), { append: [[2]] }, /no moment of x1²/],
])('refuses bad request %#', (data, settings, message) => expect(() => run(data, settings)).toThrow(message));
