// The eigenvalues of a product of matrices, without forming it: Bojanczyk, Golub and Van Dooren, "The periodic Schur
// decomposition. Algorithms and applications" (1992). Each is exact for factors that differ from the given ones by
// rounding, however much the eigenvalues differ in size.
import { ComputationError } from '../errors';
import type { Complex } from './linearisation';

/** (re + i·im) · exp(logSize), with re + i·im on the unit circle. It belongs to the diagonal places `low` to `high`. */
export interface ProductEigenvalue extends Complex {
  readonly logSize: number;
  readonly low: number;
  readonly high: number;
}

/** A 2 × 2 block of the product, as [a b; c d] · exp(logSize), with the logarithms of its triangular part's diagonal. */
type Block = Readonly<Record<'a' | 'b' | 'c' | 'd' | 'logSize' | 'logFirst' | 'logSecond' | 'sign', number>>;

const MOST_SWEEPS = 120;
/** Sizes whose logarithms differ by more than this part quickly without a shift, and would swamp one. */
const FAR_APART = 7;

/**
 * Of Aₖ ⋯ A₂ A₁, whose n × n factors follow each other in `factors`, A₁ first. They are overwritten, so that their
 * diagonals show how much each direction of the Schur basis grows in each factor.
 */
export function productEigenvalues(factors: Float64Array, n: number): ProductEigenvalue[] {
  return new PeriodicSchur(factors, n).eigenvalues();
}

/** All factors are kept triangular. One more, at first the identity, closes the cycle and is kept Hessenberg. */
class PeriodicSchur {
  private readonly closing: Float64Array;
  /** The rows and columns that are being worked on. */
  private low = 0;
  private high: number;
  private readonly turn = Float64Array.of(1, 0);

  constructor(
    private readonly factors: Float64Array,
    private readonly n: number,
  ) {
    this.high = n - 1;
    this.closing = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.closing[i * n + i] = 1;
    for (let start = 0; start < factors.length; start += n * n) this.triangularise(start);
    for (let j = 0; j < n - 2; j++) for (let i = n - 2; i > j; i--) this.clear(i, j);
  }

  eigenvalues(): ProductEigenvalue[] {
    const found: ProductEigenvalue[] = [];
    for (let sweeps = 0; this.high >= 0;) {
      // Copies of one eigenvalue may part no further than rounding lets them.
      this.deflate(Number.EPSILON * 2 ** (sweeps / 6));
      const order = this.high - this.low + 1;
      const settled = order === 1 ? [this.single()] : order === 2 ? this.pair(sweeps < 10) : undefined;
      if (settled) {
        found.push(...settled);
        [this.high, sweeps] = [this.low - 1, 0];
      } else if (++sweeps > MOST_SWEEPS) throw new ComputationError('The multipliers did not converge.');
      else if (order === 2 || (sweeps % 3 !== 0 && this.isGraded())) this.sweepUnshifted();
      else this.sweepShifted(sweeps % 12 === 0 ? sweeps : 0);
    }
    return found;
  }

  /** Chooses the rotation that takes (x, y) to the first axis, and gives its length. */
  private aim(x: number, y: number): number {
    const square = x * x + y * y;
    if (square < 1e-280 || square > 1e280) {
      // The length of subnormal numbers has too few digits to make a rotation from.
      const unit = Math.max(Math.abs(x), Math.abs(y));
      return unit * (unit === 0 ? this.aim(1, 0) : this.aim(x / unit, y / unit));
    }
    const length = Math.sqrt(square);
    this.turn[0] = x / length;
    this.turn[1] = y / length;
    return length;
  }

  /** Rotates `count` pairs of entries `gap` apart, `step` from one pair to the next. */
  private rotate(data: Float64Array, first: number, gap: number, step: number, count: number): void {
    const cosine = this.turn[0];
    const sine = this.turn[1];
    for (let at = first, end = first + step * count; at < end; at += step) {
      const x = data[at];
      const y = data[at + gap];
      data[at] = cosine * x + sine * y;
      data[at + gap] = cosine * y - sine * x;
    }
  }

