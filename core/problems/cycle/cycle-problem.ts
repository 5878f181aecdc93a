// The periodic orbits of a flow: u' = T f(u) with u(1) = u(0), and the phase condition ∫⟨ū', u − ū⟩ dt = 0 for a nearby
// orbit ū. See Doedel, Keller and Kernévez, "Numerical analysis and control of bifurcation problems (II)" (1991).
import { InputError } from '../../errors';
import type { Model } from '../../language/model';
import { lazily } from '../../lazily';
import { ExtendedLinearisation } from '../../linear/extended-linearisation';
import type { Linearisation } from '../../linear/linearisation';
import { PaddedLinearisation } from '../../linear/padded-linearisation';
import { dot, maxNorm } from '../../linear/vector';
import type { Chart } from '../../solve/chart';
import type { Grid, GridAssessment, Orbit, Problem, SolutionView } from '../../solve/problem';
import { betterMesh, intervalErrors, MOST_INTERVALS, REPORTED_TARGET, swings, TARGET } from './adaptation';
import { alignments } from './alignment';
import { Collocation } from './collocation';
import { exactPeak, type Extremes, extremes, orbitPictures, samplerOf } from './extremes';
import { Mesh } from './mesh';
import { lowerScales, sinkingUnknowns, underflows } from './populations';
import { saddlesBeside, speeds } from './saddles';

/** What the cycles of one model share. */
export interface Flow {
  /** With its conservation laws held. */
  readonly model: Model;
  readonly steady: Problem;
  /** Of each unknown. */
  readonly typicalSizes: Float64Array;
}

/** The phase condition is renewed when the orbit's slope has turned so far from the reference's. */
const LEAST_COSINE = 0.8;

export class CycleProblem implements Problem, Chart, Orbit {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  /** Stability is that of the return map. */
  readonly dynamics = 'map';
  readonly chart: Chart = this;
  readonly orbit: Orbit = this;
  readonly grid: Grid;
  readonly weights: Float64Array;
  readonly collocation: Collocation;
  /** Of each unknown along the reference. */
  readonly sizes: Float64Array;

  private readonly phaseRow = lazily(() => {
    const slopes = this.mesh.slopes(this.reference);
    const row = new Float64Array(this.mesh.period + 1);
    row.set(this.dual(slopes));
    const length = Math.sqrt(dot(slopes, row)) || 1;
    return row.map((entry) => entry / length);
  });
  private knownSinking?: readonly number[];
  private readonly knownErrors = new WeakMap<ArrayBufferLike, Float64Array>();
  private readonly knownExtremes = new WeakMap<Float64Array, Extremes>();

  /** `reference` is a state on `mesh`, and also the guess. */
  constructor(
    readonly flow: Flow,
    readonly mesh: Mesh,
    readonly reference: Float64Array,
  ) {
    const n = mesh.unknowns;
    this.size = mesh.size;
    ({ parameterNames: this.parameterNames, valueNames: this.valueNames } = flow.steady);
    this.collocation = new Collocation(flow.model, mesh);
    this.sizes = this.sizesAlong(reference);
    this.weights = new Float64Array(this.size);
    for (let at = 0; at < mesh.period; at++) this.weights[at] = mesh.weights[Math.floor(at / n)];
    this.weights[mesh.period] = 1;
    this.grid = {
      resolution: mesh.intervals,
      spacing: null,
      isChosen: true,
      at: (intervals) =>
        this.on(
          mesh.divided(
            mesh.widths.map(() => 1),
            Math.max(2, intervals),
          ),
          reference,
        ),
      assess: (u, p) => this.assess(u, p),
    };
  }

  /** The problem on another mesh, with the state u of this one as its reference. */
  protected on(mesh: Mesh, u: Float64Array): { problem: CycleProblem; transfer(u: Float64Array): Float64Array } {
    const transfer = (state: Float64Array): Float64Array =>
      mesh === this.mesh ? state : mesh.resample(this.mesh, state);
    return { problem: this.like(mesh, transfer(u).slice(0, mesh.size)), transfer };
  }

