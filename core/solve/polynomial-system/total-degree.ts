// The homotopy H = (1 − t)F + tG, homogenised, from G_j = b_j (x_j^d_j − a_j) at t = 1 to F at t = 0.
// It runs towards 0 because floating point is finest there.
import { seededRandom } from '../../linear/random';
import { ChartSolver } from './chart-solver';
import { Evaluator } from './evaluator';
import type { ScaledSystem } from './scaling';
import { sizeAt } from './vectors';

export class TotalDegreeHomotopy {
  readonly size: number;
  readonly target: Evaluator;
  readonly solver: ChartSolver;
  readonly residual: Float64Array;
  /** −∂H/∂t. */
  readonly drift: Float64Array;
  /** A change of the residual such as rounding might make. */
  readonly rounding: Float64Array;
  private readonly degrees: Int32Array;
  /** The arguments of the a_j. */
  private readonly angles: Float64Array;
  /** For each equation, b and −ab. */
  private readonly coefficients: Float64Array;
  private readonly t = new Float64Array(2);

  constructor(system: ScaledSystem, seed: number) {
    const n = (this.size = system.programs.length);
    const random = seededRandom(seed);
    this.target = new Evaluator(system);
    this.solver = new ChartSolver(n);
    this.residual = new Float64Array(2 * n);
    this.drift = new Float64Array(2 * n);
    this.rounding = new Float64Array(2 * n);
    this.degrees = Int32Array.from(system.programs, ({ result }) => result.degree);
    this.angles = Float64Array.from(this.degrees, () => Math.PI * random());
    this.coefficients = new Float64Array(4 * n);
    this.angles.forEach((a, j) => {
      // Away from the real axis, where the real coefficients of F put their singularities.
      const b = Math.sign(random()) * (Math.PI / 2 + 1.2 * random());
      this.coefficients.set([Math.cos(b), Math.sin(b), -Math.cos(a + b), -Math.sin(a + b)], 4 * j);
    });
  }

  /** The root of G at which a path begins. */
  start(path: number, out: Float64Array): void {
    const { size, degrees, angles } = this;
    for (let j = 0, rest = path; j < size; rest = Math.floor(rest / degrees[j++])) {
      const angle = (angles[j] + 2 * Math.PI * (rest % degrees[j])) / degrees[j];
      out[2 * j] = Math.cos(angle);
      out[2 * j + 1] = Math.sin(angle);
    }
    out[2 * size] = 1;
    out[2 * size + 1] = 0;
  }

  /** Evaluates H at a complex t, and factorises its Jacobian in `solver`. */
  linearise(y: Float64Array, t: Float64Array, chart: number, sizes: Float64Array): void {
    const { size: n, target, residual, drift, rounding } = this;
    const { values, jacobian, noise, phases } = target;
    target.evaluate(y);
    const re = 1 - (this.t[0] = t[0]);
    const im = -(this.t[1] = t[1]);
    for (let k = 0; k < jacobian.length; k += 2) {
      const real = jacobian[k];
      jacobian[k] = re * real - im * jacobian[k + 1];
      jacobian[k + 1] = re * jacobian[k + 1] + im * real;
    }
    for (let i = 0; i < n; i++) {
      drift[2 * i] = values[2 * i];
      drift[2 * i + 1] = values[2 * i + 1];
      this.addStartTerm(y, i, i, 4 * i);
      this.addStartTerm(y, i, n, 4 * i + 2);
      residual[2 * i] = values[2 * i] - (t[0] * drift[2 * i] - t[1] * drift[2 * i + 1]);
      residual[2 * i + 1] = values[2 * i + 1] - (t[0] * drift[2 * i + 1] + t[1] * drift[2 * i]);
      const level = noise[i] + Number.EPSILON * sizeAt(values, i);
      rounding[2 * i] = level * phases[2 * i];
      rounding[2 * i + 1] = level * phases[2 * i + 1];
    }
    this.solver.factorise(jacobian, chart, sizes);
  }

  /** Takes c·y_j^d from the drift, and adds t times its derivative to the Jacobian. */
  private addStartTerm(y: Float64Array, row: number, j: number, coefficient: number): void {
    const { drift, t } = this;
    const { jacobian } = this.target;
    const degree = this.degrees[row];
    let re = this.coefficients[coefficient];
    let im = this.coefficients[coefficient + 1];
    for (let k = 1; k < degree; k++) {
      const real = re;
      re = real * y[2 * j] - im * y[2 * j + 1];
      im = real * y[2 * j + 1] + im * y[2 * j];
    }
    drift[2 * row] -= re * y[2 * j] - im * y[2 * j + 1];
    drift[2 * row + 1] -= re * y[2 * j + 1] + im * y[2 * j];
    const at = 2 * (row * (this.size + 1) + j);
    jacobian[at] += degree * (t[0] * re - t[1] * im);
    jacobian[at + 1] += degree * (t[0] * im + t[1] * re);
  }
}
