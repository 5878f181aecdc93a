// The Jacobian of a sum of terms: each slope times the stencil of its input. Only the stencils' entries are stored.
import type { Pattern } from '../../language/model';
import type { SparseMatrix } from '../../linear/sparse-matrix';
import { type Block, type Frame, jetFactor } from './block';
import type { Layout } from './layout';
import { inputsOf } from './structure';
import type { Term } from './terms';

export class Assembly {
  private pattern?: Pattern;
  /** For the row in hand, where each column's entry is. */
  private readonly placeOfColumn: Int32Array;

  constructor(
    private readonly layout: Layout,
    private readonly terms: readonly Term[],
  ) {
    this.placeOfColumn = new Int32Array(layout.size);
  }

  matrix(frame: Frame): SparseMatrix {
    const { placeOfColumn, layout } = this;
    const factors = this.terms.map(({ gauge }) => gauge?.prepare(frame) ?? 1);
    const { rowStart, columns } = (this.pattern ??= this.findPattern());
    const values = new Float64Array(columns.length);
    const slopesOf = new Map<Block, Float64Array>();
    const add = (column: number, value: number): void => void (values[placeOfColumn[column]] += value);
    this.terms.forEach((term, t) => {
      const { block, formula, rows, weights } = term;
      const slopes = slopesOf.get(block) ?? block.slopes(frame);
      slopesOf.set(block, slopes);
      const { entries } = block;
      const first = block.formulas.jacobianPattern.rowStart[formula];
      const spreads = this.spreads(term, add, frame);
      for (let site = 0; site < rows.length; site++) {
        const row = rows[site];
        if (row < 0) continue;
        if (site === 0 || row !== rows[site - 1])
          for (let k = rowStart[row]; k < rowStart[row + 1]; k++) placeOfColumn[columns[k]] = k;
        const weight = factors[t] * (weights ? weights[site] : 1);
        for (let k = 0; k < spreads.length; k++) spreads[k]?.(site, weight * slopes[site * entries + first + k]);
      }
    });
    return { size: layout.size, rowStart, columns, values };
  }

  /** For each input of a term's formula, what passes a slope at a site on to the unknowns. */
  private spreads(
    { block: { formulas, sources, sites }, formula }: Term,
    add: (column: number, value: number) => void,
    frame?: Frame,
  ): (((site: number, slope: number) => void) | undefined)[] {
    const { ofNode, ofNumber, width } = this.layout;
    return inputsOf(formulas, formula).map((input) => {
      const source = sources[input];
      if (source.kind === 'coordinate') return undefined;
      if (source.kind === 'number') return (_site, slope) => add(ofNumber[source.index], slope);
      const [x, y] = [0, 1].map((axis) => sites.operator(axis, source.orders[axis]));
      const [places, across] = [ofNode[source.field], x.anchors.length];
      const factor = frame ? jetFactor(source.orders, frame.geometry) : 1;
      return (site, slope) => {
        const [i, j] = [site % across, Math.floor(site / across)];
        for (let b = y.start[j]; b < y.start[j + 1]; b++) {
          const line = y.nodes[b] * width;
          const weight = factor * slope * y.weights[b];
          for (let a = x.start[i], end = x.start[i + 1]; a < end; a++) {
            const column = places[line + x.nodes[a]];
            if (column >= 0) add(column, weight * x.weights[a]);
          }
        }
      };
    });
  }

  private findPattern(): Pattern {
    const { size } = this.layout;
    const lists = Array.from({ length: size }, (): number[] => []);
    const lastRow = new Int32Array(size).fill(-1);
    let row = -1;
    const add = (column: number): void => {
      if (lastRow[column] !== row) lists[row].push(column);
      lastRow[column] = row;
    };
    for (const term of this.terms) {
      const spreads = this.spreads(term, add);
      term.rows.forEach((next, site) => {
        if (next < 0) return;
        if (next !== row) for (const column of lists[next]) lastRow[column] = next;
        row = next;
        if (term.gauge?.roams) for (let column = 0; column < size; column++) add(column);
        else for (const spread of spreads) spread?.(site, 0);
      });
    }
    const rowStart = new Int32Array(size + 1);
    lists.forEach((list, i) => (rowStart[i + 1] = rowStart[i] + list.length));
    const columns = new Int32Array(rowStart[size]);
    lists.forEach((list, i) => columns.set(Int32Array.from(list).sort(), rowStart[i]));
    return { rowStart, columns };
  }
}

/** A mass matrix in its cheapest form: nothing for the identity, or else its diagonal if that is all. */
export function simplestMass(mass: SparseMatrix): Float64Array | SparseMatrix | undefined {
  const { size, rowStart, columns, values } = mass;
  const diagonal = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (columns[k] !== i) return mass;
      diagonal[i] = values[k];
    }
  }
  return diagonal.every((entry) => entry === 1) ? undefined : diagonal;
}
