import { identityPermutation, inversePermutation, orderByComponents, sweep, symmetricGraph, type Graph } from './graph';
import { rowLength, type Pattern } from './pattern';

/** Beyond so many diagonals beside the main one, the multifrontal method is faster. */
const MOST_DIAGONALS = 12;

/** A numbering of the rows and columns in which every entry lies near the diagonal. */
export interface Band {
  readonly place: Int32Array;
  readonly below: number;
  readonly above: number;
}

export function narrowBand(pattern: Pattern): Band | undefined {
  const identity = identityPermutation(pattern.size);
  if (identity.some((row) => rowLength(pattern, row) > MOST_DIAGONALS)) return undefined;
  const given = bandOf(pattern, identity);
  if (given.below + given.above <= MOST_DIAGONALS) return given;
  const reordered = bandOf(pattern, inversePermutation(reverseCuthillMcKee(symmetricGraph(pattern, identity))));
  return reordered.below + reordered.above <= MOST_DIAGONALS ? reordered : undefined;
}

export function bandOf({ size, rowStart, columns }: Pattern, place: Int32Array): Band {
  let below = 0;
  let above = 0;
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      below = Math.max(below, place[i] - place[columns[k]]);
      above = Math.max(above, place[columns[k]] - place[i]);
    }
  }
  return { place, below, above };
}

/** Each component by distance from one of its far ends, reversed. */
function reverseCuthillMcKee(graph: Graph): Int32Array {
  const level = new Int32Array(graph.size).fill(-1);
  return orderByComponents(graph, (component) => {
    component[0] = component[component.length - 1];
    sweep(graph, component, 1, level);
  }).reverse();
}
