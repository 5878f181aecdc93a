// Where each edge's values lie in a state: field by field, and within a field edge by edge. An equation has the index
// of an inner node of its edge, and a vertex's conditions those of the outer nodes that meet there.
import type { Pointwise } from '../../language/field/field-model';
import { Block, type Frame } from '../field/block';
import type { Sites } from '../field/sites';
import type { Element } from './elements';
import { edgeGeometry, type Structure } from './structure';

const noNumbers = new Float64Array(0);

export class Mesh {
  /** Within a field, where each edge starts, and last the field's size. */
  readonly offsets: Int32Array;
  readonly fieldSize: number;
  readonly size: number;
  private readonly blocks = new Map<Pointwise, Map<Sites, Block>>();

  constructor(
    readonly structure: Structure,
    readonly elements: readonly Element[],
  ) {
    this.offsets = new Int32Array(elements.length + 1);
    elements.forEach(({ count }, e) => (this.offsets[e + 1] = this.offsets[e] + count + 2));
    this.fieldSize = this.offsets[elements.length];
    this.size = structure.model.fields.length * this.fieldSize;
  }

  start(field: number, edge: number): number {
    return field * this.fieldSize + this.offsets[edge];
  }

  /** Each field's values on an edge, not copied. */
  fieldsOn(edge: number, u: Float64Array): Float64Array[] {
    return this.structure.model.fields.map((_, k) => u.subarray(this.start(k, edge), this.start(k, edge + 1)));
  }

  frame(edge: number, u: Float64Array, p: Float64Array, length: number): Frame {
    return { fields: this.fieldsOn(edge, u), numbers: noNumbers, p, geometry: edgeGeometry(length) };
  }

  /** Edges with the same formulas and sites share a block, whose results last until its next use. */
  block(formulas: Pointwise, sites: Sites): Block {
    const bySites = this.blocks.get(formulas) ?? new Map<Sites, Block>();
    const known = bySites.get(sites);
    if (known) return known;
    const block = new Block(formulas, this.structure.sources, sites);
    this.blocks.set(formulas, bySites.set(sites, block));
    return block;
  }

  /** The equations at an edge's sites. */
  interior(edge: number): Block {
    return this.block(this.structure.model.edges[edge].formulas.interior, this.elements[edge].sites);
  }

  /** A state, from each field's values on each edge. */
  assemble(valuesOn: (edge: number, element: Element) => readonly Float64Array[]): Float64Array {
    const u = new Float64Array(this.size);
    this.elements.forEach((element, e) => valuesOn(e, element).forEach((values, k) => u.set(values, this.start(k, e))));
    return u;
  }
}

/** One of the `width` results at every site. */
export function column(
  table: Float64Array,
  width: number,
  index: number,
  values: Float64Array = new Float64Array(table.length / width),
): Float64Array {
  for (let site = 0; site < values.length; site++) values[site] = table[site * width + index];
  return values;
}
