// Calculus along an edge. What belongs to the edge is an input, like a further coordinate, until an edge is chosen.
import { InputError, type Place } from '../../errors';
import { differentiate } from '../derivatives';
import { type Quantity, Space } from '../field/space';
import type { Node } from '../graph';
import type { Expression } from '../syntax';
import { closest, listed } from '../wording';
import { edgeCoordinate, edgeNames } from './implied';

/** The edge's length, potential or source, or a derivative of one of the last two. */
export interface EdgeTerm {
  readonly name: (typeof edgeNames)[number];
  readonly order: number;
}

export function edgeTermOf(quantity: Quantity): EdgeTerm | undefined {
  if (quantity.kind !== 'coordinate' || quantity.axis === 0) return undefined;
  const index = quantity.axis - 1;
  return { name: edgeNames[index % edgeNames.length], order: Math.floor(index / edgeNames.length) };
}

export class EdgeSpace extends Space {
  /** Definitions are lowered before a template is unfolded, so the `a` of `u(a)` is looked up later. */
  private readonly namedVertices: { name: string; place: Place }[] = [];

  override coordinate(name: string): Node | undefined {
    const known = edgeNames.find((candidate) => candidate === name);
    return known ? this.term({ name: known, order: 0 }) : super.coordinate(name);
  }

  override derivative(node: Node, axis: number, place: Place): Node {
    const [throughTerms] = differentiate(this.graph, [node], (input) => {
      const term = input.kind === 'u' ? edgeTermOf(this.quantities[input.value]) : undefined;
      return term && term.name !== 'length' ? this.term({ ...term, order: term.order + 1 }) : undefined;
    });
    const result = this.graph.add(super.derivative(node, axis, place), throughTerms);
    const high = this.jets(result).find(({ orders }) => orders[0] > 2);
    if (!high) return result;
    const cause = `This needs ${this.nameOf(high)}, but on a graph derivatives go up to order 2`;
    throw new InputError(`${cause}, which is what the vertex conditions determine. Lower the order.`, place);
  }

  override operator(name: string, operands: number): ReturnType<Space['operator']> {
    const operator = super.operator(name, operands);
    if (name !== 'lap' || !operator) return operator;
    const { graph } = this;
    return (u, place) =>
      graph.subtract(operator(u, place), graph.multiply(this.term({ name: 'potential', order: 0 }), u));
  }

  /** The point's position is its index among the vertices named so far. */
  override atVertex(node: Node, { name, operands, place }: Expression & { kind: 'call' }): Node {
    const vertex = operands.length === 1 ? operands[0] : undefined;
    if (vertex?.kind !== 'name' && vertex?.kind !== 'number') {
      const mend = `Name one, as in ${name}(a), or write ${name}*(…) for a product.`;
      throw new InputError(`On a graph, a value is taken at a vertex. ${mend}`, place);
    }
    if (vertex.kind === 'name' && vertex.name === edgeCoordinate) return node;
    if (this.reads(node).some((q) => q.kind === 'coordinate' || (q.kind === 'jet' && q.orders[0] > 0)))
      throw new InputError(`${name} has no single value at a vertex: it differs by edge. Take a field's value.`, place);
    const label = vertex.kind === 'name' ? vertex.name : String(vertex.value);
    let index = this.namedVertices.findIndex((other) => other.name === label);
    if (index < 0) index = this.namedVertices.push({ name: label, place: vertex.place }) - 1;
    return this.at(node, [this.graph.constant(index)], place);
  }

  /** For each position that `atVertex` gave, the vertex. */
  resolveVertices(indices: ReadonlyMap<string, number>): number[] {
    return this.namedVertices.map(({ name, place }) => {
      const index = indices.get(name);
      if (index !== undefined) return index;
      const guess = /^\d/.test(name) ? undefined : closest(name, indices.keys());
      const mend = guess ? `Did you mean "${guess}"?` : `The vertices are ${listed([...indices.keys()])}.`;
      throw new InputError(`The graph has no vertex "${name}". ${mend}`, place);
    });
  }

  private term({ name, order }: EdgeTerm): Node {
    const axis = 1 + edgeNames.indexOf(name) + order * edgeNames.length;
    return this.input(`coordinate ${axis}`, { kind: 'coordinate', axis });
  }
}