  /** Zeroes the entry below `at`, in column j, by rotating the two rows. */
  private zeroBelow(data: Float64Array, at: number, j: number): void {
    data[at] = this.aim(data[at], data[at + this.n]);
    data[at + this.n] = 0;
    this.rotate(data, at + 1, this.n, 1, this.high - j);
  }

  private triangularise(start: number): void {
    const { factors, n } = this;
    const isLast = start + n * n === factors.length;
    for (let j = 0; j < n - 1; j++) {
      for (let i = n - 2; i >= j; i--) {
        this.zeroBelow(factors, start + i * n + j, j);
        this.rotate(isLast ? this.closing : factors, isLast ? i : start + n * n + i, 1, n, n);
      }
    }
  }

  /** Carries a rotation of the closing factor's rows i and i + 1 round the cycle, back to its columns. */
  private carry(i: number): void {
    const { factors, n, low, high } = this;
    for (let start = 0; start < factors.length; start += n * n) {
      this.rotate(factors, start + low * n + i, 1, n, i + 2 - low);
      this.zeroBelow(factors, start + i * n + i, i);
    }
    this.rotate(this.closing, low * n + i, 1, n, high + 1 - low);
  }

  /** Zeroes the closing factor's entry (i + 1, j). */
  private clear(i: number, j: number): void {
    this.zeroBelow(this.closing, i * this.n + j, j);
    this.carry(i);
  }

  /** The closing factor stays orthogonal, so its entries are compared with 1. */
  private deflate(tolerance: number): void {
    const { closing, n } = this;
    this.low = this.high;
    while (this.low > 0 && !(Math.abs(closing[this.low * n + this.low - 1]) <= tolerance)) this.low--;
    if (this.low > 0) closing[this.low * n + this.low - 1] = 0;
  }

  /** The product of the triangular factors' entries (i, i). */
  private diagonal(i: number): { sign: number; logSize: number } {
    const { factors, n } = this;
    let [product, logSize] = [1, 0];
    for (let at = i * n + i; at < factors.length; at += n * n) {
      const size = Math.abs(product * factors[at]);
      if (size > 1e-200 && size < 1e200) product *= factors[at];
      else {
        logSize += Math.log(Math.abs(product)) + Math.log(Math.abs(factors[at]) || Number.MIN_VALUE);
        product = Math.sign(product) * (Math.sign(factors[at]) || 1);
      }
    }
    return { sign: Math.sign(product), logSize: logSize + Math.log(Math.abs(product)) };
  }

  private isGraded(): boolean {
    const sizes = Array.from({ length: this.high - this.low + 1 }, (_, k) => this.diagonal(this.low + k).logSize);
    return sizes.some((size, k) => Math.abs(size - sizes[k - 1]) > FAR_APART);
  }

  /** At rows i and i + 1. Each row of the triangular product has a scale of its own. */
  private block(i: number): Block {
    const { factors, closing, n } = this;
    let [first, corner, second, logUpper, logLower] = [1, 0, 1, 0, 0];
    for (let at = i * n + i; at < factors.length; at += n * n) {
      const common = Math.max(logUpper, logLower + Math.log(Math.abs(factors[at + 1])) - 200);
      const kept = factors[at] * Math.exp(logUpper - common);
      corner = kept * corner + (factors[at + 1] && factors[at + 1] * second * Math.exp(logLower - common));
      first *= kept;
      second *= factors[at + n + 1];
      logUpper = common;
      const [upper, lower] = [Math.abs(first) + Math.abs(corner), Math.abs(second)];
      if (upper > 0 && (upper < 1e-20 || upper > 1e20))
        [first, corner, logUpper] = [first / upper, corner / upper, logUpper + Math.log(upper)];
      if (lower > 0 && (lower < 1e-20 || lower > 1e20))
        [second, logLower] = [second / lower, logLower + Math.log(lower)];
    }
    const logSize = Math.max(logUpper, logLower);
    const [above, below] = [Math.exp(logUpper - logSize), second * Math.exp(logLower - logSize)];
    const [p, q, r, s] = [0, 1, n, n + 1].map((offset) => closing[i * n + i + offset]);
    const [one, other] = [this.diagonal(i), this.diagonal(i + 1)];
    return {
      a: p * first * above,
      b: p * corner * above + q * below,
      c: r * first * above,
      d: r * corner * above + s * below,
      logSize,
      logFirst: one.logSize,
      logSecond: other.logSize,
      sign: one.sign * other.sign * Math.sign(p * s - q * r),
    };
  }

