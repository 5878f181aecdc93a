// Waves u(x − ct) on a periodic domain as steady states of the moving frame, and steady patterns as waves at rest:
//   F(u) + c M u_x = 0,  ⟨ū_x, u − ū⟩ = 0,
// with the speed c an unknown, the last, and ū a nearby wave. See Mercader, Batiste and Alonso, "Continuation of
// travelling-wave solutions of the Navier-Stokes equations" (2006), section 2.
import { lazily } from '../../lazily';
import { ExtendedLinearisation } from '../../linear/extended-linearisation';
import type { Linearisation } from '../../linear/linearisation';
import { appended, dot } from '../../linear/vector';
import { findZero } from '../../solve/bracket';
import type { Chart } from '../../solve/chart';
import type { Grid, Interval, Problem, SolutionView } from '../../solve/problem';
import type { Translation } from '../../solve/translation';
import { withoutTranslation } from './spectrum';

/** A problem that has a translation. */
export type Periodic = Problem & { readonly translation: Translation };

export const isPeriodic = (problem: Problem): problem is Periodic => problem.translation !== undefined;

/** The phase condition is renewed when the wave's slope has turned so far from the reference's. */
const LEAST_COSINE = 0.7;
/** Below this share of a typical speed a wave is a steady pattern, which only the grid drags along. */
const AT_REST = 1e-5;
const MOST_IMAGES = 8;

export class WaveProblem implements Problem, Chart {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics: Problem['dynamics'];
  readonly weights: Float64Array;
  readonly grid?: Grid;
  readonly chart: Chart = this;

  private readonly frame: Problem;
  /** The factors of the inner product. */
  private readonly factors = lazily(() => {
    const sizes = this.base.scales(this.profile(this.reference), this.typical);
    return this.base.weights.map((weight, i) => weight / sizes[i] ** 2);
  });
  private readonly phaseRow = lazily(() => {
    const slope = this.base.translation.slope(this.profile(this.reference), this.typical);
    const length = Math.sqrt(this.product(slope, slope)) || 1;
    return appended(
      this.factors().map((factor, i) => (factor * slope[i]) / length),
      0,
    );
  });

  /** `reference` is a state of this problem at the parameters `typical`, and also its guess. */
  constructor(
    private readonly base: Periodic,
    private readonly reference: Float64Array,
    private readonly typical: Float64Array,
  ) {
    this.frame = base.translation.frame;
    this.size = base.size + 1;
    ({ parameterNames: this.parameterNames, valueNames: this.valueNames, dynamics: this.dynamics } = base);
    this.weights = appended(base.weights, 1);
    const { grid } = base;
    this.grid = grid && {
      ...grid,
      at: (resolution) => {
        const other = grid.at(resolution);
        const transfer = (u: Float64Array): Float64Array => appended(other.transfer(this.profile(u)), u[base.size]);
        return { problem: new WaveProblem(other.problem as Periodic, transfer(reference), typical), transfer };
      },
      resolutionOf: (length) => grid.resolutionOf?.(length - 1) ?? grid.resolution,
      assess: this.frame.grid?.assess && ((u, p) => this.assess(u, p)),
    };
  }

  private assess(u: Float64Array, p: Float64Array): ReturnType<NonNullable<Grid['assess']>> {
    return this.frame.grid?.assess?.(this.profile(u), this.moving(u, p)) ?? { error: 0, resolved: true };
  }

  private profile(u: Float64Array): Float64Array {
    return u.subarray(0, this.base.size);
  }

  /** The frame's parameters. */
  private moving(u: Float64Array, p: Float64Array): Float64Array {
    return appended(p, u[this.base.size]);
  }

  private product(a: Float64Array, b: Float64Array): number {
    return this.factors().reduce((sum, factor, i) => sum + factor * a[i] * b[i], 0);
  }

  private phase(u: Float64Array): number {
    const [row, { reference, base }] = [this.phaseRow(), this];
    let sum = 0;
    for (let i = 0; i < base.size; i++) sum += row[i] * (u[i] - reference[i]);
    return sum;
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.frame.residual(u, this.moving(u, p), out);
    out[this.base.size] = this.phase(u);
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.frame.parameterDerivative(u, this.moving(u, p), parameter, out);
    out[this.base.size] = 0;
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    const moving = this.moving(u, p);
    const bySpeed = new Float64Array(this.base.size);
    this.frame.parameterDerivative(u, moving, p.length, bySpeed);
    return new ExtendedLinearisation(this.frame.linearise(u, moving), bySpeed, this.phaseRow(), withoutTranslation);
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.frame.termSizes(u, this.moving(u, p), out);
    out[this.base.size] = dot(this.phaseRow().map(Math.abs), u.map(Math.abs));
  }

  roundingSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.termSizes(u, p, out);
    this.frame.roundingSizes?.(u, this.moving(u, p), out);
  }

  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    const speed = Math.max(Math.abs(u[this.base.size]), this.base.translation.typicalSpeed(p));
    return appended(this.base.scales(this.profile(u), p, varied), speed);
  }

  guess(): Float64Array {
    return this.reference.slice();
  }

  describeEquation(index: number): string {
    return index < this.base.size ? this.base.describeEquation(index) : 'the phase condition';
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return this.frame.values(this.profile(u), appended(p, this.speed(u, p)));
  }

  extras(u: Float64Array, p: Float64Array): Float64Array {
    return Float64Array.of(this.speed(u, p));
  }

  private speed(u: Float64Array, p: Float64Array): number {
    const speed = u[this.base.size];
    return Math.abs(speed) < 1e-11 * this.base.translation.typicalSpeed(p) ? 0 : speed;
  }

  travels(u: Float64Array, p: Float64Array): boolean {
    return Math.abs(u[this.base.size]) > AT_REST * this.base.translation.typicalSpeed(p);
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const speed = this.speed(u, p);
    const view = this.frame.view(this.profile(u), appended(p, speed));
    return view.kind === 'fields' && this.travels(u, p) ? { ...view, wave: { speed, periodic: true } } : view;
  }

  viewOfVector(v: Float64Array, p: Float64Array): SolutionView {
    return (this.base.viewOfVector ?? this.base.view).call(this.base, this.profile(v), p);
  }

  slides(u: Float64Array, p: Float64Array): boolean {
    return this.frame.slides?.(this.profile(u), this.moving(u, p)) ?? false;
  }

  around(u: Float64Array, p: Float64Array): WaveProblem {
    const resolution = u.length === this.size ? undefined : this.grid?.resolutionOf?.(u.length);
    const base = resolution === undefined ? this.base : (this.base.grid?.at(resolution).problem as Periodic);
    return new WaveProblem(base, u.slice(), p.slice());
  }

  refit(u: Float64Array, p: Float64Array): ReturnType<Chart['refit']> {
    const slope = this.base.translation.slope(this.profile(u), p);
    if (dot(slope, this.phaseRow()) > LEAST_COSINE * Math.sqrt(this.product(slope, slope))) return null;
    return { problem: this.around(u, p), transfer: (state) => state };
  }

  vanishingParts(u: Float64Array): Float64Array[] {
    return [appended(this.base.translation.ripple(this.profile(u)), 0)];
  }

  images(given: Float64Array, p: Float64Array): Float64Array[] {
    const { base, grid } = this;
    const u = given.length === this.size || !grid ? given : this.around(given, p).carried(grid.resolution);
    const mirrored = base.translation.reflected(this.profile(u), p);
    return [
      ...this.shifts(this.profile(u), p).map((profile) => appended(profile, u[base.size])),
      ...(mirrored ? this.shifts(mirrored, p).map((profile) => appended(profile, -u[base.size])) : []),
    ];
  }

  private carried(resolution: number): Float64Array {
    return this.grid?.at(resolution).transfer(this.reference) ?? this.reference;
  }

  /** The phase condition holds where the correlation with the reference is greatest. */
  private shifts(u: Float64Array, p: Float64Array): Float64Array[] {
    const { translation } = this.base;
    const [ripple, slope] = [translation.ripple(u), translation.slope(u, p)];
    const phaseAt = (at: number): { at: number; value: number } => ({
      at,
      value: this.phase(translation.shifted(u, at)),
    });
    const turns = translation.period(p) * Math.sqrt(this.product(slope, slope) / this.product(ripple, ripple));
    const count = Math.min(256, 12 + Math.ceil(1.5 * turns)) || 0;
    const samples = Array.from({ length: count + 1 }, (_, k) => phaseAt((k - 0.382) / count));
    const pattern = translation.ripple(this.profile(this.reference));
    const found = samples.slice(1).flatMap((right, k) => {
      if (!(samples[k].value > 0 && right.value <= 0)) return [];
      const shifted = translation.shifted(u, findZero(phaseAt, samples[k], right, 1e-15).at);
      return [{ shifted, correlation: this.product(shifted, pattern) }];
    });
    found.sort((a, b) => b.correlation - a.correlation);
    const near = found.filter(({ correlation }) => correlation >= found[0].correlation - Math.abs(correlation) / 2);
    return near.length > 0 ? near.slice(0, MOST_IMAGES).map(({ shifted }) => shifted) : [u];
  }
}
