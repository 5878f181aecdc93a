// The conditions at the vertices. Where d ends meet, the first carries the flux or Dirichlet condition, and the others
// that of continuity. All are linear, with factors that depend on the parameters.
import type { Positions } from '../../language/field/field-model';
import type { Stencil } from '../field/axes/axis';
import type { Mesh } from './mesh';
import type { EdgeEnd } from './structure';

/** The value or the slope at one end of an edge, as part of a row. Indices are those of the first field. */
interface Term {
  readonly row: number;
  readonly first: number;
  readonly stencil: Stencil;
  readonly sign: number;
  /** A slope's factor is weight / length of its edge; a value's is alpha of its vertex, or else 1. */
  readonly edge?: number;
  readonly vertex?: number;
}

/** The factor of each term and each field's data; or their derivatives by a parameter. */
interface Coefficients {
  readonly factors: Float64Array;
  readonly data: readonly Float64Array[];
}

export class VertexRows {
  readonly terms: Term[] = [];
  /** For each vertex, the row that takes its data. */
  private readonly dataRows: number[];
  private readonly rows: number[];

  constructor(private readonly mesh: Mesh) {
    const { shape, endsAt } = mesh.structure;
    const rowOf = ({ edge, end }: EdgeEnd): number => mesh.offsets[edge + end] - end;
    const add = (
      row: number,
      { edge, end }: EdgeEnd,
      order: number,
      rest: Pick<Term, 'sign' | 'edge' | 'vertex'>,
    ): void =>
      void this.terms.push({
        row,
        first: mesh.offsets[edge],
        stencil: mesh.elements[edge].axis.stencil(order, end),
        ...rest,
      });
    this.dataRows = endsAt.map(([first]) => rowOf(first));
    this.rows = endsAt.flat().map(rowOf);
    endsAt.forEach((ends, vertex) => {
      const row = this.dataRows[vertex];
      const isRobin = shape.vertices[vertex].condition === 'robin';
      add(row, ends[0], 0, { sign: 1, vertex: isRobin ? vertex : undefined });
      if (isRobin) for (const end of ends) add(row, end, 1, { sign: end.end ? -1 : 1, edge: end.edge });
      for (let k = 1; k < ends.length; k++) {
        add(rowOf(ends[k]), ends[k], 0, { sign: 1 });
        add(rowOf(ends[k]), ends[k - 1], 0, { sign: -1 });
      }
    });
  }

  coefficients(p: Float64Array, parameter?: number): Coefficients {
    const { model } = this.mesh.structure;
    const read = (numbers: Positions): Float64Array =>
      parameter === undefined ? numbers.at(p) : numbers.derivative(p, parameter);
    const [lengths, weights, alphas] = [model.lengths.at(p), model.weights.at(p), read(model.alphas)];
    const [stretches, gains] = parameter === undefined ? [] : [read(model.lengths), read(model.weights)];
    const ofEdge = (e: number): number => {
      if (!(lengths[e] > 0 && weights[e] > 0)) return NaN;
      return (stretches && gains ? gains[e] - (weights[e] * stretches[e]) / lengths[e] : weights[e]) / lengths[e];
    };
    const factors = new Float64Array(this.terms.length);
    this.terms.forEach(({ sign, edge, vertex }, t) => {
      factors[t] =
        sign * (edge !== undefined ? ofEdge(edge) : vertex !== undefined ? alphas[vertex] : Number(!stretches));
    });
    return { factors, data: model.data.map(read) };
  }

  /** Writes left − right of each condition, or with `ofSizes` the size of its terms. */
  write(u: Float64Array, { factors, data }: Coefficients, out: Float64Array, ofSizes = false): void {
    data.forEach((values, field) => {
      const base = this.mesh.start(field, 0);
      for (const row of this.rows) out[base + row] = 0;
      this.dataRows.forEach((row, v) => (out[base + row] = ofSizes ? Math.abs(values[v]) : 0 - values[v]));
      this.terms.forEach(({ row, first, stencil: { nodes, weights }, edge }, t) => {
        // A slope is taken of differences, so that a constant has none at all.
        const anchor = edge === undefined || ofSizes ? 0 : u[base + first + nodes[0]];
        let sum = 0;
        for (let k = 0; k < nodes.length; k++) {
          const term = factors[t] * weights[k] * (u[base + first + nodes[k]] - anchor);
          sum += ofSizes ? Math.abs(term) : term;
        }
        out[base + row] += sum;
      });
    });
  }
}
