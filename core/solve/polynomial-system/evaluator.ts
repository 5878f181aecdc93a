// Values, gradients and rounding errors of homogenised polynomials at a complex point.
import type { ScaledSystem } from './scaling';
import { gapAt, nudged, sizeAt, unrelatedPhases } from './vectors';

export class Evaluator {
  readonly values: Float64Array;
  /** By rows, with a column for each unknown and one for the homogenising one. */
  readonly jacobian: Float64Array;
  /** How far rounding may have moved each value. */
  readonly noise: Float64Array;
  readonly phases: Float64Array;
  private readonly slots: Float64Array;
  private readonly adjoints: Float64Array;

  constructor(private readonly system: ScaledSystem) {
    const { programs, units } = system;
    const longest = programs.reduce((most, { operands }) => Math.max(most, operands.length), 0);
    this.values = new Float64Array(2 * programs.length);
    this.jacobian = new Float64Array(2 * programs.length * units.length);
    this.noise = new Float64Array(programs.length);
    this.phases = unrelatedPhases(units.length);
    this.slots = new Float64Array(2 * units.length + longest);
    this.adjoints = new Float64Array(this.slots.length);
  }

  evaluate(y: Float64Array): void {
    const { slots, values } = this;
    const { programs, units, rowFactors } = this.system;
    const first = 2 * units.length;
    for (let k = 0; k < first; k++) slots[k] = y[k] * units[k >> 1];
    for (let i = 0; i < programs.length; i++) {
      const { operands, weights, result } = programs[i];
      this.runForwards(operands, weights, first);
      const factor = result.factor * rowFactors[i];
      values[2 * i] = result.degree === 0 ? factor : factor * slots[2 * result.slot];
      values[2 * i + 1] = result.degree === 0 ? 0 : factor * slots[2 * result.slot + 1];
      this.runBackwards(i, factor, first);
    }
  }

  /** Whether rounding, and an error of `errors` in each entry of y, explain the values there. */
  vanishesAt(y: Float64Array, errors: Float64Array): boolean {
    this.evaluate(nudged(y, errors, 10, this.phases));
    const beside = this.values.slice();
    this.evaluate(y);
    return this.noise.every((noise, i) => sizeAt(this.values, i) <= 4 * noise + gapAt(beside, this.values, i));
  }

  private runForwards(operands: Int32Array, weights: Float64Array, first: number): void {
    const { slots } = this;
    for (let k = 0; k < operands.length; k += 2) {
      const a = 2 * operands[k];
      const b = 2 * operands[k + 1];
      const alpha = weights[k];
      if (alpha === 0) {
        slots[first + k] = slots[a] * slots[b] - slots[a + 1] * slots[b + 1];
        slots[first + k + 1] = slots[a] * slots[b + 1] + slots[a + 1] * slots[b];
      } else {
        slots[first + k] = alpha * slots[a] + weights[k + 1] * slots[b];
        slots[first + k + 1] = alpha * slots[a + 1] + weights[k + 1] * slots[b + 1];
      }
    }
  }

  /** Reverse differentiation. A sum's rounding reaches the result through the same adjoint as its value. */
  private runBackwards(row: number, factor: number, first: number): void {
    const { slots, adjoints, jacobian } = this;
    const { programs, units } = this.system;
    const { operands, weights, result } = programs[row];
    for (let k = first + operands.length - 1; k >= 0; k--) adjoints[k] = 0;
    adjoints[2 * result.slot] = factor;
    let sizes = sizeAt(this.values, row);
    for (let k = operands.length - 2; k >= 0; k -= 2) {
      const a = 2 * operands[k];
      const b = 2 * operands[k + 1];
      const re = adjoints[first + k];
      const im = adjoints[first + k + 1];
      const alpha = weights[k];
      const aRe = slots[a];
      const aIm = slots[a + 1];
      const bRe = slots[b];
      const bIm = slots[b + 1];
      if (alpha === 0) {
        adjoints[a] += re * bRe - im * bIm;
        adjoints[a + 1] += re * bIm + im * bRe;
        adjoints[b] += re * aRe - im * aIm;
        adjoints[b + 1] += re * aIm + im * aRe;
      } else {
        const beta = weights[k + 1];
        adjoints[a] += alpha * re;
        adjoints[a + 1] += alpha * im;
        adjoints[b] += beta * re;
        adjoints[b + 1] += beta * im;
        const parts =
          Math.abs(alpha) * (Math.abs(aRe) + Math.abs(aIm)) + Math.abs(beta) * (Math.abs(bRe) + Math.abs(bIm));
        sizes += (Math.abs(re) + Math.abs(im)) * parts;
      }
    }
    for (let k = 0; k < first; k++) jacobian[row * first + k] = adjoints[k] * units[k >> 1];
    this.noise[row] = 0.5 * Number.EPSILON * sizes;
  }
}
