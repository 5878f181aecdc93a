// A mesh of one period, with time running from 0 to 1, and the layout of a cycle's state on it: the unknowns node by
// node, the period, the time at which each interval starts, and the number of unknowns. So a state says all about itself.
import { elementFor, type Element } from './element';

export class Mesh {
  readonly element: Element;
  readonly intervals: number;
  /** The index of the period in a state, and so the number of entries that the nodes take. */
  readonly period: number;
  readonly size: number;
  readonly widths: Float64Array;
  /** Of each node. */
  readonly times: Float64Array;
  readonly weights: Float64Array;
  private readonly shares: Float64Array;

  /** `starts` ascend from 0. */
  constructor(
    readonly starts: Float64Array,
    readonly unknowns: number,
  ) {
    const { degree, nodes, weights } = (this.element = elementFor(unknowns));
    this.intervals = starts.length;
    this.period = this.intervals * degree * unknowns;
    this.size = this.period + this.intervals + 2;
    this.widths = starts.map((start, i) => (starts[i + 1] ?? 1) - start);
    this.times = new Float64Array(this.intervals * degree);
    this.weights = new Float64Array(this.times.length);
    this.shares = new Float64Array(degree + 1);
    for (let i = 0; i < this.intervals; i++) {
      for (let j = 0; j < degree; j++) this.times[i * degree + j] = starts[i] + this.widths[i] * nodes[j];
      for (let j = 0; j <= degree; j++)
        this.weights[(i * degree + j) % this.times.length] += this.widths[i] * weights[j];
    }
  }

  static uniform(intervals: number, unknowns: number): Mesh {
    return new Mesh(
      Float64Array.from({ length: intervals }, (_, i) => i / intervals),
      unknowns,
    );
  }

  /** The mesh that a state lies on; undefined if it is no cycle's state. */
  static of(state: Float64Array): Mesh | undefined {
    const unknowns = Math.round(state[state.length - 1]);
    const intervals = unknowns >= 1 ? (state.length - 2) / (elementFor(unknowns).degree * unknowns + 1) : NaN;
    if (!(Number.isInteger(intervals) && intervals >= 2)) return undefined;
    const starts = state.slice(-intervals - 1, -1);
    starts[0] = 0;
    return new Mesh(starts, unknowns);
  }

  /** A state whose unknowns at each node's time are written by `sample`. */
  state(period: number, sample: (time: number, out: Float64Array) => void): Float64Array {
    const { unknowns: n } = this;
    const state = new Float64Array(this.size);
    const node = new Float64Array(n);
    for (let k = 0; k < this.times.length; k++) {
      sample(this.times[k], node);
      for (let j = 0; j < n; j++) state[k * n + j] = node[j];
    }
    state[this.period] = period;
    state.set(this.starts, this.period + 1);
    state[this.size - 1] = n;
    return state;
  }

  /** The state u of the mesh `from` on this one, with its time advanced by `shift`. */
  resample(from: Mesh, u: Float64Array, shift = 0): Float64Array {
    return this.state(u[from.period], (time, out) => from.evaluate(u, time + shift, out));
  }

  /** The unknowns at any time. */
  evaluate(u: Float64Array, time: number, out: Float64Array): void {
    const { starts, shares, unknowns: n, element, period } = this;
    const wrapped = time - Math.floor(time);
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= wrapped) low = middle;
      else high = middle;
    }
    element.interpolation((wrapped - starts[low]) / this.widths[low], shares);
    const first = low * element.degree * n;
    for (let j = 0; j < n; j++) {
      // As differences from the first node, so that a constant stays exact.
      const base = u[first + j];
      let sum = 0;
      for (let k = 1; k <= element.degree; k++) sum += shares[k] * (u[(first + k * n + j) % period] - base);
      out[j] = base + sum;
    }
  }

  /** Applies one of the element's tables to every interval, and writes its first `rows` rows node by node. */
  transform(table: Float64Array, rows: number, u: Float64Array, out: Float64Array): Float64Array {
    const { unknowns: n, period } = this;
    const { degree } = this.element;
    for (let i = 0, to = 0; i < this.intervals; i++) {
      const [first, next] = [i * degree * n, ((i + 1) * degree * n) % period];
      for (let row = 0; row < rows; row++) {
        const at = row * (degree + 1);
        for (let j = 0; j < n; j++) {
          const base = u[first + j];
          let sum = table[at + degree] * (u[next + j] - base);
          for (let k = 1; k < degree; k++) sum += table[at + k] * (u[first + k * n + j] - base);
          out[to++] = table === this.element.toValues ? base + sum : sum;
        }
      }
    }
    return out;
  }

  /** du/dt at the nodes, each from the interval that it starts. */
  slopes(u: Float64Array): Float64Array {
    const { degree, toNodeSlopes } = this.element;
    const slopes = this.transform(toNodeSlopes, degree, u, new Float64Array(this.period));
    for (let at = 0; at < slopes.length; at++) slopes[at] /= this.widths[Math.floor(at / (degree * this.unknowns))];
    return slopes;
  }

  mean(u: Float64Array): Float64Array {
    const { unknowns: n, weights } = this;
    const mean = u.slice(0, n);
    for (let k = 1; k < weights.length; k++) for (let j = 0; j < n; j++) mean[j] += weights[k] * (u[k * n + j] - u[j]);
    return mean;
  }

  /** A mesh of so many intervals that interval i of this one holds a share of them in proportion to `counts[i]`. */
  divided(counts: Float64Array, intervals: number): Mesh {
    const each = counts.reduce((sum, count) => sum + count) / intervals;
    const starts = new Float64Array(intervals);
    for (let k = 1, i = 0, passed = 0; k < intervals; k++) {
      while (i + 1 < counts.length && passed + counts[i] <= k * each) passed += counts[i++];
      starts[k] = this.starts[i] + (this.widths[i] * (k * each - passed)) / counts[i];
    }
    return new Mesh(starts, this.unknowns);
  }

  /** The first of so many equal parts of the state u, as a cycle of its own. */
  firstPart(u: Float64Array, parts: number): Float64Array {
    const starts = this.starts.map((start) => parts * start).filter((start) => start < 1 - 1e-6);
    const part = starts.length > 2 ? new Mesh(starts, this.unknowns) : Mesh.uniform(this.intervals, this.unknowns);
    return part.state(u[this.period] / parts, (time, out) => this.evaluate(u, time / parts, out));
  }

  /** This mesh twice over, for twice the period. */
  doubled(): Mesh {
    const half = this.starts.map((start) => start / 2);
    return new Mesh(Float64Array.of(...half, ...half.map((start) => start + 0.5)), this.unknowns);
  }
}
