// Polynomials by their values at Lobatto nodes. The matrices follow Weideman and Reddy, "A MATLAB differentiation
// matrix suite" (2000): differences of nodes come from their angles, and each diagonal entry is minus the rest of its row.
import { lazily } from '../../../lazily';
import { denseMatrix } from '../../../linear/dense-matrix';
import { eigenvalues } from '../../../linear/eigenvalues';
import { dot, maxNorm, scale } from '../../../linear/vector';
import { type Axis, indices, largestCoefficient, sameNode, type Stencil, tabulate } from './axis';

interface Family extends Pick<Axis, 'nodes' | 'weights' | 'sites'> {
  /** Node j is sin² of its angle. */
  readonly angles: Float64Array;
  readonly barycentric: Float64Array;
  /** The row that gives the coefficient of this degree. */
  coefficient(degree: number): Float64Array;
}

/**
 * A derivative of the cardinal functions at a point between nodes. That of ℓⱼ is ℓⱼ times the derivative at t = 0 of
 * Π (1 + t / (point − node)) over the other nodes, here from the products before and after j.
 */
function betweenNodes(nodes: Float64Array, barycentric: Float64Array, order: number, point: number): Float64Array {
  const inverses = nodes.map((node) => 1 / (point - node));
  const total = dot(barycentric, inverses);
  if (order === 0) return inverses.map((inverse, j) => (barycentric[j] * inverse) / total);
  const times = (series: readonly number[], j: number): number[] =>
    series.map((term, k) => term + (k && inverses[j] * series[k - 1]));
  const one = Array.from({ length: order + 1 }, (_, k) => Number(k === 0));
  const after: number[][] = [];
  for (let j = nodes.length - 1, series = one; j >= 0; series = times(series, j--)) after[j] = series;
  const factorial = one.reduce((product, _, k) => product * (k || 1), 1);
  let before = one;
  return nodes.map((_, j) => {
    const coefficient = before.reduce((sum, term, k) => sum + term * after[j][order - k], 0);
    before = times(before, j);
    return (factorial * coefficient * barycentric[j] * inverses[j]) / total;
  });
}

function sumToZero(row: Float64Array): void {
  const heaviest = row.map(Math.abs).indexOf(maxNorm(row));
  row[heaviest] -= row.reduce((sum, weight) => sum + weight);
}

function polynomialAxis({ nodes, weights, sites, angles, barycentric, coefficient }: Family): Axis {
  const count = nodes.length;
  const last = count - 1;
  const rows: Float64Array[][] = [];

  function derivativeAtNode(order: number, i: number): Float64Array {
    if (order === 0) return tabulate(count, (j) => Number(i === j));
    return ((rows[order] ??= [])[i] ??= 2 * i > last ? mirrored(order, i) : nextOrder(order, i));
  }

  /** Sines are accurate near 0 and not near π. */
  function mirrored(order: number, i: number): Float64Array {
    return scale(derivativeAtNode(order, last - i).slice(), (-1) ** order).reverse();
  }

  function nextOrder(order: number, i: number): Float64Array {
    const lower = derivativeAtNode(order - 1, i);
    const row = tabulate(count, (j) => {
      const gap = Math.sin(angles[i] + angles[j]) * Math.sin(angles[i] - angles[j]);
      return i === j ? 0 : (order * ((barycentric[j] / barycentric[i]) * lower[i] - lower[j])) / gap;
    });
    row[i] = -row.reduceRight((sum, entry) => sum + entry);
    return row;
  }

  const all = indices(count);
  function stencil(order: number, point: number): Stencil {
    const node = nodes.findIndex((position) => Math.abs(position - point) <= sameNode);
    if (node >= 0 && order === 0) return { nodes: [node], weights: [1] };
    const row = node >= 0 ? derivativeAtNode(order, node) : betweenNodes(nodes, barycentric, order, point);
    if (node < 0 && order > 0) sumToZero(row);
    return { nodes: all, weights: row };
  }

  // Two at least, since a symmetric function lacks every other coefficient.
  const watched = Math.max(2, Math.min(6, Math.floor(count / 8)));
  const highest = lazily(() => Array.from({ length: watched }, (_, k) => coefficient(last - k)));
  return {
    nodes,
    weights,
    sites,
    periodic: false,
    spectral: true,
    stencil,
    tail: (values) => largestCoefficient(highest(), values),
  };
}

