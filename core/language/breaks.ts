// Finds the expressions at whose zeros a formula stops being smooth.
import { type Graph, isConstant, type Node } from './graph';
import { reachable } from './walk';

/** The factors whose zeros are those of `node`. An even power changes no sign, so its base is taken. */
function factorsOf(node: Node): Node[] {
  const parts = ({ kind, operands }: Node): readonly Node[] => {
    if (kind === 'multiply' || kind === 'negate' || kind === 'abs') return operands;
    return kind === 'divide' || kind === 'power' ? [operands[0]] : [];
  };
  return reachable([node], parts).filter((factor) => parts(factor).length === 0 && !isConstant(factor));
}

/** The factors of every denominator. Those in the arms of a choice are left out, since they may not be in use. */
export function denominatorsOf(graph: Graph, roots: readonly Node[]): Node[] {
  const used = reachable(roots, ({ kind, operands }) => (kind === 'select' ? [] : operands));
  const denominators = used.flatMap(({ kind, operands: [x, y] }) => {
    if (kind === 'divide') return factorsOf(y);
    if (kind === 'power' && isConstant(y) && y.value < 0) return factorsOf(x);
    return kind === 'tan' ? [graph.apply('cos', x)] : [];
  });
  return [...new Set(denominators)];
}

/** What is zero where abs, sign, heav, min, max or a comparison changes sides. */
export function kinksOf(graph: Graph, roots: readonly Node[]): Node[] {
  return reachable(roots).flatMap(({ kind, operands: [x, y] }) => {
    if (kind === 'abs' || kind === 'sign' || kind === 'heav') return [x];
    return kind === 'max' || kind === 'min' || kind === 'less' || kind === 'atMost' ? [graph.subtract(x, y)] : [];
  });
}
