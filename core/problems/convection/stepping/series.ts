// A field as coefficients: a row for each harmonic in x, holding the normalised Legendre polynomials of one parity in z.
import { factoriseDense } from '../../../linear/dense-lu';
import { denseMatrix } from '../../../linear/dense-matrix';
import type { Factorisation } from '../../../linear/linearisation';
import { addScaled, dot } from '../../../linear/vector';
import { modeOf } from '../harmonics';
import { differentiated, Profiles } from '../profiles';

export interface Series {
  readonly data: Float64Array;
  /** Of the mean mode about mid-height: 0 if it is even. It alternates from mode to mode. */
  readonly parity: number;
}

/** A square matrix that acts on one row of a series. Null stands for 0. */
export type RowMatrix = Float64Array | null;

/** Functions of z, each as a row, with their derivatives. */
export interface Basis {
  readonly values: readonly Float64Array[];
  readonly slopes: readonly Float64Array[];
}

export const parityOf = ({ parity }: Pick<Series, 'parity'>, mode: number): number => (parity + mode) % 2;

/** Σ factor · series, cut to the modes of the first. */
export function sum(...terms: readonly (readonly [factor: number, series: Series])[]): Series {
  const [[, first]] = terms;
  const data = new Float64Array(first.data.length);
  for (const [factor, term] of terms) {
    const [source, length] = [term.data, Math.min(data.length, term.data.length)];
    if (factor !== 0) for (let i = 0; i < length; i++) data[i] += factor * source[i];
  }
  return { data, parity: first.parity };
}

/** The factors of the Galerkin matrix of stiffness · (−d²/dz²) + shift. */
export function factoriseHelmholtz({ values, slopes }: Basis, shift: number, stiffness = 1): Factorisation {
  const matrix = denseMatrix(values.length, values.length);
  values.forEach((test, i) =>
    values.forEach((trial, j) => {
      matrix.data[i * values.length + j] = stiffness * dot(slopes[i], slopes[j]) + shift * dot(test, trial);
    }),
  );
  return factoriseDense(matrix);
}

/** The linear operations on series with so many polynomials. */
export class SeriesSpace {
  /** The length of a row. */
  readonly width: number;
  /** By the conditions on the plates, and by parity. */
  private readonly bases: Record<'value' | 'slope' | 'free', Basis[]>;
  /** d/dz and its transpose, by the parity of their argument. */
  private readonly derivatives: Float64Array[];
  private readonly transposes: Float64Array[];

  constructor(readonly polynomials: number) {
    const width = (this.width = Math.ceil(polynomials / 2));
    const parities = [0, 1];
    const units = Array.from({ length: width }, (_, j) => new Float64Array(width).fill(1, j, j + 1));
    const free = parities.map((parity) => {
      const values = units.filter((_, j) => 2 * j + parity < polynomials);
      return {
        values,
        slopes: values.map((row) => this.rowOf(differentiated(this.legendre(row, parity)), 1 - parity)),
      };
    });
    const meeting = (family: 'value' | 'slope'): Basis[] =>
      parities.map((parity) => this.basisOf(new Profiles(family, parity, polynomials), parity));
    this.bases = { free, value: meeting('value'), slope: meeting('slope') };
    this.derivatives = free.map(({ slopes }) => this.matrixOf((i, j) => slopes[j]?.[i] ?? 0));
    this.transposes = parities.map((parity) => this.matrixOf((i, j) => free[1 - parity].slopes[i]?.[j] ?? 0));
  }

  /** The terms of one parity in a plain Legendre series. */
  rowOf(legendre: Float64Array, parity: number): Float64Array {
    return new Float64Array(this.width).map(
      (_, j) => (legendre[2 * j + parity] ?? 0) / Math.sqrt(4 * j + 2 * parity + 1),
    );
  }

  legendre(row: Float64Array, parity: number): Float64Array {
    return new Float64Array(2 * this.width).map((_, m) => (m % 2 === parity ? row[m >> 1] * Math.sqrt(2 * m + 1) : 0));
  }

  basisOf({ series }: Profiles, parity: number): Basis {
    return {
      values: series[0].map((each) => this.rowOf(each, parity)),
      slopes: series[1].map((each) => this.rowOf(each, 1 - parity)),
    };
  }

  row({ data }: Series, harmonic: number): Float64Array {
    return data.subarray(harmonic * this.width, (harmonic + 1) * this.width);
  }

  /** The matrix that gives f from r in shift · f − f″ = r, where the `vanishing` quantity is 0 on the plates. */
  inverseHelmholtz(vanishing: 'value' | 'slope' | 'free', parity: number, shift: number): Float64Array {
    const basis = this.bases[vanishing][parity];
    const factors = factoriseHelmholtz(basis, shift);
    const columns = Array.from({ length: this.width }, (_, j) => {
      const shares = Float64Array.from(basis.values, (test) => test[j]);
      factors.solve(shares);
      return basis.values.reduce((total, trial, i) => addScaled(total, shares[i], trial), new Float64Array(this.width));
    });
    return this.matrixOf((i, j) => columns[j][i]);
  }

  /** In each mode, `own` times f plus `turned` times f moved a quarter wave back. */
  mixed({ data, parity }: Series, own: (mode: number) => number, turned: (mode: number) => number): Series {
    const { width } = this;
    const out = new Float64Array(data.length);
    for (let j = 0, mean = own(0); j < width; j++) out[j] = mean * data[j];
    for (let mode = 1, at = width; at < data.length; mode++, at += width) {
      const a = own(mode);
      const b = turned(mode);
      for (const end = at + width; at < end; at++) {
        out[at] = a * data[at] + b * data[at + width];
        out[at + width] = a * data[at + width] - b * data[at];
      }
    }
    return { data: out, parity };
  }

  /** `k` is the wavenumber of the first mode. */
  dx(f: Series, k: number): Series {
    return this.mixed(
      f,
      () => 0,
      (mode) => mode * k,
    );
  }

  dz(f: Series): Series {
    return this.byMode((mode) => this.derivatives[parityOf(f, mode)], f, 1 - f.parity);
  }

  /** The g with ∫ g q = ∫ f q_z for every polynomial q. */
  dzTransposed(f: Series): Series {
    return this.byMode((mode) => this.transposes[parityOf(f, mode)], f, 1 - f.parity);
  }

  byMode(matrixOf: (mode: number) => RowMatrix, f: Series, parity = f.parity): Series {
    const { width } = this;
    const { data } = f;
    const out = new Float64Array(data.length);
    for (let harmonic = 0; harmonic * width < data.length; harmonic += 2) {
      const matrix = matrixOf(modeOf(harmonic));
      // The cosine and the sine share one pass over the matrix. The mean stands for both.
      const sine = harmonic * width;
      const cosine = Math.max(0, sine - width);
      for (let i = 0, k = 0; matrix && i < width; i++) {
        let a = 0;
        let b = 0;
        for (let j = 0; j < width; j++, k++) {
          a += matrix[k] * data[cosine + j];
          b += matrix[k] * data[sine + j];
        }
        out[cosine + i] = a;
        out[sine + i] = b;
      }
    }
    return { data: out, parity };
  }

  private matrixOf(entry: (i: number, j: number) => number): Float64Array {
    const { width } = this;
    return new Float64Array(width * width).map((_, k) => entry(Math.floor(k / width), k % width));
  }
}
