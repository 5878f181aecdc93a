// Vectors that every conservation law is orthogonal to: F and the columns of its Jacobian, at scattered points.
import type { Model } from '../../language/model';
import { seededRandom } from '../../linear/random';
import type { Coefficients, Entries, Entry } from './elimination';

/** Unknowns range over up to this many powers of 2 either way, so that slow terms have points where they dominate. */
const widestSpread = 150;
const longColumn = 32;

/** Points around `scales`: the first close by and positive, later ones ever wider, and every third of mixed sign. */
export function scatteredPoints(scales: Float64Array, count: number, spread = widestSpread): Float64Array[] {
  const random = seededRandom(1);
  return Array.from({ length: count }, (_, k) => {
    const width = 1 + spread * (k / count) ** 2;
    return scales.map((size) => size * 2 ** (width * random() - 1) * (k % 3 === 2 ? Math.sign(random()) : 1));
  });
}

function isUsable(column: Entries): boolean {
  for (const { value, size } of column.values())
    if (!Number.isFinite(value) || !(size < 1e280) || (size > 0 && size < 1e-280)) return false;
  return true;
}

/** The rates of the unknowns that evolve; undefined if any is out of the range of floating point. */
export function sampleRates(model: Model, u: Float64Array, p: Float64Array): Entries | undefined {
  const [values, sizes] = [new Float64Array(u.length), new Float64Array(u.length)];
  model.residual(u, p, values);
  model.termSizes(u, p, sizes);
  const column = new Map<number, Entry>();
  model.equations.forEach(({ evolves }, i) => {
    if (evolves) column.set(i, { value: values[i], size: sizes[i] });
  });
  return isUsable(column) ? column : undefined;
}

export function sampleSlopes(model: Model, u: Float64Array, p: Float64Array): Entries[] {
  const { rowStart, columns } = model.jacobianPattern;
  const values = new Float64Array(columns.length);
  model.jacobian(u, p, values);
  const sampled = model.unknowns.map(() => new Map<number, Entry>());
  for (const [i, rate] of sampleRates(model, u, p) ?? []) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const size = 8 * Math.max(Math.abs(values[k]), rate.size / Math.abs(u[columns[k]]));
      sampled[columns[k]].set(i, { value: values[k], size });
    }
  }
  return sampled.filter(isUsable);
}

/** The same columns, each entry trusted to be as accurate as a sum of terms of one sign. */
export function trusted(columns: readonly Entries[]): Entries[] {
  return columns.map(
    (column) => new Map([...column].map(([i, { value }]) => [i, { value, size: 64 * Math.abs(value) }])),
  );
}

/** The rows of the matrix with these columns, each divided by its unknown's scale, and every column of size 1. */
export function scaledRows(
  columns: readonly Entries[],
  rows: readonly number[],
  scales: Float64Array,
): Map<number, Entries> {
  const matrix = new Map(rows.map((i) => [i, new Map<number, Entry>()]));
  columns.forEach((column, k) => {
    let largest = 0;
    for (const [i, { size }] of column) if (matrix.has(i)) largest = Math.max(largest, size / scales[i]);
    // A long column would fill the matrix if it gave an early pivot.
    if (column.size > longColumn) largest *= 1e4;
    for (const [i, { value, size }] of column)
      if (size > 0) matrix.get(i)?.set(k, { value: value / scales[i] / largest, size: size / scales[i] / largest });
  });
  return matrix;
}

/** Whether Σ c_i·column_i is within `tolerance` of its terms for every column. */
export function annihilates(coefficients: Coefficients, columns: readonly Entries[], tolerance: number): boolean {
  return columns.every((column) => {
    let sum = 0;
    let size = 0;
    for (const [i, entry] of column) {
      const coefficient = coefficients.get(i) ?? 0;
      sum += coefficient * entry.value;
      size += Math.abs(coefficient) * entry.size;
    }
    return Math.abs(sum) <= tolerance * size;
  });
}
