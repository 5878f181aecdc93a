// The reflections of a graph, as maps of its edges' ends.
import type { GraphShape } from '../../language/metric-graph/shape';
import { endsByVertex, findAutomorphisms, vertexAt } from './automorphisms';

const mostEdges = 2000;
const mostSeeds = 16;
/** The search for one reflection gives up after so many trials an edge. */
const trialsPerEdge = 20;

/**
 * One reflection for each kind of place that a mirror can pass through: the middle of an edge, or a vertex.
 * Only edges of one `kind` are exchanged. Some reflections may be missed, but each that is given keeps the shape.
 */
export function findReflections(shape: GraphShape, kind: (edge: number) => string): Int32Array[] {
  const { edges, vertices } = shape;
  if (edges.length > mostEdges) return [];
  const ends = Array.from({ length: 2 * edges.length }, (_, end) => end);
  const endsAt = endsByVertex(shape);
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
  const trials = trialsPerEdge * edges.length;
  return [...seeds.values()]
    .slice(0, mostSeeds)
    .flatMap((exchanging) => findAutomorphisms(shape, kinds, { count: 1, trials, exchanging }));
}
