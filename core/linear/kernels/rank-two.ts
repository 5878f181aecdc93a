import { at, entryAt, get, plusProduct } from './memory';
import { addScaled } from './vector';

/** A −= x yᵀ + z wᵀ. */
export function subtractRankTwo(
  rows: i32,
  columns: i32,
  a: usize,
  stride: i32,
  x: usize,
  y: usize,
  z: usize,
  w: usize,
): void {
  let i = 0;
  for (; i + 3 <= rows; i += 3) updateThreeRows(columns, entryAt(a, stride, i, 0), stride, at(x, i), y, at(z, i), w);
  for (; i < rows; i++) {
    addScaled(columns, entryAt(a, stride, i, 0), -get(x, i), y);
    addScaled(columns, entryAt(a, stride, i, 0), -get(z, i), w);
  }
}

function updateThreeRows(n: i32, a: usize, stride: i32, x: usize, y: usize, z: usize, w: usize): void {
  const x0 = f64x2.splat(-get(x, 0)),
    x1 = f64x2.splat(-get(x, 1)),
    x2 = f64x2.splat(-get(x, 2));
  const z0 = f64x2.splat(-get(z, 0)),
    z1 = f64x2.splat(-get(z, 1)),
    z2 = f64x2.splat(-get(z, 2));
  const gap = at(0, stride);
  for (const end = at(a, n & ~1); a < end; a += 16, y += 16, w += 16) {
    const ys = v128.load(y),
      ws = v128.load(w);
    v128.store(a, plusProduct(plusProduct(v128.load(a), x0, ys), z0, ws));
    v128.store(a + gap, plusProduct(plusProduct(v128.load(a + gap), x1, ys), z1, ws));
    v128.store(a + 2 * gap, plusProduct(plusProduct(v128.load(a + 2 * gap), x2, ys), z2, ws));
  }
  if (n & 1) {
    for (let i = 0; i < 3; i++, a += gap) store<f64>(a, get(a, 0) - get(x, i) * get(y, 0) - get(z, i) * get(w, 0));
  }
}
