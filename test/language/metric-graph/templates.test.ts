import { expect, test } from 'vitest';
import { templates } from '../../../core/language/metric-graph/templates/catalogue';
import { readGraph } from './probe';

const { PI } = Math;
const apart = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));

/** The template, how many vertices have each degree, the total length, and whether it is drawn to scale. */
const cases = [
  ['dumbbell', { 3: 2 }, 4 * PI + 4],
  ['lasso(1, 5)', { 1: 1, 3: 1 }, 6],
  ['star(5)', { 1: 5, 5: 1 }, 5, true],
  ['multibell(4)', { 3: 4, 4: 1 }, 8 + 4 * PI],
  ['necklace(54)', { 3: 108 }, 54 * (1 + PI)],
  ['pumpkin(5, 2)', { 5: 2 }, 10],
  ['clover', { 8: 1 }, 4 * PI],
  ['bmp', { 5: 2 }, 4 + 3 * PI],
  ['bubble_tower(3)', { 1: 2, 4: 3 }, 20 + 12 * PI],
  ['tree(3, 2)', { 1: 8, 2: 1, 3: 6 }, 14],
  ['wheel(5, 1, 2)', { 3: 5, 5: 1 }, 15],
  ['helm', { 1: 6, 4: 6, 6: 1 }, 18, true],
  ['sunlet(7)', { 1: 7, 3: 7 }, 14, true],
  ['spider_web(6, 3, 1)', { 3: 6, 4: 12, 6: 1 }, 18 + 36, true],
  ['flat_tetrahedron(2)', { 3: 4 }, 12],
  ['lattice(3, 2)', { 2: 4, 3: 6, 4: 2 }, 17, true],
  ['lattice(3, 2, 1, 10)', { 2: 4, 3: 6, 4: 2 }, 89],
  ['periodic_lattice(3, 4)', { 4: 12 }, 24],
  ['hexagonal_lattice(2, 2)', { 2: 10, 3: 6 }, 19, true],
  ['periodic_hexagonal_lattice(3, 4)', { 3: 24 }, 36],
  ['triangular_lattice(2, 2)', { 2: 2, 3: 2, 4: 4, 6: 1 }, 16, true],
  ['hexagon_of_hexagons(2)', { 2: 12, 3: 12 }, 30, true],
  ['delaunay(1)', { 2: 2, 3: 2 }, 4 + Math.SQRT2, true],
  ['sierpinski(2)', { 2: 3, 4: 12 }, 27, true],
  ['tetrahedron', { 3: 4 }, 6, true],
  ['cube', { 3: 8 }, 12, true],
  ['octahedron', { 4: 6 }, 12, true],
  ['dodecahedron', { 3: 20 }, 30, true],
  ['icosahedron', { 5: 12 }, 30, true],
  ['cuboctahedron', { 4: 12 }, 24, true],
  ['buckyball', { 3: 60 }, 90, true],
];

test.each(cases)('%s has its degrees and lengths', (written, census, total, isToScale = false) => {
  const { vertices, edges } = readGraph(`graph ${written}`).shape;
  const ends = edges.flatMap(({ from, to }) => [from, to]);
  const found = {};
  vertices.forEach((_, vertex) => {
    const degree = ends.filter((end) => end === vertex).length;
    found[degree] = (found[degree] ?? 0) + 1;
  });
  expect(found).toEqual(census);
  expect(edges.reduce((sum, { length }) => sum + length, 0)).toBeCloseTo(total, 10);
  const reached = new Set([0]);
  for (const vertex of reached)
    for (const { from, to } of edges) if (from === vertex || to === vertex) reached.add(from).add(to);
  expect(reached.size).toBe(vertices.length);
  expect(new Set(vertices.map(({ position }) => position.map((x) => Math.round(1e6 * x)).join())).size).toBe(
    vertices.length,
  );
  if (isToScale)
    for (const { from, to, length } of edges)
      expect(apart(vertices[from].position, vertices[to].position)).toBeCloseTo(length, 12);
});

test('every template knows its size before it is drawn', () => {
  for (const [name, { counts, size, sketch }] of templates)
    for (const extra of [0, 1, 4]) {
      const values = counts.map(({ least }, i) => least + extra + i);
      if (values.length > 0) expect(size(...values), `${name} ${values}`).toBe(sketch(...values).links.length);
    }
});

test('a Delaunay mesh holds the edge between each vertex and its nearest neighbour', () => {
  const { vertices, edges } = readGraph('graph delaunay(7)').shape;
  vertices.forEach(({ position }, vertex) => {
    const nearest = Math.min(
      ...vertices.map((other, i) => (i === vertex ? Infinity : apart(position, other.position))),
    );
    const own = edges.filter(({ from, to }) => from === vertex || to === vertex);
    expect(Math.min(...own.map(({ length }) => length))).toBeCloseTo(nearest, 12);
  });
});

test('the edges of a large lattice share their formulas, and follow a parameter', () => {
  const { model, p } = readGraph('par L = 3;graph lattice(70, 70, L^2, 1)');
  expect([model.edges.length, new Set(model.edges.map(({ formulas }) => formulas)).size]).toEqual([9940, 1]);
  expect(model.lengths.derivative(p, 0).reduce((sum, slope) => sum + slope)).toBe(4970 * 6);
});