  private single(): ProductEigenvalue {
    const { low, high } = this;
    const { sign, logSize } = this.diagonal(low);
    return { re: sign * Math.sign(this.closing[low * this.n + low]), im: 0, logSize, low, high };
  }

  /** The smaller of two real eigenvalues comes from the determinant. Undefined if they should be parted first. */
  private pair(mayPart: boolean): ProductEigenvalue[] | undefined {
    const { low, high } = this;
    const { a, b, c, d, logSize, logFirst, logSecond, sign } = this.block(low);
    const [mean, discriminant] = [(a + d) / 2, ((a - d) / 2) ** 2 + b * c];
    const logProduct = logFirst + logSecond;
    const root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      const length = Math.hypot(mean, root);
      return [root, -root].map((im) => ({ re: mean / length, im: im / length, logSize: logProduct / 2, low, high }));
    }
    const logLarger = Math.max(logSize + Math.log(Math.abs(mean) + root), logProduct / 2);
    if (mayPart && 2 * logLarger - logProduct > FAR_APART) return undefined;
    const re = Math.sign(mean) || 1;
    return [
      { re, im: 0, logSize: logLarger, low, high },
      { re: re * sign, im: 0, logSize: logProduct - logLarger, low, high },
    ];
  }

  /** One step of orthogonal iteration. No bulge is chased, so none can underflow. */
  private sweepUnshifted(): void {
    const { closing, n, low, high, turn } = this;
    const turns: number[] = [];
    for (let i = low; i < high; i++) {
      this.zeroBelow(closing, i * n + i, i);
      turns.push(turn[0], turn[1]);
    }
    for (let i = low; i < high; i++) {
      [turn[0], turn[1]] = [turns[2 * (i - low)], turns[2 * (i - low) + 1]];
      this.carry(i);
    }
  }

  /** Francis's double shift. A `jolt` other than 0 gives arbitrary shifts, to break a stalemate. */
  private sweepShifted(jolt: number): void {
    const { closing, n, low, high } = this;
    const [head, tail] = [this.block(low), this.block(high - 1)];
    const common = Math.max(head.logSize, tail.logSize);
    const [ofHead, ofTail] = [head, tail].map(({ logSize }) => Math.exp(logSize - common));
    const [a, b, c, d] = [head.a, head.b, head.c, head.d].map((entry) => entry * ofHead);
    const shake = jolt && Math.sin(jolt) * (Math.abs(tail.c) + Math.abs(tail.d));
    const [p, q, r, s] = [tail.a + shake, tail.b, tail.c, tail.d + shake].map((entry) => entry * ofTail);
    const below = closing[(low + 2) * n + low + 1] * this.diagonal(low + 1).sign * Math.exp(head.logSecond - common);
    const rest = this.aim(c * (a - p + (d - s)), c * below);
    this.rotate(closing, (low + 1) * n + low, n, 1, high + 1 - low);
    this.carry(low + 1);
    this.aim((a - p) * (a - s) - q * r + b * c, rest);
    this.rotate(closing, low * n + low, n, 1, high + 1 - low);
    this.carry(low);
    for (let j = low; j < high - 1; j++) for (let i = Math.min(j + 2, high - 1); i > j; i--) this.clear(i, j);
  }
}
