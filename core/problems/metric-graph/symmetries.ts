// The symmetries of a graph with its equations, found by matching its edges one after another.
import { maxNorm } from '../../linear/vector';
import type { Discretisation } from './discretisation';
import type { Mesh } from './mesh';
import type { EdgeEnd, Structure } from './structure';

/** A graph with more symmetries or edges, or that takes more steps, is treated as having none. */
const most = { symmetries: 48, edges: 100, steps: 20_000 };

/** For each edge, the end to which its first end goes. */
type Matching = readonly EdgeEnd[];

function matchings({ model, shape, endsAt }: Structure, p: Float64Array, declared: Float64Array): Matching[] {
  const label = (columns: readonly Float64Array[], k: number): string =>
    String(columns.map((c) => c[k].toPrecision(13)));
  const ofEdges = [model.lengths.at(p), model.weights.at(p), declared];
  const ofVertices = [model.alphas.at(p), ...model.data.map((data) => data.at(p))];
  const edgeLabels = model.edges.map(({ points }, e) => `${points} ${label(ofEdges, e)}`);
  const vertexLabels = shape.vertices.map(
    ({ condition }, v) => `${condition} ${endsAt[v].length} ${label(ofVertices, v)}`,
  );
  const found: Matching[] = [];
  let steps = 0;

  function extend(matched: Matching, images: readonly number[]): void {
    if (matched.length === shape.edges.length) return void found.push(matched);
    const { from, to } = shape.edges[matched.length];
    for (const target of images[from] >= 0 ? endsAt[images[from]] : endsAt.flat()) {
      if (++steps > most.steps || found.length > most.symmetries) return;
      if (edgeLabels[target.edge] !== edgeLabels[matched.length] || matched.some(({ edge }) => edge === target.edge))
        continue;
      const ends = [shape.edges[target.edge].from, shape.edges[target.edge].to];
      const next = [...images];
      const fits = [from, to].every((vertex, k) => {
        const image = ends[k ^ target.end];
        if (next[vertex] < 0 && !next.includes(image) && vertexLabels[image] === vertexLabels[vertex])
          next[vertex] = image;
        return next[vertex] === image;
      });
      if (fits) extend([...matched, target], next);
    }
  }

  extend(
    [],
    endsAt.map(() => -1),
  );
  return steps > most.steps || found.length > most.symmetries ? [] : found;
}

/** The node to which each node goes. */
export function nodeMap(mesh: Mesh, matching: Matching): Int32Array {
  const map = mesh.assemble((e, { axis: { nodes } }) => {
    const { edge, end } = matching[e];
    return mesh.structure.model.fields.map((_, field) =>
      nodes.map((_node, k) => mesh.start(field, edge) + (end ? nodes.length - 1 - k : k)),
    );
  });
  return Int32Array.from(map);
}

/** Those maps of the graph, but the identity, that commute with the edges' equations at the irregular state u. */
export function findSymmetries(
  discretisation: Discretisation,
  declaredLengths: Float64Array,
  u: Float64Array,
  p: Float64Array,
): Int32Array[] {
  const { mesh } = discretisation;
  if (mesh.elements.length > most.edges) return [];
  const [residual, sizes, moved] = [0, 1, 2].map(() => new Float64Array(mesh.size));
  discretisation.residual(u, p, residual);
  discretisation.termSizes(u, p, sizes, 'terms');
  const isInner = mesh.assemble((_, { axis, count }) =>
    mesh.structure.model.fields.map(() => axis.nodes.map((_node, k) => Number(k > 0 && k <= count))),
  );
  return matchings(mesh.structure, p, declaredLengths)
    .map((matching) => nodeMap(mesh, matching))
    .filter((map) => {
      if (map.every((node, i) => node === i)) return false;
      discretisation.residual(
        u.map((_, i) => u[map[i]]),
        p,
        moved,
      );
      return maxNorm(moved.map((value, i) => isInner[i] && (value - residual[map[i]]) / sizes[map[i]])) < 1e-12;
    });
}
