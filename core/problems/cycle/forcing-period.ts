// The period of a model's forcing, and the phases at which it breaks. The formulas propose, and their values decide.
import { InputError } from '../../errors';
import type { Model, Timing } from '../../language/model';
import { seededRandom } from '../../linear/random';

export interface ForcingPeriod {
  period(p: Float64Array): number;
  periodSlope(p: Float64Array, parameter: number): number;
}

/** A model whose last parameter is the time, and where it is looked at. Parameters are given without the time. */
export interface Probe {
  readonly clocked: Model;
  readonly timing: Timing;
  readonly start: number;
  readonly sizes: Float64Array;
  readonly parameterSets: readonly Float64Array[];
}

export const withTime = (p: Float64Array, time: number): Float64Array => Float64Array.of(...p, time);

const MOST_MULTIPLES = 64;
const SAMPLES = 200;
const SCANNED_PHASES = 2048;
const NONE = new Float64Array(0);

/** Whether the equations are the same after `shift`, over a stretch of `length`, at each set of parameters. */
function repeatsAfter(probe: Probe, shift: (p: Float64Array) => number, length = shift): boolean {
  const { clocked, start, sizes } = probe;
  const random = seededRandom(1);
  const [now, later, terms] = [0, 1, 2].map(() => new Float64Array(sizes.length));
  return probe.parameterSets.every((p) => {
    const [gap, stretch, timed] = [shift(p), length(p), withTime(p, 0)];
    for (let k = 0; k < SAMPLES; k++) {
      const u = sizes.map((size) => size * (0.6 + random() / 2));
      timed[p.length] = start + (stretch * (k + 0.5 + random() / 2)) / SAMPLES;
      clocked.residual(u, timed, now);
      timed[p.length] += gap;
      clocked.residual(u, timed, later);
      clocked.termSizes(u, timed, terms);
      if (now.some((rate, i) => Math.abs(rate - later[i]) > 1e-12 * terms[i])) return false;
    }
    return true;
  });
}

function multipleOf({ periods }: Timing, index: number, factor: number): ForcingPeriod {
  const out = new Float64Array(periods.size);
  const signed = (p: Float64Array): number => (periods.residual(NONE, p, out), out[index]);
  return {
    period: (p) => factor * Math.abs(signed(p)),
    periodSlope(p, parameter) {
      const sign = Math.sign(signed(p));
      periods.parameterDerivative(NONE, p, parameter, out);
      return factor * sign * out[index];
    },
  };
}

export function findPeriod(probe: Probe): ForcingPeriod {
  const { timing, clocked, parameterSets } = probe;
  const [p] = parameterSets;
  const own = Array.from({ length: timing.periods.size }, (_, index) => multipleOf(timing, index, 1).period(p));
  const candidates = own
    .flatMap((length, index) =>
      Array.from({ length: timing.isStated ? 1 : MOST_MULTIPLES }, (_, k) => ({
        index,
        factor: k + 1,
        length: (k + 1) * length,
      })),
    )
    .filter(({ length }) => length > 0 && length < Infinity)
    .sort((a, b) => a.length - b.length);
  // Samples can miss a short pulse, so a period that all the functions share comes first.
  const isShared = ({ length }: { length: number }): boolean =>
    own.every((other) => Math.abs(length / other - Math.round(length / other)) < 1e-11);
  const found = [...candidates.filter(isShared), ...candidates].find(({ index, factor }) =>
    repeatsAfter(probe, multipleOf(timing, index, factor).period),
  );
  if (!found) throw new InputError(noPeriod(timing, own), clocked.timeDependence);

  // A square, a product or a modulus of sines repeats sooner than the sines do.
  const part = (share: number): ForcingPeriod => multipleOf(timing, found.index, share * found.factor);
  const repeats = (share: number): boolean => repeatsAfter(probe, part(share).period, part(1).period);
  const mayBeShorter = !timing.isStated && timing.jumps.size === 0 && repeats(1 / 2) && !repeats(0.381966);
  return part(mayBeShorter ? (repeats(1 / 4) ? 1 / 4 : 1 / 2) : 1);
}

function noPeriod({ isStated }: Timing, periods: readonly number[]): string {
  if (isStated)
    return 'The equations do not repeat after the stated period. Correct the "period" line, which may use only parameters, or remove it.';
  if (periods.some((period) => !Number.isFinite(period)))
    return 'A frequency of the forcing is 0, so it has no period. Give the frequency another value.';
  const cause =
    periods.length > 1
      ? 'do not repeat in it: their frequencies may have no common period'
      : 'no period was found in them';
  return (
    `The equations use the time "t", and ${cause}. So they have no steady states or cycles to follow. ` +
    'Simulate the model, or replace t by a parameter. If they do repeat, say when, as in "period 2*pi/omega".'
  );
}

/** The phases in [0, 1) at which one of some whole numbers changes, ascending. */
export function breaksOf(switches: Timing['jumps'], p: Float64Array, start: number, period: number): number[] {
  if (switches.size === 0) return [];
  const [timed, out] = [withTime(p, 0), new Float64Array(switches.size)];
  const at = (phase: number): Float64Array => {
    timed[p.length] = start + phase * period;
    switches.residual(NONE, timed, out);
    return out.slice();
  };
  const found: number[] = [];
  const bisect = (low: number, before: Float64Array, high: number, after: Float64Array): void => {
    if (before.every((value, k) => value === after[k] || Number.isNaN(value + after[k]))) return;
    const middle = (low + high) / 2;
    if (high - low < 1e-15) return void found.push(Math.abs(middle - 1) < 1e-12 ? 0 : middle % 1);
    const between = at(middle);
    bisect(low, before, middle, between);
    bisect(middle, between, high, after);
  };
  const phase = (k: number): number => (k + 0.382) / SCANNED_PHASES;
  for (let k = 0; k < SCANNED_PHASES; k++) bisect(phase(k), at(phase(k)), phase(k + 1), at(phase(k + 1)));
  return found.sort((a, b) => a - b).filter((each, k) => k === 0 || each - found[k - 1] > 1e-12);
}
