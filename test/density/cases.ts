import { computeDensity } from '../../core/analyses/density';
import { smolyakGrid } from '../../core/density/grids';
import { MonomialTree, monomialsUpTo } from '../../core/density/monomials';
import { sumMonomials, weigh } from '../../core/density/sums';
import { seededRandom } from '../../core/linear/random';

export function run(data, settings = {}) {
  const events = [...computeDensity({ data, settings })];
  return { ...events.at(-1).result, events, ends: events.filter(({ type }) => type === 'stage-end') };
}

const namesFor = (dimension) => Array.from({ length: dimension }, (_, axis) => `x${axis + 1}`);

export const momentsOf = (monomials, values) => ({
  kind: 'moments',
  names: namesFor(monomials[0].length),
  moments: monomials.map((exponents, j) => ({ exponents, value: values[j] })),
});

/** E[x], E[x²], and so on. */
export const powerMoments = (values) => momentsOf(monomialsUpTo(1, values.length), values);

export const samplesOf = (rows) => ({
  kind: 'samples',
  names: namesFor(rows[0].length),
  columns: rows[0].map((_, axis) => Float64Array.from(rows, (row) => row[axis])),
});

/** Rows made by `draw` from a source of standard normal numbers. */
export function drawn(count, draw) {
  const random = seededRandom(5);
  const normal = () => Math.sqrt(-2 * Math.log((1 - random()) / 2)) * Math.cos(Math.PI * random());
  return samplesOf(Array.from({ length: count }, () => draw(normal)));
}

export const largestGap = (actual, expected) => Math.max(...expected.map((value, j) => Math.abs(actual[j] - value)));

export const valuesOf = ({ multipliers }) => multipliers.map(({ value }) => value);

/** Hao and Harlim's Example 3, exp(−2x₁⁴ + x₂³ − x₂⁴ − x₃⁴ − 1.8x₄⁴), with the moments that level 8 gives it. */
export function example3(dimension) {
  const terms = { 4000: -2, '0300': 1, '0400': -1, '0040': -1, '0004': -1.8 };
  const monomials = monomialsUpTo(dimension, 4);
  const lambda = Float64Array.from(monomials, (exponents) =>
    exponents.slice(4).some(Boolean) ? 0 : (terms[exponents.slice(0, 4).join('')] ?? 0),
  );
  const [grid, tree] = [smolyakGrid(dimension, 8), new MonomialTree(monomials)];
  return {
    data: momentsOf(monomials, sumMonomials(grid, tree, weigh(grid, tree, lambda).shares)),
    lambda: [...lambda],
  };
}

/** Normal coordinates, each pair with this correlation. */
export const correlated = (dimension, correlation) => (normal) => {
  const common = Math.sqrt(correlation) * normal();
  return Array.from({ length: dimension }, () => common + Math.sqrt(1 - correlation) * normal());
};

/** Of f times a marginal, by the trapezoid rule. */
export function integralOf({ nodes, density }, f: (...x: number[]) => number = () => 1) {
  const n = nodes[0].length;
  return density.reduce((sum, value, q) => {
    const places = nodes.map((_, axis) => Math.floor(q / n ** axis) % n);
    const weight = places.reduce((w, k, axis) => (w * (nodes[axis][1] - nodes[axis][0])) / (k % (n - 1) ? 1 : 2), 1);
    return sum + weight * value * f(...places.map((k, axis) => nodes[axis][k]));
  }, 0);
}
