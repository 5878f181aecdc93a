// The Jacobian of the collocation equations in the nodes, kept as the model's Jacobian at each place where they hold.
import { ComputationError } from '../../errors';
import { type CyclicMatrix, factoriseCyclic } from '../../linear/cyclic/cyclic-lu';
import type { Border, Factorisation, Linearisation, Spectrum, SpectrumOptions } from '../../linear/linearisation';
import type { Collocation } from './collocation';
import { floquetSpectrum } from './floquet';

export class CollocationJacobian implements Linearisation, CyclicMatrix {
  readonly size: number;
  readonly blocks: number;
  readonly nodes: number;
  readonly width: number;

  /**
   * `slopes` holds a dense row of ∂f/∂u for each equation. With a `twist` of −1 the matrix acts on changes that come
   * back with the opposite sign after one period.
   */
  constructor(
    readonly collocation: Collocation,
    readonly u: Float64Array,
    readonly p: Float64Array,
    readonly slopes: Float64Array,
    readonly twist = 1,
  ) {
    const { mesh } = collocation;
    this.size = mesh.period;
    this.blocks = mesh.intervals;
    this.nodes = mesh.element.degree;
    this.width = mesh.unknowns;
  }

  twisted(twist: number): CollocationJacobian {
    return new CollocationJacobian(this.collocation, this.u, this.p, this.slopes, twist);
  }

  /** The time that an interval takes. */
  duration(block: number): number {
    return this.u[this.size] * this.collocation.mesh.widths[block];
  }

  fill(block: number, out: Float64Array, stride: number): void {
    const { slopes, nodes: m, width: n } = this;
    const { evolves, mesh } = this.collocation;
    const { toValues, toSlopes } = mesh.element;
    const duration = this.duration(block);
    for (let point = 0; point < m; point++) {
      for (let node = 0; node <= m; node++) {
        const sign = node === m && block === this.blocks - 1 ? this.twist : 1;
        const column = n * (node === 0 ? m - 1 : node === m ? m : node - 1);
        const ofRate = -sign * duration * toValues[point * (m + 1) + node];
        for (let i = 0; i < n; i++) {
          const from = ((block * m + point) * n + i) * n;
          const to = (point * n + i) * stride + column;
          const factor = evolves[i] ? ofRate : node === point + 1 ? sign : 0;
          for (let j = 0; j < n; j++) out[to + j] = factor * slopes[from + j];
          if (evolves[i]) out[to + i] += sign * toSlopes[point * (m + 1) + node];
        }
      }
    }
  }

  apply(x: Float64Array, out: Float64Array): void {
    this.multiply(x, out, false);
  }

  applyTransposed(x: Float64Array, out: Float64Array): void {
    this.multiply(x, out, true);
  }

  private multiply(x: Float64Array, out: Float64Array, isTransposed: boolean): void {
    const { slopes, nodes: m, width: n, size } = this;
    const { evolves, mesh } = this.collocation;
    const { toValues, toSlopes } = mesh.element;
    out.fill(0, 0, size);
    for (let block = 0; block < this.blocks; block++) {
      const duration = this.duration(block);
      for (let point = 0; point < m; point++) {
        for (let node = 0; node <= m; node++) {
          const sign = node === m && block === this.blocks - 1 ? this.twist : 1;
          const column = ((block * m + node) * n) % size;
          const ofRate = -sign * duration * toValues[point * (m + 1) + node];
          for (let i = 0, row = (block * m + point) * n; i < n; i++, row++) {
            const factor = evolves[i] ? ofRate : node === point + 1 ? sign : 0;
            const own = evolves[i] ? sign * toSlopes[point * (m + 1) + node] : 0;
            if (isTransposed) {
              for (let j = 0; j < n; j++) out[column + j] += factor * x[row] * slopes[row * n + j];
              out[column + i] += own * x[row];
            } else {
              let sum = 0;
              for (let j = 0; j < n; j++) sum += slopes[row * n + j] * x[column + j];
              out[row] += factor * sum + own * x[column + i];
            }
          }
        }
      }
    }
  }

  applyMass(x: Float64Array, out: Float64Array): void {
    const { evolves } = this.collocation;
    const values = this.collocation.atPoints(x);
    for (let at = 0; at < this.size; at++)
      out[at] = evolves[at % this.width] ? -this.duration(Math.floor(at / (this.nodes * this.width))) * values[at] : 0;
  }

  factorise(scales: Float64Array, border?: Border): Factorisation {
    return factoriseCyclic(this, scales, border);
  }

  factoriseShifted(): never {
    throw new ComputationError("A cycle's stability comes from its multipliers, so it has no shifted Jacobian.");
  }

  /** The Floquet multipliers less 1, as for a map, without the trivial one. */
  spectrum(scales: Float64Array, request?: SpectrumOptions): Spectrum {
    const isForced = this.collocation.model.setTime !== undefined;
    return floquetSpectrum(this, scales.subarray(0, this.width), { thorough: request?.thorough, isForced });
  }
}
