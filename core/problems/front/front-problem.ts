// Fronts and pulses u(x − ct) on an interval, as steady states of the moving frame: F(u) + c u_x = 0. The speed c is the
// last unknown, and its equation holds the centroid of Σ (u_x / size)² in place. That needs no reference wave, and a
// shift of the wave moves the centroid by just as much, whatever its shape and speed.
import { lazily } from '../../lazily';
import { ExtendedLinearisation } from '../../linear/extended-linearisation';
import type { Linearisation } from '../../linear/linearisation';
import { addScaled, appended, difference, dot } from '../../linear/vector';
import type { Grid, GridAssessment, Interval, Problem, SolutionView, Truncation } from '../../solve/problem';
import type { Frame } from '../field/block';
import { type Family, type FieldProblem, problemAt } from '../field/field-problem';
import { withoutTranslation } from '../wave/spectrum';
import { Outline } from './outline';
import { truncationOf } from './truncation';

/** A growth rate below this share of speed / width is none: the ends of the domain may move an eigenvalue so far. */
const marginal = 1e-7;

/** What the problems on all grids share. */
export interface FrontFamily {
  /** Of the model in its moving frame, whose last parameter is the speed. */
  readonly frames: Family;
  /** Where the centroid is held, as a share of the interval. */
  readonly place: number;
  /** The size of each field in the centroid. Like `place`, it depends on the model's text alone. */
  readonly sizes: Float64Array;
  /** In a simulation the centroid gives way a little: its offset is (c − speed) / gain. */
  readonly steering?: { readonly speed: number; readonly gain: number };
  readonly problems: Map<number, FrontProblem>;
  guess(problem: FrontProblem, p: Float64Array): Float64Array;
}

export function frontAt(family: FrontFamily, resolution: number): FrontProblem {
  const problem = family.problems.get(resolution) ?? new FrontProblem(family, problemAt(family.frames, resolution));
  family.problems.set(resolution, problem);
  return problem;
}

export class FrontProblem implements Problem {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics = 'flow';
  readonly asymmetric = true;
  readonly grid: Grid;
  readonly outline = lazily(() => new Outline(this.frame.discretisation().layout, this.family.sizes));
  private readonly quadrature = lazily(() => appended(this.frame.weights, 1));

  constructor(
    readonly family: FrontFamily,
    readonly frame: FieldProblem,
  ) {
    const { grid } = frame;
    this.size = frame.size + 1;
    this.parameterNames = frame.parameterNames.slice(0, -1);
    this.valueNames = frame.valueNames;
    this.grid = {
      ...grid,
      at: (resolution) => {
        const { transfer } = grid.at(resolution);
        return { problem: frontAt(family, resolution), transfer: (u) => appended(transfer(u), u[frame.size]) };
      },
      resolutionOf: (length) => grid.resolutionOf?.(length - 1) ?? grid.resolution,
      assess: (u, p) => this.assess(u, p),
    };
  }

  get weights(): Float64Array {
    return this.quadrature();
  }

  /** The frame's parameters. */
  moving(u: Float64Array, p: Float64Array): Float64Array {
    return appended(p, u[this.frame.size]);
  }

  /** The nodal values, until the next call. */
  load(u: Float64Array, p: Float64Array): Frame {
    return this.outline().layout.load(u, this.moving(u, p));
  }

  private assess(u: Float64Array, p: Float64Array): GridAssessment {
    const assessment = this.frame.grid.assess?.(u, this.moving(u, p)) as GridAssessment;
    const isWave = this.family.steering || this.outline().isWave(this.load(u, p));
    return isWave ? assessment : { error: assessment.error, resolved: false };
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { place, steering } = this.family;
    const last = this.frame.size;
    this.frame.residual(u, this.moving(u, p), out);
    out[last] =
      this.outline().offset(this.load(u, p), place) - (steering ? (u[last] - steering.speed) / steering.gain : 0);
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.frame.parameterDerivative(u, this.moving(u, p), parameter, out);
    const [outline, values] = [this.outline(), this.load(u, p)];
    const gradient = outline.offsetGradient(values, this.family.place);
    const walls = outline.layout.drift(values, parameter).fields;
    out[this.frame.size] = walls.reduce((sum, drift, field) => sum + dot(drift, gradient.fields[field]), 0);
  }

