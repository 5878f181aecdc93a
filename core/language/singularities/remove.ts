import { type Graph, isConstant, type Node } from '../graph';
import { fold, reachable } from '../walk';
import { factorise, isProduct, isSum, type Product, productNode, sideOf, single, termsOf, times } from './factors';
import { exactQuotient, Polynomials } from './polynomials';
import { ZeroFinder } from './zeros';

const mostFactors = 12;
const mostFractions = 4;
const deepestPatch = 2;

const basesOn = (product: Product, side: 1 | -1): Node[] => [...sideOf(product, side).powers.keys()];

/** Cancels the zeros that a numerator and a denominator share. Each step is an identity, so a pole stays a pole. */
class Canceller {
  private readonly polynomials: Polynomials;
  private readonly zeros: ZeroFinder;

  constructor(private readonly graph: Graph) {
    this.polynomials = new Polynomials(graph);
    this.zeros = new ZeroFinder(graph, this.polynomials);
  }

  quotient(node: Node): Node {
    const written = factorise(node);
    if (written.powers.size > mostFactors || !(Math.abs(written.coefficient) < Infinity)) return node;
    const reduced = this.cancel(written);
    const plain = reduced !== written || written.cancelled ? productNode(this.graph, reduced) : node;
    return this.patch(reduced, plain) ?? plain;
  }

  /** Two poles may cancel each other, as in coth x − 1/x. Over a common denominator they are a quotient. */
  sum(node: Node): Node {
    const { graph } = this;
    const signed = ([term, sign]: [Node, number]): Node => (sign > 0 ? term : graph.negate(term));
    const terms = termsOf(node);
    const fractions = terms.filter(([term]) => isProduct(term) && this.mayHavePole(term));
    if (fractions.length > mostFractions) return node;
    for (const [i, first] of fractions.entries()) {
      for (const second of fractions.slice(0, i)) {
        const joined = this.join(signed(first), signed(second));
        const others = terms.filter((term) => term !== first && term !== second);
        if (joined) return others.map(signed).reduce(graph.add, joined);
      }
    }
    return node;
  }

  private mayHavePole(term: Node): boolean {
    return [...factorise(term).powers].some(([base, power]) => power < 0 && base.kind !== 'p');
  }

  private join(x: Node, y: Node): Node | undefined {
    const { graph } = this;
    const [a, b] = [factorise(x), factorise(y)];
    const ratio = times(sideOf(a, -1), sideOf(b, -1), -1);
    if (ratio.powers.size > 0 && !this.patch(ratio, x)) return undefined;
    const denominator = times(sideOf(b, -1), sideOf(ratio, 1));
    const numerator = graph.add(productNode(graph, times(a, denominator)), productNode(graph, times(b, denominator)));
    return this.patch(times(factorise(numerator), denominator, -1), graph.add(x, y));
  }

  /** Divides out each factor that is a polynomial multiple of one across the line. Gives `product` itself if none is. */
  private cancel(product: Product): Product {
    for (let round = 0; round < mostFactors; round++) {
      const next = this.cancelOnce(product);
      if (!next) break;
      product = next;
    }
    return product;
  }

  private cancelOnce(product: Product): Product | undefined {
    const { polynomials } = this;
    const split = (multiple: Node, divisor: Node): Product | undefined => {
      const quotient = isSum(multiple) && exactQuotient(polynomials.of(multiple), polynomials.of(divisor));
      if (!quotient) return undefined;
      const replacement = times(factorise(polynomials.node(quotient)), single(divisor));
      return times(product, times(replacement, single(multiple), -1), product.powers.get(multiple));
    };
    for (const below of basesOn(product, -1)) {
      for (const above of basesOn(product, 1)) {
        const result = split(above, below) ?? split(below, above);
        if (result) return result;
      }
    }
    return undefined;
  }

  /** `plain`, replaced near a shared zero of its factors by a form without that zero. */
  private patch(product: Product, plain: Node, depth = 0): Node | undefined {
    const { graph } = this;
    const sides = [basesOn(product, 1), basesOn(product, -1)];
    if (sides.some((bases) => bases.length === 0)) return undefined;
    let expanded = product;
    const conditions = new Set<Node>();
    for (const [base, power] of product.powers) {
      const across = sides[power > 0 ? 1 : 0];
      const withVariables = (node: Node): Node[] => [node, ...this.zeros.variables(node)];
      const matters = (z: Node): boolean =>
        withVariables(z).some((own) => across.flatMap(withVariables).some((other) => this.shareFactor(own, other)));
      const zero = this.zeros.find(base, across, matters);
      if (!zero) continue;
      const replacement = times(times(zero.scale, single(zero.smooth)), factorise(zero.z), zero.order);
      expanded = times(expanded, times(replacement, single(base), -1), power);
      conditions.add(zero.near);
    }
    if (conditions.size === 0) return undefined;
    const near = [...conditions].reduce((a, b) => graph.apply('or', a, b));
    const reduced = this.cancel(expanded);
    // What came out of a zero may have one of its own, as log x does out of xⁿ − 1.
    const regular = productNode(graph, reduced);
    const patched = depth < deepestPatch && this.patch(reduced, regular, depth + 1);
    return graph.apply('select', near, patched || regular, graph.apply('distant', plain));
  }

  private shareFactor(x: Node, y: Node): boolean {
    const [a, b] = [x, y].map((node) => sideOf(factorise(node), 1));
    return [...a.powers.keys()].some((base) => b.powers.has(base)) || !!this.cancelOnce(times(a, b, -1));
  }
}

const divides = ({ kind, operands: [, y] }: Node): boolean =>
  (kind === 'divide' && !isConstant(y)) || (kind === 'power' && isConstant(y) && y.value < 0);

/** Rewrites quotients such as x/(1 − e⁻ˣ), so that they and their derivatives are accurate at and near 0/0. */
export function removeSingularities(graph: Graph, roots: readonly Node[]): Node[] {
  const order = reachable(roots);
  if (!order.some(divides)) return [...roots];
  const isArithmetic = (node: Node): boolean => isSum(node) || isProduct(node);
  const hasDivision = fold<boolean>(
    order,
    (node, inner) => divides(node) || (isArithmetic(node) && inner.includes(true)),
  );
  // Only whole products and sums are looked at, and none that has been dealt with.
  const whole = new Set(roots);
  for (const node of order) {
    for (const operand of node.kind === 'distant' ? [] : node.operands) {
      if (!(isProduct(node) && isProduct(operand)) && !(isSum(node) && isSum(operand))) whole.add(operand);
    }
  }
  const canceller = new Canceller(graph);
  return roots.map(
    fold<Node>(order, (node, operands) => {
      const rebuilt = graph.rebuild(node, operands);
      if (!whole.has(node) || !hasDivision(node)) return rebuilt;
      return isSum(rebuilt) ? canceller.sum(rebuilt) : canceller.quotient(rebuilt);
    }),
  );
}
