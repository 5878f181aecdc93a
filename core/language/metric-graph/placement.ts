// Places vertices so that distances in the plane resemble those along the graph. It starts from pivot scaling
// (Brandes and Pich, 2006) and lowers a sparse stress (Ortmann, Klimenta and Brandes, 2016): linear in the edges.
import { max, maxIndex, mean, median, range } from 'd3-array';
import type { GraphShape } from './shape';

export type Point = readonly [number, number];

interface Spring {
  readonly to: number;
  readonly length: number;
}

interface Pivot {
  readonly vertex: number;
  readonly distances: Float64Array;
}

/** An edge is drawn at most this many times longer or shorter than the median one. */
const contrast = 5;
/** The view of a solid, chosen so that no two vertices of a regular one coincide. */
const [azimuth, elevation] = [0.42, 0.33];

export const distanceBetween = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function projected(position: readonly number[]): Point {
  const [x, y, z] = position;
  if (position.length < 3) return [x, y];
  const depth = x * Math.sin(azimuth) + y * Math.cos(azimuth);
  return [x * Math.cos(azimuth) - y * Math.sin(azimuth), z * Math.cos(elevation) + depth * Math.sin(elevation)];
}

function springsOf({ vertices, edges }: GraphShape): Spring[][] {
  const links = edges.filter(({ from, to }) => from !== to);
  const usual = median(links, ({ length }) => length) ?? 1;
  const shortest = vertices.map(() => new Map<number, number>());
  for (const { from, to, length } of links) {
    const drawn = Math.min(Math.max(length, usual / contrast), usual * contrast, shortest[from].get(to) ?? Infinity);
    shortest[from].set(to, drawn);
    shortest[to].set(from, drawn);
  }
  return shortest.map((lengths) => Array.from(lengths, ([to, length]) => ({ to, length })));
}

/** Other components count as a little further than the furthest vertex of this one. */
function distancesFrom(source: number, springs: readonly Spring[][], gap: number): Float64Array {
  const distances = new Float64Array(springs.length).fill(Infinity);
  const isQueued = new Uint8Array(springs.length);
  distances[source] = 0;
  const queue = [source];
  for (const vertex of queue) {
    isQueued[vertex] = 0;
    for (const { to, length } of springs[vertex]) {
      if (distances[vertex] + length >= distances[to]) continue;
      distances[to] = distances[vertex] + length;
      if (!isQueued[to]) queue.push(to);
      isQueued[to] = 1;
    }
  }
  const beyond = gap + distances.reduce((most, each) => (each < Infinity ? Math.max(most, each) : most), 0);
  return distances.map((distance) => Math.min(distance, beyond));
}

