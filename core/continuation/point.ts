import { type Factorisation, solveLoosely } from '../linear/linearisation';
import { addScaled, allFinite, norm } from '../linear/vector';
import type { Test } from '../solve/plane';
import type { Curve, Jacobian } from './curve';
import type { Metric } from './metric';
import { toModes, type Mode } from './modes';

/** Along a canard or towards a homoclinic orbit, a slope of λ below this share of its range is the mesh's own. */
export const FLAT = 3e-6;

/** The Jacobian with one more row beneath it, factorised. */
export interface Bordered {
  readonly jacobian: Jacobian;
  readonly factorisation: Factorisation;
}

export function border(jacobian: Jacobian, row: Float64Array, metric: Metric): Bordered {
  const factorisation = jacobian.state.factorise(metric.scales, { columns: [jacobian.parameter], rows: [row] });
  return { jacobian, factorisation };
}

/** Keeps an invariant plane exact: where x is 0, an entry of a solve that is only rounding becomes 0 too. */
export function keepZeros(solved: Float64Array, x: Float64Array, metric: Metric): void {
  let rounding = -1;
  for (let i = 0; i < x.length; i++) {
    if (x[i] !== 0 || solved[i] === 0) continue;
    if (rounding < 0) rounding = 8 * Number.EPSILON * metric.norm(solved);
    if (Math.abs(solved[i]) <= rounding * metric.scales[i]) solved[i] = 0;
  }
}

/**
 * The size, entry by entry, of the solution's response to errors of ε·sizes in the equations. Errors of random sign
 * may by chance miss the worst direction, so one round of the power method seeks it out.
 */
function responseToRounding(
  curve: Curve,
  metric: Metric,
  { factorisation }: Bordered,
  sizes: Float64Array,
): Float64Array {
  const respond = (pattern: Float64Array, factor: number): Float64Array => {
    const response = new Float64Array(curve.size + 1);
    for (let i = 0; i < curve.size; i++) response[i] = Number.EPSILON * sizes[i] * pattern[i] * factor;
    solveLoosely(factorisation, response);
    return response;
  };
  const first = respond(curve.roundingPattern, 1);
  // A time stepper has no transpose, so a margin stands in for that round.
  if (factorisation.approximate) return first.map((entry) => 4 * Math.abs(entry));
  const worst = metric.dual(metric.unit(first));
  factorisation.solveTransposed(worst);
  for (let i = 0; i <= curve.size; i++) worst[i] *= i < curve.size ? sizes[i] : 0;
  const second = respond(worst, 1 / norm(worst));
  for (let i = 0; i <= curve.size; i++) first[i] = Math.max(Math.abs(first[i]), Math.abs(second[i]) || 0);
  return first;
}

/** How far rounding in F can move each entry of a solution. May overwrite `terms`. */
export function roundingError(
  curve: Curve,
  metric: Metric,
  x: Float64Array,
  terms: Float64Array,
  bordered: Bordered,
): Float64Array {
  curve.problem.roundingSizes?.(x, curve.parametersAt(x), terms);
  const error = responseToRounding(curve, metric, bordered, terms);
  for (let i = 0; i < x.length; i++) error[i] = Math.max(error[i], Number.EPSILON * Math.abs(x[i]));
  return error;
}

/** A point of a curve, with what is known there to first order. */
export class Point implements Bordered {
  readonly jacobian: Jacobian;
  readonly factorisation: Factorisation;
  /** Of no particular length, and pointing to the positive side of the bordering row. */
  readonly tangent: Float64Array;
  /** The sign of the determinant bordered by the tangent. It changes at a branch point of odd multiplicity. */
  orientation: number;
  /** How slowly the corrector began to converge, where that costs enough to matter. */
  contraction = 0;
  /** Why `modes` may be incomplete. */
  doubt?: string;
  private knownModes?: readonly Mode[];
  private knownTests?: readonly Test[];
  private knownProbe?: Float64Array;

  constructor(
    private readonly curve: Curve,
    private readonly metric: Metric,
    readonly x: Float64Array,
    bordered: Bordered,
    /** Entry by entry. */
    readonly error: Float64Array,
    tangent?: Float64Array,
    /** The factors are those of a nearby Jacobian, and the tangent has two digits. */
    readonly rough = false,
  ) {
    curve.claim(x);
    this.jacobian = bordered.jacobian;
    this.factorisation = bordered.factorisation;
    this.orientation = this.factorisation.determinantSign;
    this.tangent = tangent ?? new Float64Array(x.length);
    if (tangent) return;
    this.tangent[curve.size] = 1;
    this.factorisation.solve(this.tangent);
    keepZeros(this.tangent, x, metric);
  }

