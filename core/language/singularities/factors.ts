import { type Graph, isConstant, isInteger, type Node } from '../graph';

/** coefficient · Π baseᵉˣᵖᵒⁿᵉⁿᵗ, with whole exponents that are not zero. */
export interface Product {
  readonly coefficient: number;
  readonly powers: ReadonlyMap<Node, number>;
}

/** Products and sums are taken apart no further than this. */
const mostParts = 64;

export const unit: Product = { coefficient: 1, powers: new Map() };
export const single = (base: Node): Product => ({ coefficient: 1, powers: new Map([[base, 1]]) });

export const isSum = ({ kind }: Node): boolean => kind === 'add' || kind === 'subtract';
export const isProduct = ({ kind, operands }: Node): boolean =>
  kind === 'multiply' || kind === 'divide' || kind === 'negate' || (kind === 'power' && isInteger(operands[1]));

/** a · bᵉˣᵖᵒⁿᵉⁿᵗ. */
export function times(a: Product, b: Product, exponent = 1): Product {
  const powers = new Map(a.powers);
  for (const [base, power] of b.powers) {
    const total = (powers.get(base) ?? 0) + power * exponent;
    if (total === 0) powers.delete(base);
    else powers.set(base, total);
  }
  const size = b.coefficient ** Math.abs(exponent);
  return { coefficient: exponent < 0 ? a.coefficient / size : a.coefficient * size, powers };
}

/** A node as a product. `cancelled` tells whether some base stood both above and below the line. */
export function factorise(root: Node): Product & { cancelled: boolean } {
  let product = unit;
  let cancelled = false;
  const parts: [Node, number][] = [[root, 1]];
  for (const [node, exponent] of parts) {
    const [x, y] = node.operands;
    if (isConstant(node)) product = times(product, { ...unit, coefficient: node.value }, exponent);
    else if (!isProduct(node) || parts.length > mostParts) {
      cancelled ||= (product.powers.get(node) ?? 0) * exponent < 0;
      product = times(product, single(node), exponent);
    } else if (node.kind === 'power') parts.push([x, exponent * y.value]);
    else if (node.kind === 'negate') {
      product = times(product, { ...unit, coefficient: -1 }, exponent);
      parts.push([x, exponent]);
    } else parts.push([x, exponent], [y, node.kind === 'divide' ? -exponent : exponent]);
  }
  return { ...product, cancelled };
}

/** The terms of a sum, each with its sign. */
export function termsOf(root: Node): [Node, number][] {
  const terms: [Node, number][] = [];
  const parts: [Node, number][] = [[root, 1]];
  for (const [node, sign] of parts) {
    if (!isSum(node) || parts.length > mostParts) terms.push([node, sign]);
    else parts.push([node.operands[0], sign], [node.operands[1], node.kind === 'add' ? sign : -sign]);
  }
  return terms;
}

/** The numerator (side 1) or the denominator (side −1), without the coefficient. */
export function sideOf({ powers }: Product, side: 1 | -1): Product {
  const own = [...powers].filter(([, power]) => power * side > 0);
  return { coefficient: 1, powers: new Map(own.map(([base, power]) => [base, power * side])) };
}

export function productNode(graph: Graph, product: Product): Node {
  const multiplyOut = (side: 1 | -1, start: Node): Node =>
    [...sideOf(product, side).powers].reduce(
      (node, [base, power]) => graph.multiply(node, graph.raise(base, power)),
      start,
    );
  return graph.divide(multiplyOut(1, graph.constant(product.coefficient)), multiplyOut(-1, graph.one));
}
