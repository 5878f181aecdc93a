import { describe, expect, it } from 'vitest';
import { drawGraph } from '../../../core/language/metric-graph/layout';
import { distanceBetween } from '../../../core/language/metric-graph/placement';

function draw(links, positions = []) {
  const count = 1 + Math.max(...links.map(([from, to]) => Math.max(from, to)));
  const vertices = Array.from({ length: count }, (_, k) => ({
    name: `${k}`,
    condition: 'robin' as const,
    alpha: 0,
    position: positions[k],
  }));
  const edges = links.map(([from, to, length = 1], k) => ({ name: `${k + 1}`, from, to, length, weight: 1 }));
  const drawing = drawGraph(
    { vertices, edges },
    edges.map(({ length }) => Float64Array.of(0, length / 2, length)),
  );
  const at = (node) => drawing.edges.map(({ path }) => [path[2 * node], path[2 * node + 1]] as const);
  return { points: drawing.vertices.map(({ position }) => position), starts: at(0), middles: at(1), ends: at(2) };
}

describe('the layout of a graph', () => {
  it('draws the dumbbell to scale, with its loops pointing outwards', () => {
    const { points, middles } = draw([
      [0, 0, 2 * Math.PI],
      [0, 1, 4],
      [1, 1, 2 * Math.PI],
    ]);
    expect(distanceBetween(points[0], points[1])).toBeCloseTo(4, 6);
    expect(distanceBetween(middles[0], middles[2])).toBeCloseTo(8, 6);
  });

  it('keeps given positions, and places the rest to their scale', () => {
    const { points } = draw(
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
      [
        [10, 0],
        [30, 0],
      ],
    );
    expect(points.slice(0, 2)).toEqual([
      [10, 0],
      [30, 0],
    ]);
    expect(points[2][0]).toBeCloseTo(20, 3);
    expect(Math.abs(points[2][1])).toBeCloseTo(10 * Math.sqrt(3), 3);
  });

  it.each([
    [
      'parallel edges',
      [
        [0, 1],
        [1, 0],
        [0, 1],
        [1, 0],
      ],
    ],
    [
      'a clover',
      [
        [0, 0],
        [0, 0],
        [0, 0],
      ],
    ],
    [
      'a star',
      [
        [0, 1],
        [0, 2],
        [0, 3],
        [0, 4],
        [0, 5],
        [0, 6],
      ],
    ],
    [
      'a flat triangle',
      [
        [0, 1],
        [1, 2],
        [0, 2, 2],
      ],
    ],
    [
      'two components',
      [
        [0, 1],
        [2, 3],
        [4, 4],
      ],
    ],
  ])('joins the ends of %s, and keeps them apart', (_, links) => {
    const { points, starts, middles, ends } = draw(links);
    links.forEach(([from, to], edge) => {
      expect(distanceBetween(starts[edge], points[from])).toBeLessThan(1e-9);
      expect(distanceBetween(ends[edge], points[to])).toBeLessThan(1e-9);
    });
    const all = [...points, ...middles];
    all.forEach((a, k) => all.slice(0, k).forEach((b) => expect(distanceBetween(a, b)).toBeGreaterThan(0.1)));
  });

  it('unfolds a lattice of 10,000 edges', () => {
    const side = 71;
    const links = Array.from({ length: side * side }, (_, k) => [
      ...(k % side > 0 ? [[k - 1, k]] : []),
      ...(k >= side ? [[k - side, k]] : []),
    ]).flat();
    const { points } = draw(links);
    const lengths = links.map(([from, to]) => distanceBetween(points[from], points[to]));
    expect(Math.min(...lengths)).toBeGreaterThan(0.3);
    expect(Math.max(...lengths)).toBeLessThan(3);
    expect(distanceBetween(points[0], points[side * side - 1])).toBeGreaterThan(side);
  });
});
