// Draws a metric graph in the plane: straight edges, arcs for parallel ones, and petals for loops.
import { group, median, range } from 'd3-array';
import { distanceBetween, placeVertices, type Point } from './placement';
import type { GraphShape } from './shape';

/** What a picture holds as its `graph`. */
interface Layout {
  vertices: { name: string; position: Point }[];
  edges: { name: string; nodes: Float64Array; path: Float64Array }[];
}

/** The point at a fraction of the way along an edge. */
type Curve = (fraction: number) => Point;

/** Beyond this many pairs of an edge and a vertex, edges are not bent around vertices. */
const mostPairs = 100_000;
const detour = 0.7;

const directionOf = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
const reached = ([x, y]: Point, angle: number, radius: number): Point => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];

/** The circular arc that leaves at the angle `bend` to its chord. */
function arc(from: Point, to: Point, bend: number): Curve {
  if (bend === 0) return (t) => [(1 - t) * from[0] + t * to[0], (1 - t) * from[1] + t * to[1]];
  const [direction, chord] = [directionOf(from, to), distanceBetween(from, to)];
  return (t) => reached(from, direction + bend * (1 - t), (chord * Math.sin(bend * t)) / Math.sin(bend));
}

/** A rose's petal of about the given length. At an opening of π it is a circle. */
function petal(vertex: Point, direction: number, opening: number, length: number): Curve {
  const reach = length / (2 + (Math.PI - 2) * (opening / Math.PI) ** 2);
  return (t) => reached(vertex, direction + opening * (t - 0.5), reach * Math.sin(Math.PI * t));
}

function passesThrough(from: Point, to: Point, point: Point): boolean {
  const [dx, dy, x, y] = [to[0] - from[0], to[1] - from[1], point[0] - from[0], point[1] - from[1]];
  const square = dx * dx + dy * dy;
  const along = (x * dx + y * dy) / square;
  return along > 0.02 && along < 0.98 && Math.abs(x * dy - y * dx) < 0.02 * square;
}

/** Parallel edges fan out, the shortest straightest. A lone edge bends only to avoid a vertex. */
function bendsOf({ vertices, edges }: GraphShape, points: readonly Point[]): Float64Array {
  const bends = new Float64Array(edges.length);
  const avoids =
    edges.length * vertices.length <= mostPairs && vertices.every(({ position }) => position?.length !== 3);
  const pairOf = (edge: number): number =>
    Math.min(edges[edge].from, edges[edge].to) * vertices.length + Math.max(edges[edge].from, edges[edge].to);
  for (const bundle of group(range(edges.length), pairOf).values()) {
    const { from, to } = edges[bundle[0]];
    const isBlocked = avoids && points.some((point) => passesThrough(points[from], points[to], point));
    const fan = bundle.map((_, k) => (4.2 * (k - (bundle.length - 1) / 2)) / bundle.length);
    fan.sort((a, b) => Math.abs(a) - Math.abs(b));
    if (isBlocked && fan[0] === 0) fan[0] = detour / bundle.length;
    bundle.sort((a, b) => edges[a].length - edges[b].length);
    bundle.forEach((edge, k) => (bends[edge] = edges[edge].from === from ? fan[k] : -fan[k]));
  }
  return bends;
}

/** Shares the widest gaps between the directions already taken at a vertex among its loops. */
function loopSectors(taken: number[], count: number): { direction: number; opening: number }[] {
  const turn = 2 * Math.PI;
  const angles = taken.map((angle) => ((angle % turn) + turn) % turn).sort((a, b) => a - b);
  if (angles.length === 0) angles.push(-Math.PI / 2);
  const gaps = angles.map((start, k) => ({ start, width: (angles[k + 1] ?? angles[0] + turn) - start, loops: 0 }));
  for (let loop = 0; loop < count; loop++)
    gaps.reduce((best, gap) => (gap.width / (gap.loops + 1) > best.width / (best.loops + 1) ? gap : best)).loops++;
  return gaps.flatMap(({ start, width, loops }) =>
    range(loops).map((k) => ({
      direction: start + ((k + 0.5) * width) / loops,
      opening: Math.min(Math.PI, width / loops),
    })),
  );
}

function curvesOf(shape: GraphShape, points: readonly Point[]): Curve[] {
  const { edges } = shape;
  const bends = bendsOf(shape, points);
  const taken = points.map((): number[] => []);
  const curves = edges.map(({ from, to }, edge) => {
    if (from !== to) {
      // The chord counts too, which keeps loops out from between parallel edges.
      const chord = directionOf(points[from], points[to]);
      taken[from].push(chord, chord + bends[edge]);
      taken[to].push(chord + Math.PI, chord + Math.PI - bends[edge]);
    }
    return arc(points[from], points[to], bends[edge]);
  });
  const scale =
    median(edges, ({ from, to, length }) => distanceBetween(points[from], points[to]) / length || undefined) ?? 1;
  const loops = range(edges.length).filter((edge) => edges[edge].from === edges[edge].to);
  for (const [vertex, own] of group(loops, (edge) => edges[edge].from))
    loopSectors(taken[vertex], own.length).forEach(({ direction, opening }, k) => {
      curves[own[k]] = petal(points[vertex], direction, opening, scale * edges[own[k]].length);
    });
  return curves;
}

/** `nodes` holds the distances along each edge that are to be drawn. The same shape always gives the same drawing. */
export function drawGraph(shape: GraphShape, nodes: readonly Float64Array[]): Layout {
  const points = placeVertices(shape);
  const curves = curvesOf(shape, points);
  return {
    vertices: shape.vertices.map(({ name }, vertex) => ({ name, position: points[vertex] })),
    edges: shape.edges.map(({ name, length }, edge) => {
      const path = new Float64Array(2 * nodes[edge].length);
      nodes[edge].forEach((x, node) => path.set(curves[edge](x / length), 2 * node));
      return { name, nodes: nodes[edge], path };
    }),
  };
}
