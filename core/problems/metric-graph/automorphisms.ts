// The maps of a graph onto itself, as maps of its edges' ends. End 2e is where edge e starts, and 2e + 1 where it stops.
import type { GraphShape } from '../../language/metric-graph/shape';

export const vertexAt = ({ edges }: GraphShape, end: number): number =>
  end % 2 ? edges[end >> 1].to : edges[end >> 1].from;

export function endsByVertex(shape: GraphShape): number[][] {
  const endsAt = shape.vertices.map((): number[] => []);
  for (let end = 0; end < 2 * shape.edges.length; end++) endsAt[vertexAt(shape, end)].push(end);
  return endsAt;
}

interface Wanted {
  /** The search ends once it has so many. */
  readonly count: number;
  /** It gives up after pairing ends so many times. */
  readonly trials: number;
  /** Only maps that exchange these two ends, are their own inverses, and leave other components in place. */
  readonly exchanging?: readonly [number, number];
}

/** Maps that take each end to one of the same kind, by backtracking outwards from a first end. Nothing if it gave up. */
export function findAutomorphisms(
  shape: GraphShape,
  kinds: readonly string[],
  { count, trials, exchanging }: Wanted,
): Int32Array[] {
  const endsAt = endsByVertex(shape);
  const [image, source] = [0, 1].map(() => new Int32Array(kinds.length).fill(-1));
  const [vertexImage, vertexSource] = [0, 1].map(() => new Int32Array(endsAt.length).fill(-1));
  const mapped: number[] = [];
  const reached: number[] = [];
  const found: Int32Array[] = [];

  const mapEnd = (a: number, b: number): boolean => {
    if (image[a] >= 0 || source[b] >= 0) return image[a] === b;
    [image[a], source[b]] = [b, a];
    mapped.push(a);
    const [from, to] = [vertexAt(shape, a), vertexAt(shape, b)];
    if (vertexImage[from] >= 0 || vertexSource[to] >= 0) return vertexImage[from] === to;
    [vertexImage[from], vertexSource[to]] = [to, from];
    reached.push(from);
    return true;
  };
  // These two return true when enough are found. The ends at the vertices reached before `next` are all mapped.
  const complete = (next: number): boolean => {
    for (; next < reached.length; next++) {
      const end = endsAt[reached[next]].find((candidate) => image[candidate] < 0);
      if (end !== undefined) return endsAt[vertexImage[reached[next]]].some((other) => pair(end, other, next));
    }
    const apart = exchanging ? -1 : image.indexOf(-1);
    if (apart >= 0) return kinds.some((_, other) => pair(apart, other, next));
    return found.push(image.map((other, end) => (other < 0 ? end : other))) >= count;
  };
  const pair = (a: number, b: number, next: number): boolean => {
    if (source[b] >= 0 || kinds[a] !== kinds[b] || kinds[a ^ 1] !== kinds[b ^ 1] || trials-- <= 0) return false;
    const [ends, vertices] = [mapped.length, reached.length];
    const fits = [0, 1].every((flip) => mapEnd(a ^ flip, b ^ flip) && (!exchanging || mapEnd(b ^ flip, a ^ flip)));
    if (fits && complete(next)) return true;
    for (const end of mapped.splice(ends)) [source[image[end]], image[end]] = [-1, -1];
    for (const vertex of reached.splice(vertices)) [vertexSource[vertexImage[vertex]], vertexImage[vertex]] = [-1, -1];
    return false;
  };
  const hasEnough = exchanging ? pair(...exchanging, 0) : complete(0);
  return hasEnough || trials >= 0 ? found : [];
}
