// The explicit pair of orders 5 and 4 (Dormand and Prince, "A family of embedded Runge-Kutta formulae", 1980).
import { difference } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import { combination, type Stepper, type Trial } from './stepper';
import type { Slopes } from './slopes';
import type { System } from './system';

const times = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const rows = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const errorWeights = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** A step that resolves a mode has |step · eigenvalue| well below this. */
const stiffProduct = 1;
const stiffSteps = 40;

export class DormandPrince implements Stepper {
  readonly errorPower = 5;
  readonly prefersOneStep = false;
  private stiffness = 0;
  /** The last stage of a step is the first of the next. */
  private last?: { u: Float64Array; slope: Float64Array };

  constructor(
    private readonly system: System,
    private readonly slopes: Slopes,
  ) {}

  get isHeldBack(): boolean {
    return this.stiffness >= stiffSteps;
  }

  attempt(time: number, u: Float64Array, step: number): Trial {
    const { system, slopes } = this;
    const k = [this.last?.u === u ? this.last.slope : slopes.at(time, u)];
    let [before, next] = [u, u];
    for (let i = 0; i < rows.length; i++) {
      before = next;
      next = slopes.consistent(time + times[i] * step, combination(u, step, rows[i], k));
      k.push(slopes.at(time + times[i] * step, next));
    }
    const sizes = system.sizes(u, next);
    const error = scaledMaxNorm(combination(undefined, step, errorWeights, k), sizes) / system.tolerance;
    if (error <= 1) {
      this.last = { u: next, slope: k[6] };
      // The last two stages share their time, so their differences show the dominant eigenvalue.
      const eigenvalue = scaledMaxNorm(difference(k[6], k[5]), sizes) / scaledMaxNorm(difference(next, before), sizes);
      this.stiffness = Math.max(0, this.stiffness + (step * eigenvalue > stiffProduct ? 1 : -1));
    }
    return { u: next, error };
  }
}
