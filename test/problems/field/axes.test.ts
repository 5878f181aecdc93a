import { describe, expect, test } from 'vitest';
import { differenceAxis } from '../../../core/problems/field/axes/difference';
import { fourierAxis } from '../../../core/problems/field/axes/fourier';
import { chebyshevAxis, legendreAxis } from '../../../core/problems/field/axes/polynomial';

const k = 2 * Math.PI;
const wave = (order, x) => k ** order * Math.sin(k * x + 0.3 + (order * Math.PI) / 2);

function error(axis, order, x) {
  const { nodes, weights } = axis.stencil(order, x);
  const sum = Array.from(nodes).reduce((total, node, j) => total + weights[j] * wave(0, axis.nodes[node]), 0);
  return Math.abs(sum - wave(order, x)) / k ** order;
}

describe.each([
  ['Chebyshev', chebyshevAxis(24)],
  ['Legendre', legendreAxis(24)],
  ['even Fourier', fourierAxis(12)],
  ['odd Fourier', fourierAxis(13)],
])('%s', (_, axis) => {
  test.each([0, 1, 2, 3, 4])('derivative %i is exact but for rounding, at nodes and between', (order) => {
    for (const x of [...axis.nodes, 0.123, 0.77, 1]) expect(error(axis, order, x)).toBeLessThan(1e-13 * 30 ** order);
  });

  test('integrates sin²', () => {
    expect(axis.weights.reduce((sum, weight, j) => sum + weight * wave(0, axis.nodes[j]) ** 2, 0)).toBeCloseTo(0.5, 11);
  });

  test('tells a smooth function from a sawtooth', () => {
    expect(axis.tail(axis.nodes.map((x) => wave(0, x)))).toBeLessThan(1e-12);
    expect(axis.tail(axis.nodes.map((_, j) => (-1) ** j))).toBeGreaterThan(0.5);
  });
});

test('Legendre sites are Gauss points', () => {
  const [low, high] = legendreAxis(5).sites(2, 2);
  expect([2 * low - 1, 2 * high - 1]).toEqual([-1, 1].map((sign) => expect.closeTo(sign / Math.sqrt(7), 14)));
});

test.each([1, 2, 3, 4])('differences of order %i are second order, also at the ends', (order) => {
  for (const x of [0, 0.5, 1]) {
    const ratio = error(differenceAxis(257, false), order, x) / error(differenceAxis(513, false), order, x);
    expect(ratio).toBeGreaterThan(3.4);
    expect(ratio).toBeLessThan(4.6);
  }
});

test.each([7, 8, 244])('a Fourier axis of %d nodes interpolates its highest wave, also beside a node', (count) => {
  const axis = fourierAxis(count);
  const wave = (x) => 1 + Math.cos(2 * Math.PI * Math.floor(count / 2) * x) + Math.sin(2 * Math.PI * x);
  for (const x of [1e-9, 0.3217, 1 - 1e-9, 1.27, -0.41]) {
    const { weights } = axis.stencil(0, x);
    expect(axis.nodes.reduce((sum, node, j) => sum + weights[j] * wave(node), 0)).toBeCloseTo(wave(x), 11);
  }
});
