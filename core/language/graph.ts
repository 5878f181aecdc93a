import { evaluateOperation, horner, type Operation } from './operations';

/** The arrays that generated code reads: unknowns, parameters and three directions. */
export const inputArrays = ['u', 'p', 'a', 'b', 'c'] as const;
export type Input = (typeof inputArrays)[number] | 'formal';

/** Equal expressions are the same node. */
export interface Node {
  readonly id: number;
  readonly kind: Operation | Input | 'constant' | 'series';
  readonly operands: readonly Node[];
  /** A constant's value, an input's index, or a series' index in `Graph.coefficients`. */
  readonly value: number;
  /** The last walk that came by; kept here because sets of nodes are slow. */
  visit: number;
}

export const isConstant = (node: Node): boolean => node.kind === 'constant';
export const isInteger = (node: Node): boolean => isConstant(node) && Number.isInteger(node.value);
const equals = (node: Node, value: number): boolean => isConstant(node) && node.value === value;
const hasKink = (node: Node): boolean => node.kind === 'sqrt' || node.kind === 'abs';

/** Builds expressions with their common parts shared. Simplification keeps values, and keeps the undefined undefined. */
export class Graph {
  /** The coefficients of each power series in use. */
  readonly coefficients: (readonly number[])[] = [];
  private size = 0;
  private readonly leaves = new Map<Node['kind'], Map<number, Node>>();
  /** Operations by a hash of their operands. */
  private readonly buckets = new Map<number, Node[]>();
  private readonly seriesIndices = new Map<string, number>();
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  constant(value: number): Node {
    // Adding 0 turns −0 into 0, so that there is one zero.
    return this.leaf('constant', value + 0);
  }

  input(kind: Input, index: number): Node {
    return this.leaf(kind, index);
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
        return this.simplifyPower(x, y);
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
  private simplifyPower(x: Node, y: Node): Node | undefined {
    if (y === this.zero) return this.one;
    if (y === this.one) return x;
    if (equals(y, 0.5)) return this.apply('sqrt', x);
    const [inner] = x.operands;
    if (x.kind === 'abs' && isConstant(y) && y.value % 2 === 0) return this.apply('power', inner, y);
    if (x.kind !== 'sqrt' || (isConstant(y) && y.value < 1)) return undefined;
    return this.apply('power', this.apply('nonNegative', inner), this.divide(y, this.constant(2)));
  }

  private leaf(kind: Input | 'constant', value: number): Node {
    const known = this.leaves.get(kind) ?? new Map<number, Node>();
    const node = known.get(value) ?? { id: this.size++, kind, operands: [], value, visit: 0 };
    this.leaves.set(kind, known.set(value, node));
    return node;
  }

  private intern(kind: Operation | 'series', operands: Node[], value: number): Node {
    if ((kind === 'add' || kind === 'multiply') && operands[0].id > operands[1].id) operands.reverse();
    let hash = 0;
    for (const { id } of operands) hash = (Math.imul(hash, 0x9e3779b1) + id + 1) & 0x3fffffff;
    const bucket = this.buckets.get(hash);
    const isSame = (other: Node): boolean =>
      other.kind === kind && other.value === value && other.operands.every((operand, i) => operand === operands[i]);
    const known = bucket?.find(isSame);
    if (known) return known;
    const node = { id: this.size++, kind, operands, value, visit: 0 };
    if (bucket) bucket.push(node);
    else this.buckets.set(hash, [node]);
    return node;
  }
}
