// The sweep of ../francis-qr.ts. Rows that the bulge has left take their reflections from the right at the end, a group
// at a time: each entry is then read and written once, along its row.
import { at, entryAt, get, plusProduct, set } from './memory';

const GROUP = 6;
/** A reflection I − τ (1, v, w)(1, v, w)ᵀ is kept as v, w, −τ, −τ v, −τ w. */
const REFLECTION_LENGTH = 5;

/** One step on the m × m window at h, where (x, y, z) is the first column of the shift polynomial. */
export function chaseBulge(m: i32, h: usize, stride: i32, x: f64, y: f64, z: f64, reflections: usize): void {
  for (let k = 0; k < m - 1; k++) {
    const corner = entryAt(h, stride, k, k);
    const hasThird = k + 2 < m;
    if (k > 0) {
      x = get(corner, -1);
      y = get(corner, stride - 1);
      z = hasThird ? get(corner, 2 * stride - 1) : 0;
    }
    const reflection = at(reflections, REFLECTION_LENGTH * k);
    const image = makeReflection(x, y, z, reflection);
    if (k > 0) {
      set(corner, -1, image);
      set(corner, stride - 1, 0);
      if (hasThird) set(corner, 2 * stride - 1, 0);
    }
    if (hasThird) {
      const top = k - (k % GROUP);
      reflectRows(m - k, corner, stride, reflection);
      reflectTriples(min(k + 4, m) - top, entryAt(h, stride, top, k), stride, 1, reflection);
    } else {
      reflectPairs(2, corner, 1, stride, reflection);
    }
  }
  for (let k = GROUP; k < m - 2; k += GROUP) {
    reflectGroup(m - 2 - k, entryAt(h, stride, k - GROUP, k), stride, at(reflections, REFLECTION_LENGTH * k));
  }
  reflectPairs(m, at(h, m - 2), stride, 1, at(reflections, REFLECTION_LENGTH * (m - 2)));
}

/** Returns the first entry of the image of (x, y, z), whose others are zero. */
function makeReflection(x: f64, y: f64, z: f64, reflection: usize): f64 {
  const size = abs(x) + abs(y) + abs(z);
  if (size == 0) {
    for (let i = 0; i < REFLECTION_LENGTH; i++) set(reflection, i, 0);
    return 0;
  }
  // Scaling is slow, and needed only where the squares could underflow.
  const unit = size < 1e-100 ? size : 1.0;
  if (unit != 1) {
    x /= unit;
    y /= unit;
    z /= unit;
  }
  const length = copysign(sqrt(x * x + y * y + z * z), x);
  set(reflection, 0, y / (x + length));
  set(reflection, 1, z / (x + length));
  set(reflection, 2, -(x + length) / length);
  set(reflection, 3, -y / length);
  set(reflection, 4, -z / length);
  return -length * unit;
}

function coefficient(reflection: usize, i: i32): v128 {
  return v128.load64_splat(at(reflection, i));
}

/** Reflects three rows from the left. */
function reflectRows(n: i32, row: usize, stride: i32, reflection: usize): void {
  const v = coefficient(reflection, 0),
    w = coefficient(reflection, 1);
  const t0 = coefficient(reflection, 2),
    t1 = coefficient(reflection, 3),
    t2 = coefficient(reflection, 4);
  const gap = at(0, stride);
  for (const end = at(row, n & ~1); row < end; row += 16) {
    const a = v128.load(row),
      b = v128.load(row + gap),
      c = v128.load(row + 2 * gap);
    const sum = plusProduct(plusProduct(a, v, b), w, c);
    v128.store(row, plusProduct(a, sum, t0));
    v128.store(row + gap, plusProduct(b, sum, t1));
    v128.store(row + 2 * gap, plusProduct(c, sum, t2));
  }
  if (n & 1) reflectTriples(1, row, 1, stride, reflection);
}

/** Reflects n triples, `step` apart, of entries `gap` apart. */
function reflectTriples(n: i32, x: usize, step: i32, gap: i32, reflection: usize): void {
  const v = get(reflection, 0),
    w = get(reflection, 1);
  const t0 = get(reflection, 2),
    t1 = get(reflection, 3),
    t2 = get(reflection, 4);
  for (; n > 0; n--, x = at(x, step)) {
    const a = get(x, 0),
      b = get(x, gap),
      c = get(x, 2 * gap);
    const sum = a + v * b + w * c;
    set(x, 0, a + sum * t0);
    set(x, gap, b + sum * t1);
    set(x, 2 * gap, c + sum * t2);
  }
}

function reflectPairs(n: i32, x: usize, step: i32, gap: i32, reflection: usize): void {
  for (; n > 0; n--, x = at(x, step)) {
    const sum = get(x, 0) + get(reflection, 0) * get(x, gap);
    set(x, 0, get(x, 0) + sum * get(reflection, 2));
    set(x, gap, get(x, gap) + sum * get(reflection, 3));
  }
}

/** An entry and the one below it. */
function getColumnPair(x: usize, gap: usize): v128 {
  return v128.load64_lane(x + gap, v128.load64_zero(x), 1);
}

function setColumnPair(x: usize, gap: usize, pair: v128): void {
  v128.store64_lane(x, pair, 0);
  v128.store64_lane(x + gap, pair, 1);
}

/** Applies n reflections, each a column further on, to three pairs of rows: enough to hide the arithmetic's latency. */
function reflectGroup(n: i32, top: usize, stride: i32, reflection: usize): void {
  const gap = at(0, stride);
  let middle = top + 2 * gap,
    bottom = top + 4 * gap;
  let a0 = getColumnPair(top, gap),
    a1 = getColumnPair(middle, gap),
    a2 = getColumnPair(bottom, gap);
  let b0 = getColumnPair(top + 8, gap),
    b1 = getColumnPair(middle + 8, gap),
    b2 = getColumnPair(bottom + 8, gap);
  for (; n > 0; n--, top += 8, middle += 8, bottom += 8, reflection = at(reflection, REFLECTION_LENGTH)) {
    const v = coefficient(reflection, 0),
      w = coefficient(reflection, 1);
    const t0 = coefficient(reflection, 2),
      t1 = coefficient(reflection, 3),
      t2 = coefficient(reflection, 4);
    let c = getColumnPair(top + 16, gap);
    let sum = plusProduct(plusProduct(a0, w, c), v, b0);
    setColumnPair(top, gap, plusProduct(a0, sum, t0));
    a0 = plusProduct(b0, sum, t1);
    b0 = plusProduct(c, sum, t2);
    c = getColumnPair(middle + 16, gap);
    sum = plusProduct(plusProduct(a1, w, c), v, b1);
    setColumnPair(middle, gap, plusProduct(a1, sum, t0));
    a1 = plusProduct(b1, sum, t1);
    b1 = plusProduct(c, sum, t2);
    c = getColumnPair(bottom + 16, gap);
    sum = plusProduct(plusProduct(a2, w, c), v, b2);
    setColumnPair(bottom, gap, plusProduct(a2, sum, t0));
    a2 = plusProduct(b2, sum, t1);
    b2 = plusProduct(c, sum, t2);
  }
  setColumnPair(top, gap, a0);
  setColumnPair(top + 8, gap, b0);
  setColumnPair(middle, gap, a1);
  setColumnPair(middle + 8, gap, b1);
  setColumnPair(bottom, gap, a2);
  setColumnPair(bottom + 8, gap, b2);
}
