// Four rows at a time, so that the vector is read a quarter as often.
import { at, entryAt, get, plusProduct, set, sumOfLanes } from './memory';
import { addScaled, dot } from './vector';

/** y += factor · A x. */
export function addMatrixVector(rows: i32, columns: i32, factor: f64, a: usize, stride: i32, x: usize, y: usize): void {
  let i = 0;
  for (; i + 4 <= rows; i += 4) addFourDots(columns, factor, entryAt(a, stride, i, 0), stride, x, at(y, i));
  for (; i < rows; i++) set(y, i, get(y, i) + factor * dot(columns, entryAt(a, stride, i, 0), x));
}

/** y += factor · Aᵀ x. */
export function addTransposedVector(
  rows: i32,
  columns: i32,
  factor: f64,
  a: usize,
  stride: i32,
  x: usize,
  y: usize,
): void {
  let i = 0;
  for (; i + 4 <= rows; i += 4) addFourRows(columns, factor, entryAt(a, stride, i, 0), stride, at(x, i), y);
  for (; i < rows; i++) addScaled(columns, y, factor * get(x, i), entryAt(a, stride, i, 0));
}

function addFourDots(n: i32, factor: f64, a: usize, stride: i32, x: usize, y: usize): void {
  const gap = at(0, stride);
  let sum0 = f64x2.splat(0),
    sum1 = sum0,
    sum2 = sum0,
    sum3 = sum0;
  for (const end = at(x, n & ~1); x < end; x += 16, a += 16) {
    const pair = v128.load(x);
    sum0 = plusProduct(sum0, pair, v128.load(a));
    sum1 = plusProduct(sum1, pair, v128.load(a + gap));
    sum2 = plusProduct(sum2, pair, v128.load(a + 2 * gap));
    sum3 = plusProduct(sum3, pair, v128.load(a + 3 * gap));
  }
  if (n & 1) {
    const last = v128.load64_zero(x);
    sum0 = plusProduct(sum0, last, v128.load64_zero(a));
    sum1 = plusProduct(sum1, last, v128.load64_zero(a + gap));
    sum2 = plusProduct(sum2, last, v128.load64_zero(a + 2 * gap));
    sum3 = plusProduct(sum3, last, v128.load64_zero(a + 3 * gap));
  }
  set(y, 0, get(y, 0) + factor * sumOfLanes(sum0));
  set(y, 1, get(y, 1) + factor * sumOfLanes(sum1));
  set(y, 2, get(y, 2) + factor * sumOfLanes(sum2));
  set(y, 3, get(y, 3) + factor * sumOfLanes(sum3));
}

function addFourRows(n: i32, factor: f64, a: usize, stride: i32, x: usize, y: usize): void {
  const gap = at(0, stride);
  const x0 = f64x2.splat(factor * get(x, 0)),
    x1 = f64x2.splat(factor * get(x, 1));
  const x2 = f64x2.splat(factor * get(x, 2)),
    x3 = f64x2.splat(factor * get(x, 3));
  for (const end = at(y, n & ~1); y < end; y += 16, a += 16) {
    const upper = plusProduct(plusProduct(v128.load(y), x0, v128.load(a)), x1, v128.load(a + gap));
    v128.store(y, plusProduct(plusProduct(upper, x2, v128.load(a + 2 * gap)), x3, v128.load(a + 3 * gap)));
  }
  if (n & 1) {
    let sum = plusProduct(v128.load64_zero(y), x0, v128.load64_zero(a));
    sum = plusProduct(sum, x1, v128.load64_zero(a + gap));
    sum = plusProduct(sum, x2, v128.load64_zero(a + 2 * gap));
    v128.store64_lane(y, plusProduct(sum, x3, v128.load64_zero(a + 3 * gap)), 0);
  }
}
