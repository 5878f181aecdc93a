// Graphs of loops, bars and rings.
import { circle, cycle, type Link, type Point, polar, type Sketch, type Template, times } from './template';

const { PI } = Math;
const origin: Point = [0, 0];
const along = (...xs: number[]): Point[] => xs.map((x) => [x, 0]);
const loop = (vertex: number, kind = 0): Link => [vertex, vertex, kind];
const spokes = (n: number): Link[] => times(n, (i) => [0, i + 1]);
/** Joins each of n vertices from `first` on to the one n further. */
const rays = (first: number, n: number, kind = 0): Link[] => times(n, (i) => [first + i, first + n + i, kind]);
/** The radius of a regular polygon whose sides are 1. */
const radiusOf = (sides: number): number => 0.5 / Math.sin(PI / sides);

const wheel = (n: number): Sketch => ({
  positions: [origin, ...circle(n, 1)],
  links: [...spokes(n), ...cycle(1, n, 1)],
});

function tree(depth: number, branches: number): Sketch {
  const positions = [origin];
  for (let level = 1, width = branches; level <= depth; level++, width *= branches)
    for (let i = 0; i < width; i++) positions.push(polar(level, (i + 0.5) / width));
  return { positions, links: times(positions.length - 1, (i) => [Math.floor(i / branches), i + 1]) };
}

/** The threads around are chords, so that all of it lies flat. Rings at one distance have exactly one length. */
function spiderWeb(n: number, rings: number): Sketch {
  return {
    positions: [origin, ...times(rings, (ring) => circle(n, ring + 1)).flat()],
    links: times(rings, (ring): Link[] => [
      ...(ring === 0 ? spokes(n) : rays(1 + (ring - 1) * n, n)),
      ...cycle(1 + ring * n, n).map(([from, to]): Link => [from, to, 0, (ring + 1) / radiusOf(n)]),
    ]).flat(),
  };
}

export const figures: Record<string, Template> = {
  dumbbell: {
    counts: [],
    lengths: { bar: 4, loop: 2 * PI },
    sketch: () => ({ positions: along(-2, 2), links: [loop(0, 1), [0, 1], loop(1, 1)] }),
  },
  lasso: {
    counts: [],
    lengths: { bar: 2, loop: 2 * PI },
    sketch: () => ({ positions: along(-2, 0), links: [[0, 1], loop(1, 1)] }),
  },
  star: {
    counts: [{ name: 'legs', least: 1, otherwise: 3 }],
    lengths: { leg: 1 },
    size: (n) => n,
    sketch: (n) => ({ positions: [origin, ...circle(n, 1)], links: spokes(n) }),
  },
  multibell: {
    counts: [{ name: 'bells', least: 1, otherwise: 3 }],
    lengths: { bar: 2, loop: PI },
    size: (n) => 2 * n,
    sketch: (n) => ({
      positions: [origin, ...circle(n, 2)],
      links: [...spokes(n), ...times(n, (i) => loop(i + 1, 1))],
    }),
  },
  necklace: {
    counts: [{ name: 'pearls', least: 1 }],
    lengths: { string: 1, arc: PI / 2 },
    size: (n) => 3 * n,
    sketch: (n) => ({
      positions: circle(2 * n, radiusOf(2 * n)),
      links: cycle(0, 2 * n).flatMap(([from, to], i) => (i % 2 ? times(2, (): Link => [from, to, 1]) : [[from, to]])),
    }),
  },
  pumpkin: {
    counts: [{ name: 'edges', least: 1, otherwise: 3 }],
    lengths: { edge: PI },
    size: (n) => n,
    sketch: (n) => ({ positions: along(-1, 1), links: times(n, () => [0, 1]) }),
  },
  clover: {
    counts: [{ name: 'leaves', least: 1, otherwise: 4 }],
    lengths: { loop: PI },
    size: (n) => n,
    sketch: (n) => ({ positions: [origin], links: times(n, () => loop(0)) }),
  },
  bmp: {
    counts: [],
    lengths: { bar: PI, loop: 2 },
    sketch: () => ({ positions: along(-1, 1), links: [loop(0, 1), ...times(3, (): Link => [0, 1]), loop(1, 1)] }),
  },
  bubble_tower: {
    counts: [{ name: 'bubbles', least: 1, otherwise: 2 }],
    lengths: { arm: 10, bubble: 2 * PI },
    size: (n) => 2 * n + 1,
    // Bubble k of n has n + 1 − k times the circumference of the topmost, which is a loop.
    sketch: (n) => ({
      positions: [...along(-10, 10), ...times(n, (k) => [0, k * (2 * n + 1 - k)])],
      links: [
        ...times(2, (tip): Link => [2, tip]),
        ...times(n - 1, (k) => times(2, (): Link => [2 + k, 3 + k, 1, (n - k) / 2])).flat(),
        loop(n + 1, 1),
      ],
    }),
  },
  tree: {
    counts: [
      { name: 'depth', least: 1, otherwise: 3 },
      { name: 'branches', least: 1, otherwise: 2 },
    ],
    lengths: { edge: 1 },
    size: (depth, b) => (b === 1 ? depth : (b * (b ** depth - 1)) / (b - 1)),
    sketch: tree,
  },
  wheel: {
    counts: [{ name: 'spokes', least: 3, otherwise: 6 }],
    lengths: { spoke: 1, rim: undefined },
    size: (n) => 2 * n,
    sketch: wheel,
  },
  helm: {
    counts: [{ name: 'spokes', least: 3, otherwise: 6 }],
    lengths: { spoke: 1, rim: undefined, handle: undefined },
    size: (n) => 3 * n,
    sketch: (n) => ({
      positions: [...wheel(n).positions, ...circle(n, 2)],
      links: [...wheel(n).links, ...rays(1, n, 2)],
    }),
  },
  sunlet: {
    counts: [{ name: 'rays', least: 3, otherwise: 6 }],
    lengths: { rim: 1, ray: undefined },
    size: (n) => 2 * n,
    sketch: (n) => ({
      positions: [...circle(n, radiusOf(n)), ...circle(n, radiusOf(n) + 1)],
      links: [...cycle(0, n), ...rays(0, n, 1)],
    }),
  },
  spider_web: {
    counts: [
      { name: 'spokes', least: 3, otherwise: 6 },
      { name: 'rings', least: 1, otherwise: 2 },
    ],
    lengths: { spacing: PI },
    size: (n, rings) => 2 * n * rings,
    sketch: spiderWeb,
  },
  flat_tetrahedron: { counts: [], lengths: { spoke: 1, rim: undefined }, sketch: () => wheel(3) },
};
