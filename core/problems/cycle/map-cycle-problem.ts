// The cycles of a map: F(u_i) = u_(i+1) for each of k points. A state holds the points in turn, then k, and then the number
// of unknowns. With every point an unknown, a cycle is found as accurately however unstable it is.
import { InputError } from '../../errors';
import { lazily } from '../../lazily';
import type { Linearisation } from '../../linear/linearisation';
import { difference, norm } from '../../linear/vector';
import type { Chart } from '../../solve/chart';
import type { Orbit, Problem, SolutionView } from '../../solve/problem';
import type { OdeProblem } from '../ode/ode-problem';
import { mapCycleJacobian } from './map-jacobian';

/** The points of a map's cycle; undefined if the state is none. */
export function pointsIn(state: Float64Array): Float64Array[] | undefined {
  const [count, n] = state.slice(-2).map(Math.round);
  if (!(count >= 1 && n >= 1 && count * n + 2 === state.length)) return undefined;
  return Array.from({ length: count }, (_, i) => state.subarray(i * n, (i + 1) * n));
}

export function pointsOf(state: Float64Array): Float64Array[] {
  const points = pointsIn(state);
  if (points) return points;
  throw new InputError('The point does not hold a cycle of a map. Choose a point computed from this model.');
}

export const stateOf = (points: readonly Float64Array[]): Float64Array =>
  Float64Array.from([...points.flatMap((point) => [...point]), points.length, points[0].length]);

export class MapCycleProblem implements Problem, Chart, Orbit {
  readonly size: number;
  readonly parameterNames: readonly string[];
  readonly valueNames: readonly string[];
  readonly dynamics = 'map';
  readonly chart: Chart = this;
  readonly orbit: Orbit = this;
  readonly weights: Float64Array;
  readonly count: number;
  /** The number of entries that the points take. */
  private readonly length: number;
  private readonly sizes: Float64Array;
  private readonly jacobian = lazily(() => mapCycleJacobian(this.steady, this.count));

  /** `steady` is the problem of the map's fixed points, and `reference` a state at the parameters p. */
  constructor(
    private readonly steady: OdeProblem,
    private readonly reference: Float64Array,
    p: Float64Array,
  ) {
    const points = pointsOf(reference);
    ({ parameterNames: this.parameterNames, valueNames: this.valueNames } = steady);
    [this.count, this.size, this.length] = [points.length, reference.length, reference.length - 2];
    this.weights = new Float64Array(this.size).fill(1 / this.count).fill(1, this.length);
    const mean = points[0].map((_, j) => points.reduce((sum, point) => sum + point[j], 0) / this.count);
    this.sizes = steady.scales(mean, p);
  }

  private points(u: Float64Array): Float64Array[] {
    const n = this.steady.size;
    return Array.from({ length: this.count }, (_, i) => u.subarray(i * n, (i + 1) * n));
  }

  /** `local` at each point, and then `link` for each equation that evolves, with its unknown there and at the next. */
  private assemble(
    u: Float64Array,
    out: Float64Array,
    local: (point: Float64Array, out: Float64Array) => void,
    link?: (here: number, next: number) => number,
  ): void {
    const { size: n, model } = this.steady;
    this.points(u).forEach((point, i) => local(point, out.subarray(i * n, (i + 1) * n)));
    for (let at = 0; link && at < this.length; at++)
      if (model.equations[at % n].evolves) out[at] += link(u[at], u[(at + n) % this.length]);
  }

  residual(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.assemble(
      u,
      out,
      (point, change) => this.steady.residual(point, p, change),
      (here, next) => here - next,
    );
    out[this.length] = u[this.length] - this.count;
    out[this.length + 1] = u[this.length + 1] - this.steady.size;
  }

  parameterDerivative(u: Float64Array, p: Float64Array, parameter: number, out: Float64Array): void {
    this.assemble(u, out, (point, slopes) => this.steady.parameterDerivative(point, p, parameter, slopes));
    out.fill(0, this.length, this.size);
  }

  termSizes(u: Float64Array, p: Float64Array, out: Float64Array): void {
    this.assemble(
      u,
      out,
      (point, sizes) => this.steady.termSizes(point, p, sizes),
      (_, next) => Math.abs(next),
    );
    out.fill(1, this.length, this.size);
  }

