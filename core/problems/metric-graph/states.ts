// States on a graph's mesh: the guess, random ones, and those of another mesh.
import { maxNorm, scale } from '../../linear/vector';
import { randomField } from '../field/shapes';
import { column, type Mesh } from './mesh';
import { extentOf } from './structure';

/** The guess at every node. It is NaN where the formula is undefined, except at a ghost. */
export function writtenGuess(mesh: Mesh, p: Float64Array): Float64Array {
  const { fields, edges, lengths: positions } = mesh.structure.model;
  const [lengths, blank] = [positions.at(p), new Float64Array(mesh.size)];
  return mesh.assemble((edge, { nodes, count, axis }) => {
    const table = mesh.block(edges[edge].formulas.guess, nodes).values(mesh.frame(edge, blank, p, lengths[edge]));
    return fields.map((_, field) => {
      const values = column(table, fields.length, field);
      if (!axis.spectral && !Number.isFinite(values[0])) values[0] = values[1];
      if (!axis.spectral && !Number.isFinite(values[count + 1])) values[count + 1] = values[count];
      return values;
    });
  });
}

export function transfer(from: Mesh, to: Mesh): (u: Float64Array) => Float64Array {
  return (u) =>
    to.assemble((edge, element) =>
      from.fieldsOn(edge, u).map((values) => from.elements[edge].atNodesOf(element).derivative(values)),
    );
}

/** Random values at the vertices, smoothed along the graph, joined across each edge, and with waves on long edges. */
export function randomState(mesh: Mesh, lengths: Float64Array, random: () => number, roughness: number): Float64Array {
  const { model, shape, endsAt } = mesh.structure;
  const halfWave = extentOf(mesh.structure, lengths) / Math.max(0.5, roughness);
  const meanLength = lengths.reduce((sum, length) => sum + length) / lengths.length;
  const sweeps = Math.min(400, Math.floor((halfWave / meanLength / 2) ** 2));
  const isFixed = shape.vertices.map(({ condition }) => condition === 'dirichlet');
  const atVertices = model.fields.map(() => {
    let values = isFixed.map((fixed) => (fixed ? 0 : random()));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const before = values;
      const middles = shape.edges.map(({ from, to }) => (before[from] + before[to]) / 2);
      values = endsAt.map((ends, v) =>
        isFixed[v] ? 0 : ends.reduce((sum, { edge }) => sum + middles[edge], 0) / ends.length,
      );
    }
    return scale(Float64Array.from(values), 1 / (maxNorm(Float64Array.from(values)) || 1));
  });
  const u = mesh.assemble((edge, { nodes, axis }) => {
    const { from, to } = shape.edges[edge];
    const halfWaves = lengths[edge] / halfWave;
    return atVertices.map((values) => {
      const waves = randomField(nodes.axes, random, Math.max(0.5, halfWaves), () => 'zero');
      const height = Math.min(1, 2 * halfWaves) ** 2 * random();
      return axis.nodes.map((x, k) => values[from] + x * (values[to] - values[from]) + height * waves[k]);
    });
  });
  for (const field of model.fields.keys()) {
    const values = u.subarray(mesh.start(field, 0), mesh.start(field + 1, 0));
    scale(values, 1 / (maxNorm(values) || 1));
  }
  return u;
}

/** The largest absolute value of each field. */
export function amplitudes(mesh: Mesh, u: Float64Array): Float64Array {
  return Float64Array.from(mesh.structure.model.fields, (_, k) =>
    maxNorm(u.subarray(mesh.start(k, 0), mesh.start(k + 1, 0))),
  );
}
