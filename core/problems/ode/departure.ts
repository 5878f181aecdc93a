// The least size at which something new happens in the equations, as unknowns grow from nothing.

/** Unknowns that grow together as u_j = factor · t^power, and the equations that feel them. */
export interface Probe {
  readonly unknowns: readonly { readonly index: number; readonly factor: number; readonly power: number }[];
  readonly equations: readonly number[];
}

/** log₂ of a size so far below any unit that only the lowest-order terms count. */
export const logTiny = -130;
/** The spacing, in log₂, of the sizes that powers are read from. */
export const logSpacing = 8;

const logSmallest = -1000;
const logLargest = 200;
/** The scan strides while nothing changes, and creeps while something does. */
const fine = { logStride: 4, logCreep: 0.25, logPrecision: 1e-11 };
/** For more unknowns than this, evaluations are costly, and a size within a few percent will do. */
export const manyUnknowns = 150;
const coarse = { logStride: 12, logCreep: 2, logPrecision: 0.1 };

/** An equation's term size is size · 2^(power · (log₂ t − logTiny)) for small t. */
interface PowerLaw {
  readonly equation: number;
  readonly size: number;
  readonly power: number;
}

/**
 * For each probe, the least t at which the term size of one of its equations is off by a factor of 2 from its
 * behaviour at small t; undefined if there is none. Probes must share no equation: all are searched at once.
 */
export function departures(
  termSizes: (u: Float64Array) => Float64Array,
  base: Float64Array,
  probes: readonly Probe[],
): (number | undefined)[] {
  const { logStride, logCreep, logPrecision } = base.length > manyUnknowns ? coarse : fine;
  const u = base.slice();
  const sizesAt = (logSize: (probe: number) => number): Float64Array => {
    probes.forEach(({ unknowns }, k) => {
      for (const { index, factor, power } of unknowns) u[index] = factor * 2 ** (power * (logSize(k) - logTiny));
    });
    return termSizes(u);
  };
  const atBase = termSizes(base).slice();
  const samples = [0, 1, 2].map((count) => sizesAt(() => logTiny + count * logSpacing).slice());
  const laws = probes.map(({ equations }) => equations.flatMap((i) => powerLaw(i, atBase[i], samples)));

  // A scan upwards finds the first crossing, since term sizes need not be monotonic; then bisection.
  const low = probes.map(() => logSmallest);
  const high = probes.map(() => Infinity);
  const strides = probes.map(() => logStride);
  const lastRatios = probes.map(() => 1);
  const next = (k: number): number =>
    high[k] < Infinity ? (low[k] + high[k]) / 2 : Math.max(logTiny, low[k] + strides[k]);
  const isOpen = (k: number): boolean => laws[k].length > 0 && low[k] < logLargest && high[k] - low[k] > logPrecision;
  while (probes.some((_, k) => isOpen(k))) {
    const sizes = sizesAt(next);
    for (let k = 0; k < probes.length; k++) {
      if (!isOpen(k)) continue;
      const logSize = next(k);
      const ratio = largestRatio(laws[k], sizes, logSize);
      strides[k] = Math.abs(ratio - lastRatios[k]) > 0.01 * strides[k] ? logCreep : logStride;
      lastRatios[k] = ratio;
      (ratio < 2 ? low : high)[k] = logSize;
    }
  }
  // A jump at 0, as of sign(x), has no size.
  return low.map((logSize, k) => (high[k] < Infinity && logSize > logSmallest ? 2 ** logSize : undefined));
}

/** The largest factor, either way, by which a term size is off its law; NaN if one is undefined. */
function largestRatio(laws: readonly PowerLaw[], sizes: Float64Array, logSize: number): number {
  let ratio = 1;
  for (const { equation, size, power } of laws) {
    const expected = power === 0 ? size : size * 2 ** (power * (logSize - logTiny));
    // A high power overflows; that is no feature of the model.
    if (expected < 1e250) ratio = Math.max(ratio, sizes[equation] / expected, expected / sizes[equation]);
  }
  return ratio;
}

function powerLaw(equation: number, atBase: number, samples: readonly Float64Array[]): PowerLaw[] {
  const [first, second, third] = samples.map((sizes) => sizes[equation]);
  const power = Math.log2(second / first) / logSpacing;
  const isPower = first > 1e-290 && Math.abs(Math.log2(third / second) / logSpacing - power) < 1e-6;
  if (isPower && Math.abs(power) < 1e-6) return [{ equation, size: first, power: 0 }];
  if (atBase > 0 && atBase < Infinity) return [{ equation, size: atBase, power: 0 }];
  return isPower ? [{ equation, size: first, power }] : [];
}
