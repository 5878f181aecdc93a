import { type Graph, isInteger, type Node } from './graph';

/** ∂node/∂(operand number `position`). It is zero for what is piecewise constant, and for orders. */
export function partial(graph: Graph, node: Node, position: number): Node {
  const { zero, one, add, subtract, multiply, divide, negate, raise } = graph;
  const [x, y, z] = node.operands;
  const first = position === 0;
  const times = (factor: number, other: Node): Node => multiply(graph.constant(factor), other);
  switch (node.kind) {
    case 'add':
    case 'nonNegative':
    case 'distant':
      return one;
    case 'subtract':
      return first ? one : negate(one);
    case 'negate':
      return negate(one);
    case 'multiply':
    case 'absorb':
      return first ? y : x;
    case 'divide':
      return first ? divide(one, y) : negate(divide(node, y));
    case 'power':
      if (!first) return isInteger(y) ? zero : graph.apply('powerLog', x, y, one);
      return graph.apply('absorb', y, graph.apply('power', x, subtract(y, one)));
    case 'powerLog': {
      if (!first) return position === 1 ? graph.apply('powerLog', x, y, add(z, one)) : zero;
      const lowered = (k: Node): Node => graph.apply('powerLog', x, subtract(y, one), k);
      return add(graph.apply('absorb', y, lowered(z)), multiply(z, lowered(subtract(z, one))));
    }
    case 'series': {
      const slopes = graph.coefficients[node.value].map((coefficient, k) => k * coefficient);
      return graph.series(slopes.slice(1), x);
    }
    case 'sqrt':
      return divide(graph.constant(0.5), node);
    case 'cbrt':
      return divide(graph.constant(1 / 3), raise(node, 2));
    case 'exp':
      return node;
    case 'expm1':
      return graph.apply('exp', x);
    case 'log':
      return divide(one, x);
    case 'log1p':
      return divide(one, add(one, x));
    case 'log10':
      return divide(graph.constant(Math.LOG10E), x);
    case 'log2':
      return divide(graph.constant(Math.LOG2E), x);
    case 'sin':
      return graph.apply('cos', x);
    case 'cos':
      return negate(graph.apply('sin', x));
    case 'tan':
      return add(one, raise(node, 2));
    case 'sinh':
      return graph.apply('cosh', x);
    case 'cosh':
      return graph.apply('sinh', x);
    case 'tanh':
      return raise(divide(one, graph.apply('cosh', x)), 2);
    case 'asin':
    case 'acos':
      return divide(
        node.kind === 'asin' ? one : negate(one),
        graph.apply('sqrt', multiply(subtract(one, x), add(one, x))),
      );
    case 'atan':
      return divide(one, add(one, raise(x, 2)));
    case 'atan2':
      return divide(first ? y : negate(x), add(raise(x, 2), raise(y, 2)));
    case 'asinh':
      return divide(one, graph.apply('sqrt', add(raise(x, 2), one)));
    case 'acosh':
      return divide(one, graph.apply('sqrt', multiply(subtract(x, one), add(x, one))));
    case 'atanh':
      return divide(one, multiply(subtract(one, x), add(one, x)));
    case 'erf':
    case 'erfc':
      return times((node.kind === 'erf' ? 2 : -2) / Math.sqrt(Math.PI), graph.apply('exp', negate(raise(x, 2))));
    case 'lgamma':
      return graph.apply('polygamma', x, zero);
    case 'polygamma':
      return first ? graph.apply('polygamma', x, add(y, one)) : zero;
    case 'besselj':
    case 'bessely':
    case 'besseli': {
      if (first) return zero;
      const combine = node.kind === 'besseli' ? add : subtract;
      return times(0.5, combine(graph.apply(node.kind, subtract(x, one), y), graph.apply(node.kind, add(x, one), y)));
    }
    case 'abs':
      // One-sided at 0, so that whatever is smooth in spite of the kink, such as |x|ᵖ·x, gets its true derivatives.
      return graph.apply('select', graph.apply('less', x, zero), negate(one), one);
    case 'mod':
      return first ? one : negate(graph.apply('floor', divide(x, y)));
    default:
      return zero;
  }
}

/** For a node that equals one of two operands: the same choice between the things that belong to them. */
export function sameChoice(graph: Graph, node: Node, alternatives: readonly Node[]): Node | undefined {
  const [x, y] = node.operands;
  if (node.kind === 'select') return graph.apply('select', x, alternatives[1], alternatives[2]);
  if (node.kind !== 'max' && node.kind !== 'min') return undefined;
  const takesSecond = node.kind === 'max' ? graph.apply('less', x, y) : graph.apply('less', y, x);
  return graph.apply('select', takesSecond, alternatives[1], alternatives[0]);
}
