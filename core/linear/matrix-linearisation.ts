import { factoriseComplex } from './complex-lu';
import { factoriseDense } from './dense-lu';
import { denseMatrix, workMatrices, type DenseMatrix } from './dense-matrix';
import { invertedSpectrum, type OperatorHint } from './differential-operator';
import { generalPencilSpectrum } from './general-pencil';
import { prefersDense, rightmostSpectrum } from './krylov/rightmost';
import type {
  Border,
  Complex,
  ComplexFactorisation,
  Factorisation,
  Linearisation,
  Spectrum,
  SpectrumOptions,
} from './linearisation';
import { pencilSpectrum } from './pencil';
import {
  addToDense,
  diagonalMatrix,
  multiplySparse,
  multiplySparseTransposed,
  type SparseMatrix,
} from './sparse-matrix';
import { symmetrisingScales } from './krylov/sparse-balance';
import { oncePerPattern } from './sparse/pattern';
import { factoriseSparseRealShifted, factoriseSparseShifted } from './sparse/shifted';
import { SparseSolver } from './sparse/sparse-solver';

/** A smaller matrix is factorised as a dense one, and so is one with a larger share of entries. */
const LEAST_SPARSE_SIZE = 48;
const LARGEST_SPARSE_SHARE = 0.25;

/** One for each Jacobian's pattern, so that its union with the mass matrix is found once. */
const identityFor = oncePerPattern(({ size }) => diagonalMatrix(new Float64Array(size).fill(1)));
const workMatrix = workMatrices();
const massWorkMatrix = workMatrices();

/**
 * `mass` is M or its diagonal, with zero rows for algebraic equations; the identity if absent.
 * Neither argument is copied, so neither may change afterwards.
 */
export function matrixLinearisation(
  jacobian: SparseMatrix,
  mass?: Float64Array | SparseMatrix,
  hint?: OperatorHint,
): Linearisation {
  return new MatrixLinearisation(jacobian, mass, hint);
}

class MatrixLinearisation implements Linearisation {
  readonly size: number;
  private knownMassMatrix?: SparseMatrix;
  private readonly sparse?: SparseSolver;

  constructor(
    readonly jacobian: SparseMatrix,
    private readonly mass?: Float64Array | SparseMatrix,
    private readonly hint?: OperatorHint,
  ) {
    const size = (this.size = jacobian.size);
    if (size >= LEAST_SPARSE_SIZE && jacobian.rowStart[size] <= LARGEST_SPARSE_SHARE * size ** 2) {
      this.sparse = new SparseSolver(jacobian);
    }
  }

  apply(x: Float64Array, out: Float64Array): void {
    multiplySparse(this.jacobian, x, out);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    multiplySparseTransposed(this.jacobian, x, out);
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    multiplySparse(this.massMatrix, x, out);
  }

  factorise(scales: Float64Array, border?: Border): Factorisation {
    if (this.sparse) return this.sparse.factorise(scales, border);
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

  balance(scales: Float64Array): Float64Array {
    return this.sparse ? symmetrisingScales(this.jacobian, scales) : scales;
  }

  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation {
    if (this.sparse) return factoriseSparseShifted(this.jacobian, this.massMatrix, shift, scales);
    const re = addToDense(this.temporaryJacobian(), this.massMatrix, -shift.re);
    return factoriseComplex(re, this.temporaryMass(-shift.im), scales);
  }

  factoriseRealShifted(scales: Float64Array, shift: number): Factorisation {
    if (this.sparse) return factoriseSparseRealShifted(this.jacobian, this.massMatrix, shift, scales);
    const matrix = addToDense(denseMatrix(this.size, this.size), this.jacobian);
    return factoriseDense(addToDense(matrix, this.massMatrix, -shift), scales);
  }

  spectrum(scales: Float64Array, { perturb, ...request }: SpectrumOptions = {}): Spectrum {
    if (perturb) {
      const values = this.jacobian.values.map(perturb);
      return matrixLinearisation({ ...this.jacobian, values }, this.mass, this.hint).spectrum(scales, request);
    }
    if (request.whole || prefersDense(this.jacobian, request.count, this.hint)) return this.wholeSpectrum(scales);
    return rightmostSpectrum(matrixLinearisation, this.jacobian, this.mass, scales, request, this.hint);
  }

  private wholeSpectrum(scales: Float64Array): Spectrum {
    const { mass, hint } = this;
    if (hint) return invertedSpectrum(this.jacobian, this.massMatrix, scales, hint);
    return mass && 'columns' in mass
      ? generalPencilSpectrum(this.temporaryJacobian(), this.temporaryMass(1), scales)
      : pencilSpectrum(this.temporaryJacobian(), mass, scales);
  }

  private get massMatrix(): SparseMatrix {
    const { mass } = this;
    if (mass && 'columns' in mass) return mass;
    if (!mass) return identityFor(this.jacobian);
    return (this.knownMassMatrix ??= { ...identityFor(this.jacobian), values: mass });
  }

  private temporaryMass(factor: number): DenseMatrix {
    const matrix = massWorkMatrix(this.size);
    matrix.data.fill(0);
    return addToDense(matrix, this.massMatrix, factor);
  }

  private temporaryJacobian(): DenseMatrix {
    const matrix = workMatrix(this.size);
    matrix.data.fill(0);
    return addToDense(matrix, this.jacobian);
  }
}
