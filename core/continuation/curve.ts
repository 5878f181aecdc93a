import type { Linearisation, Spectrum } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { appended } from '../linear/vector';
import { hasPoleBetween } from '../solve/poles';
import type { GridAssessment, Interval, Problem } from '../solve/problem';
import { effortFor, effortForCycles, type Effort } from './effort';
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

export function withLambda(u: Float64Array, lambda: number): Float64Array {
  return appended(u, lambda);
}

export function lambdaOf(x: Float64Array): number {
  return x[x.length - 1];
}

/** The chart on which each point was found, or that was made for it. */
const charts = new WeakMap<Float64Array, Curve>();

/** The most by which two copies of a point on different charts of one grid may differ. */
const CHART_MISMATCH = 1e-4;

/** The solution set of a problem as one parameter λ varies: F(x) = 0, where x = (u, λ). */
export class Curve {
  /** The number of equations, and so the index of λ in x. */
  readonly size: number;
  readonly span: number;
  readonly weights: Float64Array;
  /** Stand-ins for the equations' rounding errors: of order 1, with random signs. */
  readonly roundingPattern: Float64Array;
  readonly effort: Effort;
  private readonly parameters: Float64Array;
  private lastSpectrum?: Spectrum;
  private readonly assessed = new WeakMap<Float64Array, GridAssessment>();
  private readonly adopted = new WeakMap<Float64Array, readonly Float64Array[]>();

  constructor(
    readonly problem: Problem,
    parameters: Float64Array,
    readonly interval: Interval,
    /** The typical size of each unknown. */
    readonly scales: Float64Array,
    /** The same curve on each grid that is in use, by resolution; the first is the one that the others are made from. */
    private readonly family = new Map<number, Curve>(),
  ) {
    if (problem.grid) family.set(problem.grid.resolution, this);
    this.size = problem.size;
    this.effort = problem.orbit ? effortForCycles : effortFor(problem.size, problem.grid !== undefined);
    this.span = interval.high - interval.low;
    this.parameters = parameters.slice();
    // However many unknowns there are, together they weigh no more than a few.
    const share = Math.min(1, 4 / problem.weights.reduce((sum, weight) => sum + weight, 0));
    this.weights = this.join(
      problem.weights.map((weight) => weight * share),
      1,
    );
    if (problem.plane) this.weights[this.size - 1] = 1;
    const random = seededRandom(1);
    this.roundingPattern = new Float64Array(this.size).map(random).map((r) => (r + Math.sign(r)) / 2);
  }

  /** Whether λ may stand all but still along it, with a slope whose sign means nothing. */
  get mayRunFlat(): boolean {
    return this.problem.orbit !== undefined || this.problem.plane !== undefined;
  }

  /** This curve on the grid of another resolution. */
  on(resolution: number): Curve {
    const [first = this] = this.family.values();
    const known = this.family.get(resolution);
    if (known || !first.problem.grid) return known ?? this;
    const { problem, transfer } = first.problem.grid.at(resolution);
    const parameters = first.parametersAt(first.join(first.scales, first.interval.low));
    return new Curve(
      problem,
      parameters,
      this.interval,
      problem.scales(transfer(first.scales), parameters, this.interval),
      this.family,
    );
  }

  /** This curve on another of its problem's charts, to which x belongs. */
  charted(problem: Problem, x: Float64Array): Curve {
    const parameters = this.parametersAt(x);
    return new Curve(problem, parameters, this.interval, problem.scales(x.subarray(0, -1), parameters, this.interval));
  }

  /** Notes that x was found on this chart. */
  claim(x: Float64Array): void {
    if (this.problem.chart) charts.set(x, this);
  }

  /** This curve on the grid and chart that x lies on. */
  of(x: Float64Array): Curve {
    const { chart, grid } = this.problem;
    if (chart) {
      const known = charts.get(x);
      if (known?.interval === this.interval) return known;
      const curve = this.charted(chart.around(x.subarray(0, -1), this.parametersAt(x)), x);
      curve.claim(x);
      return curve;
    }
    const resolution = x.length === this.size + 1 ? undefined : grid?.resolutionOf?.(x.length - 1);
    return resolution === undefined ? this : this.on(resolution);
  }

  /** x, from whatever grid and chart, on this one. */
  adopt(x: Float64Array): Float64Array {
    return charts.get(x) === this ? x : this.images(x)[0];
  }

