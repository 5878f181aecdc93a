// Tilings of the plane and of the torus.
import Delaunator from 'delaunator';
import { asDrawn, type Link, type Point, polar, sidesOf, type Sketch, type Template, times } from './template';

/** One result for each of m × n places, row by row. */
const rowByRow = <T>(m: number, n: number, make: (i: number, j: number) => T): T[] =>
  times(m * n, (k) => make(k % m, Math.floor(k / m)));

function rectangular(m: number, n: number): Sketch {
  const vertex = (i: number, j: number): number => i + (m + 1) * j;
  return {
    positions: rowByRow(m + 1, n + 1, (i, j) => [i, j]),
    links: [
      ...rowByRow(m, n + 1, (i, j): Link => [vertex(i, j), vertex(i + 1, j), 0]),
      ...rowByRow(m + 1, n, (i, j): Link => [vertex(i, j), vertex(i, j + 1), 1]),
    ],
  };
}

/** On a torus in space, the edges that close a lattice are no longer than the others. */
function onTorus(around: number, through: number): Point {
  const [outward, height] = polar(1, through);
  return [...polar(2.5 + outward, around), height];
}

function periodicRectangular(m: number, n: number): Sketch {
  const vertex = (i: number, j: number): number => (i % m) + m * (j % n);
  return {
    positions: rowByRow(m, n, (i, j) => onTorus(i / m, j / n)),
    links: [
      ...rowByRow(m, n, (i, j): Link => [vertex(i, j), vertex(i + 1, j), 0]),
      ...rowByRow(m, n, (i, j): Link => [vertex(i, j), vertex(i, j + 1), 1]),
    ],
  };
}

/** Each cell has two vertices. Its second is joined to its first, and to the first of the next cell each way. */
function periodicHexagonal(m: number, n: number): Sketch {
  const first = (i: number, j: number): number => 2 * ((i % m) + m * (j % n));
  return {
    positions: rowByRow(m, n, (i, j) => [0, 1 / 3].map((shift) => onTorus((i + shift) / m, (j + shift) / n))).flat(),
    links: rowByRow(m, n, (i, j) =>
      [first(i, j), first(i + 1, j), first(i, j + 1)].map((other): Link => [other, first(i, j) + 1]),
    ).flat(),
  };
}

/** Joins tiles whose corners are whole multiples of two unit vectors 60° apart, so that shared corners match exactly. */
function tiling(tiles: readonly (readonly Point[])[]): Sketch {
  const indices = new Map<string, number>();
  const positions: Point[] = [];
  const vertex = ([a, b]: Point): number => {
    const key = `${a} ${b}`;
    const index = indices.get(key) ?? positions.push([a + b / 2, (b * Math.sqrt(3)) / 2]) - 1;
    indices.set(key, index);
    return index;
  };
  return { links: sidesOf(tiles.map((corners) => corners.map(vertex))), positions };
}

/** The corners of a tile, given by their two offsets from (a, b). */
const tile = (a: number, b: number, inA: readonly number[], inB: readonly number[]): Point[] =>
  inA.map((offset, corner) => [a + offset, b + inB[corner]]);
const triangle = (a: number, b: number): Point[] => tile(a, b, [0, 1, 0], [0, 0, 1]);
const invertedTriangle = (a: number, b: number): Point[] => tile(a, b, [1, 1, 0], [0, 1, 1]);
/** The hexagon i steps from the origin at 30°, and j steps upwards. */
const hexagon = (i: number, j: number): Point[] => tile(i - j, i + 2 * j, [1, 0, -1, -1, 0, 1], [0, 1, 1, 0, -1, -1]);

function hexagonOfHexagons(side: number): Sketch {
  const centres = rowByRow(2 * side - 1, 2 * side - 1, (i, j) => [i - side + 1, j - side + 1]);
  return tiling(centres.filter(([i, j]) => Math.abs(i + j) < side).map(([i, j]) => hexagon(i, j)));
}

/** The small triangles are the odd entries of Pascal's triangle. */
function sierpinski(level: number): Sketch {
  const places = rowByRow(2 ** level, 2 ** level, (a, b) => [a, b]);
  return tiling(places.filter(([a, b]) => (a & b) === 0).map(([a, b]) => triangle(a, b)));
}

/** The root of x³ = x + 1. Multiples of its inverse powers fill the square evenly, and are the same everywhere. */
const plastic = 1.324717957244746;

/** The unit square, with the inner points of a regular grid each moved by up to 0.35 of a cell. */
function delaunay(n: number): Sketch {
  const positions = rowByRow(n + 1, n + 1, (i, j) => {
    const isInner = i % n > 0 && j % n > 0;
    const shift = (step: number): number => (isInner ? 0.7 * ((((i + (n + 1) * j) * step) % 1) - 0.5) : 0);
    return [(i + shift(1 / plastic)) / n, (j + shift(1 / (plastic * plastic))) / n];
  });
  const { triangles } = new Delaunator(Float64Array.from(positions.flat()));
  const links = sidesOf(times(triangles.length / 3, (k) => [...triangles.subarray(3 * k, 3 * k + 3)]));
  // Sorted, so that the edges' numbers do not hang on the order in which triangles are found.
  return asDrawn({ positions, links: links.sort((a, b) => a[0] - b[0] || a[1] - b[1]) });
}

const counts = [
  { name: 'columns', least: 1 },
  { name: 'rows', least: 1 },
];
const sides = { width: 1, height: undefined };
const lengths = { edge: 1 };

export const lattices: Record<string, Template> = {
  lattice: { counts, lengths: sides, size: (m, n) => 2 * m * n + m + n, sketch: rectangular },
  periodic_lattice: { counts, lengths: sides, size: (m, n) => 2 * m * n, sketch: periodicRectangular },
  hexagonal_lattice: {
    counts,
    lengths,
    size: (m, n) => 3 * m * n + 2 * (m + n) - 1,
    sketch: (m, n) => tiling(rowByRow(m, n, (i, j) => hexagon(i, j - (i >> 1)))),
  },
  periodic_hexagonal_lattice: { counts, lengths, size: (m, n) => 3 * m * n, sketch: periodicHexagonal },
  triangular_lattice: {
    counts,
    lengths,
    size: (m, n) => 3 * m * n + m + n,
    sketch: (m, n) => tiling(rowByRow(m, n, (i, j) => [triangle(i, j), invertedTriangle(i, j)]).flat()),
  },
  hexagon_of_hexagons: {
    counts: [{ name: 'side', least: 1, otherwise: 2 }],
    lengths,
    size: (n) => 3 * n * (3 * n - 1),
    sketch: hexagonOfHexagons,
  },
  delaunay: {
    counts: [{ name: 'cells', least: 1, otherwise: 6 }],
    lengths: { side: 1 },
    size: (n) => n * (3 * n + 2),
    sketch: delaunay,
  },
  sierpinski: {
    counts: [{ name: 'level', least: 0, otherwise: 3 }],
    lengths,
    size: (level) => 3 ** (level + 1),
    sketch: sierpinski,
  },
};
