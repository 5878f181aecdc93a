import type { Graph, Node } from '../graph';
import { factorise, isProduct, isSum, type Product, productNode, single, termsOf, times, unit } from './factors';

/** A sum of products, by their powers. Exponents may be negative, and whatever is not multiplied out is a base. */
export type Polynomial = ReadonlyMap<string, Product>;

const mostTerms = 16;
const deepest = 8;

/** a + b, or 0 if nothing but rounding is left of them, as of 0.1·3 − 0.3. */
export function cancellingSum(a: number, b: number): number {
  return Math.abs(a + b) < 4 * Number.EPSILON * Math.abs(a) ? 0 : a + b;
}

const keyOf = ({ powers }: Product): string =>
  [...powers]
    .map(([base, power]) => `${base.id}^${power}`)
    .sort()
    .join();

/** a + factor · b. */
export function addMultiple(a: Polynomial, factor: Product, b: Iterable<Product>): Polynomial {
  const sum = new Map(a);
  for (const part of b) {
    const term = times(factor, part);
    const key = keyOf(term);
    const coefficient = cancellingSum(sum.get(key)?.coefficient ?? 0, term.coefficient);
    if (coefficient === 0) sum.delete(key);
    else sum.set(key, { coefficient, powers: term.powers });
  }
  return sum;
}

export const scaled = (factor: Product, terms: Iterable<Product>): Polynomial => addMultiple(new Map(), factor, terms);
export const constant = (coefficient: number): Product => ({ ...unit, coefficient });

/** The first term in lexicographic order, which multiplication preserves. */
function leadingTerm(polynomial: Polynomial): Product {
  return [...polynomial.values()].reduce((best, term) => {
    const [newest] = [...times(term, best, -1).powers].sort(([a], [b]) => b.id - a.id);
    return newest[1] > 0 ? term : best;
  });
}

/** a / b, if nothing remains. A single term divides only what has it as a factor throughout. */
export function exactQuotient(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (a.size < b.size && a.size < 2) return undefined;
  if (b.size === 0) return undefined;
  const leading = leadingTerm(b);
  const terms = [...a.values()];
  if (b.size === 1) {
    const divides = terms.every(({ powers }) =>
      [...leading.powers.keys()].every((base) => (powers.get(base) ?? 0) > 0),
    );
    return divides ? scaled(times(unit, leading, -1), terms) : undefined;
  }
  // Whatever tells the terms of b apart has to occur in a.
  const varying = [...b.values()].flatMap((term) => [...times(term, leading, -1).powers.keys()]);
  if (!varying.every((base) => terms.some(({ powers }) => powers.has(base)))) return undefined;
  const quotient: Product[] = [];
  for (let remainder = a; remainder.size > 0;) {
    if (quotient.length === mostTerms / 2) return undefined;
    const term = times(leadingTerm(remainder), leading, -1);
    quotient.push(term);
    remainder = addMultiple(remainder, times(term, constant(-1)), b.values());
  }
  return scaled(unit, quotient);
}

/** Normal forms of nodes, by which 2.5 − 0.1·v and (25 − v)/10 are known to be the same. */
export class Polynomials {
  private readonly known = new Map<Node, Polynomial>();

  constructor(private readonly graph: Graph) {}

  of(node: Node, depth = 0): Polynomial {
    let polynomial = this.known.get(node);
    if (!polynomial) {
      polynomial = depth < deepest ? this.expand(node, depth + 1) : undefined;
      if (!polynomial || polynomial.size > mostTerms) polynomial = scaled(unit, [single(node)]);
      this.known.set(node, polynomial);
    }
    return polynomial;
  }

  node(polynomial: Polynomial): Node {
    const { graph } = this;
    return [...polynomial.values()].reduce((sum, term) => graph.add(sum, productNode(graph, term)), graph.zero);
  }

  /** The numbers α and β for which node = α + β·z, if there are any. */
  affine(node: Node, z: Node): [number, number] | undefined {
    const [own, other] = [this.of(node), this.of(z)];
    const term = [...other].find(([key]) => key !== '');
    const slope = term ? (own.get(term[0])?.coefficient ?? 0) / term[1].coefficient : 0;
    const rest = slope === 0 ? own : addMultiple(own, constant(-slope), other.values());
    return rest.size === (rest.has('') ? 1 : 0) ? [rest.get('')?.coefficient ?? 0, slope] : undefined;
  }

  private expand(node: Node, depth: number): Polynomial | undefined {
    if (isSum(node)) {
      const terms = termsOf(node);
      if (terms.length > mostTerms) return undefined;
      const add = (sum: Polynomial, [term, sign]: [Node, number]): Polynomial =>
        addMultiple(sum, constant(sign), this.of(term, depth).values());
      return terms.reduce(add, new Map());
    }
    if (!isProduct(node) && node.kind !== 'constant') return undefined;
    // Multiplying sums by sums would bring in cancellation that the model does not have.
    const product = factorise(node);
    const sums = [...product.powers].filter(([base, power]) => power === 1 && isSum(base));
    if (sums.length !== 1) return scaled(unit, [product]);
    const [[sum]] = sums;
    return scaled(times(product, single(sum), -1), this.of(sum, depth).values());
  }
}
