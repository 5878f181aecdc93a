import type { DenseMatrix } from './dense-matrix';
import { factoriseQr } from './dense-qr';
import { addScaled, dot, maxNorm } from './vector';

/** The QR factors of a square matrix A, which follow a change of rank one in O(n²) by Givens rotations. */
export class UpdatedQr {
  /** The rows of R. */
  private readonly upper: Float64Array[];
  /** The rows of Qᵀ W, where the diagonal W equilibrates the rows of A: Qᵀ W A = R. */
  private readonly left: Float64Array[];

  constructor({ rows: size, data }: DenseMatrix) {
    const rowSizes = Array.from({ length: size }, (_, i) => maxNorm(data.subarray(i * size, (i + 1) * size)) || 1);
    const qr = factoriseQr({
      rows: size,
      columns: size,
      data: data.map((entry, k) => entry / rowSizes[Math.floor(k / size)]),
    });
    this.upper = rowSizes.map((_, i) => new Float64Array(size).map((_, j) => qr.upper(i, j)));
    this.left = rowSizes.map((_, i) => {
      const column = new Float64Array(size).fill(1, i, i + 1);
      qr.applyQ(column);
      return column.map((entry, j) => entry / rowSizes[j]);
    });
  }

  /** A⁻¹ b; not finite if A is singular. */
  solve(b: Float64Array): Float64Array {
    const x = new Float64Array(b.length);
    for (let i = x.length - 1; i >= 0; i--) x[i] = (dot(this.left[i], b) - dot(this.upper[i], x)) / this.upper[i][i];
    return x;
  }

  /** A += u vᵀ. */
  add(u: Float64Array, v: Float64Array): void {
    this.addToUpper(
      this.left.map((row) => dot(row, u)),
      v,
    );
  }

  /** Broyden's update: the least change of A after which A step = image. */
  matchSecant(step: Float64Array, image: Float64Array): void {
    const squared = dot(step, step);
    if (squared > 0)
      this.addToUpper(
        this.left.map((row, i) => (dot(row, image) - dot(this.upper[i], step)) / squared),
        step,
      );
  }

  /** R += w vᵀ, made triangular again. */
  private addToUpper(w: number[], v: Float64Array): void {
    const { upper } = this;
    for (let i = w.length - 2; i >= 0; i--) w[i] = this.rotate(i, w[i], w[i + 1]);
    addScaled(upper[0], w[0], v);
    for (let i = 0; i + 1 < w.length; i++) {
      this.rotate(i, upper[i][i], upper[i + 1][i]);
      upper[i + 1][i] = 0;
    }
  }

  /** Turns rows i and i + 1 by the rotation that takes (a, b) to (r, 0), and gives r. */
  private rotate(i: number, a: number, b: number): number {
    if (b === 0) return a;
    const r = Math.hypot(a, b);
    const [cos, sin] = [a / r, b / r];
    for (const rows of [this.upper, this.left]) {
      const [first, second] = [rows[i], rows[i + 1]];
      for (let j = 0; j < first.length; j++) {
        const entry = first[j];
        first[j] = cos * entry + sin * second[j];
        second[j] = cos * second[j] - sin * entry;
      }
    }
    return r;
  }
}
