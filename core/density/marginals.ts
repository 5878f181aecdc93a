// The density of one coordinate or two. The others are integrated by Gauss rules, never by the sparse grid, whose
// negative weights would make a marginal negative.
import { productGrid } from './grids';
import { type Exponents, MonomialTree } from './monomials';
import { gaussRule, type Rule, type Shape, trapezoid } from './rules';
import { binShares, type Range } from './samples';
import { weigh } from './sums';

/** In the data's own units. */
export interface Marginal {
  /** One coordinate or two, by index. */
  readonly coordinates: readonly number[];
  /** For each of them, where the density is given. */
  readonly nodes: readonly Float64Array[];
  /** The first coordinate runs fastest. */
  readonly density: Float64Array;
  /** The samples' share of each bin over its size; absent for moments. */
  readonly histogram?: { readonly edges: readonly Float64Array[]; readonly heights: Float64Array };
}

export interface Density {
  readonly monomials: readonly Exponents[];
  readonly lambda: Float64Array;
  readonly ranges: readonly Range[];
  /** Roughly each coordinate's own density. */
  readonly shapes: readonly Shape[];
  /** On [−1, 1]. */
  readonly samples?: readonly Float64Array[];
}

/** For one coordinate and for two, and by dimension: the nodes along a shown coordinate, and along each other one. */
const resolutions = [
  { shown: [801, 401, 201, 161, 101, 81, 65], hidden: [0, 192, 56, 20, 11, 7, 5] },
  { shown: [0, 101, 65, 49, 33, 29, 25], hidden: [0, 0, 64, 18, 10, 7, 5] },
];

/** Of each coordinate, then of each pair; each with the ln Z that its own grid gives. */
export function* marginalsOf(density: Density): Generator<{ marginal: Marginal; logZ: number }> {
  const axes = [...density.ranges.keys()];
  const singles = axes.map((a) => [a]);
  const pairs = axes.flatMap((a) => axes.slice(a + 1).map((b) => [a, b]));
  for (const [k, sets] of [singles, pairs].entries()) {
    const [shown, hidden] = [resolutions[k].shown[axes.length - 1], resolutions[k].hidden[axes.length - 1]];
    const rules = hidden > 0 ? density.shapes.map((shape) => gaussRule(shape, hidden)) : [];
    for (const coordinates of sets) yield marginalOf(density, coordinates, trapezoid(shown), rules);
  }
}

function marginalOf(
  { monomials, lambda, ranges, samples }: Density,
  coordinates: readonly number[],
  shown: Rule,
  rules: readonly Rule[],
): { marginal: Marginal; logZ: number } {
  const others = [...ranges.keys()].filter((axis) => !coordinates.includes(axis));
  const tree = new MonomialTree(monomials.map((powers) => [...others, ...coordinates].map((axis) => powers[axis])));
  const shownRules = coordinates.map(() => shown);
  const { shares, logZ } = weigh(productGrid([...others.map((axis) => rules[axis]), ...shownRules]), tree, lambda);
  const { weights } = productGrid(shownRules);
  const run = shares.length / weights.length;
  const stretch = coordinates.reduce((product, axis) => (product * (ranges[axis][1] - ranges[axis][0])) / 2, 1);
  const density = weights.map((weight, node) => {
    let sum = 0;
    for (let q = node * run; q < (node + 1) * run; q++) sum += shares[q];
    return sum / weight / stretch;
  });
  const inOwnUnits = ({ points }: Rule): Float64Array[] =>
    coordinates.map((axis) => points.map((x) => (ranges[axis][0] * (1 - x) + ranges[axis][1] * (1 + x)) / 2));
  const marginal = { coordinates, nodes: inOwnUnits(shown), density };
  if (!samples) return { marginal, logZ };

  const d = coordinates.length;
  const bins = Math.max(8, Math.min(d === 1 ? 100 : 40, Math.round(2.5 * samples[0].length ** (1 / (2 + d)))));
  const columns = coordinates.map((axis) => samples[axis]);
  const heights = binShares(columns, bins).map((share) => share / (stretch * (2 / bins) ** d));
  return { marginal: { ...marginal, histogram: { edges: inOwnUnits(trapezoid(bins + 1)), heights } }, logZ };
}

/** Whether a marginal of one coordinate grows towards an end of its range, and is large enough there to matter. */
export function risesToEdge({ density }: Marginal): boolean {
  const [last, peak] = [density.length - 1, Math.max(...density)];
  const rises = (edge: number, inner: number): boolean => edge > (1 + 1e-6) * inner && edge > 1e-4 * peak;
  return rises(density[0], density[1]) || rises(density[last], density[last - 1]);
}

/** Kolmogorov's distance: the largest gap between the marginal's distribution function and the samples'. */
export function distanceFromSamples({ nodes: [nodes], density }: Marginal, samples: Float64Array): number {
  let [gap, largest] = [0, 0];
  binShares([samples], nodes.length - 1).forEach((share, k) => {
    gap += share - ((density[k] + density[k + 1]) / 2) * (nodes[k + 1] - nodes[k]);
    largest = Math.max(largest, Math.abs(gap));
  });
  return largest;
}
