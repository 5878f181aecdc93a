// The Jacobian and the mass matrix: a block for each edge, and the rows of the vertices.
import type { Pattern } from '../../language/model';
import type { SparseMatrix } from '../../linear/sparse-matrix';
import { scale } from '../../linear/vector';
import { column, type Mesh } from './mesh';
import type { VertexRows } from './vertex-rows';

/** `fieldsOf` lists the fields in an equation of an edge, and `vertexColumns` the nodes in each row of a vertex. */
function patternOf(
  mesh: Mesh,
  fieldsOf: (edge: number, equation: number) => readonly number[],
  vertexColumns: ReadonlyMap<number, readonly number[]> = new Map(),
): Pattern {
  const rowStart = new Int32Array(mesh.size + 1);
  const columns: number[] = [];
  let row = 0;
  for (const equation of mesh.structure.model.fields.keys()) {
    const addVertexRow = (): void => {
      const base = mesh.start(equation, 0);
      for (const node of vertexColumns.get(row - base) ?? []) columns.push(base + node);
      rowStart[++row] = columns.length;
    };
    mesh.elements.forEach((element, edge) => {
      addVertexRow();
      const fields = fieldsOf(edge, equation);
      for (let i = 0; i < element.count; i++) {
        for (const field of fields)
          for (let j = 0; j < element.width; j++) columns.push(mesh.start(field, edge) + element.firstNode(i) + j);
        rowStart[++row] = columns.length;
      }
      addVertexRow();
    });
  }
  return { rowStart, columns: Int32Array.from(columns) };
}

/** Takes nodal values to the equations of the fields that `evolves` picks, and has no entry in the vertices' rows. */
export function massMatrix(mesh: Mesh, evolves: (field: number) => boolean): SparseMatrix {
  const pattern = patternOf(mesh, (_, field) => (evolves(field) ? [field] : []));
  const values = new Float64Array(pattern.columns.length);
  for (const field of [...mesh.structure.model.fields.keys()].filter(evolves))
    mesh.elements.forEach((element, e) => values.set(element.matrix(0), pattern.rowStart[mesh.start(field, e) + 1]));
  return { size: mesh.size, ...pattern, values };
}

export class Assembly {
  private readonly pattern: Pattern;
  /** For each edge and equation, the fields in it, ascending. Its own is always there, as in the mass matrix. */
  private readonly coupled: number[][][];
  /** For each term of the vertices, where in its row each node's entry lies. */
  private readonly places: Int32Array[];

  constructor(
    private readonly mesh: Mesh,
    private readonly vertices: VertexRows,
  ) {
    const { model, sources } = mesh.structure;
    this.coupled = model.edges.map(({ formulas }) => {
      const { rowStart, columns } = formulas.interior.jacobianPattern;
      return model.fields.map((_, equation) => {
        const read = Array.from(
          columns.subarray(rowStart[equation], rowStart[equation + 1]),
          (input) => sources[input],
        );
        const isRead = (field: number): boolean =>
          read.some((source) => source.kind === 'jet' && source.field === field);
        return [...model.fields.keys()].filter((field) => field === equation || isRead(field));
      });
    });
    const placesInRow = new Map<number, Map<number, number>>();
    this.places = vertices.terms.map(({ row, first, stencil }) => {
      const known = placesInRow.get(row) ?? new Map<number, number>();
      placesInRow.set(row, known);
      return Int32Array.from(stencil.nodes, (node) => {
        const place = known.get(first + node) ?? known.size;
        known.set(first + node, place);
        return place;
      });
    });
    const vertexColumns = new Map([...placesInRow].map(([row, known]) => [row, [...known.keys()]]));
    this.pattern = patternOf(mesh, (edge, equation) => this.coupled[edge][equation], vertexColumns);
  }

  /** `slopesOn` gives the derivatives of an edge's formulas at its sites. */
  jacobian(p: Float64Array, lengths: Float64Array, slopesOn: (edge: number) => Float64Array): SparseMatrix {
    const { mesh, pattern } = this;
    const { model, sources, signs } = mesh.structure;
    const values = new Float64Array(pattern.columns.length);
    mesh.elements.forEach((element, edge) => {
      const slopes = slopesOn(edge);
      const { rowStart, columns } = model.edges[edge].formulas.interior.jacobianPattern;
      this.coupled[edge].forEach((fields, equation) => {
        for (let k = rowStart[equation]; k < rowStart[equation + 1]; k++) {
          const source = sources[columns[k]];
          if (source.kind !== 'jet') continue;
          const [order] = source.orders;
          const coefficients = scale(
            column(slopes, columns.length, k, element.scratch),
            (signs?.[edge] ?? 1) / lengths[edge] ** order,
          );
          const to = pattern.rowStart[mesh.start(equation, edge) + 1] + fields.indexOf(source.field) * element.width;
          element.addMatrix(order, coefficients, values, to, fields.length * element.width);
        }
      });
    });
    const { factors } = this.vertices.coefficients(p);
    for (const field of model.fields.keys()) {
      this.vertices.terms.forEach(({ row, stencil: { weights } }, t) => {
        const [to, places] = [pattern.rowStart[mesh.start(field, 0) + row], this.places[t]];
        for (let k = 0; k < places.length; k++) values[to + places[k]] += factors[t] * weights[k];
      });
    }
    return { size: mesh.size, ...pattern, values };
  }
}
