// Toledo, "Locality of reference in LU decomposition with partial pivoting" (1997).
import { at, entryAt, get, set } from './memory';
import { addProduct } from './product';
import { firstHalf, solveLower } from './triangular';
import { swap } from './vector';

const NARROW = 4;

/** P A = L U in place. Step k exchanges rows k and exchanges[k]. Returns whether a pivot was zero or not finite. */
export function factoriseLu(n: i32, a: usize, exchanges: usize, tinyPivot: f64): bool {
  return factoriseColumns(n, a, 0, n, exchanges, tinyPivot);
}

function factoriseColumns(n: i32, a: usize, first: i32, end: i32, exchanges: usize, tinyPivot: f64): bool {
  if (end - first <= NARROW) return factoriseNarrow(n, a, first, end, exchanges, tinyPivot);
  const half = firstHalf(end - first);
  const middle = first + half;
  const upper = entryAt(a, n, first, middle);
  const singular = factoriseColumns(n, a, first, middle, exchanges, tinyPivot);
  solveLower(half, end - middle, entryAt(a, n, first, first), n, upper, n);
  addProduct(
    n - middle,
    end - middle,
    half,
    -1,
    entryAt(a, n, middle, first),
    n,
    1,
    upper,
    n,
    1,
    entryAt(a, n, middle, middle),
    n,
  );
  return factoriseColumns(n, a, middle, end, exchanges, tinyPivot) || singular;
}

function factoriseNarrow(n: i32, a: usize, first: i32, end: i32, exchanges: usize, tinyPivot: f64): bool {
  let singular = false;
  for (let k = first; k < end; k++) {
    const corner = entryAt(a, n, k, k);
    const best = k + placeOfLargest(n - k, corner, n);
    store<i32>(exchanges + 4 * k, best);
    if (best != k) swap(n, entryAt(a, n, k, 0), entryAt(a, n, best, 0));
    const pivot = get(corner, 0);
    if (pivot == 0 || !isFinite(pivot)) singular = true;
    if (pivot == 0) set(corner, 0, tinyPivot);
    eliminate(n - k - 1, end - k - 1, corner, n);
  }
  return singular;
}

function placeOfLargest(n: i32, x: usize, stride: i32): i32 {
  let place = 0;
  let largest = abs(get(x, 0));
  for (let i = 1; i < n; i++) {
    const size = abs(get(x, i * stride));
    if (size > largest) {
      largest = size;
      place = i;
    }
  }
  return place;
}

/** Clears the column below the pivot at `corner`, and updates fewer than NARROW columns beside it. */
function eliminate(rows: i32, columns: i32, corner: usize, stride: i32): void {
  const pivot = get(corner, 0);
  for (let row = at(corner, stride); rows > 0; rows--, row = at(row, stride)) {
    const multiplier = get(row, 0) / pivot;
    set(row, 0, multiplier);
    if (columns > 0) set(row, 1, get(row, 1) - multiplier * get(corner, 1));
    if (columns > 1) set(row, 2, get(row, 2) - multiplier * get(corner, 2));
    if (columns > 2) set(row, 3, get(row, 3) - multiplier * get(corner, 3));
  }
}
