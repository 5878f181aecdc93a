import { type Graph, isConstant, type Node } from '../graph';
import { horner } from '../operations';
import { factorise, isProduct, isSum, type Product, times, unit } from './factors';
import { addMultiple, constant, type Polynomials, scaled } from './polynomials';
import { isSmoothOperation, Taylor } from './taylor';

/** An expression written as scale · zᵒʳᵈᵉʳ · φ(z), where φ(0) ≠ 0. */
export interface Zero {
  readonly scale: Product;
  readonly z: Node;
  readonly order: number;
  /** φ, and the condition that z is near enough to 0 for it to come from its series. */
  readonly smooth: Node;
  readonly near: Node;
}

const highestOrder = 8;
const seriesLength = 64;
const mostNodes = 48;
/** These functions are smooth at 1, not at 0. */
const centredOnOne = new Set(['log', 'log10', 'log2', 'sqrt', 'cbrt', 'power', 'lgamma']);

const isFunction = (node: Node): boolean => isSmoothOperation(node) && !isSum(node) && !isProduct(node);

/** Finds where a factor vanishes, and divides the zero out by Taylor series. */
export class ZeroFinder {
  constructor(
    private readonly graph: Graph,
    private readonly polynomials: Polynomials,
  ) {}

  /** The quantities in which an expression may be expanded: its functions' arguments, from their centres. */
  variables(root: Node): Node[] {
    const { polynomials } = this;
    const found: Node[] = [];
    const parts = new Set([root]);
    for (const node of parts) {
      if (parts.size > mostNodes) break;
      if (isSmoothOperation(node)) for (const operand of node.operands) parts.add(operand);
      const argument = isFunction(node) && node.operands.find((operand) => !isConstant(operand));
      if (!argument) continue;
      if (!centredOnOne.has(node.kind) || argument !== node.operands[0]) found.push(argument);
      else found.push(polynomials.node(addMultiple(polynomials.of(argument), constant(-1), [unit])));
    }
    return found;
  }

  /** A zero of `factor` in a variable that `matters`: one of its own, or one of `others`. */
  find(factor: Node, others: readonly Node[], matters: (z: Node) => boolean): Zero | undefined {
    if (factor.operands.length === 0) return undefined;
    for (const [scale, shape] of this.shapes(factor)) {
      const own = this.variables(shape);
      for (const z of own.length > 0 ? new Set([...own, ...others]) : others) {
        if (z === factor) continue;
        const taylor = new Taylor(this.graph, this.polynomials, z, 0);
        if (taylor.upTo(shape, 0)[0] !== 0 || this.polynomials.affine(shape, z) || !matters(z)) continue;
        const zero = this.divideOut(shape, z, taylor);
        if (zero) return { scale, ...zero };
      }
    }
    return undefined;
  }

  /** The factor as it stands, then with what one term has in common with the rest taken out: k − k·eˣ as k(1 − eˣ). */
  private *shapes(factor: Node): Generator<[Product, Node]> {
    yield [unit, factor];
    const written = [...this.polynomials.of(factor).values()];
    const terms = written.map((term) => this.mergeExponentials(term));
    const term = terms.find(({ powers }) => [...powers.keys()].some(isFunction));
    if (!term || terms.length < 2 || terms.length > 6) return;
    const plain = { ...unit, powers: new Map([...term.powers].filter(([base]) => !isFunction(base))) };
    const exponential = terms.every(({ powers }) => [...powers.keys()].some(({ kind }) => kind === 'exp'));
    const scale = exponential ? { ...term, coefficient: 1 } : plain;
    if (scale.powers.size === 0 && terms.every((other, i) => other === written[i])) return;
    const rest = terms.map((other) => this.mergeExponentials(times(other, scale, -1)));
    yield [scale, this.polynomials.node(scaled(unit, rest))];
  }

  /** eᵃ/eᵇ as eᵃ⁻ᵇ, and xʸ as exp(y log x): functions of one argument. */
  private mergeExponentials(product: Product): Product {
    const { graph } = this;
    const isVariablePower = ({ kind, operands }: Node): boolean => kind === 'power' && !operands.some(isConstant);
    const exponentials = [...product.powers].filter(([base]) => base.kind === 'exp' || isVariablePower(base));
    if (exponentials.length < 2 && !exponentials.some(([base]) => isVariablePower(base))) return product;
    const logarithm = ({ kind, operands: [x, y] }: Node): Node =>
      kind === 'exp' ? x : graph.multiply(y, graph.apply('log', x));
    const exponent = exponentials.reduce(
      (sum, [base, power]) => graph.add(sum, graph.multiply(graph.constant(power), logarithm(base))),
      graph.zero,
    );
    const others = times(product, { ...unit, powers: new Map(exponentials) }, -1);
    return times(others, factorise(graph.apply('exp', exponent)));
  }

  private divideOut(shape: Node, z: Node, taylor: Taylor): Omit<Zero, 'scale'> | undefined {
    const { graph } = this;
    const order = taylor.upTo(shape, highestOrder).findIndex((coefficient) => coefficient !== 0);
    if (order < 1) return undefined;
    const all = taylor.upTo(shape, order + seriesLength).slice(order);
    if (!all.every(Number.isFinite)) return undefined;

    // Within this radius the terms fall at least as 2⁻ᵏ; beyond it the plain formula has little cancellation.
    const relative = all.map((coefficient) => Math.abs(coefficient / all[0]));
    const radius = Math.min(...relative.slice(1).map((size, k) => size ** (-1 / (k + 1)))) / 2;
    let length = all.length;
    while (length > 1 && relative[length - 1] * radius ** (length - 1) * length ** 3 < 1e-17) length--;
    const coefficients = all.slice(0, length);
    const agrees = (at: number): boolean => {
      const [direct] = new Taylor(graph, this.polynomials, z, at).upTo(shape, 0);
      return Math.abs(direct / at ** order / horner(coefficients, at) - 1) < 1e-11;
    };
    if (!agrees(radius) || !agrees(-radius)) return undefined;

    // An even function of √s is a smooth function of s.
    const evenInRoot = z.kind === 'sqrt' && coefficients.every((coefficient, k) => k % 2 === 0 || coefficient === 0);
    const even = coefficients.filter((_, k) => k % 2 === 0);
    const series = evenInRoot ? graph.series(even, graph.raise(z, 2)) : graph.series(coefficients, z);
    const near = graph.apply('less', graph.apply('abs', z), graph.constant(radius));
    const distant = graph.apply('distant', graph.divide(shape, graph.raise(z, order)));
    return { z, order, near, smooth: graph.apply('select', near, series, distant) };
  }
}
