// A layer of a binary fluid, heated from below, between rigid plates and periodic along them.
import type { Place } from '../../errors';
import { builtInFlows } from '../../language/flows';
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { maxNorm } from '../../linear/vector';
import type { Splitting, TimeStepped } from '../../solve/newton-krylov/time-step';
import type { Grid, Problem, SolutionView } from '../../solve/problem';
import type { Translation } from '../../solve/translation';
import { findResolution } from '../find-resolution';
import { fluidOf, linearTerms, orderInX, period, weightingOf, type Fluid, type Weighting } from './equations';
import { Galerkin, remembered } from './galerkin';
import { assess, checkGrid, ladder, resolutionFor } from './grids';
import { isSine, modeOf } from './harmonics';
import { Layout, sizeOf, type Field } from './layout';
import { ConvectionLinearisation } from './linearisation';
import { kineticEnergy, nusselt, pictures } from './measures';
import { steppedConvection } from './stepping/stepped-problem';
import { translationOf } from './translation';

/** The fields' sizes in rolls near the onset. */
const typical: Record<Field, number> = { psi: 1, theta: 0.2, eta: 0.2 };
const subjects: Record<Field, string> = { psi: 'vorticity', theta: 'temperature', eta: 'concentration' };
/** No grid of more points along x fits in memory. */
const MOST_POINTS = 2000;

/** What the problems of one model share, on whatever grid. */
interface Family {
  readonly names: readonly string[];
  /** The numbers of the model's `grid` line. */
  readonly given: readonly number[];
  readonly galerkinAt: (points: number) => Galerkin;
  readonly problemAt: (points: number) => ConvectionProblem;
}

/** The problem on the grid `given`, or with none on the grid of a `saved` state of this length, or else the coarsest. */
export function convectionProblem(
  names: readonly string[],
  given: readonly number[],
  saved?: number,
  place?: Place,
): ConvectionProblem {
  const family: Family = {
    names,
    given,
    galerkinAt: remembered((points) => new Galerkin(new Layout(resolutionFor(given, points)))),
    problemAt: remembered((points) => {
      checkGrid(given, points, place);
      return new ConvectionProblem(family, points);
    }),
  };
  return family.problemAt(given.at(0) ?? pointsOf(given, saved) ?? ladder[0]);
}

function pointsOf(given: readonly number[], length?: number): number | undefined {
  const candidates = [...given.slice(0, 1), ...ladder, ...Array.from({ length: MOST_POINTS }, (_, k) => k + 4)];
  return length === undefined
    ? undefined
    : candidates.find((points) => sizeOf(resolutionFor(given, points)) === length);
}

