// A curve in two parameters: a base problem, conditions on its solutions, and the second parameter as an unknown.
// A state holds the base's unknowns, the conditions' own, and last the second parameter.
import { lazily } from '../../lazily';
import { ExtendedLinearisation } from '../../linear/extended-linearisation';
import type { Linearisation } from '../../linear/linearisation';
import type { Chart } from '../../solve/chart';
import type { Bound, CurveEnd, Plane, Test } from '../../solve/plane';
import type { Grid, Orbit, Problem, SolutionView } from '../../solve/problem';
import type { Defining, Evaluation, Place, Rectangle } from './conditions';

type Method<Result> = (u: Float64Array, p: Float64Array) => Result;
type Moved = NonNullable<ReturnType<Chart['refit']>>;

export function joined(...parts: ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The base problem on the grid and chart of one of its states. */
function baseAround(base: Problem, u: Float64Array, p: Float64Array): Problem {
  if (base.chart) return base.chart.around(u, p);
  const resolution = u.length === base.size ? undefined : base.grid?.resolutionOf?.(u.length);
  return (resolution !== undefined && base.grid?.at(resolution).problem) || base;
}

/** The curve's equations with this state as their reference. `base` may be on any grid and chart. */
export function curveAround(
  base: Problem,
  defining: Defining,
  varied: Rectangle,
  state: Float64Array,
  p: Float64Array,
): CurveProblem {
  const { u, p: parameters } = placeOf(state, state.length, defining, varied, p);
  return new CurveProblem(baseAround(base, u, parameters), defining, varied, state, p);
}

function placeOf(
  state: Float64Array,
  size: number,
  { ownCount }: Defining,
  { second }: Rectangle,
  p: Float64Array,
): Place {
  const parameters = p.slice();
  parameters[second.parameter] = state[size - 1];
  const baseSize = size - 1 - ownCount;
  return { u: state.slice(0, baseSize), own: state.slice(baseSize, size - 1), p: parameters };
}

export class CurveProblem implements Problem, Chart, Plane {
  readonly size: number;
  readonly baseSize: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics = 'none';
  readonly chart: Chart = this;
  readonly plane: Plane = this;
  readonly grid?: Grid;
  readonly orbit?: Orbit;
  readonly weights: Float64Array;
  readonly bounds: readonly Bound[];
  readonly denominators?: Problem['denominators'];
  readonly kinks?: Problem['kinks'];
  readonly truncation?: Problem['truncation'];
  readonly roundingSizes?: Problem['roundingSizes'];

  private readonly reference: Place;
  private readonly baseScales = lazily(() => {
    const { base, reference, varied, firstScales } = this;
    return base.scales(reference.u, reference.p, varied).map((scale, i) => Math.max(scale, firstScales?.[i] ?? 0));
  });
  private readonly conditions = lazily(() => this.defining.around(this.base, this.reference, this.baseScales()));
  private latest?: { readonly place: Place; readonly evaluation: () => Evaluation };

  /** `base` is on the grid and chart of `state`, which is the reference. */
  constructor(
    readonly base: Problem,
    private readonly defining: Defining,
    private readonly varied: Rectangle,
    state: Float64Array,
    p: Float64Array,
    /** Those of the curve's first chart. If scales shrank with an unknown, steps would never carry it through zero. */
    private readonly firstScales?: Float64Array,
  ) {
    const n = (this.baseSize = base.size);
    const size = (this.size = n + defining.ownCount + 1);
    ({ parameterNames: this.parameterNames, valueNames: this.valueNames } = base);
    this.reference = this.placeOf(state, p);
    this.weights = joined(base.weights, new Float64Array(size - n).fill(1));
    this.bounds = [
      { index: size - 1, value: varied.second.low, side: -1, meaning: { end: 'range' } },
      { index: size - 1, value: varied.second.high, side: 1, meaning: { end: 'range' } },
      ...(defining.bounds ?? []).map((bound) => ({ ...bound, index: n + bound.index })),
    ];
    const onBase = <Result>(method?: Method<Result>): Method<Result> | undefined =>
      method && ((u: Float64Array, p: Float64Array) => method.call(base, u.subarray(0, n), this.parametersAt(u, p)));
    const { grid, orbit } = base;
    this.denominators = onBase(base.denominators);
    this.kinks = onBase(base.kinks);
    this.truncation = onBase(base.truncation);
    if (base.roundingSizes) this.roundingSizes = (u, p, out) => base.roundingSizes?.(u, this.parametersAt(u, p), out);
    this.grid = grid && {
      ...grid,
      resolutionOf: (length) => grid.resolutionOf?.(length - size + n) ?? grid.resolution,
      at: (resolution) => this.movedTo(grid.at(resolution), state, this.reference.p),
      assess: onBase(grid.assess),
    };
    this.orbit = orbit && { period: (u) => orbit.period(u.subarray(0, n)) };
  }

  get periods(): Problem['periods'] {
    return this.base.periods;
  }

  private parametersAt(u: Float64Array, p: Float64Array): Float64Array {
    const parameters = p.slice();
    parameters[this.varied.second.parameter] = u[this.size - 1];
    return parameters;
  }

  private placeOf(u: Float64Array, p: Float64Array): Place {
    return placeOf(u, this.size, this.defining, this.varied, p);
  }

  /** The residual, the Jacobian and the tests at one place share their factorisations. */
  private at(u: Float64Array, p: Float64Array): { place: Place; evaluation: () => Evaluation } {
    const [place, known] = [this.placeOf(u, p), this.latest?.place];
    const isSame = (part: keyof Place): boolean => place[part].every((entry, i) => entry === known?.[part][i]);
    if (this.latest && isSame('p') && isSame('u') && isSame('own')) return this.latest;
    return (this.latest = { place, evaluation: lazily(() => this.conditions().at(place)) });
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { place, evaluation } = this.at(u, p);
    this.base.residual(place.u, place.p, out);
    out.set(evaluation().values, this.baseSize);
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const { place, evaluation } = this.at(u, p);
    this.base.parameterDerivative(place.u, place.p, parameter, out);
    out.set(evaluation().slopes(parameter), this.baseSize);
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    const { baseSize: n, size } = this;
    const { place, evaluation } = this.at(u, p);
    const bySecond = new Float64Array(size);
    this.parameterDerivative(u, p, this.varied.second.parameter, bySecond);
    const rows = evaluation()
      .gradients()
      .map(({ state, own }, k) => joined(state, own, [bySecond[n + k]]));
    return rows.reduce(
      (inner: Linearisation, row, k) => {
        const column = n + k === size - 1 ? bySecond.slice(0, n + k) : new Float64Array(n + k);
        for (let above = 0; above < k; above++) column[n + above] = rows[above][n + k];
        return new ExtendedLinearisation(inner, column, row.subarray(0, n + k + 1), (spectrum) => spectrum);
      },
      this.base.linearise(place.u, place.p),
    );
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const place = this.placeOf(u, p);
    this.base.termSizes(place.u, place.p, out);
    out.set(this.conditions().termSizes(place), this.baseSize);
  }

  /** Those of the reference, which serve throughout the chart. */
  scales(): Float64Array {
    const { low, high } = this.varied.second;
    const own = this.conditions().scales.map((scale, k) =>
      Math.max(scale, 1e-6 * (this.firstScales?.[this.baseSize + k] ?? 0)),
    );
    return joined(this.baseScales(), own, [high - low]);
  }

  tests(u: Float64Array, p: Float64Array): readonly Test[] {
    return this.at(u, p).evaluation().tests?.() ?? [];
  }

  get whyUnresolved(): string | undefined {
    return this.defining.whyUnresolved;
  }

  endAt(u: Float64Array, p: Float64Array, direction: Float64Array): CurveEnd | undefined {
    return this.defining.endAt?.(this.base, this.placeOf(u, p), direction);
  }

  guess(): Float64Array {
    const { u, own, p } = this.reference;
    return joined(u, own, [p[this.varied.second.parameter]]);
  }

  describeEquation(index: number): string {
    return index < this.baseSize ? this.base.describeEquation(index) : 'the condition that defines the curve';
  }

  wallReached(u: Float64Array): string | undefined {
    return this.base.wallReached?.(u.subarray(0, this.baseSize));
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    const { place } = this.at(u, p);
    return this.base.values(place.u, place.p);
  }

  extras(u: Float64Array, p: Float64Array): Float64Array {
    const { place, evaluation } = this.at(u, p);
    return this.base.extras?.(place.u, place.p) ?? evaluation().extras?.() ?? new Float64Array();
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const place = this.placeOf(u, p);
    return this.base.view(place.u, place.p);
  }

  around(u: Float64Array, p: Float64Array): CurveProblem {
    return curveAround(this.base, this.defining, this.varied, u, p);
  }

  /** The curve on another grid or chart of the base, with u as its reference. */
  private movedTo(next: Moved, u: Float64Array, p: Float64Array): Moved {
    const { baseSize: n, size } = this;
    const transfer = (state: Float64Array): Float64Array =>
      joined(next.transfer(state.subarray(0, n)), state.subarray(n, size));
    const firstScales = next.problem === this.base ? (this.firstScales ?? this.scales()) : undefined;
    return {
      problem: new CurveProblem(next.problem, this.defining, this.varied, transfer(u), p, firstScales),
      transfer,
    };
  }

  refit(u: Float64Array, p: Float64Array): Moved | null {
    const { place, evaluation } = this.at(u, p);
    const next = this.base.chart?.refit(place.u, place.p);
    const fitted = next?.transfer(place.u) ?? place.u;
    const renew = this.defining.renew?.(next?.problem ?? this.base, { ...place, u: fitted }, this.varied.parameter);
    if (renew) {
      const transfer = (state: Float64Array): Float64Array => renew(next?.transfer(state) ?? state);
      return this.movedTo({ problem: baseAround(this.base, renew(fitted), place.p), transfer }, u, p);
    }
    if (next) return this.movedTo(next, u, p);
    const hasGrown = this.baseScales().some(
      (scale, i) => Math.abs(u[i]) > 4 * Math.max(scale, Math.abs(this.reference.u[i])),
    );
    if (!hasGrown && !evaluation().isStale?.()) return null;
    const problem = this.base.chart?.around(place.u, place.p) ?? this.base;
    return this.movedTo({ problem, transfer: (state) => state }, u, p);
  }

  images(state: Float64Array, parameters: Float64Array): Float64Array[] {
    const { base, reference } = this;
    const { u, p } = placeOf(state, state.length, this.defining, this.varied, parameters);
    const tail = state.subarray(u.length);
    const conformed = this.defining.conformed?.(u, reference.u) ?? u;
    if (base.chart) return base.chart.images(conformed, p).map((image) => joined(image, tail));
    const home = baseAround(base, u, p);
    const image = (home !== base && base.grid && home.grid?.at(base.grid.resolution).transfer(u)) || u;
    for (const [i, period] of base.periods ?? []) image[i] += period * Math.round((reference.u[i] - u[i]) / period);
    return [joined(image, tail)];
  }

  mismatch(): number {
    const { base, reference } = this;
    const ofGrid = (): number =>
      base.grid?.isChosen ? 1e-5 + 100 * (base.grid.assess?.(reference.u, reference.p).error ?? 0) : 0;
    return 1e-7 + (this.defining.looseness ?? 1) * (base.chart?.mismatch?.() ?? Math.min(ofGrid(), 1e-3));
  }

  vanishingParts(u: Float64Array): Float64Array[] {
    const { base, baseSize: n, size } = this;
    return (base.chart?.vanishingParts?.(u.subarray(0, n)) ?? []).map((part) =>
      joined(part, new Float64Array(size - n)),
    );
  }
}
