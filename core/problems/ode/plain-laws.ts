// Any basis of the conservation laws would do in exact arithmetic. The one a chemist would write reads best, and it
// keeps a trace of enzyme from being lost in the total of its substrate.
import type { Coefficients } from './elimination';

const largestDenominator = 12;

/** Combines laws for as long as that leaves fewer negative coefficients, or as many and fewer terms. */
export function plainBasis(basis: readonly Coefficients[], holds: (law: Coefficients) => boolean): Coefficients[] {
  const laws = [...basis];
  const reduced = (start: Coefficients, others: readonly Coefficients[]): Coefficients => {
    for (const other of others) {
      const simpler = simplerCombination(start, other);
      if (simpler && holds(simpler)) return reduced(simpler, others);
    }
    return start;
  };
  for (let improved = true; improved;) {
    improved = false;
    for (const k of laws.keys()) {
      for (const sign of [1, -1]) {
        const others = laws.filter((_, j) => j !== k);
        const law = reduced(new Map([...laws[k]].map(([i, value]) => [i, sign * value])), others);
        if ((minority(law) - minority(laws[k]) || law.size - laws[k].size) < 0) [laws[k], improved] = [law, true];
      }
    }
  }
  const firstUnknown = (law: Coefficients): number => [...law.keys()][0];
  return laws.map(normalised).sort((a, b) => firstUnknown(a) - firstUnknown(b));
}

function simplerCombination(law: Coefficients, other: Coefficients): Coefficients | undefined {
  const tried = new Set<number>();
  for (const [shared, coefficient] of other) {
    const factor = (law.get(shared) ?? 0) / coefficient;
    if (factor === 0 || tried.has(Math.fround(factor))) continue;
    tried.add(Math.fround(factor));
    const combined = new Map(law);
    for (const [i, value] of other) {
      const rest = (law.get(i) ?? 0) - factor * value;
      if (Math.abs(rest) > 1e-9 * Math.abs(factor * value)) combined.set(i, rest);
      else combined.delete(i);
    }
    if (combined.size > 0 && (negatives(combined) - negatives(law) || combined.size - law.size) < 0) return combined;
  }
  return undefined;
}

function negatives(law: Coefficients): number {
  return [...law.values()].filter((value) => value < 0).length;
}

/** How many coefficients have the rarer sign. */
function minority(law: Coefficients): number {
  return Math.min(negatives(law), law.size - negatives(law));
}

/** In the order of the unknowns, mostly positive, and with 1 as the least coefficient. */
function normalised(law: Coefficients): Coefficients {
  const terms = [...law].sort(([i], [j]) => i - j);
  const sign = Math.sign(law.size - 2 * negatives(law)) || Math.sign(terms[0][1]);
  const least = terms.reduce((size, [, value]) => Math.min(size, Math.abs(value)), Infinity);
  return new Map(terms.map(([i, value]) => [i, (sign * value) / least]));
}

/** Coefficients that are nearly simple fractions, made exactly so. */
export function withSimpleFractions(law: Coefficients): Coefficients {
  const simple = (value: number): number => {
    for (let denominator = 1; denominator <= largestDenominator; denominator++) {
      const fraction = Math.round(value * denominator) / denominator;
      if (Math.abs(fraction - value) <= 1e-6 * Math.abs(value)) return fraction;
    }
    return value;
  };
  return new Map([...law].map(([i, value]) => [i, simple(value)]));
}
