// A front is a square matrix followed by the row and then the column of the sparse matrix that each line stands for.
import { addTransposedVector } from './matrix-vector';
import { at, entryAt, get, getPair, set, setPair } from './memory';
import { columnsOf, getIndex, indexAt, Panel, rowsOf } from './panel';
import { addProduct } from './product';
import { swap } from './vector';

/** A pivot is at least this fraction of the largest entry of its column. */
const THRESHOLD = 0.1;
/** The diagonal is kept as the pivot if no other candidate is this many times larger. */
const DIAGONAL_PREFERENCE = 1.5;
/** Stands in for a zero pivot. Rows are equilibrated, so it is the size of a rounding error. */
const TINY_PIVOT = f64.EPSILON;

let zeroPivots = 0;
let coefficients: usize = 0;

/** How many zero pivots were replaced since the last call. */
export function takeZeroPivots(): i32 {
  const count = zeroPivots;
  zeroPivots = 0;
  return count;
}

export function clearFront(front: usize, size: i32): void {
  const zero = f64x2.splat(0);
  for (const end = at(front, size * size - 3); front < end; front += 32) {
    v128.store(front, zero);
    v128.store(front, zero, 16);
  }
  for (let i = 0; i < ((size * size) & 3); i++) set(front, i, 0);
}

/** Adds what is left of a child after `done` pivots. `runs` takes two integers for each of its columns. */
export function addChild(
  front: usize,
  size: i32,
  child: usize,
  childSize: i32,
  done: i32,
  placeOfRow: usize,
  placeOfColumn: usize,
  runs: usize,
): void {
  const rows = at(child, childSize * childSize);
  const columns = indexAt(rows, childSize);
  let end = runs;
  for (let j = done; j < childSize; end += 8) {
    const first = j;
    const place = getIndex(placeOfColumn, getIndex(columns, j));
    do j++;
    while (j < childSize && getIndex(placeOfColumn, getIndex(columns, j)) == place + j - first);
    store<usize>(end, at(0, place));
    store<usize>(end, at(0, j - first), 4);
  }
  for (let i = done; i < childSize; i++) {
    addRuns(at(front, size * getIndex(placeOfRow, getIndex(rows, i))), entryAt(child, childSize, i, done), runs, end);
  }
}

/** Each run is an offset in the row and a length, in bytes. */
function addRuns(row: usize, source: usize, runs: usize, runsEnd: usize): void {
  for (; runs < runsEnd; runs += 8) {
    let target = row + load<usize>(runs);
    const bytes = load<usize>(runs, 4);
    if (bytes & 8) {
      set(target, 0, get(target, 0) + get(source, 0));
      target += 8;
      source += 8;
    }
    for (const end = source + (bytes & ~15); source < end; source += 16, target += 16) {
      v128.store(target, f64x2.add(v128.load(target), v128.load(source)));
    }
  }
}

/**
 * Eliminates up to `most` more of the first `summed` rows and columns of a front that has had `done` pivots, by Crout's
 * method, and updates the rest. A column without a large enough pivot is passed over. Returns the number of pivots; if
 * there are any, the panel is filled and linked after `previous`, and they are listed in `pivots`.
 */
