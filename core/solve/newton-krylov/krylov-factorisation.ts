// What stands in for the factors of [J C; R]: GMRES on [P J  P C; R], where P is the implicit half of a time step.
import { lazily } from '../../lazily';
import type { Border, Factorisation, Linearisation } from '../../linear/linearisation';
import { addScaled, dot, norm } from '../../linear/vector';
import { type KrylovTally, RecyclingGmres } from './recycling-gmres';
import type { ImplicitSolve } from './time-step';

const TOLERANCE = 1e-9;
const LOOSE_TOLERANCE = 1e-4;
/** The first solve must go far enough to find the directions in which the matrix is all but singular, as at an onset. */
const FIRST_TOLERANCE = 1e-8;

export interface Preconditioner {
  /** Absent where the equations are preconditioned already. */
  readonly implicit?: ImplicitSolve;
  /** Hears how many iterations a solve took: Infinity if it failed. */
  noteEffort?(iterations: number): void;
}

export class KrylovFactorisation implements Factorisation {
  readonly size: number;
  readonly singular = false;
  readonly determinantSign = 0;
  readonly logDeterminant = 0;

  /** The size of each preconditioned equation. */
  private readonly rowSizes: Float64Array;
  private readonly work: Float64Array;
  private isExplored = false;
  private readonly forward: RecyclingGmres;
  private readonly backward = lazily(
    () => new RecyclingGmres((z, out) => this.applyTransposed(z, out), this.size, this.tally),
  );

  constructor(
    private readonly jacobian: Linearisation,
    private readonly scales: Float64Array,
    private readonly border: Border,
    private readonly preconditioner: Preconditioner,
    private readonly tally: KrylovTally,
  ) {
    this.size = jacobian.size + border.rows.length;
    this.work = new Float64Array(this.size);
    this.rowSizes = scales.slice(0, this.size);
    border.rows.forEach((row, k) => (this.rowSizes[jacobian.size + k] = norm(row.map((r, j) => r * scales[j])) || 1));
    this.forward = new RecyclingGmres((y, out) => this.apply(y, out), this.size, tally);
  }

  solve(b: Float64Array): void {
    this.solveTo(b, TOLERANCE);
  }

  approximate(b: Float64Array): void {
    this.solveTo(b, this.isExplored ? LOOSE_TOLERANCE : FIRST_TOLERANCE);
  }

  solveTo(b: Float64Array, tolerance: number): void {
    const before = this.tally.iterations;
    this.isExplored = true;
    const y = this.forward.solve(this.precondition(b.slice(0, this.size)), tolerance);
    for (let i = 0; i < this.size; i++) b[i] = y[i] * this.scales[i];
    this.preconditioner.noteEffort?.(Number.isNaN(y[0]) ? Infinity : this.tally.iterations - before);
  }

  solveTransposed(b: Float64Array): void {
    const scaled = this.work.map((_, i) => b[i] * this.scales[i]);
    b.set(this.preconditionTransposed(this.backward().solve(scaled, TOLERANCE)));
  }

  private apply(y: Float64Array, out: Float64Array): void {
    const { jacobian, border, scales, work: x } = this;
    const n = jacobian.size;
    for (let i = 0; i < x.length; i++) x[i] = y[i] * scales[i];
    jacobian.apply(x, out);
    border.columns.forEach((column, k) => addScaled(out.subarray(0, n), x[n + k], column));
    border.rows.forEach((row, k) => (out[n + k] = dot(x, row)));
    this.precondition(out);
  }

  private applyTransposed(z: Float64Array, out: Float64Array): void {
    const { jacobian, border, scales, work: y } = this;
    const n = jacobian.size;
    y.set(z);
    jacobian.applyTransposed(this.preconditionTransposed(y), out);
    border.columns.forEach((column, k) => (out[n + k] = dot(y.subarray(0, n), column)));
    border.rows.forEach((row, k) => addScaled(out, y[n + k], row));
    for (let i = 0; i < out.length; i++) out[i] *= scales[i];
  }

  private precondition(b: Float64Array): Float64Array {
    this.preconditioner.implicit?.solve(b.subarray(0, this.jacobian.size));
    for (let i = 0; i < b.length; i++) b[i] /= this.rowSizes[i];
    return b;
  }

  private preconditionTransposed(b: Float64Array): Float64Array {
    for (let i = 0; i < b.length; i++) b[i] /= this.rowSizes[i];
    this.preconditioner.implicit?.solveTransposed(b.subarray(0, this.jacobian.size));
    return b;
  }
}
