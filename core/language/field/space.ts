// Calculus on a domain. Each derivative of a field, and each number taken from fields, is an input of the graph.
import { InputError, type Place } from '../../errors';
import type { Declarations } from '../declarations';
import { differentiate } from '../derivatives';
import type { Graph, Node } from '../graph';
import { limits } from '../limits';
import { removeSingularities } from '../singularities/remove';
import type { Expression } from '../syntax';
import { inputsOf, reachable, substitute } from '../walk';
import { counted } from '../wording';
import { axisOfOperator, type DerivativeName, isReduction } from './derivative-names';
import type { FieldInput, Jet } from './field-model';

export interface Side {
  readonly axis: number;
  readonly end: 0 | 1;
}

export type Point = {
  readonly kind: 'point';
  readonly jet: Jet;
  readonly position: readonly Node[];
  readonly place: Place;
};
type Reduction = { readonly kind: 'integral' | 'max' | 'min'; readonly operand: Node; readonly place: Place };
export type Quantity = Exclude<FieldInput, { kind: 'functional' }> | Point | Reduction;

export const totalOrder = ({ orders }: Jet): number => orders.reduce((sum, order) => sum + order, 0);

export class Space {
  readonly axes: readonly string[];
  readonly fields: readonly string[];
  /** What each input stands for. Each comes after those it reads. */
  readonly quantities: Quantity[] = [];
  /** The side whose condition is being read, which gives `u_n` its meaning. */
  side: Side | undefined;
  private readonly indices = new Map<string, number>();
  private work = 0;

  constructor(
    readonly graph: Graph,
    { coordinates, unknowns, scalars }: Declarations,
  ) {
    this.axes = coordinates.map(({ name }) => name);
    this.fields = unknowns.map(({ name }) => name).filter((name) => !scalars.has(name));
    this.fields.forEach((_, field) => this.jet({ field, orders: this.axes.map(() => 0) }));
    for (let scalar = 0; scalar < scalars.size; scalar++) this.input(`scalar ${scalar}`, { kind: 'scalar', scalar });
    for (const name of this.axes) this.coordinate(name);
  }

  jet({ field, orders }: Jet): Node {
    return this.input(`jet ${field} ${orders.join()}`, { kind: 'jet', field, orders });
  }

  coordinate(name: string): Node | undefined {
    const axis = this.axes.indexOf(name);
    return axis < 0 ? undefined : this.input(`coordinate ${axis}`, { kind: 'coordinate', axis });
  }

  nameOf({ field, orders }: Jet): string {
    const subscript = orders.map((order, axis) => this.axes[axis].repeat(order)).join('');
    return this.fields[field] + (subscript && `_${subscript}`);
  }

  reads(...roots: Node[]): Quantity[] {
    return inputsOf('u', roots).map((index) => this.quantities[index]);
  }

  /** The inputs that `roots` read, themselves or through integrals, maxima and minima. */
  closure(roots: readonly Node[]): number[] {
    const found = new Set(inputsOf('u', roots));
    for (const index of found) {
      const quantity = this.quantities[index];
      if ('operand' in quantity) for (const inner of inputsOf('u', [quantity.operand])) found.add(inner);
    }
    return [...found];
  }

  jets(node: Node): Jet[] {
    return this.reads(node).filter((quantity) => quantity.kind === 'jet');
  }

  varies(node: Node): boolean {
    return this.reads(node).some(({ kind }) => kind === 'jet' || kind === 'coordinate');
  }

  /** Refuses what varies in space. */
  number(node: Node, what: string, place: Place): Node {
    if (!this.varies(node)) return node;
    const jet = this.jets(node).at(0);
    const name = jet && this.nameOf(jet);
    const cause = name ? `holds the field ${name}` : 'depends on a coordinate';
    const mend = name
      ? `Take a number from it, such as max(${name}), integral(${name}^2) or its value at a point.`
      : 'Take its integral or its maximum.';
    throw new InputError(`${what} must be a number, but ${cause}. ${mend}`, place);
  }

