// The symmetries of a graph with its equations.
import { maxNorm } from '../../linear/vector';
import { findAutomorphisms, vertexAt } from './automorphisms';
import type { Discretisation } from './discretisation';
import type { Mesh } from './mesh';
import type { Structure } from './structure';

/** A graph with more symmetries or edges, or that takes more trials, is treated as having none. */
const most = { symmetries: 48, edges: 100, trials: 20_000 };

function mapsOfEnds({ model, shape, endsAt }: Structure, p: Float64Array, declared: Float64Array): Int32Array[] {
  const label = (columns: readonly Float64Array[], k: number): string =>
    String(columns.map((c) => c[k].toPrecision(13)));
  const ofEdges = [model.lengths.at(p), model.weights.at(p), declared];
  const ofVertices = [model.alphas.at(p), ...model.data.map((data) => data.at(p))];
  const edgeLabels = model.edges.map(({ points }, e) => `${points} ${label(ofEdges, e)}`);
  const vertexLabels = shape.vertices.map(
    ({ condition }, v) => `${condition} ${endsAt[v].length} ${label(ofVertices, v)}`,
  );
  const kinds = edgeLabels.flatMap((edge, e) =>
    [0, 1].map((k) => `${edge} ${vertexLabels[vertexAt(shape, 2 * e + k)]}`),
  );
  const found = findAutomorphisms(shape, kinds, { count: most.symmetries + 1, trials: most.trials });
  return found.length > most.symmetries ? [] : found;
}

/** The node to which each node goes, given the end to which each end goes. */
export function nodeMap(mesh: Mesh, image: Int32Array): Int32Array {
  const map = mesh.assemble((e, { axis: { nodes } }) => {
    const [edge, end] = [image[2 * e] >> 1, image[2 * e] % 2];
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
  return mapsOfEnds(mesh.structure, p, declaredLengths)
    .map((image) => nodeMap(mesh, image))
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
