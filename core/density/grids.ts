// Nodes and weights on [−1, 1]^d, built up one coordinate at a time so that sums over them can be taken likewise.
import { clenshawCurtis, pointsAtLevel, type Rule } from './rules';

/** A run of the layer's points, each joined to a run of nodes of the layer before. The parents run fastest. */
export interface Block {
  readonly firstPoint: number;
  readonly points: number;
  readonly firstParent: number;
  readonly parents: number;
  readonly firstNode: number;
}

/** The distinct nodes in the coordinates up to one. The layer before the first has a single node. */
export interface Layer {
  readonly points: Float64Array;
  readonly blocks: readonly Block[];
  readonly size: number;
}

export interface Quadrature {
  readonly layers: readonly Layer[];
  /** For each node of the last layer. */
  readonly weights: Float64Array;
}

/** Any nodes, given as one array for each coordinate. */
export function scatteredGrid(coordinates: readonly Float64Array[], weights: Float64Array): Quadrature {
  const size = weights.length;
  const all = [{ firstPoint: 0, points: size, firstParent: 0, parents: 1, firstNode: 0 }];
  const each = Array.from(weights, (_, q) => ({ firstPoint: q, points: 1, firstParent: q, parents: 1, firstNode: q }));
  return { layers: coordinates.map((points, axis) => ({ points, blocks: axis === 0 ? all : each, size })), weights };
}

/** The first coordinate runs fastest. */
export function productGrid(rules: readonly Rule[]): Quadrature {
  let weights = Float64Array.of(1);
  const layers = rules.map(({ points, weights: own }): Layer => {
    const [before, parents] = [weights, weights.length];
    weights = new Float64Array(parents * points.length);
    for (let i = 0; i < own.length; i++)
      for (let q = 0; q < parents; q++) weights[i * parents + q] = own[i] * before[q];
    const block = { firstPoint: 0, points: points.length, firstParent: 0, parents, firstNode: 0 };
    return { points, blocks: [block], size: weights.length };
  });
  return { layers, weights };
}

/** How many points first appear at level depth + 1. */
const newPoints = (depth: number): number => pointsAtLevel(depth + 1) - pointsAtLevel(depth);

export function smolyakSize(dimension: number, level: number): number {
  let counts: number[] = Array.from({ length: level }, (_, depth) => (depth === 0 ? 1 : 0));
  for (let axis = 0; axis < dimension; axis++)
    counts = counts.map((_, depth) =>
      counts.reduce((sum, count, used) => sum + (used <= depth ? count * newPoints(depth - used) : 0), 0),
    );
  return counts.reduce((sum, count) => sum + count);
}

/**
 * Smolyak's sum of products of differences between successive Clenshaw-Curtis rules, whose depths (levels less one) add
 * up to less than `level`. The rules are nested, so each node is made once, among those of the same total depth.
 */
export function smolyakGrid(dimension: number, level: number): Quadrature {
  const differences = Array.from({ length: level }, (_, depth) => {
    const coarser = depth > 0 ? clenshawCurtis(depth).weights : [];
    return clenshawCurtis(depth + 1).weights.map((weight, i) => weight - (coarser[i] ?? 0));
  });
  const { points } = clenshawCurtis(level);
  const layers: Layer[] = [];
  /** Where the nodes of each total depth begin. */
  let starts = [0, ...differences.map(() => 1)];
  /** For each bound on the total depth, the nodes' weights in the coordinates so far. */
  let bounded = differences.map(() => Float64Array.of(1));
  for (let axis = 0; axis < dimension; axis++) {
    const blocks: Block[] = [];
    const ends = [0];
    let size = 0;
    for (let depth = 0; depth < level; depth++) {
      for (let own = 0; own <= depth; own++) {
        const [firstParent, parents] = [starts[depth - own], starts[depth - own + 1] - starts[depth - own]];
        if (parents === 0) continue;
        blocks.push({ firstPoint: pointsAtLevel(own), points: newPoints(own), firstParent, parents, firstNode: size });
        size += parents * newPoints(own);
      }
      ends.push(size);
    }
    const before = bounded;
    bounded = differences.map((_, bound) => {
      const weights = new Float64Array(ends[bound + 1]);
      for (let own = 0; own <= bound; own++)
        for (const block of blocks) addProducts(weights, block, differences[own], before[bound - own]);
      return weights;
    });
    starts = ends;
    layers.push({ points, blocks, size });
  }
  return { layers, weights: bounded[level - 1] };
}

/** A block that lies beyond the end of either factor has no weight in it. */
function addProducts(weights: Float64Array, block: Block, ofPoints: Float64Array, ofParents: Float64Array): void {
  const { firstPoint, points, firstParent, parents, firstNode } = block;
  if (firstPoint >= ofPoints.length || firstParent >= ofParents.length) return;
  for (let i = 0; i < points; i++)
    for (let q = 0; q < parents; q++)
      weights[firstNode + i * parents + q] += ofPoints[firstPoint + i] * ofParents[firstParent + q];
}
