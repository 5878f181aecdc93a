// Which paths ended on the same root, or on its conjugate.
import { dot, maxNorm } from '../../linear/vector';
import type { PathEnd } from './path';
import { gapAt, unrelatedPhases } from './vectors';

export interface Cluster {
  /** The most accurate of the ends. It stands for its conjugate too. */
  readonly end: PathEnd;
  readonly isReal: boolean;
  /** The paths that ended on the root, and those that ended on its conjugate. */
  readonly sides: readonly [number[], number[]];
  readonly blur: number;
}

export const conjugate = (x: Float64Array): Float64Array => x.map((part, k) => (k % 2 === 0 ? part : 0 - part));

const coincide = (a: PathEnd, b: PathEnd): boolean =>
  a.errors.every((error, j) => gapAt(a.x, b.x, j) <= 4 * (error + b.errors[j]));

export function clustersOf(ends: readonly PathEnd[], size: number): Cluster[] {
  const direction = unrelatedPhases(size);
  const upwards = direction.map((part, k) => (k % 2) * part);
  // Conjugates are folded together, and sorted along a line so that only neighbours need comparing.
  const points = ends
    .flatMap((end, path) => {
      if (end.kind !== 'simple' && end.kind !== 'singular') return [];
      const side = dot(upwards, end.x) < 0 ? 1 : 0;
      const x = side === 1 ? conjugate(end.x) : end.x;
      return [{ ...end, x, path, side, place: dot(direction, x), radius: 8 * size * maxNorm(end.errors) }];
    })
    .sort((a, b) => a.place - b.place);
  const leaders = points.map((_, k) => k);
  const leaderOf = (k: number): number => (leaders[k] === k ? k : (leaders[k] = leaderOf(leaders[k])));
  points.forEach((point, k) => {
    for (const step of [-1, 1])
      for (let other = k + step; Math.abs(points[other]?.place - point.place) <= point.radius; other += step)
        if (leaderOf(other) !== leaderOf(k) && coincide(point, points[other])) leaders[leaderOf(other)] = leaderOf(k);
  });
  const groups = new Map<number, typeof points>();
  points.forEach((point, k) => groups.get(leaderOf(k))?.push(point) ?? groups.set(leaderOf(k), [point]));
  return [...groups.values()].map((group) => {
    const end = group.reduce((best, point) => (point.radius < best.radius ? point : best));
    const isReal = end.x.every((part, k) => k % 2 === 0 || part === 0);
    const paths = (side: number): number[] =>
      group.filter((point) => (isReal ? 0 : point.side) === side).map(({ path }) => path);
    return {
      end,
      isReal,
      sides: [paths(0), paths(1)],
      blur: group.reduce((most, { blur }) => Math.max(most, blur), 0),
    };
  });
}
