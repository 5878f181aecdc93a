import { type Graph, type Input, isConstant, type Node } from './graph';
import { evaluateOperation, horner, type Operation } from './operations';

let walks = 0;

/** The nodes reached from `starts`, depth first, each after its `neighbours`. Deep graphs need no deep stack. */
export function reachable(
  starts: readonly Node[],
  neighbours: (node: Node) => readonly Node[] = (node) => node.operands,
): Node[] {
  const [entered, left] = [++walks, ++walks];
  const order: Node[] = [];
  const stack = [...starts].reverse();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    if (node.visit < entered) {
      node.visit = entered;
      for (const neighbour of neighbours(node)) if (neighbour.visit < entered) stack.push(neighbour);
    } else {
      if (node.visit === entered) order.push(node);
      node.visit = left;
      stack.pop();
    }
  }
  return order;
}

/** Gives each node of `order` a result made from those of its operands. Returns the look-up. */
export function fold<T>(
  order: readonly Node[],
  visit: (node: Node, operands: T[], resultOf: (earlier: Node) => T) => T,
): (node: Node) => T {
  const results: T[] = [];
  const resultOf = (node: Node): T => results[node.id];
  for (const node of order) results[node.id] = visit(node, node.operands.map(resultOf), resultOf);
  return resultOf;
}

/** For each of `roots`, an input that it depends on and that passes the test, if there is one. */
export function findInputs(roots: readonly Node[], test: (input: Node) => boolean): (Node | undefined)[] {
  return roots.map(
    fold<Node | undefined>(reachable(roots), (node, found) => (test(node) ? node : found.find(Boolean))),
  );
}

/** The values of `roots`, for work done too seldom to generate code for. Each input stands for another node. */
export function evaluate(graph: Graph, roots: readonly Node[], meaning: (input: Node) => Node): number[] {
  const isInput = (node: Node): boolean => node.operands.length === 0 && !isConstant(node);
  const order = reachable(roots, (node) => (isInput(node) ? [meaning(node)] : node.operands));
  return roots.map(
    fold<number>(order, (node, operands, valueOf) => {
      if (operands.length === 0) return isInput(node) ? valueOf(meaning(node)) : node.value;
      if (node.kind === 'series') return horner(graph.coefficients[node.value], operands[0]);
      return evaluateOperation(node.kind as Operation, operands);
    }),
  );
}

/** The indices of the inputs of one kind that `roots` depend on, ascending. */
export function inputsOf(kind: Input, roots: readonly Node[]): number[] {
  return reachable(roots)
    .flatMap((node) => (node.kind === kind ? [node.value] : []))
    .sort((a, b) => a - b);
}

/** `root` with each unknown replaced by what `meaning` gives for its index, if anything. */
export function substitute(graph: Graph, root: Node, meaning: (index: number) => Node | undefined): Node {
  return fold<Node>(reachable([root]), (node, operands) =>
    node.kind === 'u' ? (meaning(node.value) ?? node) : graph.rebuild(node, operands),
  )(root);
}
