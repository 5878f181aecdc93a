import { medianRate, type OperatorHint } from '../differential-operator';
import type { Complex, Linearisation } from '../linearisation';
import { diagonalMatrix, multiplySparse, type SparseMatrix } from '../sparse-matrix';
import { maxNorm, norm } from '../vector';
import type { Operator } from './arnoldi';
import { partsOf } from './basis';
import { balanceSparse, mapEntries, rowSizes, type Bounds } from './sparse-balance';

export type Mass = Float64Array | SparseMatrix | undefined;
export type Linearise = (jacobian: SparseMatrix, mass?: Mass, hint?: OperatorHint) => Linearisation;

/** Where M gives no bound, an eigenvalue this many times the fastest rate of any equation counts as infinite. */
const INFINITE = 1e6;

export function isSparse(mass: Mass): mass is SparseMatrix {
  return mass !== undefined && 'columns' in mass;
}

/** A pencil without units, on the unknowns that M involves. Leaving out the others removes infinite eigenvalues. */
export class ScaledPencil {
  readonly size: number;
  readonly bounds: Bounds;
  /** The size of the rows whose rounding moves the rightmost eigenvalues. */
  readonly feltNorm: number;
  readonly entries: number;
  private readonly linearisation: Linearisation;
  private readonly mass: SparseMatrix;
  private readonly dynamic: Int32Array;
  private readonly ones: Float64Array;
  private readonly isStandard: boolean;

  constructor(jacobian: SparseMatrix, mass: Mass, scales: Float64Array, linearise: Linearise, hint?: OperatorHint) {
    this.ones = new Float64Array(jacobian.size).fill(1);
    const massMatrix = isSparse(mass) ? mass : diagonalMatrix(mass ?? this.ones);
    const inertias = rowSizes(massMatrix, scales);
    const rates = rowSizes(jacobian, scales);
    const sign = (i: number): number => (mass && !isSparse(mass) && mass[i] < 0 ? -1 : 1);
    const units = inertias.map((inertia, i) => sign(i) * (inertia || rates[i] || 1));
    const [scaled, scaledMass] = [jacobian, massMatrix].map((matrix) => ({
      ...matrix,
      values: mapEntries(matrix, (value, i, j) => (value * scales[j]) / units[i]),
    }));
    this.mass = scaledMass;
    const isDynamic = new Uint8Array(jacobian.size);
    this.mass.values.forEach((value, k) => (isDynamic[massMatrix.columns[k]] |= Number(value !== 0)));
    this.dynamic = new Int32Array(jacobian.size).map((_, i) => i).filter((i) => isDynamic[i]);
    this.size = this.dynamic.length;
    this.entries = scaled.values.length;
    this.isStandard = !isSparse(mass) && this.size === jacobian.size;
    const fastest = maxNorm(rates.map((rate, i) => inertias[i] && rate / inertias[i])) || 1;
    const bounds = this.isStandard
      ? balanceSparse(scaled)
      : { right: INFINITE * fastest, top: INFINITE * fastest, norm: fastest };
    this.bounds = hint?.frequency
      ? {
          ...bounds,
          right: Math.min(bounds.right, 10 * fastest, hint.ceiling ?? Infinity),
          top: Math.min(bounds.top, hint.frequency),
        }
      : bounds;
    this.feltNorm = hint ? hint.roundingGain * medianRate(jacobian, massMatrix, scales) : bounds.norm;
    this.linearisation = linearise(scaled, this.isStandard ? undefined : scaledMass);
  }

  /** (J − σ M)⁻¹ M, on real vectors if σ is real. */
  shiftedInverse(shift: Complex): Operator {
    const { size, dynamic, ones } = this;
    const [whole, re, im] = [0, 1, 2].map(() => new Float64Array(ones.length));
    const factorisation = this.linearisation.factoriseShifted(ones, shift);
    return (x, out) => {
      im.fill(0);
      partsOf(x, size).forEach((part, k) => this.applyMass(part, whole, k ? im : re));
      factorisation.solve({ re, im });
      partsOf(out, size).forEach((part, k) => {
        const solution = k ? im : re;
        for (let i = 0; i < size; i++) part[i] = solution[dynamic[i]];
      });
    };
  }

  /** How far the rounding of J's entries moves the eigenvalue of a unit vector, if it is well conditioned. */
  rounding(x: Float64Array): number {
    const level = Number.EPSILON * this.feltNorm;
    if (this.isStandard) return level;
    const image = new Float64Array(this.ones.length);
    this.applyMass(x, image.slice(), image);
    return level / Math.max(norm(image), Number.EPSILON);
  }

  private applyMass(x: Float64Array, whole: Float64Array, out: Float64Array): void {
    if (this.isStandard) return out.set(x);
    for (let i = 0; i < this.size; i++) whole[this.dynamic[i]] = x[i];
    multiplySparse(this.mass, whole, out);
  }
}
