// Takes steps from one frame to the next.
import { ComputationError } from '../errors';
import { allFinite } from '../linear/vector';
import { scaledMaxNorm } from '../solve/rounding';
import type { Scheme, Stepper } from './stepper';
import type { System } from './system';

export interface Moment {
  readonly time: number;
  readonly u: Float64Array;
}

export interface March {
  /** Yields after each step. It ends at `end` exactly, or throws a `ComputationError`. */
  steps(from: Moment, end: number): Generator<Moment>;
}

const inDigits = (value: number): string => String(Number(value.toPrecision(7)));

/** A state that has outgrown its first scales so far is taken to be blowing up. */
const hugeGrowth = 1e4;

function breakdown({ time, u }: Moment, scales: Float64Array, otherwise: string): ComputationError {
  return new ComputationError(
    scaledMaxNorm(u, scales) > hugeGrowth
      ? `The solution blows up near t = ${inDigits(time)}. Simulate to an earlier time, or change the start.`
      : `The simulation cannot pass t = ${inDigits(time)}: ${otherwise}`,
  );
}

/** If so many steps cover less than this share of the whole time, it will never be reached. */
const stall = { steps: 20_000, share: 1e-6 };

/** `span` is the time between frames. Steps are kept as shares of it, so that equal steps are equal to the last bit. */
export function adaptiveMarch(system: System, stepper: Stepper, span: number, until: number, longest = span): March {
  const { scales } = system;
  const most = Math.min(1, longest / span);
  let [wanted, held] = [most, 0];
  let [attempts, milestone] = [0, -Infinity];

  /** A power of two that divides `done`, so that such steps land on the frame. */
  function dyadic(done: number): number {
    let share = 2 ** Math.floor(Math.log2(wanted));
    // Doubling seldom pays for its factorisation at once, so a short step waits until it can grow fourfold.
    if (share === 2 * held && share < most / 64) share = held;
    if (share > held && done % share !== 0 && done % (4 * held) !== 0) share = held;
    while (done % share !== 0) share /= 2;
    return (held = share);
  }

  return {
    *steps(from, end) {
      let now = from;
      for (let done = 0, mayGrow = true; done < 1;) {
        const left = 1 - done;
        const share = stepper.prefersOneStep ? dyadic(done) : left / Math.ceil(left / wanted);
        const isStalled = ++attempts % stall.steps === 0 && now.time - milestone < stall.share * until;
        if (attempts % stall.steps === 0) milestone = now.time;
        if (isStalled || share * span < Math.max(1e-15 * now.time, 1e-40 * span))
          throw breakdown(
            now,
            scales,
            'the steps shrink to nothing. The equations may be singular, undefined or discontinuous there.',
          );
        const { u, error } = stepper.attempt(now.time, now.u, share * span);
        const isGood = error <= 1 && allFinite(u);
        const factor = Number.isFinite(error) ? 0.9 * error ** (-1 / stepper.errorPower) : 0.25;
        if (isGood) {
          const next = share * Math.min(mayGrow ? 8 : 1, stepper.prefersOneStep ? Math.max(1, factor) : factor);
          wanted = Math.min(most, next);
          done = share === left ? 1 : done + share;
          yield (now = { time: done < 1 ? from.time + done * span : end, u });
        } else wanted = share * (error > 1 ? Math.max(1 / 16, factor) : 0.25);
        mayGrow = isGood;
      }
    },
  };
}

/** `cause` says why a step may fail. */
export function constantMarch(
  { scales }: System,
  scheme: Pick<Scheme, 'advance'>,
  step: number,
  cause: (time: string) => string,
): March {
  return {
    *steps(from, end) {
      const count = Math.round((end - from.time) / step);
      for (let k = 1, now = from; k <= count; k++) {
        const u = scheme.advance(now.time, now.u, step);
        if (!Number.isFinite(scaledMaxNorm(u, scales))) throw new ComputationError(cause(inDigits(now.time)));
        yield (now = { time: k < count ? from.time + k * step : end, u });
      }
    },
  };
}
