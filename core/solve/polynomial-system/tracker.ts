// Follows a path y(t) along straight lines in the complex t plane, by Hermite's cubic and Newton's method.
// Every test is relative to how far the path itself moves, so paths that draw together are kept apart to the last.
import type { TotalDegreeHomotopy } from './total-degree';
import { gapAt, largestEntry, moveToChart, sizeAt } from './vectors';

/** Entries below this are zero, beside the chart's 1. */
export const NEGLIGIBLE = 1e-30;
/** Steps are shares of |t|. */
const [FIRST_STEP, LONGEST_STEP, SHORTEST_STEP] = [0.04, 0.7, 1e-11];
const MOST_STEPS = 2000;

/** A point of a path at a real t. */
export interface Mark {
  readonly t: number;
  readonly y: Float64Array;
  readonly slope: Float64Array;
  /** How far rounding may have moved each entry. */
  readonly noise: Float64Array;
}

export class Tracker {
  readonly y: Float64Array;
  readonly noise: Float64Array;
  /** The size of the changes of each entry that matter here. */
  readonly sizes: Float64Array;
  chart = 0;
  /** Whether the chart moves to the largest entry, which keeps paths to infinity bounded. */
  isProjective = true;
  /** Tolerances are divided by this. */
  strictness = 1;

  private readonly slope: Float64Array;
  private readonly before: Float64Array;
  private readonly slopeBefore: Float64Array;
  private readonly trial: Float64Array;
  private readonly change: Float64Array;
  private readonly t = new Float64Array(2);
  private readonly tBefore = new Float64Array(2);
  private readonly tTrial = new Float64Array(2);
  private hasHistory = false;
  private step = FIRST_STEP;

  constructor(readonly homotopy: TotalDegreeHomotopy) {
    const vector = (): Float64Array => new Float64Array(2 * homotopy.size + 2);
    this.y = vector();
    this.slope = vector();
    this.before = vector();
    this.slopeBefore = vector();
    this.trial = vector();
    this.change = vector();
    this.noise = new Float64Array(homotopy.size + 1);
    this.sizes = new Float64Array(homotopy.size + 1);
  }

  begin(path: number): void {
    this.homotopy.start(path, this.y);
    this.sizes.fill(1);
    this.restart(1, this.homotopy.size);
  }

  resume({ t, y, slope }: Mark, chart: number): void {
    this.y.set(y);
    this.slope.set(slope);
    moveToChart(this.y, this.slope, chart);
    for (let j = 0; j < this.sizes.length; j++) this.sizes[j] = sizeAt(this.y, j) + NEGLIGIBLE;
    this.restart(t, chart);
  }

  mark(): Mark {
    return { t: this.t[0], y: this.y.slice(), slope: this.slope.slice(), noise: this.noise.slice() };
  }

  /** False if the path is lost on the way to t = re + i·im. */
  advance(re: number, im: number): boolean {
    const { t, tTrial } = this;
    for (let count = 0, failures = 0; count < MOST_STEPS && this.step > SHORTEST_STEP; count++) {
      const share = Math.sqrt(((re - t[0]) ** 2 + (im - t[1]) ** 2) / (t[0] ** 2 + t[1] ** 2));
      const pieces = Math.max(1, Math.ceil(share / this.step - 0.1));
      tTrial[0] = pieces === 1 ? re : t[0] + (re - t[0]) / pieces;
      tTrial[1] = pieces === 1 ? im : t[1] + (im - t[1]) / pieces;
      this.predict();
      const growth = this.correct();
      this.step = Math.min(LONGEST_STEP, ((growth || 0.5) * share) / pieces);
      if (growth > 0) {
        this.accept();
        if (pieces === 1) return true;
        failures = 0;
      } else if (++failures === 3) {
        // The fault may lie in the last point, not in the step's length.
        this.hasHistory = false;
        this.sharpen();
      }
    }
    return false;
  }

  /** Brings the present point to full accuracy. */
  sharpen(): void {
    for (let k = 0; k < 4 && this.newtonStep(this.y, this.t, true) > 0;) k++;
    this.homotopy.solver.solve(this.homotopy.drift, this.slope);
  }

  private restart(t: number, chart: number): void {
    this.t[0] = t;
    this.t[1] = 0;
    this.chart = chart;
    this.hasHistory = false;
    this.step = FIRST_STEP;
    this.sharpen();
  }

