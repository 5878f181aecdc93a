// What the integrators have in common.
import { addScaled, difference } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import type { System } from './system';

export interface Trial {
  readonly u: Float64Array;
  /** The local error as a multiple of what is allowed; NaN or Infinity if the step failed. */
  readonly error: number;
}

/** A method that estimates its error. A trial counts as accepted when its `u` comes back as the next start. */
export interface Stepper {
  /** The estimate goes as this power of the step. */
  readonly errorPower: number;
  /** A new length of step costs a large factorisation. */
  readonly prefersOneStep: boolean;
  /** Stability, and not accuracy, has long been limiting the step. */
  readonly isHeldBack?: boolean;
  attempt(time: number, u: Float64Array, step: number): Trial;
}

/** A method without an estimate. Where it fails, it gives NaN. */
export interface Scheme {
  readonly order: number;
  advance(time: number, u: Float64Array, step: number): Float64Array;
}

/** base + factor · Σ weights_j vectors_j, in a new array. */
export function combination(
  base: Float64Array | undefined,
  factor: number,
  weights: readonly number[],
  vectors: readonly Float64Array[],
): Float64Array {
  const sum = base ? base.slice() : new Float64Array(vectors[0].length);
  for (let j = 0; j < weights.length; j++) if (weights[j] !== 0) addScaled(sum, factor * weights[j], vectors[j]);
  return sum;
}

/** Estimates a scheme's error by comparing a step with its two halves. */
export function byHalving(system: System, scheme: Scheme): Stepper {
  return {
    errorPower: scheme.order + 1,
    prefersOneStep: true,
    attempt(time, u, step) {
      const whole = scheme.advance(time, u, step);
      const halves = scheme.advance(time + step / 2, scheme.advance(time, u, step / 2), step / 2);
      const gap = scaledMaxNorm(difference(whole, halves), system.sizes(u, halves));
      return { u: halves, error: gap / (2 ** scheme.order - 1) / system.tolerance };
    },
  };
}

/** Keeps what was made for the last two lengths of step. */
export function perStep<Made>(make: (step: number) => Made): (step: number) => Made {
  let kept: { step: number; made: Made }[] = [];
  return (step) => {
    const entry = kept.find((other) => other.step === step) ?? { step, made: make(step) };
    kept = [entry, ...kept.filter((other) => other !== entry)].slice(0, 2);
    return entry.made;
  };
}
