// Small graphs of loops, bars and rings.
import { circle, type Link, type Template, times } from './template';

const { PI } = Math;

export const figures: Record<string, Template> = {
  dumbbell: {
    counts: [],
    lengths: { bar: 4, loop: 2 * PI },
    size: () => 3,
    sketch: () => ({
      positions: [
        [-2, 0],
        [2, 0],
      ],
      links: [
        [0, 0, 1],
        [0, 1],
        [1, 1, 1],
      ],
    }),
  },
  star: {
    counts: [{ name: 'legs', least: 1, otherwise: 3 }],
    lengths: { leg: 1 },
    size: (n) => n,
    sketch: (n) => ({ positions: [[0, 0], ...circle(n, 1)], links: times(n, (i) => [0, i + 1]) }),
  },
  necklace: {
    counts: [{ name: 'pearls', least: 1 }],
    lengths: { string: 1, arc: PI / 2 },
    size: (n) => 3 * n,
    sketch: (n) => ({
      positions: circle(2 * n, 0.5 / Math.sin(PI / (2 * n))),
      links: times(n, (i): Link[] => {
        const pearl = [2 * i + 1, (2 * i + 2) % (2 * n), 1] as const;
        return [[2 * i, 2 * i + 1], pearl, pearl];
      }).flat(),
    }),
  },
};
