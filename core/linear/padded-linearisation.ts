// The Jacobian [J 0; 0 I] of a problem whose state carries constants along, such as its mesh, each held by an equation of its own.
import type {
  Border,
  Complex,
  ComplexFactorisation,
  Factorisation,
  Linearisation,
  Spectrum,
  SpectrumOptions,
} from './linearisation';
import { addScaled, dot } from './vector';

export class PaddedLinearisation implements Linearisation {
  constructor(
    readonly inner: Linearisation,
    readonly size: number,
    /** Changes, in place, the sizes by which pivots are chosen. */
    private readonly rescale?: (scales: Float64Array) => void,
  ) {}

  apply(x: Float64Array, out: Float64Array): void {
    this.inner.apply(x, out);
    out.set(this.padding(x), this.inner.size);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    this.inner.applyTransposed(x, out);
    out.set(this.padding(x), this.inner.size);
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    this.inner.applyMass(x, out);
    this.padding(out).fill(0);
  }

  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation {
    return this.inner.factoriseShifted(scales, shift);
  }

  spectrum(scales: Float64Array, request?: SpectrumOptions): Spectrum {
    return this.inner.spectrum(scales, request);
  }

  private padding(x: Float64Array): Float64Array {
    return x.subarray(this.inner.size, this.size);
  }

  /** Copies a bordered vector without its padding. */
  private pack(x: Float64Array, out: Float64Array): Float64Array {
    out.set(x.subarray(0, this.inner.size));
    out.set(x.subarray(this.size, this.size + out.length - this.inner.size), this.inner.size);
    return out;
  }

  factorise(scales: Float64Array, { columns, rows }: Border = { columns: [], rows: [] }): Factorisation {
    const n = this.inner.size;
    const packed = (x: Float64Array): Float64Array => this.pack(x, new Float64Array(n + rows.length));
    const [ofColumns, ofRows] = [columns, rows].map((vectors) => vectors.map((vector) => this.padding(vector)));
    const reduced = rows.map((row, i) => {
      const entries = packed(row);
      ofColumns.forEach((column, j) => (entries[n + j] -= dot(ofRows[i], column)));
      return entries;
    });
    const sizes = packed(scales);
    this.rescale?.(sizes);
    const factors = this.inner.factorise(sizes, {
      columns: columns.map((column) => column.subarray(0, n)),
      rows: reduced,
    });
    const work = new Float64Array(n + rows.length);
    const solve = (b: Float64Array, isTransposed: boolean): void => {
      const [before, after] = isTransposed ? [ofColumns, ofRows] : [ofRows, ofColumns];
      const padding = this.padding(b);
      this.pack(b, work);
      before.forEach((vector, k) => (work[n + k] -= dot(vector, padding)));
      if (isTransposed) factors.solveTransposed(work);
      else factors.solve(work);
      after.forEach((vector, k) => addScaled(padding, -work[n + k], vector));
      b.set(work.subarray(0, n));
      b.set(work.subarray(n), this.size);
    };
    return {
      size: this.size + rows.length,
      singular: factors.singular,
      get determinantSign(): number {
        return factors.determinantSign;
      },
      get logDeterminant(): number {
        return factors.logDeterminant;
      },
      solve: (b) => solve(b, false),
      solveTransposed: (b) => solve(b, true),
    };
  }
}
