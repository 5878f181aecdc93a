import type { SparseMatrix } from './sparse-matrix';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A square matrix, factorised once and solved with many times. Solves overwrite their argument and allocate nothing. */
export interface Factorisation {
  readonly size: number;
  /** A pivot was exactly zero or not finite. Zero pivots are replaced by tiny ones, so inverse iteration still works. */
  readonly singular: boolean;
  /** 0 where it is not known. */
  readonly determinantSign: number;
  /** ln |det| of the unscaled matrix. */
  readonly logDeterminant: number;
  solve(b: Float64Array): void;
  solveTransposed(b: Float64Array): void;
  /** Of an iterative solver alone: a solve to about four digits, which costs much less. */
  approximate?(b: Float64Array): void;
}

/** For a caller that iterates or estimates anyway. */
export function solveLoosely(factorisation: Factorisation, b: Float64Array): void {
  if (factorisation.approximate) factorisation.approximate(b);
  else factorisation.solve(b);
}

/** A complex square matrix, factorised. */
export interface ComplexFactorisation {
  solve(b: ComplexVector): void;
  /** Solves with the conjugate transpose. */
  solveAdjoint(b: ComplexVector): void;
}

/** The k extra columns (of length n) and rows (of length n + k) that make [J C; R] of an n × n matrix J. */
export interface Border {
  readonly columns: readonly Float64Array[];
  readonly rows: readonly Float64Array[];
}

/** Eigenvalues of J v = λ M v, largest real part first; of a conjugate pair both are listed, +i first. */
export interface Spectrum {
  readonly eigenvalues: readonly Complex[];
  /** A real part smaller than this cannot be told from zero. */
  readonly noise: number;
  /** Set if only the rightmost are listed: an estimate of the greatest error among them. */
  readonly error?: number;
  /** For a cycle: how far from 1 the multiplier of the flow's own direction came out. It is not listed. */
  readonly trivialError?: number;
  /** For a cycle: the multipliers themselves, largest first, since the small ones lose their digits in `eigenvalues`. */
  readonly multipliers?: readonly Complex[];
  /** Set if a budget ended the search, so that eigenvalues may be missing: a sentence for the user. */
  readonly doubt?: string;
}

export interface SpectrumOptions {
  /** At least this many, if there are so many. */
  readonly count?: number;
  /** The eigenvalues are known to be real and well conditioned. The copies of one then count once towards `count`. */
  readonly selfAdjoint?: boolean;
  /** The spectrum at a nearby point. It may speed the search, and never limits it. */
  readonly nearby?: Spectrum;
  /** All of them, whatever it costs. A map needs that: its unstable eigenvalues need not be the rightmost. */
  readonly whole?: boolean;
  /** For a cycle: multipliers far inside the unit circle are to be accurate too. */
  readonly thorough?: boolean;
  /** Changes each entry of J first, to show how sensitive the eigenvalues are. */
  readonly perturb?: (entry: number) => number;
}

/** The Jacobian J of a problem at one point, with the mass matrix M of its dynamics. It never changes. */
export interface Linearisation {
  readonly size: number;
  /** The entries of J, where they are stored as one matrix. */
  readonly jacobian?: SparseMatrix;
  /** out = J x; reads the first `size` entries of x and writes as many. */
  apply(x: Float64Array, out: Float64Array): void;
  /** out = Jᵀ x. */
  applyTransposed(x: Float64Array, out: Float64Array): void;
  /** out = M x. */
  applyMass(x: Float64Array, out: Float64Array): void;
  /**
   * Factorises J, or J with a border; the result is accurate where J alone is singular.
   * `scales` holds the typical size of each unknown, the border's too. Pivots are chosen after scaling the columns
   * by it and equilibrating the rows, so that units play no part.
   */
  factorise(scales: Float64Array, border?: Border): Factorisation;
  /** Sizes for the unknowns in which J is nearer to normal than in `scales`; often those themselves. */
  balance?(scales: Float64Array): Float64Array;
  /** Factorises J − shift·M. */
  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation;
  factoriseRealShifted?(scales: Float64Array, shift: number): Factorisation;
  /**
   * The finite eigenvalues: all of them for a small problem. For a large one, the rightmost: every unstable one and
   * a few more, with none missing in between, so that the k-th is the same function at every point.
   */
  spectrum(scales: Float64Array, request?: SpectrumOptions): Spectrum;
}