  private images(x: Float64Array): readonly Float64Array[] {
    const { chart, grid } = this.problem;
    const home = chart ? undefined : this.of(x);
    if (home === this || !(chart || grid)) return [x];
    const u = x.subarray(0, -1);
    const states = (): readonly Float64Array[] =>
      chart?.images(u, this.parametersAt(x)) ?? [(grid && home?.problem.grid?.at(grid.resolution).transfer(u)) ?? u];
    const images = this.adopted.get(x) ?? states().map((state) => this.join(state, lambdaOf(x)));
    this.adopted.set(x, images);
    return images;
  }

  assess(x: Float64Array): GridAssessment {
    if (!this.problem.grid?.assess) return { error: 0, resolved: true };
    const assessment = this.assessed.get(x) ?? this.problem.grid.assess(this.state(x), this.parametersAt(x));
    this.assessed.set(x, assessment);
    return assessment;
  }

  slides(x: Float64Array): boolean {
    return this.problem.slides?.(this.state(x), this.parametersAt(x)) ?? false;
  }

  /** How far apart two copies of one point may lie because they are on different grids or charts. */
  mismatch(a: Float64Array, b: Float64Array): number {
    if (this.problem.chart?.mismatch) return this.problem.chart.mismatch();
    if (a.length === b.length && !this.problem.chart) return 0;
    const errors = 100 * (this.of(a).assess(a).error + this.of(b).assess(b).error);
    return 1e-7 + (a.length === b.length ? Math.min(errors, CHART_MISMATCH) : errors);
  }

  join(u: Float64Array, lambda: number): Float64Array {
    return withLambda(u, lambda);
  }

  state(x: Float64Array): Float64Array {
    return x.subarray(0, this.size);
  }

  /** Every parameter's value at x, in an array that the next call overwrites. */
  parametersAt(x: Float64Array): Float64Array {
    this.parameters[this.interval.parameter] = lambdaOf(x);
    return this.parameters;
  }

  /** A copy of them in which the second varied parameter has its value too, if that is an unknown. */
  allParametersAt(x: Float64Array): Float64Array {
    const [parameters, { second }] = [this.parametersAt(x).slice(), this.interval];
    if (second && this.problem.plane && x.length > 1) parameters[second.parameter] = x[x.length - 2];
    return parameters;
  }

  /** The values of the varied parameters at x. */
  variedAt(x: Float64Array): Float64Array {
    const { second } = this.interval;
    return second ? Float64Array.of(lambdaOf(x), this.allParametersAt(x)[second.parameter]) : x.slice(-1);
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
    return this.lastSpectrum;
  }

  /** So that what follows does not depend on what this thread did before. */
  forgetSpectra(): void {
    for (const curve of [this, ...this.family.values()]) curve.lastSpectrum = undefined;
  }

  hasPoleBetween(a: Float64Array, b: Float64Array): boolean {
    return hasPoleBetween(this.problem, [a, this.parametersAt(a).slice()], [b, this.parametersAt(b)]);
  }

  /** The row that picks λ out of x. */
  parameterRow(): Float64Array {
    return this.rowOf(this.size);
  }

  rowOf(index: number): Float64Array {
    return new Float64Array(this.size + 1).fill(1 / (this.scales[index] ?? this.span), index, index + 1);
  }

  /** Measures each unknown against its typical size, or its size at x where that is larger. */
  metricAt(x: Float64Array): Metric {
    const sizes = this.scales.map((scale, i) => Math.max(scale, Math.abs(x[i])));
    if (this.problem.plane) sizes[this.size - 1] = this.scales[this.size - 1];
    return new Metric(this.join(sizes, this.span), this.weights);
  }

  inRange(x: Float64Array): boolean {
    return lambdaOf(x) >= this.interval.low && lambdaOf(x) <= this.interval.high;
  }

  /** x on this grid and chart, shifted or with its angles turned by whole periods to lie nearest to `reference`. */
  imageNear(x: Float64Array, reference: Float64Array): Float64Array {
    if (this.problem.chart) {
      const metric = this.metricAt(reference);
      return [this.adopt(x), ...this.images(x)].reduce((best, image) =>
        metric.distance(image, reference) < 0.999 * metric.distance(best, reference) ? image : best,
      );
    }
    if (!this.problem.periods?.size) return this.adopt(x);
    const image = x.slice();
    for (const [i, period] of this.problem.periods) image[i] += period * Math.round((reference[i] - x[i]) / period);
    return image;
  }

  /** "k = 1.25", for messages. */
  describePlace(x: Float64Array): string {
    const { problem, interval } = this;
    const shown = problem.plane && interval.second && x.length > 1 ? [interval, interval.second] : [interval];
    const values = this.variedAt(x);
    return shown
      .map(({ parameter }, k) => `${problem.parameterNames[parameter]} = ${Number(values[k].toPrecision(8))}`)
      .join(', ');
  }
}
