import { narrowBand, type Band } from './band-ordering';
import { planFronts, type Fronts } from './fronts';
import { identityPermutation, symmetricGraph } from './graph';
import { matchRows } from './matching';
import { chooseElimination } from './ordering';
import { oncePerPattern, type Pattern } from './pattern';

/** How matrices of this pattern are to be factorised. */
export const analyse = oncePerPattern((pattern): Band | Fronts => narrowBand(pattern) ?? analyseFronts(pattern));

export function analyseFronts(pattern: Pattern): Fronts {
  let columnOfRow = identityPermutation(pattern.size);
  let graph = symmetricGraph(pattern, columnOfRow);
  // Equations that are listed in another order than their unknowns are put back on the diagonal. The gaps in the
  // diagonal of a saddle point stay, since closing them would spoil a symmetric pattern and so add edges.
  if (lacksDiagonal(pattern)) {
    const matched = matchRows(pattern);
    const matchedGraph = symmetricGraph(pattern, matched);
    const nearlySymmetric = graph.neighbours.length < 1.25 * pattern.rowStart[pattern.size];
    if (!nearlySymmetric || matchedGraph.neighbours.length < graph.neighbours.length) {
      [columnOfRow, graph] = [matched, matchedGraph];
    }
  }
  return planFronts(pattern, columnOfRow, graph, chooseElimination(graph, pattern.coordinates));
}

function lacksDiagonal({ size, rowStart, columns }: Pattern): boolean {
  for (let i = 0; i < size; i++) {
    let k = rowStart[i];
    while (k < rowStart[i + 1] && columns[k] !== i) k++;
    if (k === rowStart[i + 1]) return true;
  }
  return false;
}
