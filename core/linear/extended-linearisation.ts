// The Jacobian of a problem with one more unknown and one more equation, which has no mass: [J column; row].
import { lazily } from '../lazily';
import type {
  Border,
  Complex,
  ComplexFactorisation,
  ComplexVector,
  Factorisation,
  Linearisation,
  Spectrum,
  SpectrumOptions,
} from './linearisation';
import { factoriseRealShifted } from './stored';
import { addScaled, dot } from './vector';

export class ExtendedLinearisation implements Linearisation {
  readonly size: number;

  /** `column` is as long as J, and `row` one longer. `finite` makes the eigenvalues of the whole from those of J. */
  constructor(
    private readonly inner: Linearisation,
    private readonly column: Float64Array,
    private readonly row: Float64Array,
    private readonly finite: (ofInner: Spectrum) => Spectrum,
  ) {
    this.size = inner.size + 1;
  }

  apply(x: Float64Array, out: Float64Array): void {
    const { inner, column, row } = this;
    inner.apply(x, out);
    addScaled(out.subarray(0, inner.size), x[inner.size], column);
    out[inner.size] = dot(row, x);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    const { inner, column, row } = this;
    inner.applyTransposed(x, out);
    out[inner.size] = dot(column, x);
    addScaled(out.subarray(0, this.size), x[inner.size], row);
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    this.inner.applyMass(x, out);
    out[this.inner.size] = 0;
  }

  factorise(scales: Float64Array, { columns, rows }: Border = { columns: [], rows: [] }): Factorisation {
    const n = this.inner.size;
    const row = new Float64Array(this.size + columns.length);
    row.set(this.row);
    columns.forEach((column, k) => (row[this.size + k] = column[n]));
    return this.inner.factorise(scales, {
      columns: [this.column, ...columns.map((column) => column.subarray(0, n))],
      rows: [row, ...rows],
    });
  }

  balance(scales: Float64Array): Float64Array {
    const balanced = scales.slice();
    balanced.set(this.inner.balance?.(scales.subarray(0, this.inner.size)) ?? []);
    return balanced;
  }

  /** By block elimination, which serves for inverse iteration also where J − shift·M is all but singular. */
  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation {
    const { inner, column, row } = this;
    const factors = inner.factoriseShifted(scales.subarray(0, inner.size), shift);
    const [across, corner] = [row.subarray(0, inner.size), row[inner.size]];
    return {
      solve: eliminating((b) => factors.solve(b), column, across, corner),
      solveAdjoint: eliminating((b) => factors.solveAdjoint(b), across, column, corner),
    };
  }

  /** Likewise. */
  factoriseRealShifted(scales: Float64Array, shift: number): Factorisation {
    const { inner, column, row } = this;
    const n = inner.size;
    const factors = factoriseRealShifted(inner, scales.subarray(0, n), shift);
    const across = row.subarray(0, n);
    const solved = (v: Float64Array, how: 'solve' | 'solveTransposed'): Float64Array => (factors[how](v), v);
    const response = solved(column.slice(), 'solve');
    const adjoint = lazily(() => solved(across.slice(), 'solveTransposed'));
    const pivot = row[n] - dot(across, response);
    const finish = (b: Float64Array, head: Float64Array, edge: Float64Array, answer: Float64Array): void => {
      b[n] = (b[n] - dot(edge, head)) / pivot;
      addScaled(head, -b[n], answer);
    };
    return {
      size: this.size,
      singular: factors.singular || !(Math.abs(pivot) > 0),
      determinantSign: factors.determinantSign * Math.sign(pivot),
      logDeterminant: factors.logDeterminant + Math.log(Math.abs(pivot)),
      solve: (b) => finish(b, solved(b.subarray(0, n), 'solve'), across, response),
      solveTransposed: (b) => finish(b, solved(b.subarray(0, n), 'solveTransposed'), column, adjoint()),
    };
  }

  spectrum(scales: Float64Array, request?: SpectrumOptions): Spectrum {
    const count = request?.count === undefined ? undefined : request.count + 1;
    return this.finite(this.inner.spectrum(scales.subarray(0, this.inner.size), { ...request, count }));
  }
}

function eliminating(
  solve: (b: ComplexVector) => void,
  column: Float64Array,
  row: Float64Array,
  corner: number,
): (b: ComplexVector) => void {
  const n = column.length;
  let response: ComplexVector | undefined;
  return (b) => {
    if (!response) solve((response = { re: column.slice(), im: new Float64Array(n) }));
    const head = { re: b.re.subarray(0, n), im: b.im.subarray(0, n) };
    solve(head);
    const [pivotRe, pivotIm] = [corner - dot(row, response.re), -dot(row, response.im)];
    const [restRe, restIm] = [b.re[n] - dot(row, head.re), b.im[n] - dot(row, head.im)];
    const square = pivotRe ** 2 + pivotIm ** 2;
    const re = (b.re[n] = (restRe * pivotRe + restIm * pivotIm) / square);
    const im = (b.im[n] = (restIm * pivotRe - restRe * pivotIm) / square);
    addScaled(addScaled(head.re, -re, response.re), im, response.im);
    addScaled(addScaled(head.im, -re, response.im), -im, response.re);
  };
}
