// After Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008): a block of B is packed for
// the second-level cache, four rows of A for the first, and a 4 × 4 tile of C stays in registers.
import { at, entryAt, get, PACKING_AREA, plusProduct, set } from './memory';

const BLOCK_DEPTH = 192;
const BLOCK_WIDTH = 256;
const EDGE_TILE = PACKING_AREA;
const PACKED_A: usize = EDGE_TILE + 16 * 8;
const PACKED_B: usize = PACKED_A + 4 * BLOCK_DEPTH * 8;

/** C += factor · A B. Entry (i, j) of A is i · aDown + j · aAcross entries from its start, and likewise for B. */
export function addProduct(
  rows: i32,
  columns: i32,
  depth: i32,
  factor: f64,
  a: usize,
  aDown: i32,
  aAcross: i32,
  b: usize,
  bDown: i32,
  bAcross: i32,
  c: usize,
  cStride: i32,
): void {
  if (rows <= 0) return;
  for (let j = 0; j < columns; j += BLOCK_WIDTH) {
    const width = min(BLOCK_WIDTH, columns - j);
    for (let k = 0; k < depth; k += BLOCK_DEPTH) {
      const length = min(BLOCK_DEPTH, depth - k);
      for (let strip = 0; strip < width; strip += 4) {
        const source = at(b, k * bDown + (j + strip) * bAcross);
        pack(min(4, width - strip), length, 1, source, bAcross, bDown, at(PACKED_B, strip * length));
      }
      for (let i = 0; i < rows; i += 4) {
        const height = min(4, rows - i);
        pack(height, length, factor, at(a, i * aDown + k * aAcross), aDown, aAcross, PACKED_A);
        addStrip(height, width, length, entryAt(c, cStride, i, j), cStride);
      }
    }
  }
}

/** Interleaves up to four lines, `gap` apart and with entries `step` apart. Missing lines repeat the last. */
function pack(lines: i32, length: i32, factor: f64, source: usize, gap: i32, step: i32, packed: usize): void {
  const factors = f64x2.splat(factor);
  const end = at(packed, 4 * length);
  if (lines == 4 && gap == 1) {
    for (; packed < end; packed += 32, source = at(source, step)) {
      v128.store(packed, f64x2.mul(factors, v128.load(source)));
      v128.store(packed, f64x2.mul(factors, v128.load(source, 16)), 16);
    }
    return;
  }
  const second = at(0, min(1, lines - 1) * gap),
    third = at(0, min(2, lines - 1) * gap),
    fourth = at(0, (lines - 1) * gap);
  for (; packed < end; packed += 32, source = at(source, step)) {
    v128.store(packed, f64x2.mul(factors, v128.load64_lane(source + second, v128.load64_zero(source), 1)));
    v128.store(packed, f64x2.mul(factors, v128.load64_lane(source + fourth, v128.load64_zero(source + third), 1)), 16);
  }
}

function addStrip(height: i32, width: i32, length: i32, c: usize, stride: i32): void {
  const whole = height == 4 ? width & ~3 : 0;
  if (whole > 0) addTiles(whole, length, PACKED_B, c, stride);
  for (let j = whole; j < width; j += 4) {
    for (let pair = 0; pair < 16; pair += 2) v128.store(at(EDGE_TILE, pair), f64x2.splat(0));
    addTiles(4, length, at(PACKED_B, j * length), EDGE_TILE, 4);
    const count = min(4, width - j);
    for (let i = 0; i < height; i++) {
      const row = entryAt(c, stride, i, j);
      for (let k = 0; k < count; k++) set(row, k, get(row, k) + get(EDGE_TILE, 4 * i + k));
    }
  }
}

function addTiles(width: i32, length: i32, b: usize, c: usize, stride: i32): void {
  const gap = at(0, stride);
  const aEnd = at(PACKED_A, 4 * length);
  for (const end = at(c, width); c < end; c += 32) {
    let left0 = f64x2.splat(0),
      left1 = left0,
      left2 = left0,
      left3 = left0;
    let right0 = left0,
      right1 = left0,
      right2 = left0,
      right3 = left0;
    let a = PACKED_A;
    do {
      const left = v128.load(b),
        right = v128.load(b, 16);
      let entry = v128.load64_splat(a);
      left0 = plusProduct(left0, entry, left);
      right0 = plusProduct(right0, entry, right);
      entry = v128.load64_splat(a, 8);
      left1 = plusProduct(left1, entry, left);
      right1 = plusProduct(right1, entry, right);
      entry = v128.load64_splat(a, 16);
      left2 = plusProduct(left2, entry, left);
      right2 = plusProduct(right2, entry, right);
      entry = v128.load64_splat(a, 24);
      left3 = plusProduct(left3, entry, left);
      right3 = plusProduct(right3, entry, right);
      a += 32;
      b += 32;
    } while (a != aEnd);
    addToRow(c, left0, right0);
    addToRow(c + gap, left1, right1);
    addToRow(c + 2 * gap, left2, right2);
    addToRow(c + 3 * gap, left3, right3);
  }
}

function addToRow(row: usize, left: v128, right: v128): void {
  v128.store(row, f64x2.add(v128.load(row), left));
  v128.store(row, f64x2.add(v128.load(row, 16), right), 16);
}
