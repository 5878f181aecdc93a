// What the formulas say about how they repeat in time.
import { type Graph, isConstant, type Node } from './graph';
import type { System } from './system';
import { fold, reachable } from './walk';

/** The statement `period 2*pi/omega` defines this name, which nobody can type. */
export const statedPeriod = 'forcing period';

export interface TimingFormulas {
  /** In the parameters, and of either sign: the stated period, or else that of each periodic function of the time. */
  readonly periods: readonly Node[];
  /** Whole numbers that change at the times when a formula jumps, and likewise when it has a corner. */
  readonly jumps: readonly Node[];
  readonly corners: readonly Node[];
}

/** The steady rate at which a node grows in time, given those of its operands. What only oscillates has none. */
function driftOf(
  graph: Graph,
  { kind, operands: [x, y] }: Node,
  [ofX, ofY]: Node[],
  isFixed: (node: Node) => boolean,
): Node {
  if (kind === 'add' || kind === 'subtract') return graph.apply(kind, ofX, ofY);
  if (kind === 'negate') return graph.negate(ofX);
  if ((kind === 'multiply' || kind === 'divide') && isFixed(y) && ofX !== graph.zero) return graph.apply(kind, ofX, y);
  return kind === 'multiply' && isFixed(x) && ofY !== graph.zero ? graph.multiply(x, ofY) : graph.zero;
}

const repeats: Partial<Record<Node['kind'], number>> = {
  sin: 2 * Math.PI,
  cos: 2 * Math.PI,
  tan: Math.PI,
  floor: 1,
  ceil: 1,
};

/** `clock` is the index of the parameter that is the time. */
export function timingFormulas({ graph, residuals, period }: System, clock: number): TimingFormulas {
  const time = graph.input('p', clock);
  const order = reachable(period ? [...residuals, period] : residuals);
  const uses = (test: (node: Node) => boolean): ((node: Node) => boolean) =>
    fold<boolean>(order, (node, operands) => test(node) || operands.includes(true));
  const [usesTime, usesState] = [uses((node) => node === time), uses(({ kind }) => kind === 'u')];
  const isFixed = (node: Node): boolean => !usesTime(node) && !usesState(node);
  const drift = fold<Node>(order, (node, drifts) =>
    node === time ? graph.one : driftOf(graph, node, drifts, isFixed),
  );

  const periods = order.flatMap(({ kind, operands: [x, y] }) => {
    const length = repeats[kind];
    const cycle = length ? graph.constant(length) : kind === 'mod' && isFixed(y) && y;
    return cycle && !(isConstant(drift(x)) && drift(x).value === 0) ? [graph.divide(cycle, drift(x))] : [];
  });
  const timed = order.filter((node) => usesTime(node) && !usesState(node));
  const jumps = timed.flatMap((node) => {
    if (node.kind === 'mod') return [graph.apply('floor', graph.apply('divide', ...node.operands))];
    return ['heav', 'sign', 'less', 'atMost', 'floor', 'ceil'].includes(node.kind) ? [node] : [];
  });
  const corners = timed.flatMap(({ kind, operands }) => {
    if (kind === 'abs') return [graph.apply('heav', operands[0])];
    return kind === 'max' || kind === 'min' ? [graph.apply('less', ...operands)] : [];
  });
  return { periods: period ? [period].filter(isFixed) : [...new Set(periods)], jumps, corners };
}