  protected like(mesh: Mesh, reference: Float64Array): CycleProblem {
    return new CycleProblem(this.flow, mesh, reference);
  }

  private sizesAlong(u: Float64Array): Float64Array {
    const sizes = this.flow.typicalSizes.slice();
    for (let at = 0; at < this.mesh.period; at += sizes.length)
      for (let j = 0; j < sizes.length; j++) sizes[j] = Math.max(sizes[j], Math.abs(u[at + j]));
    return sizes;
  }

  /** The row that takes the inner product with a function at the nodes. */
  private dual(v: Float64Array): Float64Array {
    const { weights, sizes } = this;
    return v.map((entry, at) => (weights[at] * entry) / sizes[at % sizes.length] ** 2);
  }

  private phase(u: Float64Array): number {
    const [row, { reference }] = [this.phaseRow(), this];
    let sum = 0;
    for (let at = 0; at < this.mesh.period; at++) sum += row[at] * (u[at] - reference[at]);
    return sum;
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { period } = this.mesh;
    this.collocation.residual(u, p, out);
    out[period] = u[period] > 0 ? this.phase(u) : NaN;
    for (let at = period + 1; at < this.size; at++) out[at] = u[at] - this.reference[at];
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.collocation.parameterDerivative(u, p, parameter, out);
    out.fill(0, this.mesh.period, this.size);
  }

  /** The gradient of the equation that the period adds. */
  protected closingRow(): Float64Array {
    return this.phaseRow();
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    const { collocation } = this;
    const inNodes = collocation.linearise(u, p);
    const whole = new ExtendedLinearisation(
      inNodes,
      collocation.periodDerivative(u, p),
      this.closingRow(),
      (spectrum) => spectrum,
    );
    return new PaddedLinearisation(whole, this.size, (scales) =>
      lowerScales(this.mesh, inNodes.u, this.sinking(p), scales),
    );
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { period } = this.mesh;
    this.collocation.termSizes(u, p, out);
    const row = this.phaseRow();
    out[period] = 0;
    for (let at = 0; at < period; at++) out[period] += Math.abs(row[at] * u[at]);
    out.fill(1, period + 1, this.size);
  }

  scales(u: Float64Array): Float64Array {
    const { period } = this.mesh;
    const sizes = this.sizesAlong(u);
    const scales = new Float64Array(this.size).fill(1);
    for (let at = 0; at < period; at++) scales[at] = sizes[at % sizes.length];
    scales[period] = Math.abs(u[period]) || 1;
    return scales;
  }

  guess(): Float64Array {
    return this.reference.slice();
  }

  describeEquation(index: number): string {
    return index < this.mesh.period
      ? this.flow.steady.describeEquation(index % this.mesh.unknowns)
      : 'the phase condition';
  }

  private extremes(u: Float64Array, p: Float64Array): Extremes {
    const found = this.knownExtremes.get(u) ?? extremes(this.mesh, samplerOf(this.flow.model, this.mesh, u, p));
    this.knownExtremes.set(u, found);
    return found;
  }

  /** At the moment when the first unknown is greatest. */
  values(u: Float64Array, p: Float64Array): Float64Array {
    const { model } = this.flow;
    const sample = samplerOf(model, this.mesh, u, p);
    return sample(exactPeak(model, sample, p, this.extremes(u, p)));
  }

  extras(u: Float64Array, p: Float64Array): Float64Array {
    const { least, greatest } = this.extremes(u, p);
    return Float64Array.of(this.period(u), ...least, ...greatest);
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const { mesh, valueNames: names } = this;
    const period = this.period(u);
    const pictures = orbitPictures(mesh, samplerOf(this.flow.model, mesh, u, p), names, period, this.firstShown(u, p));
    const orbit = { period, unknowns: mesh.unknowns };
    return { kind: 'fields', pictures, features: [], names, values: this.values(u, p), orbit };
  }

  /** The time at which its pictures begin. */
  protected firstShown(u: Float64Array, p: Float64Array): number {
    return this.extremes(u, p).peak - 0.5;
  }