/** Nothing is allocated before it is used. */
export class ConvectionProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly dynamics = 'flow';
  readonly degree = 2;
  readonly costlyToSearch = true;
  readonly valueNames = builtInFlows.convection.measures;
  readonly grid: Grid;

  private readonly frame = lazily(() => new ConvectionProblem(this.family, this.points, true));
  private readonly shifts = lazily(() => translationOf(() => this.layout, this.frame()));
  /** They fall with the wavenumber, so that the inner product is the same on every grid. */
  private readonly shares = lazily(() =>
    this.layout.tabulate(({ harmonic }, j) => (2 * Math.max(modeOf(harmonic), 1) * (1 + j)) ** -2),
  );

  /** Seen from a `moving` frame, it has the frame's speed as one more parameter. */
  constructor(
    private readonly family: Family,
    private readonly points: number,
    private readonly moving = false,
  ) {
    const { names, given } = family;
    this.parameterNames = moving ? [...names, 'c'] : names;
    this.size = sizeOf(resolutionFor(given, points));
    const isChosen = given.length === 0;
    this.grid = {
      resolution: points,
      spacing: null,
      isPlanar: true,
      isChosen,
      at: (resolution) => {
        const other = family.problemAt(resolution);
        return { problem: moving ? other.frame() : other, transfer: (u) => other.layout.adopted(u, this.layout) };
      },
      resolutionOf: (length) => findResolution([this], length, () => pointsOf(given, length)),
      assess: (u) => assess(this.layout, u, isChosen),
    };
  }

  get galerkin(): Galerkin {
    return this.family.galerkinAt(this.points);
  }

  get layout(): Layout {
    return this.galerkin.layout;
  }

  get weights(): Float64Array {
    return this.shares();
  }

  get translation(): Translation | undefined {
    return this.moving ? undefined : this.shifts();
  }

  fluid(p: Float64Array): Fluid {
    return fluidOf(p, this.moving ? p[this.family.names.length] : 0);
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.evaluate(weightingOf(this.fluid(p)), u, out);
  }

  /** F is linear in each parameter but Γ, of which each term has a power. */
  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    const at = (value: number): Weighting =>
      weightingOf(this.fluid(p.map((own, i) => (i === parameter ? value : own))));
    const [here, one, zero] = [p[parameter], 1, 0].map(at);
    this.evaluate(
      (term) => (parameter === period ? (-orderInX(term) * here(term)) / p[period] : one(term) - zero(term)),
      u,
      out,
    );
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    return new ConvectionLinearisation(this.galerkin, u.slice(0, this.size), this.fluid(p));
  }

  timeStepped(splitting: Splitting, step?: number): TimeStepped {
    return steppedConvection(this, splitting, step);
  }

  secondDerivative(_u: Float64Array, p: Float64Array, a: Float64Array, b: Float64Array, out: Float64Array): void {
    const { galerkin } = this;
    const [weighting, first, second] = [weightingOf(this.fluid(p)), galerkin.factorsOf(a), galerkin.factorsOf(b)];
    galerkin.addAdvection(weighting, 0, first, second, out.fill(0, 0, this.size));
    galerkin.addAdvection(weighting, 0, second, first, out);
  }

  readonly thirdDerivative: Problem['thirdDerivative'] = (_u, _p, _a, _b, _c, out) => out.fill(0, 0, this.size);

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.galerkin.termSizes(weightingOf(this.fluid(p)), u, out);
  }

  scales(): Float64Array {
    return this.layout.tabulate(({ field }) => typical[field]);
  }

  /** The state of rest. */
  guess(): Float64Array {
    return new Float64Array(this.size);
  }

  /** One pair of rolls, which carry warm fluid up. */
  sketch(): Float64Array {
    return this.layout.tabulate(({ field, harmonic }, j) =>
      j === 0 && field !== 'eta' && harmonic === (field === 'psi' ? 2 : 1) ? typical[field] : 0,
    );
  }

  smoothState(random: () => number, roughness: number): Float64Array {
    const state = this.layout.tabulate(({ harmonic }, j) => (modeOf(harmonic) + 2 * j <= roughness ? random() : 0));
    const largest = maxNorm(state) || 1;
    return state.map((entry) => entry / largest);
  }

  slides(u: Float64Array): boolean {
    return !this.moving && maxNorm(this.shifts().ripple(u)) > 1e-7;
  }

  describeEquation(index: number): string {
    const run = this.layout.allRuns.find(({ start, profiles }) => index >= start && index < start + profiles.count);
    if (!run) return `equation ${index + 1}`;
    return `the ${subjects[run.field]} equation for the ${isSine(run.harmonic) ? 'sine' : 'cosine'} of mode ${modeOf(run.harmonic)}`;
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    const fluid = this.fluid(p);
    return Float64Array.of(nusselt(this.layout, u), Math.abs(fluid.c), kineticEnergy(this.galerkin, u, fluid));
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const drawn = pictures(this.layout, u, this.fluid(p), true);
    return { kind: 'fields', pictures: drawn, features: [], names: this.valueNames, values: this.values(u, p) };
  }

  viewOfVector(v: Float64Array, p: Float64Array): SolutionView {
    const drawn = pictures(this.layout, v, this.fluid(p), false);
    return { kind: 'fields', pictures: drawn, features: [], names: [], values: new Float64Array() };
  }

  private evaluate(weighting: Weighting, u: Float64Array, out: Float64Array): void {
    const { galerkin } = this;
    const state = galerkin.factorsOf(u);
    galerkin.addLinear(linearTerms, weighting, u, out.fill(0, 0, this.size));
    galerkin.addAdvection(weighting, 0, state, state, out);
  }
}