export function eliminatePanel(
  front: usize,
  size: i32,
  done: i32,
  summed: i32,
  most: i32,
  address: usize,
  previous: usize,
  lower: usize,
  upper: usize,
  pivots: usize,
  work: usize,
): i32 {
  coefficients = work;
  const length = size - done;
  const block = entryAt(front, size, done, done);
  const rows = indexAt(at(front, size * size), done);
  const columns = indexAt(rows, size);
  const candidates = summed - done;
  let count = 0;
  for (let untried = candidates; count < min(most, untried);) {
    const column = entryAt(lower, length, count, 0);
    formLine(column, count, length, at(block, count), size, lower, upper);
    const best = choosePivot(column, count, candidates, length);
    if (best < 0) {
      exchangeAcross(block, size, count, length, count, --untried);
      exchangeAcross(upper, length, 0, count, count, untried);
      exchangeIndices(columns, count, untried);
      continue;
    }
    if (best != count) {
      swap(length - count, entryAt(block, size, count, count), entryAt(block, size, best, count));
      exchangeAcross(lower, length, 0, count + 1, count, best);
      exchangeIndices(rows, count, best);
    }
    const pivot = get(column, count);
    const row = entryAt(upper, length, count, 0);
    divide(length - count, at(column, count), pivot);
    formLine(row, count, length, at(block, count * size), 1, upper, lower);
    set(row, count, pivot);
    set(pivots, count++, pivot);
  }
  if (count == 0) return 0;

  const rest = length - count;
  const remainder = entryAt(block, size, count, count);
  addProduct(rest, rest, count, -1, at(lower, count), 1, length, at(upper, count), length, 1, remainder, size);

  const panel = changetype<Panel>(address);
  panel.previous = previous;
  panel.next = 0;
  panel.count = count;
  panel.length = length;
  panel.lower = lower;
  panel.upper = upper;
  if (previous != 0) changetype<Panel>(previous).next = address;
  for (let i = 0; i < length; i++) {
    store<i32>(indexAt(rowsOf(panel), i), getIndex(rows, i));
    store<i32>(indexAt(columnsOf(panel), i), getIndex(columns, i));
  }
  return count;
}

/** Line k of the front, from its entry k on, less the panel's k earlier lines of the `same` kind. */
function formLine(line: usize, k: i32, length: i32, source: usize, step: i32, same: usize, crossing: usize): void {
  for (let i = k; i < length; i++) set(line, i, get(source, i * step));
  for (let i = 0; i < k; i++) set(coefficients, i, get(crossing, i * length + k));
  addTransposedVector(k, length - k, -1, at(same, k), length, coefficients, at(line, k));
}

/** The place of an acceptable pivot among the candidates, or −1. */
function choosePivot(column: usize, k: i32, candidates: i32, length: i32): i32 {
  const largest = largestMagnitude(candidates - k, at(column, k));
  const least = THRESHOLD * largestMagnitude(length - candidates, at(column, candidates));
  if (largest < least) return -1;
  if (largest == 0) {
    zeroPivots++;
    set(column, k, TINY_PIVOT);
  }
  if (abs(get(column, k)) >= max(least, largest / DIAGONAL_PREFERENCE)) return k;
  for (let i = k; i < candidates; i++) if (abs(get(column, i)) == largest) return i;
  return k;
}

function largestMagnitude(n: i32, x: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, x += 32) {
    even = f64x2.pmax(even, f64x2.abs(v128.load(x)));
    odd = f64x2.pmax(odd, f64x2.abs(v128.load(x, 16)));
  }
  for (let i = 0; i < n; i++) odd = f64x2.pmax(odd, f64x2.abs(v128.load64_zero(at(x, i))));
  even = f64x2.pmax(even, odd);
  return f64x2.extract_lane(f64x2.pmax(even, v128.shuffle<f64>(even, even, 1, 0)), 0);
}

function divide(n: i32, x: usize, divisor: f64): void {
  const divisors = f64x2.splat(divisor);
  for (let i = 0; i + 1 < n; i += 2) setPair(x, i, f64x2.div(getPair(x, i), divisors));
  if (n & 1) set(x, n - 1, get(x, n - 1) / divisor);
}

/** Exchanges entries j and k in the rows from `first` up to `end`. */
function exchangeAcross(matrix: usize, stride: i32, first: i32, end: i32, j: i32, k: i32): void {
  for (let i = first; i < end; i++) {
    const row = at(matrix, i * stride);
    const kept = get(row, j);
    set(row, j, get(row, k));
    set(row, k, kept);
  }
}

function exchangeIndices(list: usize, j: i32, k: i32): void {
  const kept = getIndex(list, j);
  store<i32>(indexAt(list, j), getIndex(list, k));
  store<i32>(indexAt(list, k), kept);
}