/**
 * Collocation: an equation gives up an end's node to a condition there. Giving up the next node to a second condition
 * would breed unstable eigenvalues, so such an equation holds at Gauss points, as in `legendreAxis`.
 */
export function chebyshevAxis(degree: number): Axis {
  const count = degree + 1;
  const angles = tabulate(count, (j) => (Math.PI * j) / (2 * degree));
  const nodes = tabulate(count, (j) => (1 + Math.sin((Math.PI * (2 * j - degree)) / (2 * degree))) / 2);
  const half = (j: number): number => (j === 0 || j === degree ? 0.5 : 1);
  const clenshawCurtis = (j: number): number => {
    let sum = 1;
    for (let k = 2; k <= degree; k += 2) sum -= (2 * half(k) * Math.cos(2 * k * angles[j])) / (k * k - 1);
    return (half(j) * sum) / degree;
  };
  return polynomialAxis({
    nodes,
    angles,
    weights: tabulate(count, clenshawCurtis),
    barycentric: tabulate(count, (j) => (-1) ** j * half(j)),
    sites: (low, high) =>
      Math.max(low, high) <= 1 ? nodes.slice(low, count - high) : jacobiZeros(count - low - high, low, high),
    coefficient: (k) => tabulate(count, (j) => (2 * half(k) * half(j) * Math.cos(2 * k * angles[j])) / degree),
  });
}

/**
 * Galerkin's method with the test functions xᵃ(1 − x)ᵇ P(x) for a and b conditions at the ends, integrated by the
 * Gauss rule of that weight. It asks that the residual vanish at the rule's points, which for a = b = 1 are the nodes.
 */
export function legendreAxis(degree: number): Axis {
  const count = degree + 1;
  const inner = jacobiZeros(degree - 1, 1, 1);
  const nodes = Float64Array.of(0, ...inner.map((zero, j) => (zero + 1 - inner[degree - 2 - j]) / 2), 1);
  const barycentric = nodes.map((node) => 1 / legendre(degree, node));
  const weights = barycentric.map((inverse) => inverse ** 2 / (degree * count));
  return polynomialAxis({
    nodes,
    weights,
    barycentric,
    angles: nodes.map((node) => Math.atan2(Math.sqrt(node), Math.sqrt(1 - node))),
    sites: (low, high) =>
      low === high && low <= 1 ? nodes.slice(low, count - high) : jacobiZeros(count - low - high, low, high),
    coefficient: (k) => nodes.map((node, j) => (k === degree ? k : 2 * k + 1) * weights[j] * legendre(k, node)),
  });
}

export function legendre(degree: number, point: number): number {
  let [before, value] = [0, 1];
  for (let k = 0; k < degree; k++)
    [before, value] = [value, ((2 * k + 1) * (2 * point - 1) * value - k * before) / (k + 1)];
  return value;
}

export const gaussPoints = (count: number): Float64Array => jacobiZeros(count, 0, 0);

/** The Gauss points of the weight xᵃ(1 − x)ᵇ, by the method of Golub and Welsch. */
function jacobiZeros(count: number, a: number, b: number): Float64Array {
  const matrix = denseMatrix(count, count);
  for (let k = 0; k < count; k++) {
    const s = 2 * k + a + b;
    matrix.data[k * count + k] = a === b ? 0 : (a * a - b * b) / (s * (s + 2));
    if (k === 0) continue;
    const beside = (2 / s) * Math.sqrt((k * (k + a) * (k + b) * (k + a + b)) / (s * s - 1));
    matrix.data[k * count + k - 1] = matrix.data[(k - 1) * count + k] = beside;
  }
  return Float64Array.from(eigenvalues(matrix).eigenvalues, ({ re }) => (1 + re) / 2).sort();
}