  /** The chain rule. */
  derivative(node: Node, axis: number, place: Place): Node {
    const { graph } = this;
    if ((this.work += reachable([node]).length) > limits.expansion) {
      throw new InputError(
        `Written out, the derivatives come to more than ${limits.expansion} operations. Give a part of this a field of its own.`,
        place,
      );
    }
    return differentiate(graph, removeSingularities(graph, [node]), (input) => {
      const quantity = input.kind === 'u' ? this.quantities[input.value] : undefined;
      if (quantity?.kind === 'coordinate') return quantity.axis === axis ? graph.one : undefined;
      if (quantity?.kind !== 'jet') return undefined;
      const higher = { field: quantity.field, orders: quantity.orders.map((order, i) => order + +(i === axis)) };
      if (totalOrder(higher) <= limits.order) return this.jet(higher);
      const cause = `This needs ${this.nameOf(higher)}, but derivatives go up to order ${limits.order}.`;
      throw new InputError(`${cause} Give a lower derivative a field and an equation of its own.`, place);
    })[0];
  }

  named(node: Node, { axes, primes, isNormal }: Omit<DerivativeName, 'base'>, place: Place): Node {
    if (primes > 0 && this.axes.length > 1)
      throw new InputError(
        `On a rectangle a prime has no direction. Write u_${this.axes[0]} or u_${this.axes[1]}, and u_t for time.`,
        place,
      );
    if (isNormal) {
      if (!this.side)
        throw new InputError(
          'A normal derivative belongs in a boundary condition. Name a coordinate instead of n.',
          place,
        );
      const slope = this.derivative(node, this.side.axis, place);
      node = this.side.end === 1 ? slope : this.graph.negate(slope);
    }
    return [...axes, ...Array<number>(primes).fill(0)].reduce((f, axis) => this.derivative(f, axis, place), node);
  }

  /** The built-in operator of that name, if there is one. */
  operator(name: string, operands: number): ((operand: Node, place: Place) => Node) | undefined {
    if (isReduction(name, operands)) return (operand, place) => this.reduce(name, operand, place);
    const along = (node: Node, axes: number[], place: Place, primes = 0): Node =>
      this.named(node, { axes, primes, isNormal: false }, place);
    if (name === 'lap')
      return (node, place) => this.axes.map((_, axis) => along(node, [axis, axis], place)).reduce(this.graph.add);
    if (name.startsWith("'")) return (node, place) => along(node, [], place, name.length);
    const axis = axisOfOperator(name, this.axes);
    return axis < 0 ? undefined : (node, place) => along(node, [axis], place);
  }

  reduce(kind: Reduction['kind'], operand: Node, place: Place): Node {
    return this.input(`${kind} ${operand.id}`, { kind, operand, place });
  }

  /** `name(vertex)`, where points have names and not coordinates. */
  atVertex?(node: Node, call: Expression & { kind: 'call' }): Node;

  /** `name(position)`, as written. */
  pointValue(name: string, node: Node, position: readonly Node[], place: Place): Node {
    const { axes } = this;
    if (position.length !== axes.length) {
      const cause = `A point of this domain has ${counted(axes.length, 'coordinate')}, but "${name}" is given ${position.length}.`;
      throw new InputError(
        `${cause} Write ${name}(${axes.join(', ')}) with numbers, or ${name}*(…) for a product.`,
        place,
      );
    }
    if (position.every((x, axis) => x === this.coordinate(axes[axis]))) return node;
    if (this.reads(...position).length === 0) return this.at(node, position, place);
    throw new InputError(
      `The point in ${name}(…) may depend only on parameters. Write ${name}*(…) for a product.`,
      place,
    );
  }

  at(node: Node, position: readonly Node[], place: Place): Node {
    return substitute(this.graph, removeSingularities(this.graph, [node])[0], (index) => {
      const quantity = this.quantities[index];
      if (quantity.kind === 'coordinate') return position[quantity.axis];
      if (quantity.kind !== 'jet') return undefined;
      const jet = { field: quantity.field, orders: quantity.orders };
      return this.input(`point ${index} ${position.map(({ id }) => id).join()}`, {
        kind: 'point',
        jet,
        position,
        place,
      });
    });
  }

  protected input(key: string, quantity: Quantity): Node {
    const index = this.indices.get(key) ?? this.quantities.push(quantity) - 1;
    this.indices.set(key, index);
    return this.graph.input('u', index);
  }
}
