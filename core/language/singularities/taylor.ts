import { type Graph, isConstant, type Node } from '../graph';
import { evaluateOperation, type Operation } from '../operations';
import { partial } from '../partials';
import { cancellingSum, type Polynomials } from './polynomials';

const piecewise = new Set(
  'abs sign heav floor ceil mod max min select less atMost equal unequal and or series distant'.split(' '),
);
const periodic = new Set(['sin', 'cos', 'tan']);
const mostNodes = 800;

export const isSmoothOperation = ({ kind, operands }: Node): boolean => operands.length > 0 && !piecewise.has(kind);

/** Taylor coefficients in z about `centre`, worked out on demand; NaN for what is not a smooth function of z alone. */
export class Taylor {
  private readonly known = new Map<Node, { terms: number[]; affine: boolean; slopes?: Node[] }>();

  constructor(
    private readonly graph: Graph,
    private readonly polynomials: Polynomials,
    private readonly z: Node,
    private readonly centre: number,
  ) {}

  /** At least the coefficients 0 to `order`, unless the node is affine in z and so has only two. */
  upTo(node: Node, order: number): readonly number[] {
    let series = this.known.get(node);
    if (!series) {
      if (this.known.size > mostNodes) return [NaN, NaN];
      const line = isConstant(node) ? [node.value, 0] : this.polynomials.affine(node, this.z);
      const terms = line ? [line[0] + line[1] * this.centre, line[1]] : isSmoothOperation(node) ? [] : [NaN, NaN];
      this.known.set(node, (series = { terms, affine: terms.length > 0 }));
    }
    const { terms, affine } = series;
    while (!affine && terms.length <= order) {
      if (terms.length === 0) terms.push(this.value(node));
      else if (!Number.isFinite(terms[0])) terms.push(NaN);
      else if (node.kind === 'divide') terms.push(this.nextOfQuotient(node, terms));
      else {
        series.slopes ??= node.operands.map((_, position) => partial(this.graph, node, position));
        terms.push(this.nextByChainRule(node, series.slopes, terms.length));
      }
    }
    return terms;
  }

  private value({ kind, operands }: Node): number {
    const values = operands.map((operand) => this.upTo(operand, 0)[0]);
    const [x, y] = values;
    if (values.some(Number.isNaN)) return NaN;
    if (kind === 'add' || kind === 'subtract') return cancellingSum(x, kind === 'add' ? y : -y);
    const value = evaluateOperation(kind as Operation, values);
    return periodic.has(kind) && Math.abs(value) < 2 * Number.EPSILON * Math.abs(x) ? 0 : value;
  }

  /** From q·y = x. */
  private nextOfQuotient({ operands }: Node, q: readonly number[]): number {
    const k = q.length;
    const [x, y] = operands.map((operand) => this.upTo(operand, k));
    let sum = 0;
    for (let j = 1; j <= k && j < y.length; j++) sum += y[j] * q[k - j];
    return cancellingSum(x[k] ?? 0, -sum) / y[0];
  }

  /** From f′ = Σ slope · operand′, which needs only the earlier coefficients of each slope. */
  private nextByChainRule({ operands }: Node, slopes: readonly Node[], k: number): number {
    let total = 0;
    for (let position = 0; position < operands.length; position++) {
      if (isConstant(operands[position])) continue;
      const x = this.upTo(operands[position], k);
      const slope = this.upTo(slopes[position], k - 1);
      let sum = 0;
      const last = Math.min(k, x.length - 1);
      for (let j = Math.max(1, k - slope.length + 1); j <= last; j++) sum += j * x[j] * slope[k - j];
      total = cancellingSum(total, sum / k);
    }
    return total;
  }
}
