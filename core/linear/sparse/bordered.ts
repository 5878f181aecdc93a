// [J C; R D] is solved by block elimination with Z = J⁻¹ C and S = D − R Z. Near a singular J that cancels digits, which
// iterative refinement wins back (Govaerts and Pryce, "Block elimination with one refinement solves bordered linear
// systems accurately", 1990). Nearer still, the whole bordered matrix is factorised with pivoting.
import { factoriseDense } from '../dense-lu';
import { denseMatrix, type DenseMatrix } from '../dense-matrix';
import type { Border, Factorisation } from '../linearisation';
import { multiplySparse, multiplySparseTransposed, type SparseMatrix } from '../sparse-matrix';
import { addScaled, dot } from '../vector';
import { borderedMatrix } from './bordered-matrix';
import { factoriseSparse } from './sparse-lu';

/** A solve that cancels by less than this factor is not refined. */
const HARMLESS_CANCELLATION = 64;
const MOST_REFINEMENTS = 4;
/** Beyond this size of Z, in the scaled unknowns, refinement converges too slowly. */
const LARGEST_RESPONSE = 1e11;
/** With several borders, S can lose its small singular values, and the determinant this many times the rounding error. */
const LARGEST_SCHUR_LOSS = 1e6;

/** Factorises one matrix under any number of borders. */
export class BorderedSolver {
  /** The last columns and their Z. Often only the rows change. */
  private solved: { column: Float64Array; response: Float64Array }[] = [];

  constructor(
    private readonly matrix: SparseMatrix,
    readonly inner: Factorisation,
  ) {}

  factorise(scales: Float64Array, border: Border): Factorisation {
    const { matrix, inner } = this;
    const whole = (): Factorisation => factoriseSparse(borderedMatrix(matrix, border), scales);
    if (inner.singular) return whole();
    this.solved = border.columns.map((given, k) => {
      if (k < this.solved.length && areEqual(this.solved[k].column, given)) return this.solved[k];
      const response = given.slice(0, matrix.size);
      inner.solve(response);
      return { column: given.slice(0, matrix.size), response };
    });
    const responses = this.solved.map(({ response }) => response);
    const isModerate = (response: Float64Array, k: number): boolean =>
      scaledSize(response, scales) <= LARGEST_RESPONSE / Math.abs(scales[matrix.size + k]);
    if (!responses.every(isModerate)) return whole();
    const copied = { columns: this.solved.map(({ column }) => column), rows: border.rows.map((row) => row.slice()) };
    const elimination = new BlockElimination(matrix, inner, copied, responses, scales.slice());
    return responses.length > 1 && !(elimination.schurLoss() < LARGEST_SCHUR_LOSS) ? whole() : elimination;
  }
}

/** Work vectors, which all factorisations share. */
let spare = { given: new Float64Array(0), correction: new Float64Array(0) };

