import { identityPermutation } from './graph';
import type { Pattern } from './pattern';

const FREE = -1;

/**
 * For each row a column of its own, with an entry there in as many rows as possible. Starts from the diagonal, and
 * augments by depth-first search in phases (Pothen and Fan, "Computing the block triangular form of a sparse
 * matrix", 1990).
 */
export function matchRows({ size, rowStart, columns }: Pattern): Int32Array {
  const columnOf = new Int32Array(size).fill(FREE);
  const rowOf = new Int32Array(size).fill(FREE);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) if (columns[k] === i) columnOf[i] = rowOf[i] = i;
  }
  const visitedIn = new Int32Array(size);
  const nextFree = rowStart.slice();
  const nextTried = new Int32Array(size);
  const path = new Int32Array(size);

  function freeColumn(row: number): number {
    for (; nextFree[row] < rowStart[row + 1]; nextFree[row]++) {
      if (rowOf[columns[nextFree[row]]] === FREE) return columns[nextFree[row]];
    }
    return FREE;
  }

  function augment(root: number, phase: number): boolean {
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const row = path[depth];
      let column = freeColumn(row);
      if (column !== FREE) {
        for (; depth >= 0; depth--) {
          rowOf[column] = path[depth];
          [columnOf[path[depth]], column] = [column, columnOf[path[depth]]];
        }
        return true;
      }
      if (nextTried[row] === rowStart[row + 1]) depth--;
      else if (visitedIn[(column = columns[nextTried[row]++])] !== phase) {
        visitedIn[column] = phase;
        path[++depth] = rowOf[column];
      }
    }
    return false;
  }

  let unmatched = identityPermutation(size).filter((row) => columnOf[row] === FREE);
  for (let phase = 1, before = Infinity; unmatched.length < before; phase++) {
    before = unmatched.length;
    nextTried.set(rowStart.subarray(0, size));
    unmatched = unmatched.filter((row) => !augment(row, phase));
  }
  let spare = 0;
  for (const row of unmatched) {
    while (rowOf[spare] !== FREE) spare++;
    columnOf[row] = spare++;
  }
  return columnOf;
}
