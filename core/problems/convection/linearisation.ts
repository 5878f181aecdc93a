import { lazily } from '../../lazily';
import { ArrowMatrix, type ArrowShape } from '../../linear/arrow/arrow-matrix';
import { ArrowSolver } from '../../linear/arrow/arrow-solver';
import { solvedInPairs } from '../../linear/complex-lu';
import type {
  Border,
  Complex,
  ComplexFactorisation,
  Factorisation,
  Linearisation,
  Spectrum,
  SpectrumOptions,
} from '../../linear/linearisation';
import { maxNorm } from '../../linear/vector';
import { linearTerms, massTerms, weightingOf, type Fluid, type Weighting } from './equations';
import type { Galerkin } from './galerkin';
import { factorBytes } from './grids';
import { addAdvectionEntries, forEachEntry, shapeOf } from './jacobian';
import { restSpectrum } from './rest';
import { movingSpectrum } from './spectrum';

/** A smaller state is the state of rest. */
const ROUNDING = 1e-10;

/** Products with the Jacobian need no matrix. Its entries are formed only to be factorised. */
export class ConvectionLinearisation implements Linearisation {
  readonly size: number;
  private readonly weighting: Weighting;
  private readonly isAtRest: boolean;
  private readonly state = lazily(() => this.galerkin.factorsOf(this.u));
  private readonly shape = lazily((): ArrowShape => shapeOf(this.galerkin.layout, this.isAtRest));
  private readonly solver = lazily(() => new ArrowSolver(() => this.assemble(0), this.bytes, 'lasting'));

  /** u is not copied. */
  constructor(
    private readonly galerkin: Galerkin,
    private readonly u: Float64Array,
    private readonly fluid: Fluid,
  ) {
    this.size = u.length;
    this.weighting = weightingOf(fluid);
    this.isAtRest = maxNorm(u) === 0;
  }

  apply(x: Float64Array, out: Float64Array): void {
    const { galerkin, weighting } = this;
    galerkin.addLinear(linearTerms, weighting, x, out.fill(0, 0, this.size));
    if (this.isAtRest) return;
    const change = galerkin.factorsOf(x);
    galerkin.addAdvection(weighting, 0, this.state(), change, out);
    galerkin.addAdvection(weighting, 0, change, this.state(), out);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    const { galerkin, weighting } = this;
    galerkin.addLinear(linearTerms, weighting, x, out.fill(0, 0, this.size), true);
    const test = galerkin.factorsOf(x);
    for (const open of [1, 2]) galerkin.addAdvection(weighting, open, test, this.state(), out);
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    this.galerkin.addLinear(massTerms, this.weighting, x, out.fill(0, 0, this.size));
  }

  factorise(scales: Float64Array, border?: Border): Factorisation {
    return this.solver().factorise(this.size, scales, border);
  }

  factoriseRealShifted(scales: Float64Array, shift: number): Factorisation {
    return new ArrowSolver(() => this.assemble(shift), this.bytes, 'passing').factorise(this.size, scales);
  }

  factoriseShifted(scales: Float64Array, shift: Complex): ComplexFactorisation {
    const solver = new ArrowSolver(() => this.assembleComplex(shift), 4 * this.bytes, 'passing');
    return solvedInPairs(this.size, scales, (paired) => solver.factorise(2 * this.size, paired));
  }

  spectrum(scales: Float64Array, { count = 0 }: SpectrumOptions = {}): Spectrum {
    const { galerkin, fluid, u } = this;
    // Arnoldi's method would see each double eigenvalue of the state of rest only once.
    if (maxNorm(u) < ROUNDING) return restSpectrum(galerkin, fluid, count);
    return movingSpectrum(this, galerkin, u, fluid, scales, count);
  }

  private get bytes(): number {
    return factorBytes(this.galerkin.layout.resolution);
  }

  /** J − shift·M. */
  private assemble(shift: number): ArrowMatrix {
    const { galerkin, weighting } = this;
    const matrix = new ArrowMatrix(this.shape());
    forEachEntry(galerkin, linearTerms, weighting, (i, j, value) => matrix.add(i, j, value));
    forEachEntry(galerkin, massTerms, weighting, (i, j, value) => matrix.add(i, j, -shift * value));
    if (!this.isAtRest) addAdvectionEntries(matrix, galerkin.layout, weighting, this.state());
    return matrix;
  }

  private assembleComplex({ re, im }: Complex): ArrowMatrix {
    const real = this.assemble(re);
    try {
      const matrix = real.doubled();
      forEachEntry(this.galerkin, massTerms, this.weighting, (i, j, value) => {
        matrix.add(2 * i, 2 * j + 1, im * value);
        matrix.add(2 * i + 1, 2 * j, -im * value);
      });
      return matrix;
    } finally {
      real.free();
    }
  }
}
