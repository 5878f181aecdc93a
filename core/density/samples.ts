// Samples: their map onto [−1, 1]^d, their moments and their histograms.
import { InputError } from '../errors';
import type { Exponents } from './monomials';

export type Range = readonly [low: number, high: number];

/** Sums are taken in chunks, which keeps the powers in the cache and the rounding errors small. */
const chunkLength = 512;

/** The column's range, with room on each side. */
export function rangeOf(column: Float64Array, name: string, margin: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const [row, value] of column.entries()) {
    if (!Number.isFinite(value))
      throw new InputError(`Sample ${row + 1} of "${name}" is not a finite number. Correct it or remove its row.`);
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (high - low <= 16 * Number.EPSILON * Math.abs(high))
    throw new InputError(`"${name}" is constant, always ${high}, so it has no density. Leave this column out.`);
  const room = margin * (high - low);
  if (!Number.isFinite(high + room - (low - room)) || high - low < 1e-150 || high - low > 1e150)
    throw new InputError(`The range of "${name}" is beyond 1e-150 to 1e150. Give it in other units.`);
  return [low - room, high + room];
}

export function toUnitRange(column: Float64Array, [low, high]: Range): Float64Array {
  return column.map((value) => (2 * (value - low)) / (high - low) - 1);
}

export function sampleMoments(columns: readonly Float64Array[], monomials: readonly Exponents[]): number[] {
  const count = columns[0].length;
  const sums = monomials.map(() => 0);
  const highest = Math.max(...monomials.flat());
  const product = new Float64Array(chunkLength);
  for (let first = 0; first < count; first += chunkLength) {
    const length = Math.min(chunkLength, count - first);
    const powers = columns.map((column) => {
      const rows = [column.subarray(first, first + length)];
      while (rows.length < highest) rows.push(rows[rows.length - 1].map((value, q) => value * rows[0][q]));
      return rows;
    });
    monomials.forEach((exponents, j) => {
      product.fill(1);
      exponents.forEach((power, axis) => {
        const factor = powers[axis][power - 1];
        if (factor) for (let q = 0; q < length; q++) product[q] *= factor[q];
      });
      let sum = 0;
      for (let q = 0; q < length; q++) sum += product[q];
      sums[j] += sum;
    });
  }
  return sums.map((sum) => sum / count);
}

/** The samples' share of each of bins^d equal cells of [−1, 1]^d. The first coordinate runs fastest. */
export function binShares(columns: readonly Float64Array[], bins: number): Float64Array {
  const count = columns[0].length;
  const counts = new Float64Array(bins ** columns.length);
  for (let q = 0; q < count; q++) {
    let cell = 0;
    for (let axis = columns.length - 1; axis >= 0; axis--)
      cell = cell * bins + Math.min(bins - 1, Math.floor(((columns[axis][q] + 1) / 2) * bins));
    counts[cell]++;
  }
  return counts.map((inCell) => inCell / count);
}
