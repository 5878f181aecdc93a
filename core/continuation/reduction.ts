// The Lyapunov-Schmidt reduction at a branch point x₀ where [F_u F_λ] has a kernel of dimension m + 1:
//   F(x) + C g = 0,  ⟨Φ, x − x₀⟩ = a,
// with Φ a basis of the kernel and m columns C that complete the range. Solutions of F near x₀ are the zeros of g(a).
import { denseMatrix, type DenseMatrix } from '../linear/dense-matrix';
import type { Factorisation } from '../linear/linearisation';
import { addScaled, allFinite, norm, scale } from '../linear/vector';
import { applyJacobian, type Curve } from './curve';
import { Metric } from './metric';

export interface Reduced {
  readonly x: Float64Array;
  readonly value: Float64Array;
  /** ∂g/∂a. */
  readonly derivative: DenseMatrix;
}

const SLOW = 0.2;

export class Reduction {
  private complement: Float64Array[];
  readonly kernel: Float64Array[];
  private rows: Float64Array[];
  private readonly scales: Float64Array;
  private factorisation: Factorisation;

  constructor(
    private readonly curve: Curve,
    private readonly metric: Metric,
    private readonly centre: Float64Array,
    readonly multiplicity: number,
    random: () => number,
  ) {
    // Random borders make the matrix regular whatever the kernel is, and solving with it then gives the kernel.
    const sizes = equationSizes(curve, metric, centre, random);
    this.complement = Array.from({ length: multiplicity }, () => sizes.map((size) => size * random()));
    this.scales = new Float64Array(centre.length + multiplicity).fill(1);
    this.scales.set(metric.scales);
    this.rows = Array.from({ length: multiplicity + 1 }, () => this.rowOf(metric.scales.map((s) => s * random())));
    const factorisation = this.factorise(centre);
    const responses = this.rows.map((_, k) => this.response(factorisation, k).slice(0, centre.length));
    this.kernel = orthonormalise(responses, metric);
    this.rows = this.kernel.map((vector) => this.rowOf(vector));

    // The transposed solve gives the left kernel, which is the complement furthest from the range.
    const cokernel = this.complement.map((column, k) => {
      if (factorisation.approximate) return column;
      const response = new Float64Array(this.scales.length);
      response[centre.length + k] = 1;
      factorisation.solveTransposed(response);
      return sizes.map((size, i) => response[i] * size * size);
    });
    this.complement = orthonormalise(cokernel, new Metric(sizes, new Float64Array(sizes.length).fill(1)));
    this.factorisation = this.factorise(centre);
  }

  /** The direction in the kernel along which λ changes fastest; zero if it changes along none. */
  get parameterAxis(): Float64Array {
    const axis = Float64Array.from(this.kernel, (vector) => vector[this.curve.size]);
    return scale(axis, 1 / (norm(axis) || 1));
  }

  /** g and its derivative at the kernel coordinates a; null where the other coordinates cannot be solved for. */
  at(a: Float64Array): Reduced | null {
    const { curve, centre, multiplicity } = this;
    const unknowns = new Float64Array(this.scales.length);
    const x = unknowns.subarray(0, centre.length);
    const value = unknowns.subarray(centre.length);
    x.set(centre);
    this.kernel.forEach((vector, k) => addScaled(x, a[k], vector));

    const radius = norm(a);
    const residual = (out: Float64Array): void => {
      curve.residual(x, out);
      this.addComplement(value, out);
    };
    if (!this.iterate(unknowns, residual, x, radius)) return null;

    const jacobian = curve.jacobian(x);
    const derivative = denseMatrix(multiplicity, multiplicity + 1);
    for (let k = 0; k <= multiplicity; k++) {
      const column = new Float64Array(unknowns.length);
      column.set(this.kernel[k]);
      const linearResidual = (out: Float64Array): void => {
        applyJacobian(jacobian, column, out);
        this.addComplement(column.subarray(x.length), out);
      };
      if (!this.iterate(column, linearResidual, x, 1)) return null;
      for (let i = 0; i < multiplicity; i++) derivative.data[i * (multiplicity + 1) + k] = column[x.length + i];
    }
    return { x: x.slice(), value, derivative };
  }

  /** Chord steps to rounding level. The factors are renewed, at x, only when they converge slowly. */
  private iterate(
    unknowns: Float64Array,
    residual: (out: Float64Array) => void,
    x: Float64Array,
    size: number,
  ): boolean {
    const step = new Float64Array(unknowns.length);
    for (let iteration = 0, renewals = 0, last = size; iteration < 40 && renewals < 8; iteration++) {
      residual(step.fill(0));
      this.factorisation.solve(step);
      const length = this.metric.norm(step);
      const isSlow = !(length < SLOW * last);
      if (isSlow && length > 1e-7 * size) {
        this.factorisation = this.factorise(x);
        renewals++;
        residual(step.fill(0));
        this.factorisation.solve(step);
      }
      addScaled(unknowns, -1, step);
      if (!(this.metric.norm(step) < 10 * size) || !allFinite(step)) return false;
      if (iteration > 0 && (length < 1e-13 * size || (length > last / 2 && length <= 1e-7 * size))) return true;
      last = this.metric.norm(step);
    }
    return false;
  }

  private addComplement(shares: Float64Array, out: Float64Array): void {
    this.complement.forEach((column, k) => addScaled(out.subarray(0, this.curve.size), shares[k], column));
  }

  private rowOf(vector: Float64Array): Float64Array {
    const row = new Float64Array(this.scales.length);
    row.set(this.metric.dual(vector));
    return row;
  }

  private factorise(x: Float64Array): Factorisation {
    const { state, parameter } = this.curve.jacobian(x);
    return state.factorise(this.scales, { columns: [parameter, ...this.complement], rows: this.rows });
  }

  /** ∂(x, g)/∂a_k. */
  private response(factorisation: Factorisation, k: number): Float64Array {
    const response = new Float64Array(this.scales.length);
    response[this.curve.size + k] = 1;
    factorisation.solve(response);
    return response;
  }
}

/** A typical size for each equation, taken a little way from x since at x all its terms may vanish. */
function equationSizes(curve: Curve, metric: Metric, x: Float64Array, random: () => number): Float64Array {
  const sizes = new Float64Array(curve.size);
  for (const distance of [0.1, 1e-3, 1e-6]) {
    curve.termSizes(
      x.map((entry, i) => entry + distance * metric.scales[i] * (0.75 + random() / 4)),
      sizes,
    );
    if (allFinite(sizes)) break;
  }
  return sizes.map((size) => (size > 0 && size < Infinity ? size : 1));
}

/** Gram-Schmidt, twice over. */
function orthonormalise(vectors: readonly Float64Array[], metric: Metric): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    for (const earlier of [...basis, ...basis]) addScaled(vector, -metric.dot(earlier, vector), earlier);
    basis.push(metric.unit(vector));
  }
  return basis;
}
