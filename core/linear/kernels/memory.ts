// Addresses are in bytes and unsigned; counts and strides are in entries. Matrices are row-major.

/** The kernels keep the start of the memory for constants and packed operands. The host allocates the rest. */
export const RESERVED_BYTES: usize = 1 << 20;
export const PACKING_AREA: usize = 1 << 16;

/** The address of entry i of a vector of doubles. */
export function at(vector: usize, i: i32): usize {
  return vector + ((i as usize) << 3);
}

export function entryAt(matrix: usize, stride: i32, i: i32, j: i32): usize {
  return at(matrix, i * stride + j);
}

export function get(vector: usize, i: i32): f64 {
  return load<f64>(at(vector, i));
}

export function set(vector: usize, i: i32, value: f64): void {
  store<f64>(at(vector, i), value);
}

/** Entries i and i + 1. */
export function getPair(vector: usize, i: i32): v128 {
  return v128.load(at(vector, i));
}

export function setPair(vector: usize, i: i32, pair: v128): void {
  v128.store(at(vector, i), pair);
}

/** sum + a·b in both lanes. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