  private phaseRow(u: Float64Array, p: Float64Array): Float64Array {
    const [outline, { place, steering }] = [this.outline(), this.family];
    return appended(
      outline.layout.pack(outline.offsetGradient(this.load(u, p), place)),
      steering ? -1 / steering.gain : 0,
    );
  }

  /** `row` may be that of another phase condition. */
  linearise(u: Float64Array, p: Float64Array, row = this.phaseRow(u, p)): Linearisation {
    const moving = this.moving(u, p);
    const bySpeed = new Float64Array(this.frame.size);
    this.frame.parameterDerivative(u, moving, p.length, bySpeed);
    const [state, at] = [u.slice(), p.slice()];
    const rate = (): number => this.speedScale(state, at) / this.width(state, at) || 0;
    return new ExtendedLinearisation(this.frame.linearise(u, moving), bySpeed, row, (spectrum) => ({
      ...withoutTranslation(spectrum),
      noise: Math.max(spectrum.noise, marginal * rate()),
    }));
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.frame.termSizes(u, this.moving(u, p), out);
    out[this.frame.size] = 1 + dot(this.phaseRow(u, p).map(Math.abs), u.map(Math.abs));
  }

  roundingSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.frame.roundingSizes(u, this.moving(u, p), out);
    out[this.frame.size] = 1;
  }

  scales(u: Float64Array, p: Float64Array, varied?: Interval): Float64Array {
    const sizes = this.frame.scales(u, appended(p, 0), varied);
    return appended(sizes, this.speedScale(u, p));
  }

  speedScale(u: Float64Array, p: Float64Array): number {
    return Math.max(Math.abs(u[this.frame.size]), this.typicalSpeed(u, p)) || 1;
  }

  width(u: Float64Array, p: Float64Array): number {
    const values = this.load(u, p);
    return this.outline().spread(values).width * values.geometry.lengths[0];
  }

  /** The speed at which c u_x is as large as what stretching the wave does to the equations: D / width for diffusion. */
  private typicalSpeed(u: Float64Array, p: Float64Array): number {
    const [outline, values] = [this.outline(), this.load(u, p)];
    const slopes = outline.slopes(values);
    const { centre, width } = outline.spread(values);
    const bell = outline.nodes.map((x) => Math.exp(-(((x - centre) / (3 * width)) ** 2)) * x * (1 - x));
    const stretch = outline.state(
      slopes.map((slope) => slope.map((value, j) => bell[j] * (outline.nodes[j] - centre) * value)),
    );
    const slope = outline.state(
      slopes.map((slope) => slope.map((value, j) => (bell[j] * value) / values.geometry.lengths[0])),
    );
    const [moving, step] = [this.moving(u, p), 1e-4];
    const [before, after] = [0, step].map((share) => {
      const out = new Float64Array(this.frame.size);
      this.frame.residual(addScaled(u.slice(0, out.length), share, stretch), moving, out);
      return out;
    });
    const factors = this.frame.scales(u, appended(p, 0)).map((size, i) => this.weights[i] / size ** 2);
    const size = (v: Float64Array): number => Math.sqrt(v.reduce((sum, entry, i) => sum + factors[i] * entry ** 2, 0));
    const speed = size(difference(after, before)) / (step * size(slope));
    return Number.isFinite(speed) ? speed : 0;
  }

  owners(): Float64Array {
    return appended(this.frame.owners(), -1);
  }

  guess(p: Float64Array): Float64Array {
    return this.family.guess(this, p);
  }

  describeEquation(index: number): string {
    return index < this.frame.size ? this.frame.describeEquation(index) : 'the phase condition';
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return this.frame.values(u, this.moving(u, p));
  }

  travels(): boolean {
    return true;
  }

  truncation(u: Float64Array, p: Float64Array, varied?: Interval): Truncation {
    return truncationOf(this, u, p, varied);
  }

  isAtWalls(moduli: Float64Array): boolean {
    return this.outline().reachesWalls(this.outline().layout.unpack(moduli));
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const view = this.frame.view(u, this.moving(u, p));
    return view.kind === 'fields' ? { ...view, wave: { speed: u[this.frame.size], periodic: false } } : view;
  }

  viewOfVector(v: Float64Array, p: Float64Array): SolutionView {
    return this.frame.viewOfVector(v, appended(p, 0));
  }

  smoothState(random: () => number, roughness: number): Float64Array {
    return appended(this.frame.smoothState(random, roughness), random());
  }
}
