import { describe, expect, it } from 'vitest';
import { productGrid, scatteredGrid, smolyakGrid, smolyakSize } from '../../core/density/grids';
import { Constraints, MomentSystem } from '../../core/density/moment-system';
import { MonomialTree, monomialsUpTo } from '../../core/density/monomials';
import { clenshawCurtis, gaussRule } from '../../core/density/rules';
import { sumMonomials } from '../../core/density/sums';
import { seededRandom } from '../../core/linear/random';
import { largestGap } from './cases';

const integrals = (grid, monomials) => sumMonomials(grid, new MonomialTree(monomials), grid.weights);

describe('sparse grids', () => {
  it.each([
    [1, 7, 65],
    [2, 3, 13],
    [2, 11, 7169],
    [4, 8, 7537],
    [5, 8, 19313],
    [6, 8, 44689],
    [7, 8, 95441],
  ])('have, in %i dimensions at level %i, %i nodes', (dimension, level, count) => {
    const { weights } = smolyakGrid(dimension, level);
    expect([weights.length, smolyakSize(dimension, level)]).toEqual([count, count]);
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(2 ** dimension, 8);
  });

  it('have the known weights', () => {
    const fifteenths = clenshawCurtis(3).weights.map((weight) => 15 * weight);
    expect(largestGap(fifteenths, [12, 1, 1, 8, 8])).toBeLessThan(1e-14);
    expect(smolyakGrid(2, 11).weights.filter((weight) => weight < 0)).toHaveLength(2049);
  });

  it('integrate monomials up to degree 2 · level − 1', () => {
    const monomials = monomialsUpTo(3, 7);
    const exact = monomials.map((powers) => powers.reduce((product, a) => (a % 2 ? 0 : (2 * product) / (a + 1)), 1));
    expect(largestGap(integrals(smolyakGrid(3, 4), monomials), exact)).toBeLessThan(1e-14);
  });
});

it('makes a Gauss rule that is exact for its shape', () => {
  const { points, weights } = gaussRule(Math.exp, 3);
  const grid = productGrid([{ points, weights: weights.map((weight, q) => weight * Math.exp(points[q])) }]);
  expect(largestGap(integrals(grid, [[0], [5]]), [Math.E - 1 / Math.E, 326 / Math.E - 44 * Math.E])).toBeLessThan(
    1e-12,
  );
});

it('gives the moments and covariances on any nodes and weights', () => {
  const random = seededRandom(3);
  const [x, y, weights] = [0, 0, 2].map((shift) => Float64Array.from({ length: 37 }, () => shift + random()));
  const monomials = monomialsUpTo(2, 2);
  const lambda = Float64Array.from(monomials, random);
  const constraints = new Constraints(monomials.map((exponents) => ({ exponents, name: '', target: 0 })));
  const point = new MomentSystem(constraints, scatteredGrid([x, y], weights)).at(lambda);

  const c = (j, q) => x[q] ** monomials[j][0] * y[q] ** monomials[j][1];
  const mass = weights.map((w, q) => w * Math.exp(lambda.reduce((sum, value, j) => sum + value * c(j, q), 0)));
  const integral = (f) => mass.reduce((sum, share, q) => sum + share * f(q), 0);
  const mean = (f) => integral(f) / integral(() => 1);
  const means = monomials.map((_, j) => mean((q) => c(j, q)));
  const chosen = [3, 0, 2];
  const covariances = chosen.flatMap((j) =>
    chosen.map((k) => mean((q) => (c(j, q) - means[j]) * (c(k, q) - means[k]))),
  );
  expect(largestGap(point.moments, means)).toBeLessThan(1e-14);
  expect(largestGap(point.jacobian(chosen).data, covariances)).toBeLessThan(1e-14);
});
