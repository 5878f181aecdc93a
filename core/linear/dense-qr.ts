import type { DenseMatrix } from './dense-matrix';
import { makeReflection } from './householder';
import { addressOf, withScratch } from './kernel-memory';
import { kernels } from './load-kernels';
import { powerOfTwo } from './power-of-two';
import { maxNorm, scale } from './vector';

/** In rows · columns², from which the kernels are faster. */
const LEAST_KERNEL_WORK = 32 ** 3;
const PANEL_WIDTH = 16;

/** A = Q R, with Q square and orthogonal. Vectors have as many entries as A has rows, and are overwritten. */
export interface QrFactorisation {
  /** A column is, to rounding, a combination of those before it, or is not finite. Least squares are then meaningless. */
  readonly singular: boolean;
  /** Entry (i, j) of R. */
  upper(i: number, j: number): number;
  applyQ(x: Float64Array): void;
  applyQTransposed(x: Float64Array): void;
  /** Puts the x that minimises |A x − b| at the start of b. The entries after it have the norm of the residual. */
  solveLeastSquares(b: Float64Array): void;
}

/** Householder QR of a matrix with at least as many rows as columns, which is left as it is. */
export function factoriseQr(matrix: DenseMatrix): QrFactorisation {
  if (matrix.rows < matrix.columns) throw new RangeError('QR needs at least as many rows as columns.');
  return new DenseQr(matrix);
}

class DenseQr implements QrFactorisation {
  private readonly rows: number;
  private readonly columns: number;
  /** Column after column, each divided by its unit: R above the diagonal, and the reflections' vectors from it down. */
  private readonly factors: Float64Array;
  private readonly units: number[] = [];
  private readonly diagonal: number[] = [];
  private readonly taus: number[] = [];

  constructor({ rows, columns, data }: DenseMatrix) {
    this.rows = rows;
    this.columns = columns;
    const factors = (this.factors = new Float64Array(rows * columns));
    for (let j = 0; j < columns; j++) {
      const column = factors.subarray(j * rows, (j + 1) * rows);
      for (let i = 0; i < rows; i++) column[i] = data[i * columns + j];
      this.units.push(powerOfTwo(maxNorm(column)));
      scale(column, 1 / this.units[j]);
    }
    if (rows * columns ** 2 >= LEAST_KERNEL_WORK) this.factoriseInPanels();
    else this.factoriseColumns();
  }

  get singular(): boolean {
    return !this.diagonal.every((entry) => Math.abs(entry) > 4 * this.rows * Number.EPSILON);
  }

  upper(i: number, j: number): number {
    if (i > j) return 0;
    return this.units[j] * (i === j ? this.diagonal[j] : this.factors[j * this.rows + i]);
  }

  applyQ(x: Float64Array): void {
    for (let k = this.columns - 1; k >= 0; k--) this.reflect(k, x, 0);
  }

  applyQTransposed(x: Float64Array): void {
    for (let k = 0; k < this.columns; k++) this.reflect(k, x, 0);
  }

  solveLeastSquares(b: Float64Array): void {
    const { rows, factors } = this;
    this.applyQTransposed(b);
    for (let j = this.columns - 1; j >= 0; j--) {
      const known = b[j] / this.diagonal[j];
      for (let i = 0; i < j; i++) b[i] -= factors[j * rows + i] * known;
      b[j] = known / this.units[j];
    }
  }

  /** Applies reflection k to the vector that begins at x[start]. */
  private reflect(k: number, x: Float64Array, start: number): void {
    const { rows, factors } = this;
    let sum = 0;
    for (let i = k; i < rows; i++) sum += factors[k * rows + i] * x[start + i];
    sum *= this.taus[k];
    for (let i = k; i < rows; i++) x[start + i] -= sum * factors[k * rows + i];
  }

  private addReflection(factors: Float64Array, k: number): void {
    const { tau, image } = makeReflection(factors, k * this.rows + k, (k + 1) * this.rows);
    this.taus.push(tau);
    this.diagonal.push(image);
  }

  private factoriseColumns(): void {
    for (let k = 0; k < this.columns; k++) {
      this.addReflection(this.factors, k);
      for (let j = k + 1; j < this.columns; j++) this.reflect(k, this.factors, j * this.rows);
    }
  }

  private factoriseInPanels(): void {
    const { rows, columns, taus } = this;
    const { addScaled, dot } = kernels();
    withScratch((scratch) => {
      const factors = scratch.copyOf(this.factors);
      for (let first = 0; first < columns; first += PANEL_WIDTH) {
        const end = Math.min(first + PANEL_WIDTH, columns);
        for (let k = first; k < end; k++) {
          this.addReflection(factors, k);
          const v = addressOf(factors, k * rows + k);
          for (let j = k + 1; j < end; j++) {
            const column = addressOf(factors, j * rows + k);
            addScaled(rows - k, column, -taus[k] * dot(rows - k, v, column), v);
          }
        }
        if (end < columns) this.reflectByPanel(factors, first);
      }
      this.factors.set(factors);
    });
  }

  /**
   * A panel's reflections multiply to I − V U⁻¹ Vᵀ, where U is the upper triangle of Vᵀ V with 1/τ on its diagonal:
   * Joffrain and others, "Accumulating Householder transformations, revisited" (2006).
   */
  private reflectByPanel(factors: Float64Array, first: number): void {
    const { rows, columns, taus } = this;
    const { addProduct, solveUpperFromRight } = kernels();
    const [width, length, count] = [PANEL_WIDTH, rows - first, columns - first - PANEL_WIDTH];
    withScratch((scratch) => {
      const vectors = scratch.copyOf(factors.subarray(first * rows + first, (first + width) * rows));
      for (let k = 1; k < width; k++) vectors.fill(0, k * rows, k * rows + k);
      const triangle = scratch.doubles(width * width).fill(0);
      const weights = scratch.doubles(count * width).fill(0);
      const [v, u, w] = [vectors.byteOffset, triangle.byteOffset, weights.byteOffset];
      const rest = addressOf(factors, (first + width) * rows + first);
      addProduct(width, width, length, 1, v, rows, 1, v, 1, rows, u, width);
      for (let k = 0; k < width; k++) triangle[k * width + k] = 1 / taus[first + k];
      addProduct(count, width, length, 1, rest, rows, 1, v, 1, rows, w, width);
      solveUpperFromRight(width, count, u, width, w, width);
      addProduct(count, length, width, -1, w, width, 1, v, rows, 1, rest, rows);
    });
  }
}
