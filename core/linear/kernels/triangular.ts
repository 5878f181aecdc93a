// Solves with many right sides, in place of B. Halving the triangle leaves nearly all the work to the product.
import { addTransposedVector } from './matrix-vector';
import { at, entryAt, get } from './memory';
import { addProduct } from './product';
import { solveUpperTransposed } from './triangular-vector';
import { scale } from './vector';

const SMALLEST_HALVED = 9;

/** About half, in whole tiles. */
export function firstHalf(n: i32): i32 {
  return ((n >> 1) + 3) & ~3;
}

/** L X = B, for L with a unit diagonal. */
export function solveLower(n: i32, columns: i32, l: usize, lStride: i32, b: usize, bStride: i32): void {
  if (n < SMALLEST_HALVED) {
    for (let i = 1; i < n; i++)
      addTransposedVector(i, columns, -1, b, bStride, entryAt(l, lStride, i, 0), entryAt(b, bStride, i, 0));
    return;
  }
  const half = firstHalf(n);
  const rest = entryAt(b, bStride, half, 0);
  solveLower(half, columns, l, lStride, b, bStride);
  addProduct(n - half, columns, half, -1, entryAt(l, lStride, half, 0), lStride, 1, b, bStride, 1, rest, bStride);
  solveLower(n - half, columns, entryAt(l, lStride, half, half), lStride, rest, bStride);
}

/** U X = B. */
export function solveUpper(n: i32, columns: i32, u: usize, uStride: i32, b: usize, bStride: i32): void {
  if (n < SMALLEST_HALVED) {
    for (let i = n - 1; i >= 0; i--) {
      const row = entryAt(b, bStride, i, 0);
      const diagonal = entryAt(u, uStride, i, i);
      addTransposedVector(n - 1 - i, columns, -1, at(row, bStride), bStride, at(diagonal, 1), row);
      scale(columns, row, 1 / get(diagonal, 0));
    }
    return;
  }
  const half = firstHalf(n);
  const rest = entryAt(b, bStride, half, 0);
  solveUpper(n - half, columns, entryAt(u, uStride, half, half), uStride, rest, bStride);
  addProduct(half, columns, n - half, -1, at(u, half), uStride, 1, rest, bStride, 1, b, bStride);
  solveUpper(half, columns, u, uStride, b, bStride);
}

/** X U = B. */
export function solveUpperFromRight(n: i32, rows: i32, u: usize, uStride: i32, b: usize, bStride: i32): void {
  if (n == 4) return solveFourFromRight(rows, u, uStride, b, bStride);
  if (n < 4) {
    for (let i = 0; i < rows; i++) solveUpperTransposed(n, u, uStride, entryAt(b, bStride, i, 0));
    return;
  }
  const half = firstHalf(n);
  solveUpperFromRight(half, rows, u, uStride, b, bStride);
  addProduct(rows, n - half, half, -1, b, bStride, 1, at(u, half), uStride, 1, at(b, half), bStride);
  solveUpperFromRight(n - half, rows, entryAt(u, uStride, half, half), uStride, at(b, half), bStride);
}

function solveFourFromRight(rows: i32, u0: usize, uStride: i32, b: usize, bStride: i32): void {
  const u1 = at(u0, uStride),
    u2 = at(u1, uStride),
    u3 = at(u2, uStride);
  for (; rows > 0; rows--, b = at(b, bStride)) {
    const x0 = get(b, 0) / get(u0, 0);
    const x1 = (get(b, 1) - x0 * get(u0, 1)) / get(u1, 1);
    const x2 = (get(b, 2) - x0 * get(u0, 2) - x1 * get(u1, 2)) / get(u2, 2);
    const x3 = (get(b, 3) - x0 * get(u0, 3) - x1 * get(u1, 3) - x2 * get(u2, 3)) / get(u3, 3);
    v128.store(b, f64x2(x0, x1));
    v128.store(b, f64x2(x2, x3), 16);
  }
}
