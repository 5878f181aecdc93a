import { factoriseComplex } from './complex-lu';
import { factoriseDense } from './dense-lu';
import { denseMatrix, workMatrices, type DenseMatrix } from './dense-matrix';
import type { Border, Complex, ComplexFactorisation, Factorisation, Linearisation, Spectrum } from './linearisation';
import { pencilSpectrum } from './pencil';
import { addToDense, multiplySparse, multiplySparseTransposed, type SparseMatrix } from './sparse-matrix';

const workMatrix = workMatrices();
const imaginaryWorkMatrix = workMatrices();

/**
 * `mass` is the diagonal of M, with zeros for algebraic equations; the identity if absent.
 * Neither argument is copied, so neither may change afterwards.
 */
export function matrixLinearisation(jacobian: SparseMatrix, mass?: Float64Array): Linearisation {
  return new MatrixLinearisation(jacobian, mass);
}

class MatrixLinearisation implements Linearisation {
  readonly size: number;

  constructor(
    private readonly jacobian: SparseMatrix,
    private readonly mass?: Float64Array,
  ) {
    this.size = jacobian.size;
  }

  apply(x: Float64Array, out: Float64Array): void {
    multiplySparse(this.jacobian, x, out);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    multiplySparseTransposed(this.jacobian, x, out);
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    for (let i = 0; i < this.size; i++) out[i] = this.massAt(i) * x[i];
  }

  factorise(scales: Float64Array, border?: Border): Factorisation {
    const n = this.size;
    const total = n + (border?.rows.length ?? 0);
    const matrix = addToDense(denseMatrix(total, total), this.jacobian);
    for (let k = n; border && k < total; k++) {
      const column = border.columns[k - n];
      const row = border.rows[k - n];
      for (let i = 0; i < n; i++) matrix.data[i * total + k] = column[i];
      for (let j = 0; j < total; j++) matrix.data[k * total + j] = row[j];
    }
    return factoriseDense(matrix, scales);
  }

  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation {
    const n = this.size;
    const re = this.temporaryJacobian();
    const im = imaginaryWorkMatrix(n);
    im.data.fill(0);
    for (let i = 0; i < n; i++) {
      re.data[i * n + i] -= shift.re * this.massAt(i);
      im.data[i * n + i] -= shift.im * this.massAt(i);
    }
    return factoriseComplex(re, im, scales);
  }

  spectrum(scales: Float64Array): Spectrum {
    return pencilSpectrum(this.temporaryJacobian(), this.mass, scales);
  }

  private massAt(i: number): number {
    return this.mass ? this.mass[i] : 1;
  }

  private temporaryJacobian(): DenseMatrix {
    const matrix = workMatrix(this.size);
    matrix.data.fill(0);
    return addToDense(matrix, this.jacobian);
  }
}
