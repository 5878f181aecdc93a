// A stretch of a simulation with every step kept, and what can be read off it.
import { dot } from '../linear/vector';
import { MOST_INTERVALS } from '../problems/cycle/adaptation';
import { Mesh } from '../problems/cycle/mesh';
import type { Moment } from '../simulation/march';
import { findZero } from '../solve/bracket';

/** A time at which the motion was near to where it is at the later time `to`. */
export interface Return {
  readonly from: number;
  readonly to: number;
  /** As a share of its swing. */
  readonly distance: number;
}

const STEPS_PER_INTERVAL = 2;
const LEAST_INTERVALS = 12;

export class Trajectory {
  /** How far each unknown swings. */
  readonly swings: Float64Array;
  /** What distances are measured in: the swings, but no less than a small share of each unknown's size. */
  readonly spans: Float64Array;
  /** The widest swing as a share of its unknown's size. */
  readonly amplitude: number;
  readonly last: Moment;

  constructor(
    readonly moments: readonly Moment[],
    sizes: Float64Array,
  ) {
    this.last = moments[moments.length - 1];
    const extreme = (pick: typeof Math.max, j: number): number =>
      moments.reduce((most, { u }) => pick(most, u[j]), this.last.u[j]);
    this.swings = sizes.map((_, j) => extreme(Math.max, j) - extreme(Math.min, j));
    this.amplitude = Math.max(...this.swings.map((swing, j) => swing / sizes[j]));
    this.spans = this.swings.map((swing, j) => Math.max(swing, (1e-3 * this.amplitude + 1e-6) * sizes[j]));
  }

  /** By the cubic through the four nearest steps. */
  at(time: number): Float64Array {
    const { moments } = this;
    let low = 0;
    for (let high = moments.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (moments[middle].time <= time) low = middle;
      else high = middle;
    }
    const first = Math.max(0, Math.min(low - 1, moments.length - 4));
    const near = moments.slice(first, first + 4);
    const shares = near.map((own) =>
      near.reduce(
        (share, other) => (other === own ? share : (share * (time - other.time)) / (own.time - other.time)),
        1,
      ),
    );
    const base = moments[low].u;
    return base.map((value, j) => near.reduce((sum, { u }, k) => sum + shares[k] * (u[j] - value), value));
  }

  private offset(u: Float64Array, from: Float64Array): Float64Array {
    return this.spans.map((span, j) => (u[j] - from[j]) / span);
  }

  private returnFrom(from: number, { time, u }: Moment): Return {
    return { from, to: time, distance: Math.max(...this.offset(this.at(from), u).map(Math.abs)) };
  }

  /** At each of the first multiples of `step` before the end. */
  strobes(step: number, most: number): Return[] {
    const count = Math.min(most, Math.round((this.last.time - this.moments[0].time) / step));
    return Array.from({ length: count }, (_, k) => this.returnFrom(this.last.time - (k + 1) * step, this.last));
  }

  /** Where it earlier crossed the plane that is normal to its fastest late step, in the same direction; the latest first. */
  crossings(): Return[] {
    const { moments } = this;
    let [anchor, fastest] = [0, 0];
    for (let k = Math.floor(0.75 * moments.length); k + 1 < moments.length; k++) {
      const step = this.offset(moments[k + 1].u, moments[k].u);
      const speed = Math.sqrt(dot(step, step)) / (moments[k + 1].time - moments[k].time);
      if (speed > fastest) [anchor, fastest] = [k, speed];
    }
    if (anchor < 2) return [];
    const normal = this.offset(moments[anchor + 1].u, moments[anchor - 1].u);
    const side = (at: number, u = this.at(at)): { at: number; value: number } => ({
      at,
      value: dot(normal, this.offset(u, moments[anchor].u)),
    });
    const sides = moments.slice(0, anchor).map(({ time, u }) => side(time, u));
    return sides
      .flatMap((after, k) =>
        k > 0 && sides[k - 1].value < 0 && after.value >= 0
          ? [
              this.returnFrom(
                findZero((at) => side(at), sides[k - 1], after, 1e-9 * (after.at - sides[k - 1].at)).at,
                moments[anchor],
              ),
            ]
          : [],
      )
      .reverse();
  }

  /** A mesh whose intervals follow the steps, which have adapted to the motion already. */
  meshFor({ from, to }: Return): Mesh {
    const inner = this.moments
      .map(({ time }) => (time - from) / (to - from))
      .filter((share) => share > 1e-9 && share < 1 - 1e-9);
    const steps = new Mesh(Float64Array.from([0, ...inner]), this.spans.length);
    const intervals = Math.min(
      MOST_INTERVALS,
      Math.max(LEAST_INTERVALS, Math.ceil(steps.intervals / STEPS_PER_INTERVAL)),
    );
    return steps.divided(
      steps.widths.map(() => 1),
      intervals,
    );
  }

  /** The loop as a cycle's state, with its gap closed evenly. */
  loop({ from, to }: Return, mesh: Mesh): Float64Array {
    const [first, last] = [this.at(from), this.at(to)];
    return mesh.state(to - from, (share, out) =>
      this.at(from + share * (to - from)).forEach((value, j) => (out[j] = value + (1 - share) * (last[j] - first[j]))),
    );
  }
}
