// The ends of a domain, and the places on it that a model names.
import { InputError, type Place } from '../../errors';
import { compileFormulas } from '../compile';
import type { StatementOf } from '../declarations';
import type { Graph, Node } from '../graph';
import type { Lowering } from '../lower';
import { finite } from '../parameters';
import { evaluate, inputsOf } from '../walk';
import type { Positions } from './field-model';
import type { Point, Side, Space } from './space';

/** Places closer than this share of the domain's length are the same. */
const samePlace = 1e-12;

export const shown = (value: number): string => String(Number(value.toPrecision(10)));

export function positions(graph: Graph, nodes: readonly Node[]): Positions {
  const formulas = compileFormulas(graph, nodes);
  const none = new Float64Array(0);
  const filled = (write: (out: Float64Array) => void): Float64Array => {
    const out = new Float64Array(nodes.length);
    write(out);
    return out;
  };
  return {
    at: (p) => filled((out) => formulas.residual(none, p, out)),
    derivative: (p, parameter) => filled((out) => formulas.parameterDerivative(none, p, parameter, out)),
    parameters: inputsOf('p', nodes),
  };
}

export class Geometry {
  /** For each coordinate, its lower end and its upper. */
  readonly ends: readonly (readonly Node[])[];
  /** The ends of the coordinates that are not periodic. */
  readonly sides: readonly Side[];

  /** @param p The parameters as declared. */
  constructor(
    readonly space: Space,
    readonly coordinates: readonly StatementOf<'coordinate'>[],
    private readonly lowering: Lowering,
    private readonly p: Float64Array,
  ) {
    if (coordinates.length > 2)
      throw new InputError('A domain has one coordinate or two. Remove this one.', coordinates[2].place);
    this.ends = coordinates.map(({ ends }) => ends.map((end) => this.fixed(lowering.lower(end), end.place)));
    this.sides = coordinates.flatMap(({ periodic }, axis): Side[] =>
      periodic
        ? []
        : [
            { axis, end: 0 },
            { axis, end: 1 },
          ],
    );
    this.check(p, []);
  }

  /** Values with every input but the parameters set to `other`. */
  values(nodes: readonly Node[], p = this.p, other = 0): number[] {
    const { graph } = this.space;
    return evaluate(graph, nodes, ({ kind, value }) => graph.constant(kind === 'p' ? p[value] : other));
  }

  describe({ axis, end }: Side): string {
    const written = this.coordinates[axis].ends[end];
    return `${this.space.axes[axis]} = ${written.kind === 'name' ? written.name : shown(this.values(this.ends[axis])[end])}`;
  }

  /** The sides on which a condition holds. */
  sidesOf({ at, place }: StatementOf<'condition'>): readonly Side[] {
    const remedy = 'Remove the condition, or the word "periodic".';
    if (!at) {
      if (this.sides.length > 0) return this.sides;
      throw new InputError(`The domain is periodic, so it has no boundary. ${remedy}`, place);
    }
    const { axes } = this.space;
    const axis = axes.indexOf(at.name);
    if (axis < 0)
      throw new InputError(`"${at.name}" is not a coordinate. Write "at ${axes.join(' = …" or "at ')} = …".`, at.place);
    const sides = this.sides.filter((side) => side.axis === axis);
    if (sides.length === 0) throw new InputError(`${at.name} is periodic, so it has no ends. ${remedy}`, at.place);
    const position = this.fixed(this.lowering.lower(at.value), at.place);
    const side = sides.find((end) => this.isAt(position, end));
    if (side) return [side];
    const value = shown(this.values([position])[0]);
    const ends = sides.map((end) => this.describe(end)).join(' and ');
    throw new InputError(`${at.name} = ${value} is not an end of the domain. Its ends are ${ends}.`, at.place);
  }

  /** The end of an interval at which a point stays, whatever the parameters. */
  endOf({ position: [x] }: Point): Side | undefined {
    if (this.ends.length > 1) return undefined;
    return this.sides.find((side) => {
      const end = this.ends[0][side.end];
      return x === end || (inputsOf('p', [x, end]).length === 0 && this.isAt(x, side));
    });
  }

  check(p: Float64Array, points: readonly Point[]): void {
    this.coordinates.forEach(({ name, place }, axis) => {
      const [low, high] = this.values(this.ends[axis], p).map((end) => finite(end, `An end of ${name}`, place));
      const interval = `${name} in [${shown(low)}, ${shown(high)}]`;
      if (!(low < high))
        throw new InputError(
          `The domain ${interval} is empty. Give the lower end first, and a larger one after it.`,
          place,
        );
      const margin = samePlace * (high - low);
      this.values(
        points.map(({ position }) => position[axis]),
        p,
      ).forEach((x, i) => {
        if (x >= low - margin && x <= high + margin) return;
        const cause = `The point with ${name} = ${shown(x)} lies outside the domain ${interval}.`;
        throw new InputError(`${cause} Move it inside, or write * before the bracket for a product.`, points[i].place);
      });
    });
  }

  private isAt(position: Node, { axis, end }: Side): boolean {
    const [x, ...ends] = this.values([position, ...this.ends[axis]]);
    return Math.abs(x - ends[end]) <= samePlace * (ends[1] - ends[0]);
  }

  private fixed(node: Node, place: Place): Node {
    if (this.space.reads(node).length === 0) return node;
    throw new InputError(
      'An end of the domain may depend only on parameters. For an unknown length, rescale the coordinate by a scalar.',
      place,
    );
  }
}