/** Each is as far as can be from those before it. */
function choosePivots(springs: readonly Spring[][], gap: number): Pivot[] {
  const count = springs.length <= 100 ? springs.length : 30;
  const nearest = new Float64Array(springs.length).fill(Infinity);
  return range(count).map(() => {
    const vertex = maxIndex(nearest);
    const distances = distancesFrom(vertex, springs, gap);
    distances.forEach((distance, other) => (nearest[other] = Math.min(nearest[other], distance)));
    return { vertex, distances };
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The two leading axes of the doubly centred squared distances, by power iteration. */
function principalAxes(pivots: readonly Pivot[], size: number): Float64Array[] {
  const average = new Float64Array(size);
  const columns = pivots.map(({ distances }) => {
    const offset = dot(distances, distances) / size;
    const column = distances.map((distance) => distance ** 2 - offset);
    addMultiple(average, 1 / pivots.length, column);
    return column;
  });
  for (const column of columns) addMultiple(column, -1, average);
  const axes: Float64Array[] = [];
  const spreads = [1, 2].map((seed) => {
    const axis = Float64Array.from(range(size), (vertex) => Math.sin(seed * (vertex + 1) ** 2));
    let norm = 1;
    for (let step = 0; step < 25; step++) {
      const shares = columns.map((column) => dot(column, axis) / norm);
      axis.fill(0);
      columns.forEach((column, k) => addMultiple(axis, shares[k], column));
      for (const other of axes) addMultiple(axis, -dot(axis, other), other);
      norm = Math.sqrt(dot(axis, axis)) || 1;
    }
    axes.push(axis.map((value) => value / (axis[0] > 0 ? -norm : norm)));
    return dot(axis, axis) ** (1 / 8);
  });
  return axes.map((axis, k) => axis.map((value) => value * spreads[k]));
}

/** Moves each free vertex in turn to where its springs would have it. */
function relax(points: Point[], free: readonly number[], springs: Spring[][], pivots: Pivot[], scale: number): void {
  const sweeps = Math.min(300, Math.max(15, 2e6 / (free.length * pivots.length)));
  // A pivot stands for its share of the vertices, or for fewer when it is near.
  const share = points.length / pivots.length;
  for (let sweep = 0; sweep < sweeps; sweep++)
    for (const vertex of free) {
      const [x, y] = points[vertex];
      let [sumX, sumY, total] = [0, 0, 0];
      const pull = (other: Point, length: number, count: number): void => {
        const dx = x - other[0];
        const dy = y - other[1];
        const stretch = (scale * length) / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = count / (length * length);
        sumX += weight * (other[0] + stretch * dx);
        sumY += weight * (other[1] + stretch * dy);
        total += weight;
      };
      for (const { to, length } of springs[vertex]) pull(points[to], length, 1);
      const step = springs[vertex][0]?.length ?? 1;
      for (const { vertex: pivot, distances } of pivots)
        if (pivot !== vertex)
          pull(points[pivot], distances[vertex], Math.max(1, Math.min(share, distances[vertex] / step)));
      if (total > 0) points[vertex] = [sumX / total, sumY / total];
    }
}

/** The similarity that takes the points nearest to the given ones, mirrored if that is nearer. */
function alignment(pairs: readonly (readonly [Point, Point])[]): { move: (point: Point) => Point; scale: number } {
  const [from, to] = [0, 1].map((side) => [0, 1].map((axis) => mean(pairs, (pair) => pair[side][axis]) ?? 0));
  const fits = [1, -1].map((mirror) => {
    let [cosine, sine, square] = [0, 0, 0];
    for (const [point, target] of pairs) {
      const [x, y, u, v] = [point[0] - from[0], mirror * (point[1] - from[1]), target[0] - to[0], target[1] - to[1]];
      cosine += x * u + y * v;
      sine += x * v - y * u;
      square += x * x + y * y;
    }
    const [a, b] = Math.hypot(cosine, sine) > 0 ? [cosine / square, sine / square] : [1, 0];
    const move = (point: Point): Point => {
      const [x, y] = [point[0] - from[0], mirror * (point[1] - from[1])];
      return [to[0] + a * x - b * y, to[1] + b * x + a * y];
    };
    return { move, scale: Math.hypot(a, b) };
  });
  return fits[Number(fits[1].scale > 1.001 * fits[0].scale)];
}

/** Given positions are kept, and those in space are projected. */
export function placeVertices(shape: GraphShape): Point[] {
  const given = shape.vertices.map(({ position }) => position && projected(position));
  if (given.every((point) => point !== undefined)) return given;
  const springs = springsOf(shape);
  const gap = max(springs.flat(), ({ length }) => length) ?? max(shape.edges, ({ length }) => length) ?? 1;
  const pivots = choosePivots(springs, gap);
  const [across, up] = principalAxes(pivots, given.length);
  const breadth = max(across, (x, i) => Math.hypot(x - across[0], up[i] - up[0])) || 1;
  const stretch = (max(pivots[0].distances) ?? 1) / breadth;
  // A nudge parts vertices that symmetry would leave on one spot. Two vertices stay level.
  const nudge = given.length > 2 ? 0.02 * gap : 0;
  const points = given.map((_, i): Point => [
    stretch * across[i] + nudge * Math.cos(2.4 * i),
    stretch * up[i] + nudge * Math.sin(2.4 * i),
  ]);
  relax(points, range(points.length), springs, pivots, 1);

  const pairs = given.flatMap((target, vertex) => (target ? [[points[vertex], target] as const] : []));
  if (pairs.length === 0) return points;
  const { move, scale } = alignment(pairs);
  const aligned = points.map((point, vertex) => given[vertex] ?? move(point));
  const free = range(points.length).filter((vertex) => !given[vertex]);
  relax(aligned, free, springs, pivots, scale);
  return aligned;
}
