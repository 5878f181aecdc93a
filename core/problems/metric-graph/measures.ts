// Numbers taken from the fields on a graph. Ghost values enter only through the values and slopes at the vertices.
import { dot, scale } from '../../linear/vector';
import { locateMaximum } from '../field/extremum';
import type { Sites } from '../field/sites';
import { column, type Mesh } from './mesh';

/** An extremum is sought between the nodes of so many edges: those with the most extreme nodes. */
const searchedEdges = 12;

export function measuresOf(mesh: Mesh, u: Float64Array, p: Float64Array): Float64Array {
  const { model, endsAt } = mesh.structure;
  const [lengths, weights] = [model.lengths.at(p), model.weights.at(p)];
  const count = model.functionals.length;
  const operandsAt = (edge: number, sites: Sites): Float64Array =>
    mesh.block(model.edges[edge].formulas.operands, sites).values(mesh.frame(edge, u, p, lengths[edge]));
  const tables = count > 0 ? mesh.elements.map(({ sites }, edge) => operandsAt(edge, sites).slice()) : [];

  function greatest(index: number, sign: number): number {
    const candidates = mesh.elements.map((element, edge) => {
      const values = scale(column(tables[edge], count, index), sign);
      const atEnds = element.axis.spectral ? [] : scale(column(operandsAt(edge, element.ends), count, index), sign);
      return { element, values, top: values.reduce((a, b) => Math.max(a, b), Math.max(...atEnds)) };
    });
    if (candidates.some(({ top }) => Number.isNaN(top))) return NaN;
    const peaks = candidates
      .sort((a, b) => b.top - a.top)
      .slice(0, searchedEdges)
      .map(({ element, values, top }) => {
        if (!element.axis.spectral) return top;
        const [position] = locateMaximum(element.sites.axes, values);
        return Math.max(top, element.at(Float64Array.of(position)).derivative(values)[0]);
      });
    return Math.max(...peaks);
  }

  const numbers = model.functionals.map((functional, index) => {
    if (functional.kind === 'vertex') {
      const [{ edge, end }] = endsAt[functional.vertex];
      return operandsAt(edge, mesh.elements[edge].ends)[end * count + index];
    }
    if (functional.kind !== 'integral') return functional.kind === 'max' ? greatest(index, 1) : 0 - greatest(index, -1);
    return mesh.elements.reduce(
      (sum, { quadrature }, e) => sum + weights[e] * lengths[e] * dot(quadrature, column(tables[e], count, index)),
      0,
    );
  });
  const inputs = Float64Array.from(model.inputs, (input) =>
    input.kind === 'functional' ? numbers[input.functional] : 0,
  );
  const measures = new Float64Array(model.measures.length);
  model.measureFormulas.residual(inputs, p, measures);
  return measures;
}
