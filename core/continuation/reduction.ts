// The Lyapunov-Schmidt reduction at a branch point x₀ where [F_u F_λ] has a kernel of dimension m + 1:
//   F(x) + C g = 0,  ⟨Φ, x − x₀⟩ = a,
// with Φ a basis of the kernel and m columns C that complete the range. Solutions of F near x₀ are the zeros of g(a).
import { denseMatrix, type DenseMatrix } from '../linear/dense-matrix';
import type { Factorisation } from '../linear/linearisation';
import { addScaled, allFinite, norm, scale } from '../linear/vector';
import type { Curve } from './curve';
import { Metric } from './metric';

export interface Reduced {
  readonly x: Float64Array;
  readonly value: Float64Array;
  /** ∂g/∂a. */
  readonly derivative: DenseMatrix;
}

export class Reduction {
  private complement: Float64Array[];
  private readonly kernel: Float64Array[];
  private rows: Float64Array[];
  private readonly scales: Float64Array;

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
    const cokernel = this.complement.map((_, k) => {
      const response = new Float64Array(this.scales.length);
      response[centre.length + k] = 1;
      factorisation.solveTransposed(response);
      return sizes.map((size, i) => response[i] * size * size);
    });
    this.complement = orthonormalise(cokernel, new Metric(sizes, new Float64Array(sizes.length).fill(1)));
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
    const step = new Float64Array(unknowns.length);
    for (let iteration = 0, last = Infinity; iteration < 10; iteration++) {
      const factorisation = this.factorise(x);
      curve.residual(x, step.fill(0));
      this.complement.forEach((column, k) => addScaled(step.subarray(0, curve.size), value[k], column));
      factorisation.solve(step);
      addScaled(unknowns, -1, step);
      const size = this.metric.norm(step);
      if (!(size < 10 * radius)) return null;
      if (size < 1e-12 * radius || (size > last / 2 && size < 1e-6 * radius)) {
        const derivative = denseMatrix(multiplicity, multiplicity + 1);
        for (let k = 0; k <= multiplicity; k++) {
          const column = this.response(factorisation, k);
          for (let i = 0; i < multiplicity; i++) derivative.data[i * (multiplicity + 1) + k] = column[x.length + i];
        }
        return allFinite(derivative.data) ? { x: x.slice(), value, derivative } : null;
      }
      last = size;
    }
    return null;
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
