// Functions of the height 0 ≤ z ≤ 1 that meet the conditions on the plates, as sums of Legendre polynomials
// P_m(2z − 1). See Shen, "Efficient spectral-Galerkin method I" (1994).
import { denseMatrix, type DenseMatrix } from '../../linear/dense-matrix';
import { dot, scale } from '../../linear/vector';

/** What vanishes on the plates: the value, the slope, or both. A `drift` is the streamfunction of a mean flow. */
export type Family = 'value' | 'slope' | 'both' | 'drift';

/** The coefficients of P_m, P_(m+2) and so on in the function that begins with P_m. */
const combinations: Record<Exclude<Family, 'drift'>, (m: number) => number[]> = {
  value: () => [1, -1],
  slope: (m) => [1, (-m * (m + 1)) / ((m + 2) * (m + 3))],
  both: (m) => [1, (-2 * (2 * m + 5)) / (2 * m + 7), (2 * m + 3) / (2 * m + 7)],
};

/** d/dz of a Legendre series. */
export function differentiated(series: Float64Array): Float64Array {
  const slope = new Float64Array(series.length);
  const sums = [0, 0];
  for (let m = series.length - 1; m > 0; m--) slope[m - 1] = 2 * (2 * m - 1) * (sums[m % 2] += series[m]);
  return slope;
}

/** P_m(2z − 1) for m below `count`. */
export function legendreAt(z: number, count: number): Float64Array {
  const values = new Float64Array(count).fill(1);
  for (let m = 1; m < count; m++)
    values[m] = ((2 * m - 1) * (2 * z - 1) * values[m - 1] - (m > 1 ? (m - 1) * values[m - 2] : 0)) / m;
  return values;
}

/** The upper `count` of the 2·count Gauss points, with weights that integrate an even function over the whole height. */
export function upperGaussRule(count: number): { points: Float64Array; weights: Float64Array } {
  const n = 2 * count;
  const [points, weights] = [new Float64Array(count), new Float64Array(count)];
  for (let q = 0; q < count; q++) {
    let z = (1 + Math.cos((Math.PI * (q + 0.75)) / (n + 0.5))) / 2;
    // From this guess, Newton's method needs no more than four steps.
    for (let step = 0; step < 6; step++) {
      const values = legendreAt(z, n + 1);
      const slope = (n * (values[n - 1] - (2 * z - 1) * values[n])) / (2 * z * (1 - z));
      weights[q] = 2 / (z * (1 - z) * slope ** 2);
      points[q] = z -= values[n] / slope;
    }
  }
  return { points, weights };
}

/** The integral over the height of the product of two series. */
export function integralOfProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let m = 0; m < Math.min(a.length, b.length); m++) sum += (a[m] * b[m]) / (2 * m + 1);
  return sum;
}

/** How many functions of one parity about mid-height can be made of so many polynomials. */
export function countProfiles(family: Family, parity: number, polynomials: number): number {
  return Math.ceil((polynomials - (family === 'both' ? 4 : 2) - parity) / 2);
}

function profile(family: Family, m: number, length: number): Float64Array {
  const series = new Float64Array(length);
  // The slope of a drift is P_(m−1) − P_(m+1), which vanishes on the plates.
  if (family === 'drift') {
    series[m] = 1 / (2 * m - 1) + 1 / (2 * m + 3);
    series[m + 2] = -1 / (2 * m + 3);
    if (m > 1) series[m - 2] = -1 / (2 * m - 1);
  } else combinations[family](m).forEach((coefficient, k) => (series[m + 2 * k] = coefficient));
  return scale(series, 1 / Math.sqrt(integralOfProduct(series, series)));
}

/** The functions of a family that are even (parity 0) or odd about mid-height. Each has the mean square 1. */
export class Profiles {
  readonly count: number;
  /** By the order of the derivative, up to the second, the Legendre series of each function. */
  readonly series: readonly (readonly Float64Array[])[];
  private readonly tables = new WeakMap<Float64Array, DenseMatrix[]>();

  constructor(
    family: Family,
    parity: number,
    readonly polynomials: number,
  ) {
    this.count = countProfiles(family, parity, polynomials);
    const functions = Array.from({ length: this.count }, (_, j) => profile(family, 2 * j + parity, polynomials));
    const slopes = functions.map(differentiated);
    this.series = [functions, slopes, slopes.map(differentiated)];
  }

  /** A derivative of each function, one a row, at these heights. */
  at(heights: Float64Array, order: number): DenseMatrix {
    const tables = this.tables.get(heights) ?? [];
    this.tables.set(heights, tables);
    if (tables[order]) return tables[order];
    const table = denseMatrix(this.count, heights.length);
    heights.forEach((z, q) => {
      const values = legendreAt(z, this.polynomials);
      this.series[order].forEach((series, j) => (table.data[j * heights.length + q] = dot(series, values)));
    });
    return (tables[order] = table);
  }
}
