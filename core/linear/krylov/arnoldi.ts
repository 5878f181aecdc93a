// After m steps from a unit vector v, the next basis vector is p(S) v, with p(μ) = Π (μ − θ_j) / Π β_j for the Ritz
// values θ and the subdiagonal β. An eigenvalue μ of S with unit left vector w therefore has |p(μ)| ≤ 1 / |wᴴ v|,
// however far from normal S is. For a random v, that rules out eigenvalues wherever |p| is large.
import { modulus, quotient } from '../complex';
import type { Complex, ComplexVector } from '../linearisation';
import { powerOfTwo } from '../power-of-two';
import { norm } from '../vector';
import { addMultiple, orthonormalise, partsOf, projectComplex, projectReal } from './basis';
import {
  complexEigenvalues,
  conditionNumber,
  hessenbergEigenvector,
  type ComplexHessenberg,
} from './complex-hessenberg';

export type Operator = (x: Float64Array, out: Float64Array) => void;

export interface RitzPair {
  readonly value: Complex;
  /** |S x − θ x| / |θ|, rounding included. */
  readonly residual: number;
  readonly coordinates: ComplexVector;
  /** The value's error is about this many times the residual. */
  condition(): number;
}

/** Arnoldi's process on the complement of some orthonormal real vectors, which span an invariant subspace. */
export class Arnoldi {
  /** The longest image, before any projection. It sets the level of rounding, and is not finite after a failure. */
  growth = 0;
  /** ln Π β_j. */
  logSubdiagonal = 0;
  /** The space is invariant, so no further step is possible. */
  exhausted = false;
  private readonly basis: Float64Array[] = [];
  private readonly columns: ComplexVector[] = [];

  /** `start` is overwritten; it has 2·size entries if the operator is complex. */
  constructor(
    private readonly operator: Operator,
    private readonly size: number,
    private readonly locked: readonly Float64Array[],
    start: Float64Array,
  ) {
    orthonormalise(start, () => this.deflate(start));
    this.basis.push(start);
  }

  get steps(): number {
    return this.columns.length;
  }

  step(): void {
    const { basis, size } = this;
    const m = basis.length;
    const x = new Float64Array(basis[0].length);
    this.operator(basis[m - 1], x);
    const length = norm(x);
    this.growth = Math.max(this.growth, length);
    const column = { re: new Float64Array(m + 1), im: new Float64Array(m + 1) };
    const project = (): void => {
      if (x.length === size) projectReal(basis, x, column.re);
      else projectComplex(basis, x, column.re, column.im);
      this.deflate(x);
    };
    const left = (column.re[m] = orthonormalise(x, project, length));
    this.logSubdiagonal += Math.log(Math.max(left, Number.EPSILON * length));
    this.exhausted = !(left > 4 * Number.EPSILON * length) || m + this.locked.length >= size;
    this.columns.push(column);
    basis.push(x);
  }

  /** The Ritz values, largest first, and the way to a value's residual, which costs more. */
  ritz(): { values: Complex[]; pair(value: Complex): RitzPair } {
    const m = this.steps;
    const unit = powerOfTwo(this.growth || 1);
    const matrix: ComplexHessenberg = { size: m, re: new Float64Array(m * m), im: new Float64Array(m * m) };
    this.columns.forEach(({ re, im }, j) => {
      for (let i = Math.min(j + 1, m - 1); i >= 0; i--) {
        matrix.re[i * m + j] = re[i] / unit;
        matrix.im[i * m + j] = im[i] / unit;
      }
    });
    const values = complexEigenvalues(matrix).map(({ re, im }) => ({ re: re * unit, im: im * unit }));
    const pair = (value: Complex): RitzPair => {
      const scaled = { re: value.re / unit, im: value.im / unit };
      const coordinates = hessenbergEigenvector(matrix, scaled);
      const leak = this.columns[m - 1].re[m] * Math.hypot(coordinates.re[m - 1], coordinates.im[m - 1]);
      const residual = (leak + Number.EPSILON * this.growth) / modulus(value);
      return { value, coordinates, residual, condition: () => conditionNumber(matrix, scaled, coordinates) };
    };
    return { values: values.sort((a, b) => modulus(b) - modulus(a)), pair };
  }

  /** S x / θ for the Ritz vector x: it costs no more than x, and is free of the modes that S damps. Always complex. */
  vector({ value, coordinates: { re, im } }: RitzPair): Float64Array {
    const m = re.length;
    const x = new Float64Array(2 * this.size);
    for (let j = 0; j < m; j++) addMultiple(x, { re: re[j], im: im[j] }, this.basis[j]);
    const last = this.columns[m - 1].re[m];
    addMultiple(x, quotient({ re: last * re[m - 1], im: last * im[m - 1] }, value), this.basis[m]);
    return x;
  }

  private deflate(x: Float64Array): void {
    for (const part of partsOf(x, this.size)) projectReal(this.locked, part);
  }
}

export function randomVector(length: number, random: () => number): Float64Array {
  const x = new Float64Array(length);
  for (let i = 0; i < length; i++) x[i] = random();
  return x;
}