  period(u: Float64Array): number {
    return u[this.mesh.period];
  }

  spans(u: Float64Array): Float64Array {
    return swings(this.mesh, u).map((swing, j) => Math.max(swing, 1e-6 * this.sizes[j]));
  }

  leastSpeed(u: Float64Array): number {
    return speeds(this.mesh, u, this.spans(u)).reduce((least, speed) => Math.min(least, speed));
  }

  saddles(u: Float64Array, p: Float64Array): Float64Array[] {
    return saddlesBeside(this.flow.steady, this.mesh, u, p, this.spans(u));
  }

  private sinking(p: Float64Array): readonly number[] {
    return (this.knownSinking ??= sinkingUnknowns(this.flow.model, this.mesh, this.reference, p, this.sizes));
  }

  protected errors(u: Float64Array, p: Float64Array): Float64Array {
    const errors = this.knownErrors.get(u.buffer) ?? intervalErrors(this.mesh, u, this.sizes, this.sinking(p));
    this.knownErrors.set(u.buffer, errors);
    return errors;
  }

  private assess(u: Float64Array, p: Float64Array): GridAssessment {
    const { intervals, element } = this.mesh;
    if (underflows(this.mesh, u, this.sinking(p))) return { error: 1, resolved: false };
    const worst = maxNorm(this.errors(u, p));
    const error = worst ** 2 / 10;
    if (worst < 3 * REPORTED_TARGET || intervals >= MOST_INTERVALS) return { error, resolved: worst < 1e-2 };
    const canWait = worst < 300 * TARGET;
    const growth = Math.min(3, (worst / (canWait ? REPORTED_TARGET : 10 * TARGET)) ** (1 / element.degree));
    const finer = Math.min(MOST_INTERVALS, Math.ceil(growth * intervals));
    return { error, resolved: true, finer, canWait };
  }

  around(u: Float64Array): CycleProblem {
    return cycleAround(this.flow, u);
  }

  refit(u: Float64Array, p: Float64Array): ReturnType<Chart['refit']> {
    const better = betterMesh(this.mesh, this.errors(u, p));
    if (better) return this.on(better, u);
    const slopes = this.mesh.slopes(u);
    const isAligned = dot(slopes, this.phaseRow()) > LEAST_COSINE * Math.sqrt(dot(slopes, this.dual(slopes)));
    const hasGrown = this.sizesAlong(u).some((size, j) => size > 2 * this.sizes[j]);
    return isAligned && !hasGrown ? null : this.on(this.mesh, u);
  }

  images(u: Float64Array): Float64Array[] {
    const { mesh, reference, sizes } = this;
    const phaseSlope = (image: Float64Array): number => dot(mesh.slopes(image), this.phaseRow());
    return alignments({ mesh, reference, sizes, phase: (image) => this.phase(image), phaseSlope }, meshOf(u), u);
  }

  mismatch(): number {
    const amplitude = maxNorm(swings(this.mesh, this.reference).map((swing, j) => swing / this.sizes[j]));
    return 1e-9 + 10 * TARGET * amplitude;
  }

  /** With the first it shrinks onto a steady state, and with the second onto a cycle of half the period. */
  vanishingParts(u: Float64Array): Float64Array[] {
    const { mesh } = this;
    const mean = mesh.mean(u);
    const [ripple, odd] = [new Float64Array(this.size), mesh.resample(mesh, u, 0.5).fill(0, mesh.period)];
    for (let at = 0; at < mesh.period; at++) {
      ripple[at] = u[at] - mean[at % mesh.unknowns];
      odd[at] = (u[at] - odd[at]) / 2;
    }
    return [ripple, odd];
  }
}

export function meshOf(state: Float64Array): Mesh {
  const mesh = Mesh.of(state);
  if (mesh) return mesh;
  throw new InputError('The point does not hold a cycle. Choose a point computed from this model.');
}

/** The equations with this state as their reference. */
export function cycleAround(flow: Flow, state: Float64Array): CycleProblem {
  return new CycleProblem(flow, meshOf(state), state.slice());
}
