import { at, get, getPair, plusProduct, set, setPair, sumOfLanes } from './memory';

export function dot(n: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, x += 32, y += 32) {
    even = plusProduct(even, v128.load(x), v128.load(y));
    odd = plusProduct(odd, v128.load(x, 16), v128.load(y, 16));
  }
  let sum = sumOfLanes(f64x2.add(even, odd));
  for (let i = 0; i < n; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** target += factor · x. */
export function addScaled(n: i32, target: usize, factor: f64, x: usize): void {
  const factors = f64x2.splat(factor);
  for (; n >= 4; n -= 4, x += 32, target += 32) {
    v128.store(target, plusProduct(v128.load(target), factors, v128.load(x)));
    v128.store(target, plusProduct(v128.load(target, 16), factors, v128.load(x, 16)), 16);
  }
  for (let i = 0; i < n; i++) set(target, i, get(target, i) + factor * get(x, i));
}

export function scale(n: i32, target: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (let i = 0; i + 1 < n; i += 2) setPair(target, i, f64x2.mul(factors, getPair(target, i)));
  if (n & 1) set(target, n - 1, factor * get(target, n - 1));
}

export function swap(n: i32, x: usize, y: usize): void {
  for (let i = 0; i + 1 < n; i += 2) {
    const kept = getPair(x, i);
    setPair(x, i, getPair(y, i));
    setPair(y, i, kept);
  }
  if (n & 1) {
    const kept = get(x, n - 1);
    set(x, n - 1, get(y, n - 1));
    set(y, n - 1, kept);
  }
}

export function clear(n: i32, target: usize): void {
  memory.fill(target, 0, at(0, n));
}
