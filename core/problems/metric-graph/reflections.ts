// The reflections of a graph, as maps of its edges' ends. End 2e is where edge e starts, and 2e + 1 where it stops.
import type { GraphShape } from '../../language/metric-graph/shape';

const mostEdges = 2000;
const mostSeeds = 16;
/** The search for one reflection gives up after so many trials an edge. */
const trialsPerEdge = 20;

export const vertexAt = ({ edges }: GraphShape, end: number): number =>
  end % 2 ? edges[end >> 1].to : edges[end >> 1].from;

/**
 * One reflection for each kind of place that a mirror can pass through: the middle of an edge, or a vertex.
 * Only edges of one `kind` are exchanged. Some reflections may be missed, but each that is given keeps the shape.
 */
export function findReflections(shape: GraphShape, kind: (edge: number) => string): Int32Array[] {
  const { edges, vertices } = shape;
  if (edges.length > mostEdges) return [];
  const ends = Array.from({ length: 2 * edges.length }, (_, end) => end);
  const endsAt = vertices.map((): number[] => []);
  for (const end of ends) endsAt[vertexAt(shape, end)].push(end);
  const kinds = ends.map((end) => {
    const vertex = vertexAt(shape, end);
    const [{ length, weight }, { condition, alpha }] = [edges[end >> 1], vertices[vertex]];
    return [kind(end >> 1), length.toPrecision(13), weight, condition, alpha, endsAt[vertex].length].join();
  });

  const seeds = new Map<string, readonly [number, number]>();
  for (const end of ends) {
    const far = vertexAt(shape, end ^ 1);
    if (kinds[end] === kinds[end ^ 1]) seeds.set(`edge ${kinds[end]}`, [end, end ^ 1]);
    const twin = endsAt[vertexAt(shape, end)].find(
      (other) => kinds[other] === kinds[end] && vertexAt(shape, other ^ 1) !== far,
    );
    if (twin !== undefined) seeds.set(`vertex ${kinds[end]}`, [end, twin]);
  }
  return [...seeds.values()].slice(0, mostSeeds).flatMap((seed) => extend(shape, endsAt, kinds, seed) ?? []);
}

/** An involution that exchanges the two ends of `seed`, by backtracking outwards from them. */
function extend(
  shape: GraphShape,
  endsAt: readonly (readonly number[])[],
  kinds: readonly string[],
  seed: readonly [number, number],
): Int32Array | undefined {
  const image = new Int32Array(kinds.length).fill(-1);
  const vertexImage = new Int32Array(endsAt.length).fill(-1);
  const reached: number[] = [];
  let trials = trialsPerEdge * shape.edges.length;

  const pairVertices = (a: number, b: number): boolean => {
    if (vertexImage[a] >= 0 || vertexImage[b] >= 0) return vertexImage[a] === b;
    [vertexImage[a], vertexImage[b]] = [b, a];
    reached.push(a, b);
    return true;
  };
  const complete = (next: number): boolean => {
    for (; next < reached.length; next++) {
      const end = endsAt[reached[next]].find((candidate) => image[candidate] < 0);
      if (end !== undefined) return endsAt[vertexImage[reached[next]]].some((other) => pair(end, other, next));
    }
    return true;
  };
  const pair = (a: number, b: number, next: number): boolean => {
    if (image[b] >= 0 || kinds[a] !== kinds[b] || kinds[a ^ 1] !== kinds[b ^ 1] || trials-- <= 0) return false;
    const before = reached.length;
    [image[a], image[b], image[a ^ 1], image[b ^ 1]] = [b, a, b ^ 1, a ^ 1];
    const fits = [0, 1].every((flip) => pairVertices(vertexAt(shape, a ^ flip), vertexAt(shape, b ^ flip)));
    if (fits && complete(next)) return true;
    for (const end of [a, b, a ^ 1, b ^ 1]) image[end] = -1;
    for (const vertex of reached.splice(before)) vertexImage[vertex] = -1;
    return false;
  };
  return pair(seed[0], seed[1], 0) ? image.map((other, end) => (other < 0 ? end : other)) : undefined;
}