  linearise(u: Float64Array, p: Float64Array): Linearisation {
    return this.jacobian()(this.points(u), p);
  }

  denominators(u: Float64Array, p: Float64Array): Float64Array {
    return Float64Array.from(this.points(u).flatMap((point) => [...this.steady.denominators(point, p)]));
  }

  kinks(u: Float64Array, p: Float64Array): Float64Array {
    return Float64Array.from(this.points(u).flatMap((point) => [...this.steady.kinks(point, p)]));
  }

  scales(u: Float64Array): Float64Array {
    const points = this.points(u);
    const sizes = this.sizes.map((size, j) => points.reduce((most, point) => Math.max(most, Math.abs(point[j])), size));
    return stateOf(points.map(() => sizes));
  }

  guess(): Float64Array {
    return this.reference.slice();
  }

  describeEquation(index: number): string {
    return this.steady.describeEquation(index % this.steady.size);
  }

  period(): number {
    return this.count;
  }

  /** The values at each point, from the one whose first unknown is greatest. */
  private table(u: Float64Array, p: Float64Array): Float64Array[] {
    const rows = this.points(u).map((point) => this.steady.values(point, p));
    const peak = rows.reduce((best, row, i) => (row[0] > rows[best][0] ? i : best), 0);
    return [...rows.slice(peak), ...rows.slice(0, peak)];
  }

  values(u: Float64Array, p: Float64Array): Float64Array {
    return this.table(u, p)[0];
  }

  extras(u: Float64Array, p: Float64Array): Float64Array {
    const rows = this.table(u, p);
    const [least, greatest] = [Math.min, Math.max].map((extreme) =>
      rows[0].map((_, j) => extreme(...rows.map((row) => row[j]))),
    );
    return Float64Array.of(this.count, ...least, ...greatest);
  }

  view(u: Float64Array, p: Float64Array): SolutionView {
    const [rows, names] = [this.table(u, p), this.valueNames];
    const nodes = Float64Array.from({ length: this.count + 1 }, (_, step) => step);
    const pictures = names.map((name, j) => ({
      title: name,
      name,
      coordinates: [{ name: 't', nodes }],
      values: nodes.map((step) => rows[step % this.count][j]),
    }));
    const orbit = { period: this.count, unknowns: this.steady.size, isDiscrete: true };
    return { kind: 'fields', pictures, features: [], names, values: rows[0], orbit };
  }

  around(u: Float64Array, p: Float64Array): MapCycleProblem {
    return new MapCycleProblem(this.steady, u.slice(), p);
  }

  private distance(a: Float64Array, b: Float64Array): number {
    return norm(
      difference(a, b)
        .subarray(0, this.length)
        .map((gap, at) => gap / this.sizes[at % this.sizes.length]),
    );
  }

  /** The reference only tells the shifts of a cycle apart, and serves while it does that clearly. */
  refit(u: Float64Array, p: Float64Array): ReturnType<Chart['refit']> {
    const [own, other] = this.images(u).map((image) => this.distance(image, this.reference));
    return 3 * own > other ? { problem: this.around(u, p), transfer: (state) => state } : null;
  }

  /** A cycle of another period keeps that, and so lies far from all of these. */
  images(u: Float64Array): Float64Array[] {
    const points = pointsOf(u);
    const shifted = (shift: number): Float64Array =>
      stateOf(Array.from({ length: this.count }, (_, i) => points[(i + shift) % points.length])).fill(
        points.length,
        this.length,
        this.length + 1,
      );
    return points
      .map((_, shift) => shifted(shift))
      .map((image) => ({ image, distance: this.distance(image, this.reference) }))
      .sort((a, b) => a.distance - b.distance)
      .map(({ image }) => image);
  }

  mismatch(): number {
    return 1e-10;
  }

  vanishingParts(u: Float64Array): Float64Array[] {
    const { length } = this;
    const odd = (_: number, at: number): number => (at < length ? (u[at] - u[(at + length / 2) % length]) / 2 : 0);
    return this.count % 2 === 0 ? [this.reference.map(odd)] : [];
  }
}
