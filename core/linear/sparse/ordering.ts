import { nestedDissection } from './dissection';
import { eliminationTree, type EliminationTree } from './elimination-tree';
import { simplified, type Graph } from './graph';
import { minimumDegree } from './minimum-degree';
import type { Pattern } from './pattern';

/** With fewer neighbours than this on average, a graph is made of chains and trees. */
const LEAST_MESH_DEGREE = 3.5;
/** Dissection of a planar mesh takes up to so many operations, times (entries of the graph)^1.5. */
const PLANAR_OPERATIONS = 4;
/** With so few operations for each entry of the graph, a better order would not repay the search. */
const NEGLIGIBLE_OPERATIONS = 100;

/** Nested dissection or minimum degree. The likelier comes first, and the other is tried only if it leaves doubt. */
export function chooseElimination(graph: Graph, coordinates?: Pattern['coordinates']): EliminationTree {
  const { size, start, neighbours } = graph;
  const denseDegree = Math.max(5 * Math.sqrt(size), (4 * neighbours.length) / size);
  const isDense = (vertex: number): boolean => start[vertex + 1] - start[vertex] > denseDegree;
  const dense: number[] = [];
  for (let vertex = 0; vertex < size; vertex++) if (isDense(vertex)) dense.push(vertex);
  const rest =
    dense.length === 0 ? graph : simplified({ size, start: start.slice(), neighbours: neighbours.slice() }, dense);

  function withDenseLast(order: Int32Array): EliminationTree {
    if (dense.length > 0) {
      order.set(order.filter((vertex) => !isDense(vertex)));
      order.set(dense, size - dense.length);
    }
    return eliminationTree(graph, order);
  }

  const edges = rest.neighbours.length;
  const dissect = (): EliminationTree => withDenseLast(nestedDissection(rest, coordinates));
  const isMesh = edges >= LEAST_MESH_DEGREE * size;
  const greedy = (): EliminationTree => withDenseLast(minimumDegree(rest));
  const first = isMesh ? dissect() : greedy();
  const enough = edges * Math.max(NEGLIGIBLE_OPERATIONS, isMesh ? PLANAR_OPERATIONS * Math.sqrt(edges) : 0);
  if (first.operations <= enough) return first;
  const second = isMesh ? greedy() : dissect();
  return second.operations < first.operations ? second : first;
}
