// One interval of the mesh: a polynomial held at Lobatto nodes, whose differential equations hold at Gauss points.
import { gaussPoints, legendre, legendreAxis } from '../field/axes/polynomial';

export interface Element {
  readonly degree: number;
  /** `degree` + 1 of them in [0, 1], with their quadrature weights. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  readonly points: Float64Array;
  /** From the nodes to the value and the slope at each Gauss point, and to the slope at each node: row after row. */
  readonly toValues: Float64Array;
  readonly toSlopes: Float64Array;
  readonly toNodeSlopes: Float64Array;
  /** Likewise to the Legendre coefficients. */
  readonly toCoefficients: Float64Array;
  /** Writes the weights of the nodes in the value at a place in [0, 1]. */
  interpolation(place: number, out: Float64Array): void;
}

const elements = new Map<number, Element>();

/** An interval costs (degree · unknowns)³, so a larger system is better served by more intervals of a lower degree. */
export const elementFor = (unknowns: number): Element => elementOfDegree(unknowns <= 12 ? 6 : 4);

export function elementOfDegree(degree: number): Element {
  const element = elements.get(degree) ?? build(degree);
  elements.set(degree, element);
  return element;
}

function build(degree: number): Element {
  const { nodes, weights, stencil } = legendreAxis(degree);
  const points = gaussPoints(degree);
  const table = (order: number, places: Float64Array): Float64Array =>
    Float64Array.from([...places].flatMap((place) => Array.from(stencil(order, place).weights)));
  const barycentric = nodes.map((node) => 1 / legendre(degree, node));
  const coefficients = (k: number): number[] =>
    Array.from(nodes, (node, j) => (k === degree ? k : 2 * k + 1) * weights[j] * legendre(k, node));
  return {
    degree,
    nodes,
    weights,
    points,
    toValues: table(0, points),
    toSlopes: table(1, points),
    toNodeSlopes: table(1, nodes),
    toCoefficients: Float64Array.from([...nodes.keys()].flatMap(coefficients)),
    interpolation(place, out) {
      let total = 0;
      for (let j = 0; j <= degree; j++) total += out[j] = barycentric[j] / (place - nodes[j] || 1e-30);
      for (let j = 0; j <= degree; j++) out[j] /= total;
    },
  };
}
