const bits = new DataView(new ArrayBuffer(8));
const SMALLEST_NORMAL = 2 ** -1022;

/**
 * The largest power of two not above |x|, for scaling without rounding. Its reciprocal is finite, also for x = 0.
 * NaN if x is not finite.
 */
export function powerOfTwo(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  bits.setFloat64(0, x);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return Math.max(bits.getFloat64(0), SMALLEST_NORMAL);
}