  /** With d = t − tBefore and u = h/d: y + h·y′ + h·u·((y′ − m) + (1 + u)(y′ + y′Before − 2m)), m the chord's slope. */
  private predict(): void {
    const { y, slope, before, slopeBefore, trial, t, tBefore, tTrial } = this;
    const hRe = tTrial[0] - t[0];
    const hIm = tTrial[1] - t[1];
    const square = (t[0] - tBefore[0]) ** 2 + (t[1] - tBefore[1]) ** 2;
    const overRe = (t[0] - tBefore[0]) / square;
    const overIm = (tBefore[1] - t[1]) / square;
    const uRe = hRe * overRe - hIm * overIm;
    const uIm = hRe * overIm + hIm * overRe;
    for (let k = 0; k < y.length; k += 2) {
      let re = slope[k];
      let im = slope[k + 1];
      if (this.hasHistory) {
        const chordRe = (y[k] - before[k]) * overRe - (y[k + 1] - before[k + 1]) * overIm;
        const chordIm = (y[k] - before[k]) * overIm + (y[k + 1] - before[k + 1]) * overRe;
        const cubicRe = re + slopeBefore[k] - 2 * chordRe;
        const cubicIm = im + slopeBefore[k + 1] - 2 * chordIm;
        const bendRe = re - chordRe + (1 + uRe) * cubicRe - uIm * cubicIm;
        const bendIm = im - chordIm + (1 + uRe) * cubicIm + uIm * cubicRe;
        re += uRe * bendRe - uIm * bendIm;
        im += uRe * bendIm + uIm * bendRe;
      }
      trial[k] = y[k] + hRe * re - hIm * im;
      trial[k + 1] = y[k + 1] + hRe * im + hIm * re;
    }
  }

  /** By how much the next step may grow, or 0 if this one fails. */
  private correct(): number {
    const { y, trial, sizes, strictness } = this;
    let [farthest, movement] = [0, 0];
    for (let j = 0; j < sizes.length; j++) farthest = Math.max(farthest, gapAt(trial, y, j));
    for (let j = 0; j < sizes.length; j++) {
      sizes[j] = Math.min(sizeAt(y, j) + sizeAt(trial, j), farthest) + NEGLIGIBLE;
      movement = Math.max(movement, gapAt(trial, y, j) / sizes[j]);
    }
    const first = this.newtonStep(trial, this.tTrial, true);
    const miss = (strictness * first) / (movement + 1e-6);
    if (!(miss < 0.25)) return 0;
    let growth = Math.min(2, Math.cbrt(0.06 / miss));
    for (let k = 1, last = first; last > 1e-9; k++) {
      const size = this.newtonStep(trial, this.tTrial, false);
      const contraction = (strictness * size) / last;
      if (k > 3 || !(contraction < 0.15)) return 0;
      if (k === 1) growth = Math.min(growth, Math.sqrt(Math.sqrt(0.015 / contraction)));
      if (contraction < 0.02) break;
      last = size;
    }
    return growth;
  }

  /** Returns the size of the step, less what rounding accounts for. */
  private newtonStep(point: Float64Array, t: Float64Array, renewsNoise: boolean): number {
    const { homotopy, change, noise, sizes } = this;
    homotopy.linearise(point, t, this.chart, sizes);
    if (renewsNoise) {
      homotopy.solver.solve(homotopy.rounding, change);
      for (let j = 0; j < noise.length; j++) noise[j] = sizeAt(change, j) + Number.EPSILON * sizeAt(point, j);
    }
    homotopy.solver.solve(homotopy.residual, change);
    let size = 0;
    for (let j = 0; j < sizes.length; j++) size = Math.max(size, (sizeAt(change, j) - 4 * noise[j]) / sizes[j]);
    for (let k = 0; k < point.length; k++) point[k] -= change[k];
    return size;
  }

  private accept(): void {
    const { y, slope, before, slopeBefore, trial, t, homotopy } = this;
    for (let k = 0; k < y.length; k++) {
      before[k] = y[k];
      slopeBefore[k] = slope[k];
      y[k] = trial[k];
    }
    for (let k = 0; k < 2; k++) {
      this.tBefore[k] = t[k];
      t[k] = this.tTrial[k];
    }
    homotopy.solver.solve(homotopy.drift, slope);
    this.hasHistory = true;
    const largest = largestEntry(y);
    if (!this.isProjective || y[2 * largest] ** 2 + y[2 * largest + 1] ** 2 < 2) return;
    this.chart = largest;
    moveToChart(y, slope, largest);
    moveToChart(before, slopeBefore, largest);
  }
}