  get lambda(): number {
    return this.x[this.curve.size];
  }

  get regular(): boolean {
    return !this.factorisation.singular && allFinite(this.tangent) && allFinite(this.error);
  }

  /** dλ/ds for arclength s in `metric`. */
  slope(metric: Metric): number {
    return this.tangent[this.curve.size] / metric.norm(this.tangent);
  }

  /** The sign of dλ/ds; 0 if over a step of this length rounding would hide it. */
  trend(metric: Metric, length: number): number {
    const slope = this.slope(metric);
    if (this.curve.mayRunFlat && Math.abs(slope) < FLAT * this.curve.span) return 0;
    return Math.abs(slope) * Math.min(length, 0.01) > 10 * this.error[this.curve.size] ? Math.sign(slope) : 0;
  }

  /**
   * The size of A⁻¹ δA, for the rounding δA of the bordered matrix. It nears 1 where rounding decides whether A is
   * singular, which `error` does not show on an invariant plane, whose equations hold exactly.
   */
  get blur(): number {
    const first = this.metric.norm(this.probe);
    if (!(first > 1e-8)) return first;
    // A second round of the power method forgets how poorly the scales may fit.
    return Math.min(first, 10 * this.metric.norm(this.roundingResponse(this.metric.unit(this.probe))));
  }

  private get probe(): Float64Array {
    const pattern = this.curve.roundingPattern;
    return (this.knownProbe ??= this.roundingResponse(this.metric.scales.map((size, i) => size * (pattern[i] ?? 0))));
  }

  /** A⁻¹ δA v, with δA v read off the growth of the equations' terms along v. */
  private roundingResponse(v: Float64Array): Float64Array {
    const { curve, x } = this;
    const shift = 1e-7;
    const [here, growth] = [new Float64Array(curve.size), new Float64Array(curve.size)];
    curve.termSizes(x, here);
    curve.termSizes(addScaled(x.slice(), shift, v), growth);
    for (let i = 0; i < curve.size; i++) growth[i] = Math.abs(growth[i] - here[i]) / shift || 0;
    return responseToRounding(curve, this.metric, this, growth);
  }

  /** Whether F_u itself is singular as far as rounding can tell. */
  get turning(): boolean {
    const { metric } = this;
    if (this.rough && Math.abs(this.slope(metric)) > 0.01) return false;
    return this.trend(metric, 1) === 0 || Math.abs(this.slope(metric)) < 10 * this.probe[this.curve.size];
  }

  get modes(): readonly Mode[] {
    if (this.knownModes) return this.knownModes;
    const { curve } = this;
    const spectrum = curve.spectrum(this.jacobian, this.metric);
    const error = curve.metricAt(this.x).norm(curve.join(curve.state(this.error), 0));
    this.doubt = spectrum.doubt;
    return (this.knownModes = toModes(
      spectrum,
      curve.problem.dynamics === 'map',
      error,
      !curve.problem.orbit && this.turning,
    ));
  }

  /** The test functions of a curve in two parameters. */
  get tests(): readonly Test[] {
    const { curve, x } = this;
    return (this.knownTests ??= curve.problem.plane?.tests(curve.state(x), curve.parametersAt(x)) ?? []);
  }

  /** The same point with factors of its own Jacobian. */
  exactly(row: Float64Array): Point {
    const point = pointAt(this.curve, this.metric, this.x, row, this.jacobian);
    point.keepModesOf(this);
    point.contraction = this.contraction;
    point.error.forEach((entry, i) => (point.error[i] = Math.max(entry, this.error[i])));
    return point;
  }

  keepModesOf(same: Point): void {
    this.knownModes = same.knownModes;
    this.doubt = same.doubt;
  }

  reversed(): Point {
    const tangent = this.tangent.map((entry) => -entry);
    const reversed = new Point(this.curve, this.metric, this.x, this, this.error, tangent, this.rough);
    reversed.knownModes = this.knownModes;
    reversed.orientation = -this.orientation;
    return reversed;
  }
}

/** The point at x, which is taken to lie on the curve already. */
export function pointAt(curve: Curve, metric: Metric, x: Float64Array, row: Float64Array, known?: Jacobian): Point {
  const bordered = border(known ?? curve.jacobian(x), row, metric);
  const terms = new Float64Array(curve.size);
  curve.termSizes(x, terms);
  return new Point(curve, metric, x, bordered, roundingError(curve, metric, x, terms, bordered));
}
