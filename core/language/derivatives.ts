import { InputError } from '../errors';
import { type Graph, isConstant, isInteger, type Node } from './graph';
import { limits } from './limits';
import type { Pattern } from './model';
import { partial, sameChoice } from './partials';
import { fold, reachable } from './walk';

const exponentials = new Set<Node['kind']>(['exp', 'expm1', 'sinh', 'cosh']);

/** Whether a node can become infinite through an exponential, and not through a pole. */
function overflowsOnly(root: Node): boolean {
  let overflows = false;
  const parts = new Set([root]);
  for (const { kind, operands } of parts) {
    const pole = kind === 'divide' ? !isConstant(operands[1]) : kind === 'power' && !(operands[1].value > 0);
    if (pole || parts.size > 100) return false;
    if (exponentials.has(kind)) overflows = true;
    else for (const operand of operands) parts.add(operand);
  }
  return overflows;
}

/**
 * Where 0·∞ in the chain rule has the limit 0: a root of something that does not move, such as (x/K)ⁿ in K at x = 0,
 * and a sigmoid so steep that its exponential overflows. Anywhere else it is left as NaN, since the limit is unknown.
 */
function zeroPrevails(node: Node): boolean {
  const { kind, operands } = node;
  if (kind === 'divide') return overflowsOnly(operands[1]);
  if (kind === 'power') return !isInteger(operands[1]);
  return kind === 'absorb' || kind === 'sqrt' || kind === 'cbrt' || kind === 'powerLog';
}

/** The change of a node, given the changes of its operands. */
function chainRule(graph: Graph, node: Node, changes: readonly Node[]): Node {
  if (changes.every((change) => change === graph.zero)) return graph.zero;
  const chosen = sameChoice(graph, node, changes);
  if (chosen) return chosen;
  const product = zeroPrevails(node) ? 'absorb' : 'multiply';
  return changes.reduce((sum, change, position) => {
    const slope = change === graph.zero ? change : partial(graph, node, position);
    return slope === graph.zero ? sum : graph.add(sum, graph.apply(product, slope, change));
  }, graph.zero);
}

/** The derivatives of `roots` when each input changes at the rate `seed` gives it, if any. */
export function differentiate(graph: Graph, roots: readonly Node[], seed: (input: Node) => Node | undefined): Node[] {
  return roots.map(
    fold<Node>(reachable(roots), (node, changes) =>
      changes.length === 0 ? (seed(node) ?? graph.zero) : chainRule(graph, node, changes),
    ),
  );
}

/** The entries of ∂roots/∂u that are not identically zero. Each column visits only what depends on its unknown. */
export function sparseJacobian(graph: Graph, roots: readonly Node[]): { pattern: Pattern; entries: Node[] } {
  const order = reachable(roots);
  const usersOf = fold<Node[]>(order, () => []);
  const rowsOf = fold<number[]>(order, () => []);
  for (const node of order) for (const operand of node.operands) usersOf(operand).push(node);
  roots.forEach((root, row) => rowsOf(root).push(row));

  let work = 0;
  const unknowns = order.filter(({ kind }) => kind === 'u').sort((a, b) => a.value - b.value);
  const dependents = unknowns.map((unknown) => {
    const nodes = reachable([unknown], usersOf).reverse();
    if ((work += nodes.length) <= limits.jacobianWork) return nodes;
    throw new InputError(
      'Too many equations depend on too many unknowns. Give a shared sum an unknown and an equation of its own.',
    );
  });

  const rows = roots.map((): { column: number; entry: Node }[] => []);
  unknowns.forEach((unknown, i) => {
    const changeOf = fold<Node | undefined>(dependents[i], (node, changes) => {
      const known = changes.map((change) => change ?? graph.zero);
      return node === unknown ? graph.one : chainRule(graph, node, known);
    });
    for (const node of dependents[i]) {
      const entry = changeOf(node) ?? graph.zero;
      if (entry !== graph.zero) for (const row of rowsOf(node)) rows[row].push({ column: unknown.value, entry });
    }
  });
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length));
  const all = rows.flat();
  return {
    pattern: { rowStart, columns: Int32Array.from(all, ({ column }) => column) },
    entries: all.map(({ entry }) => entry),
  };
}

/** Running error analysis, as `Model.termSizes` defines it. */
export function termSizes(graph: Graph, roots: readonly Node[]): Node[] {
  const sizeOf = fold<Node>(reachable(roots), (node, sizes) => {
    const passOn = (sum: Node, size: Node, position: number): Node => {
      const slope = partial(graph, node, position);
      return slope === graph.zero ? sum : graph.add(sum, graph.apply('spread', slope, size));
    };
    return sameChoice(graph, node, sizes) ?? sizes.reduce(passOn, graph.apply('abs', node));
  });
  return roots.map(sizeOf);
}
