// The numbers of a graph: lengths, weights, Robin coefficients, data and positions.
import { InputError } from '../../errors';
import type { Positions } from '../field/field-model';
import { positions, shown } from '../field/geometry';
import type { Space } from '../field/space';
import { isConstant, type Node } from '../graph';
import type { Lowering } from '../lower';
import { finite } from '../parameters';
import type { Expression } from '../syntax';
import type { GraphModel } from './graph-model';
import type { EdgeShape, VertexShape } from './shape';
import type { Skeleton, SkeletonEdge } from './skeleton';

export class Numbers {
  /** The edges of a template share their expressions. */
  private readonly lowered = new Map<Expression, Node>();

  constructor(
    private readonly space: Space,
    private readonly lowering: Lowering,
  ) {}

  /** A whole number that no parameter changes. */
  readonly count = (expression: Expression, what: string, least: number): number => {
    const node = this.lowering.lower(expression);
    const { place } = expression;
    if (!isConstant(node))
      throw new InputError(`${what} cannot depend on a parameter. Give a number, or name it with "let".`, place);
    if (Number.isInteger(node.value) && node.value >= least) return node.value;
    throw new InputError(`${what} is ${shown(node.value)}. Give a whole number, ${least} or more.`, place);
  };

  /** Code is generated only for the distinct expressions that hold a parameter. */
  list(
    expressions: readonly (Expression | undefined)[],
    what: string,
    otherwise = 0,
    change = (node: Node): Node => node,
  ): Positions {
    const constants = new Float64Array(expressions.length).fill(otherwise);
    const slots = new Map<Node, number>();
    const varying: [index: number, slot: number][] = [];
    expressions.forEach((expression, index) => {
      if (!expression) return;
      const node = change(this.lower(expression, what));
      if (isConstant(node)) constants[index] = node.value;
      else varying.push([index, slots.get(node) ?? slots.set(node, slots.size).size - 1]);
    });
    const distinct = positions(this.space.graph, [...slots.keys()]);
    const spread = (out: Float64Array, values: () => Float64Array): Float64Array => {
      if (varying.length === 0) return out;
      const found = values();
      for (const [index, slot] of varying) out[index] = found[slot];
      return out;
    };
    return {
      at: (p) => spread(constants.slice(), () => distinct.at(p)),
      derivative: (p, parameter) => spread(new Float64Array(constants.length), () => distinct.derivative(p, parameter)),
      parameters: distinct.parameters,
    };
  }

  private lower(expression: Expression, what: string): Node {
    const known = this.lowered.get(expression);
    if (known) return known;
    const node = this.lowering.lower(expression);
    if (!isConstant(node) && this.space.reads(node).length > 0)
      throw new InputError(`${what} may depend only on parameters, not on x or a field.`, expression.place);
    this.lowered.set(expression, node);
    return node;
  }
}

/** What a field takes from the vertices' data: their real or imaginary part, and for a velocity the rate of that. */
export interface DataShare {
  readonly part: 'data' | 'imaginaryData';
  readonly change: (node: Node) => Node;
}

/** @param shares One a field. */
export function readMetric(
  { vertices, edges }: Skeleton,
  numbers: Numbers,
  shares: readonly DataShare[],
): Pick<GraphModel, 'lengths' | 'weights' | 'alphas' | 'data' | 'shape'> {
  const describe = ({ name, from, to }: SkeletonEdge): string =>
    `edge ${name} (${vertices[from].name} -- ${vertices[to].name})`;
  const bare = edges.find(({ clauses }) => !clauses.length);
  if (bare) throw new InputError(`The length of ${describe(bare)} is missing. Add one, as in "length 1".`, bare.place);

  const lengths = numbers.list(
    edges.map(({ clauses }) => clauses.length),
    'A length',
  );
  const weights = numbers.list(
    edges.map(({ clauses }) => clauses.weight),
    'A weight',
    1,
  );
  const alphas = numbers.list(
    vertices.map(({ condition }) => condition?.alpha),
    'A Robin coefficient',
  );
  const dataFor = ({ part, change }: DataShare): Positions =>
    numbers.list(
      vertices.map(({ condition }) => condition?.[part]),
      'The value at a vertex',
      0,
      change,
    );
  const data = shares.map(dataFor);
  const written = dataFor({ part: 'data', change: (node) => node });
  const placed = numbers.list(
    vertices.flatMap(({ placement }) => placement?.position ?? []),
    'A position',
  );

  const positive = (value: number, clause: 'length' | 'weight', edge: SkeletonEdge): number => {
    if (value > 0 && value < Infinity) return value;
    const cause = `The ${clause} of ${describe(edge)} is ${shown(value)}, but must be positive${value > 0 ? ' and finite' : ''}.`;
    throw new InputError(`${cause} Change it, or the parameters that it holds.`, edge.clauses[clause]?.place);
  };
  const shape: GraphModel['shape'] = (p) => {
    const [length, weight, alpha, value, coordinates] = [lengths, weights, alphas, written, placed].map((list) =>
      list.at(p),
    );
    let used = 0;
    return {
      vertices: vertices.map(({ name, place, condition, placement, templatePosition }, i): VertexShape => {
        const position =
          placement?.position?.map((part) => finite(coordinates[used++], 'This position', part.place)) ??
          templatePosition;
        finite(value[i], 'The value at this vertex', place);
        return {
          name,
          condition: condition?.condition === 'dirichlet' ? 'dirichlet' : 'robin',
          alpha: finite(alpha[i], 'The Robin coefficient', place),
          ...(position && { position }),
        };
      }),
      edges: edges.map((edge, i): EdgeShape => ({
        name: edge.name,
        from: edge.from,
        to: edge.to,
        length: positive(length[i], 'length', edge),
        weight: positive(weight[i], 'weight', edge),
      })),
    };
  };
  return { lengths, weights, alphas, data, shape };
}
