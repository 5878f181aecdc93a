import { evaluateOperation, horner, type Operation } from './operations';

/** The arrays that generated code reads: unknowns, parameters and three directions. */
export const inputArrays = ['u', 'p', 'a', 'b', 'c'] as const;
export type Input = (typeof inputArrays)[number] | 'formal';

/** Equal expressions are the same node, and a node's id is larger than those of its operands. */
export interface Node {
  readonly id: number;
  readonly kind: Operation | Input | 'constant' | 'series';
  readonly operands: readonly Node[];
  /** A constant's value, an input's index, or a series' index in `Graph.coefficients`. */
  readonly value: number;
}

export const isConstant = (node: Node): boolean => node.kind === 'constant';
export const isInteger = (node: Node): boolean => isConstant(node) && Number.isInteger(node.value);
const equals = (node: Node, value: number): boolean => isConstant(node) && node.value === value;
const hasKink = (node: Node): boolean => node.kind === 'sqrt' || node.kind === 'abs';

/** Builds expressions with their common parts shared. Simplification keeps values, and keeps the undefined undefined. */
export class Graph {
  /** The coefficients of each power series in use. */
  readonly coefficients: (readonly number[])[] = [];
  private readonly nodes = new Map<string, Node>();
  private readonly seriesIndices = new Map<string, number>();
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  constant(value: number): Node {
    return this.intern('constant', [], value);
  }

  input(kind: Input, index: number): Node {
    return this.intern(kind, [], index);
  }

  series(coefficients: readonly number[], x: Node): Node {
    if (coefficients.length <= 1 || isConstant(x)) return this.constant(horner(coefficients, x.value));
    const key = coefficients.join();
    const index = this.seriesIndices.get(key) ?? this.coefficients.push(coefficients) - 1;
    this.seriesIndices.set(key, index);
    return this.intern('series', [x], index);
  }

  apply(operation: Operation, ...operands: Node[]): Node {
    if (operands.every(isConstant)) {
      const values = operands.map(({ value }) => value);
      return this.constant(evaluateOperation(operation, values));
    }
    return this.simplify(operation, operands) ?? this.intern(operation, operands, 0);
  }

  add = (x: Node, y: Node): Node => this.apply('add', x, y);
  subtract = (x: Node, y: Node): Node => this.apply('subtract', x, y);
  multiply = (x: Node, y: Node): Node => this.apply('multiply', x, y);
  divide = (x: Node, y: Node): Node => this.apply('divide', x, y);
  negate = (x: Node): Node => this.apply('negate', x);
  raise = (x: Node, exponent: number): Node => this.apply('power', x, this.constant(exponent));

  /** The operation of `node` on other operands. */
  rebuild(node: Node, operands: Node[]): Node {
    if (operands.every((operand, i) => operand === node.operands[i])) return node;
    if (node.kind === 'series') return this.series(this.coefficients[node.value], operands[0]);
    return this.apply(node.kind as Operation, ...operands);
  }

  private simplify(operation: Operation, [x, y, z]: Node[]): Node | undefined {
    switch (operation) {
      case 'add':
        return x === this.zero ? y : y === this.zero ? x : undefined;
      case 'subtract':
        return y === this.zero ? x : x === this.zero ? this.negate(y) : undefined;
      case 'negate':
        return x.kind === 'negate' ? x.operands[0] : undefined;
      case 'multiply':
        return this.simplifyProduct(x, y) ?? this.simplifyProduct(y, x);
      case 'absorb':
        if (x === this.zero || y === this.zero) return this.zero;
        return [x, y].some((factor) => isConstant(factor) && isFinite(factor.value)) ? this.multiply(x, y) : undefined;
      case 'divide':
        return y === this.one ? x : undefined;
      case 'power':
        return isInteger(y) ? this.simplifyPower(x, y.value) : undefined;
      case 'powerLog':
        return z === this.zero ? this.apply('power', x, y) : undefined;
      case 'select':
        return isConstant(x) ? (x === this.zero ? z : y) : y === z ? y : undefined;
      default:
        return undefined;
    }
  }

  private simplifyProduct(x: Node, y: Node): Node | undefined {
    if (x === this.one) return y;
    if (equals(x, -1)) return this.negate(y);
    if (!hasKink(y)) return undefined;
    if (x === y) return this.raise(y, 2);
    const position = x.kind === 'multiply' ? x.operands.indexOf(y) : -1;
    return position < 0 ? undefined : this.multiply(x.operands[1 - position], this.raise(y, 2));
  }

  /** Powers of |x| and √x lose the kink at 0 that the chain rule would trip over. */
  private simplifyPower(x: Node, exponent: number): Node | undefined {
    if (exponent === 0) return this.one;
    if (exponent === 1) return x;
    if (x.kind === 'abs' && exponent % 2 === 0) return this.raise(x.operands[0], exponent);
    if (x.kind === 'sqrt' && exponent > 1) return this.raise(this.apply('nonNegative', x.operands[0]), exponent / 2);
    return undefined;
  }

  private intern(kind: Node['kind'], operands: Node[], value: number): Node {
    if ((kind === 'add' || kind === 'multiply') && operands[0].id > operands[1].id) operands.reverse();
    let key = `${kind} ${value}`;
    for (const operand of operands) key += ` ${operand.id}`;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size, kind, operands, value }));
    return node;
  }
}

/** The nodes reached from `starts` by `neighbours`, operands before their users. */
export function reachable(
  starts: Iterable<Node>,
  neighbours: (node: Node) => readonly Node[] = (node) => node.operands,
): Node[] {
  const found = new Set(starts);
  for (const node of found) for (const neighbour of neighbours(node)) found.add(neighbour);
  return [...found].sort((a, b) => a.id - b.id);
}

/** Gives each node of `order` a result made from those of its operands, without recursion. Returns the look-up. */
export function fold<T>(order: readonly Node[], visit: (node: Node, operands: T[]) => T): (node: Node) => T {
  const results = new Map<Node, T>();
  const resultOf = (node: Node): T => results.get(node) as T;
  for (const node of order) results.set(node, visit(node, node.operands.map(resultOf)));
  return resultOf;
}

/** The value of a node, for work done too seldom to generate code for. */
export function evaluate(graph: Graph, root: Node, input: (node: Node) => number): number {
  return fold<number>(reachable([root]), (node, operands) => {
    if (operands.length === 0) return isConstant(node) ? node.value : input(node);
    if (node.kind === 'series') return horner(graph.coefficients[node.value], operands[0]);
    return evaluateOperation(node.kind as Operation, operands);
  })(root);
}
