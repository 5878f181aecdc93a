// Adams's method of variable order and step, in divided differences: predict, evaluate, correct, evaluate.
// Shampine and Gordon, "Computer Solution of Ordinary Differential Equations" (1975).
import { addScaled, difference, scale } from '../../linear/vector';
import { clamp } from './tracker';
import { errorAt } from './zero-curve';

const highestOrder = 12;

export interface AdamsStep {
  readonly y: Float64Array;
  readonly slope: Float64Array;
  /** The solution after a share t of the step. */
  at(t: number): Float64Array;
  /** Makes the step part of the history, and gives the next one's length. */
  commit(): number;
}

export class Adams {
  order = 1;
  /** The divided differences of y′ over the latest 1, 2, … points. */
  private differences: Float64Array[];
  /** How far each of those points lies behind the latest. */
  private lags = [0];
  private failures = 0;

  constructor(
    private y: Float64Array,
    slope: Float64Array,
  ) {
    this.differences = [slope];
  }

  /** Null if the error is too large, or y′ is undefined. */
  step(slopeAt: (y: Float64Array) => Float64Array | undefined, h: number, tolerance: number): AdamsStep | null {
    // Repeated failure means that the solution is not as smooth as the order assumes.
    if (this.failures++ >= 3) this.order = 1;
    const { y: start, order, lags } = this;
    const integrate = (terms: readonly Float64Array[], g: readonly number[]): Float64Array =>
      terms.reduce((sum, term, k) => addScaled(sum, g[k], term), start.slice());
    const g = newtonIntegrals(lags, h);
    const known = this.differences.slice(0, order);
    const predicted = slopeAt(integrate(known, g));
    if (!predicted) return null;

    const errorOf = (table: readonly Float64Array[], k: number): number =>
      (Math.abs(g[k] - (h + lags[k - 1]) * g[k - 1]) * errorAt(start, table[k])) / tolerance;
    const trial = this.extended(predicted, h);
    if (!(errorOf(trial, order) <= 1)) {
      if (order > 1 && errorOf(trial, order - 1) < errorOf(trial, order)) this.order--;
      return null;
    }
    const terms = [...known, trial[order]];
    const y = integrate(terms, g);
    const slope = slopeAt(y);
    if (!slope) return null;

    const commit = (): number => {
      const table = this.extended(slope, h);
      const factorOf = (k: number): number =>
        k >= 1 && k < table.length ? (0.25 / errorOf(table, k)) ** (1 / (k + 1)) : 0;
      const best = [order - 1, order + 1].reduce((k, other) => (factorOf(other) > factorOf(k) ? other : k), order);
      // While the history is too short to judge a higher order, it is taken on trust.
      this.order = Math.min(highestOrder, best === order && order === lags.length ? order + 1 : best);
      [this.y, this.failures] = [y, 0];
      this.differences = table.slice(0, this.order + 1);
      this.lags = [0, ...lags.map((lag) => lag + h)].slice(0, this.order + 1);
      return h * clamp(factorOf(best), 0.5, 2);
    };
    return { y, slope, commit, at: (t) => integrate(terms, newtonIntegrals(lags, t * h)) };
  }

  /** The divided differences with one more point, h ahead. */
  private extended(slope: Float64Array, h: number): Float64Array[] {
    const table = [slope];
    this.differences.forEach((old, k) => table.push(scale(difference(table[k], old), 1 / (h + this.lags[k]))));
    return table;
  }
}

/** The integrals from 0 to `end` of Newton's basis 1, (s + lag₀), (s + lag₀)(s + lag₁), … */
function newtonIntegrals(lags: readonly number[], end: number): number[] {
  // Each basis function's moments against (s / end)^q follow from those of the one before, and no term is negative.
  const moments = Array.from({ length: lags.length + 1 }, (_, q) => end / (q + 1));
  const integrals = [end];
  lags.forEach((lag, k) => {
    for (let q = 0; q < lags.length - k; q++) moments[q] = end * moments[q + 1] + lag * moments[q];
    integrals.push(moments[0]);
  });
  return integrals;
}