class BlockElimination implements Factorisation {
  readonly size: number;
  readonly singular: boolean;
  readonly determinantSign: number;
  readonly logDeterminant: number;
  private readonly schur: Factorisation;
  private readonly tail: Float64Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly inner: Factorisation,
    private readonly border: Border,
    private readonly responses: readonly Float64Array[],
    private readonly scales: Float64Array,
  ) {
    const n = matrix.size;
    this.size = n + responses.length;
    this.tail = new Float64Array(responses.length);
    const complement = this.overBorder((row, k) => row[n + k] - dot(responses[k], row));
    this.schur = factoriseDense(complement, scales.subarray(n));
    this.singular = this.schur.singular;
    this.determinantSign = this.singular ? 0 : inner.determinantSign * this.schur.determinantSign;
    this.logDeterminant = inner.logDeterminant + this.schur.logDeterminant;
  }

  /** The relative change of det S when each of its terms changes by its own size. */
  schurLoss(): number {
    const { tail, responses, matrix } = this;
    const terms = this.overBorder((row, k) => Math.abs(row[matrix.size + k]) + absoluteDot(responses[k], row));
    let loss = 0;
    for (let i = 0; i < tail.length; i++) {
      tail.fill(0)[i] = 1;
      this.schur.solve(tail);
      loss += absoluteDot(tail, terms.data.subarray(i * tail.length));
    }
    return loss;
  }

  solve(b: Float64Array): void {
    const { given, correction } = this.keep(b);
    let summed = this.eliminate(b);
    for (let step = 0; step < MOST_REFINEMENTS && !this.singular; step++) {
      if (!(summed > HARMLESS_CANCELLATION * scaledSize(b, this.scales, this.matrix.size))) return;
      this.multiply(b, correction);
      summed = this.eliminate(addScaled(correction, -1, given));
      subtract(b, correction);
    }
  }

  solveTransposed(b: Float64Array): void {
    const { given, correction } = this.keep(b);
    this.eliminateTransposed(b);
    for (let step = 0; step < MOST_REFINEMENTS && !this.singular && this.missesBorder(b, given); step++) {
      this.multiplyTransposed(b, correction);
      this.eliminateTransposed(addScaled(correction, -1, given));
      subtract(b, correction);
    }
  }

  /** Returns the size of J⁻¹ b, to which the rounding errors are proportional. */
  private eliminate(b: Float64Array): number {
    const { tail, responses, border } = this;
    const n = this.matrix.size;
    const head = b.subarray(0, n);
    if (!isZero(head)) this.inner.solve(head);
    const summed = scaledSize(head, this.scales);
    for (let k = 0; k < tail.length; k++) tail[k] = b[n + k] - dot(head, border.rows[k]);
    this.schur.solve(tail);
    for (let k = 0; k < tail.length; k++) addScaled(head, -tail[k], responses[k]);
    b.set(tail, n);
    return summed;
  }

  private eliminateTransposed(b: Float64Array): void {
    const { tail, responses, border } = this;
    const n = this.matrix.size;
    const head = b.subarray(0, n);
    for (let k = 0; k < tail.length; k++) tail[k] = b[n + k] - dot(responses[k], b);
    this.schur.solveTransposed(tail);
    for (let k = 0; k < tail.length; k++) addScaled(head, -tail[k], border.rows[k]);
    this.inner.solveTransposed(head);
    b.set(tail, n);
  }

  /** Transposed elimination satisfies all equations but the border's, so only those are checked. */
  private missesBorder(x: Float64Array, given: Float64Array): boolean {
    const { columns, rows } = this.border;
    const n = this.matrix.size;
    return columns.some((column, k) => {
      const corner = rows.map((row, i) => row[n + k] * x[n + i]);
      const residual = corner.reduce((sum, term) => sum + term, dot(column, x) - given[n + k]);
      const terms = corner.reduce((sum, term) => sum + Math.abs(term), absoluteDot(column, x));
      return Math.abs(residual) > (HARMLESS_CANCELLATION * Number.EPSILON * terms) / 4;
    });
  }

  private multiply(x: Float64Array, out: Float64Array): void {
    const n = this.matrix.size;
    multiplySparse(this.matrix, x, out);
    this.border.columns.forEach((column, k) => addScaled(out.subarray(0, n), x[n + k], column));
    this.border.rows.forEach((row, k) => (out[n + k] = dot(x.subarray(0, this.size), row)));
  }

  private multiplyTransposed(x: Float64Array, out: Float64Array): void {
    const n = this.matrix.size;
    multiplySparseTransposed(this.matrix, x, out);
    this.border.columns.forEach((column, k) => (out[n + k] = dot(column, x)));
    this.border.rows.forEach((row, k) => addScaled(out, x[n + k], row));
  }

  private keep(b: Float64Array): typeof spare {
    const { size } = this;
    if (spare.given.length !== size) spare = { given: new Float64Array(size), correction: new Float64Array(size) };
    spare.given.set(b.subarray(0, size));
    return spare;
  }

  private overBorder(entry: (row: Float64Array, column: number) => number): DenseMatrix {
    const { rows } = this.border;
    const matrix = denseMatrix(rows.length, rows.length);
    rows.forEach((row, i) => rows.forEach((_, k) => (matrix.data[i * rows.length + k] = entry(row, k))));
    return matrix;
  }
}

function scaledSize(x: Float64Array, scales: Float64Array, length = x.length): number {
  let largest = 0;
  for (let i = 0; i < length; i++) largest = Math.max(largest, Math.abs(x[i] / scales[i]));
  return largest;
}

function absoluteDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i] * b[i]);
  return sum;
}

function subtract(target: Float64Array, x: Float64Array): void {
  addScaled(target.subarray(0, x.length), -1, x);
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function isZero(a: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== 0) return false;
  return true;
}
