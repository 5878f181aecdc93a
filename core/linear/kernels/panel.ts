// A panel holds a few successive pivots of a sparse LU: their columns of L and rows of U, each as `count` lines of
// `length` entries with the pivots first, and the rows and columns of the matrix that those entries belong to.
// Panels are linked in order of elimination. No later exchange touches a finished panel.
import { addMatrixVector, addTransposedVector } from './matrix-vector';
import { at, entryAt, get, set } from './memory';
import { solveUpperTransposed, solveUpperVector } from './triangular-vector';

/** The header, which the rows and then the columns follow. */
@unmanaged
export class Panel {
  previous: usize;
  next: usize;
  count: i32;
  length: i32;
  lower: usize;
  upper: usize;
}

export function indexAt(list: usize, i: i32): usize {
  return list + ((i as usize) << 2);
}

export function getIndex(list: usize, i: i32): i32 {
  return load<i32>(indexAt(list, i));
}

export function rowsOf(panel: Panel): usize {
  return changetype<usize>(panel) + offsetof<Panel>();
}

export function columnsOf(panel: Panel): usize {
  return indexAt(rowsOf(panel), panel.length);
}

/** Solves with the panels from `first` to `last`. Overwrites b; `work` takes one more than the longest panel's length. */
export function solvePanels(first: usize, last: usize, transposed: bool, b: usize, x: usize, work: usize): void {
  for (let panel = changetype<Panel>(first); changetype<usize>(panel) != 0; panel = changetype<Panel>(panel.next)) {
    if (transposed) substituteForward(panel.count, panel.length, panel.upper, columnsOf(panel), b, work);
    else substituteForward(panel.count, panel.length, panel.lower, rowsOf(panel), b, work);
  }
  for (let panel = changetype<Panel>(last); changetype<usize>(panel) != 0; panel = changetype<Panel>(panel.previous)) {
    gather(0, panel.count, b, transposed ? columnsOf(panel) : rowsOf(panel), work);
    if (transposed) substituteBack(panel.count, panel.length, panel.lower, rowsOf(panel), x, work);
    else substituteBack(panel.count, panel.length, panel.upper, columnsOf(panel), x, work);
  }
}

function substituteForward(count: i32, length: i32, lines: usize, indices: usize, b: usize, work: usize): void {
  prefetch(lines, count * length, work);
  gather(0, length, b, indices, work);
  for (let first = 0; first < count; first += 4) {
    const end = min(first + 4, count);
    const known = at(work, first);
    solveUpperTransposed(end - first, entryAt(lines, length, first, first), length, known);
    addTransposedVector(
      end - first,
      length - end,
      -1,
      entryAt(lines, length, first, end),
      length,
      known,
      at(work, end),
    );
  }
  scatter(length, work, indices, b);
}

function substituteBack(count: i32, length: i32, lines: usize, indices: usize, x: usize, work: usize): void {
  prefetch(lines, count * length, at(work, count));
  gather(count, length, x, indices, work);
  addMatrixVector(count, length - count, -1, at(lines, count), length, at(work, count), work);
  solveUpperVector(count, lines, length, work);
  scatter(count, work, indices, x);
}

function gather(first: i32, end: i32, source: usize, indices: usize, work: usize): void {
  for (let i = first; i < end; i++) set(work, i, get(source, getIndex(indices, i)));
}

function scatter(count: i32, work: usize, indices: usize, target: usize): void {
  for (let i = 0; i < count; i++) set(target, getIndex(indices, i), get(work, i));
}

/** Reads each cache line once, in order: memory streams that faster than four short lines at a time. */
function prefetch(lines: usize, entries: i32, sink: usize): void {
  let bits = 0;
  for (const end = at(lines, entries); lines < end; lines += 64) bits |= load<i32>(lines);
  store<i32>(sink, bits);
}
