import { entryAt, get, getPair, plusProduct, set, setPair } from './memory';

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
  for (let i = 0; i < rows; i++) addTwoScaled(columns, entryAt(a, stride, i, 0), -get(x, i), y, -get(z, i), w);
}

function addTwoScaled(n: i32, target: usize, yFactor: f64, y: usize, wFactor: f64, w: usize): void {
  const yFactors = f64x2.splat(yFactor),
    wFactors = f64x2.splat(wFactor);
  for (; n >= 4; n -= 4, target += 32, y += 32, w += 32) {
    setPair(target, 0, plusProduct(plusProduct(getPair(target, 0), yFactors, getPair(y, 0)), wFactors, getPair(w, 0)));
    v128.store(
      target,
      plusProduct(plusProduct(v128.load(target, 16), yFactors, v128.load(y, 16)), wFactors, v128.load(w, 16)),
      16,
    );
  }
  for (let i = 0; i < n; i++) set(target, i, get(target, i) + yFactor * get(y, i) + wFactor * get(w, i));
}
