import type { Linearisation, Spectrum } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { hasPoleBetween } from '../solve/poles';
import type { Interval, Problem } from '../solve/problem';
import { effortFor, type Effort } from './effort';
import { Metric } from './metric';

/** [F_u F_λ] at one point. */
export interface Jacobian {
  readonly state: Linearisation;
  readonly parameter: Float64Array;
}

/** out = [F_u F_λ] v. */
export function applyJacobian({ state, parameter }: Jacobian, v: Float64Array, out: Float64Array): void {
  state.apply(v, out);
  for (let i = 0; i < state.size; i++) out[i] += parameter[i] * v[state.size];
}

/** The solution set of a problem as one parameter λ varies: F(x) = 0, where x = (u, λ). */
export class Curve {
  /** The number of equations, and so the index of λ in x. */
  readonly size: number;
  readonly span: number;
  readonly weights: Float64Array;
  /** Stand-ins for the equations' rounding errors: of order 1, with random signs. */
  readonly roundingPattern: Float64Array;
  readonly effort: Effort;
  /** Why a spectrum so far may be incomplete. */
  doubt?: string;
  private readonly parameters: Float64Array;
  private lastSpectrum?: Spectrum;

  constructor(
    readonly problem: Problem,
    parameters: Float64Array,
    readonly interval: Interval,
    /** The typical size of each unknown. */
    readonly scales: Float64Array,
  ) {
    this.size = problem.size;
    this.effort = effortFor(problem.size);
    this.span = interval.high - interval.low;
    this.parameters = parameters.slice();
    // However many unknowns there are, together they weigh no more than a few.
    const share = Math.min(1, 4 / problem.weights.reduce((sum, weight) => sum + weight, 0));
    this.weights = this.join(
      problem.weights.map((weight) => weight * share),
      1,
    );
    const random = seededRandom(1);
    this.roundingPattern = new Float64Array(this.size).map(random).map((r) => (r + Math.sign(r)) / 2);
  }

  join(u: Float64Array, lambda: number): Float64Array {
    const x = new Float64Array(this.size + 1);
    x.set(u);
    x[this.size] = lambda;
    return x;
  }

  state(x: Float64Array): Float64Array {
    return x.subarray(0, this.size);
  }

  /** Every parameter's value at x, in an array that the next call overwrites. */
  parametersAt(x: Float64Array): Float64Array {
    this.parameters[this.interval.parameter] = x[this.size];
    return this.parameters;
  }

  residual(x: Float64Array, out: Float64Array): void {
    this.problem.residual(x, this.parametersAt(x), out);
  }

  termSizes(x: Float64Array, out: Float64Array): void {
    this.problem.termSizes(x, this.parametersAt(x), out);
  }

  jacobian(x: Float64Array): Jacobian {
    const p = this.parametersAt(x);
    const parameter = new Float64Array(this.size);
    this.problem.parameterDerivative(x, p, this.interval.parameter, parameter);
    return { state: this.problem.linearise(x, p), parameter };
  }

  spectrum({ state }: Jacobian, metric: Metric): Spectrum {
    const whole = this.problem.dynamics === 'map';
    this.lastSpectrum = state.spectrum(metric.scales, { nearby: this.lastSpectrum, whole });
    this.doubt ??= this.lastSpectrum.doubt;
    return this.lastSpectrum;
  }

  hasPoleBetween(a: Float64Array, b: Float64Array): boolean {
    return hasPoleBetween(this.problem, [a, this.parametersAt(a).slice()], [b, this.parametersAt(b)]);
  }

  /** The row that picks λ out of x. */
  parameterRow(): Float64Array {
    return this.join(new Float64Array(this.size), 1 / this.span);
  }

  /** Measures each unknown against its typical size, or its size at x where that is larger. */
  metricAt(x: Float64Array): Metric {
    const sizes = this.scales.map((scale, i) => Math.max(scale, Math.abs(x[i])));
    return new Metric(this.join(sizes, this.span), this.weights);
  }

  inRange(x: Float64Array): boolean {
    return x[this.size] >= this.interval.low && x[this.size] <= this.interval.high;
  }

  /** x, with its angles turned by whole periods to lie nearest to `reference`. */
  imageNear(x: Float64Array, reference: Float64Array): Float64Array {
    if (!this.problem.periods?.size) return x;
    const image = x.slice();
    for (const [i, period] of this.problem.periods) image[i] += period * Math.round((reference[i] - x[i]) / period);
    return image;
  }

  /** "k = 1.25", for messages. */
  describePlace(x: Float64Array): string {
    return `${this.problem.parameterNames[this.interval.parameter]} = ${Number(x[this.size].toPrecision(8))}`;
  }
}
