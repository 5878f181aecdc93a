import { isInteger, type Node } from '../graph';
import { fold, reachable } from '../walk';
import type { Space } from './space';

/** The highest degree of `roots` as polynomials in the unknowns, or null if one is no polynomial. */
export function polynomialDegree(space: Space, roots: readonly Node[]): number | null {
  const ofInputs: number[] = [];
  const degreeOf = (nodes: readonly Node[]): number => {
    const degrees = fold<number>(reachable(nodes), ({ kind, value, operands }, inner) => {
      const [x, y] = inner;
      if (kind === 'u') return ofInputs[value];
      if (inner.every((degree) => degree === 0)) return 0;
      if (kind === 'add' || kind === 'subtract' || kind === 'negate' || kind === 'distant') return Math.max(...inner);
      if (kind === 'multiply' || kind === 'absorb') return x + y;
      if (kind === 'divide' && y === 0) return x;
      if (kind === 'select' && x === 0) return Math.max(...inner);
      return kind === 'power' && isInteger(operands[1]) && operands[1].value > 0 ? x * operands[1].value : Infinity;
    });
    return nodes.reduce((highest, node) => Math.max(highest, degrees(node)), 0);
  };
  for (const quantity of space.quantities) {
    const degree = 'operand' in quantity ? degreeOf([quantity.operand]) : +(quantity.kind !== 'coordinate');
    ofInputs.push(degree > 0 && (quantity.kind === 'max' || quantity.kind === 'min') ? Infinity : degree);
  }
  const degree = degreeOf(roots);
  return Number.isFinite(degree) ? degree : null;
}
