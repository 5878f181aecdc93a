import { multiplySparse, type SparseMatrix } from '../sparse-matrix';

const MOST_SWEEPS = 20;
/** Sweeps end when no weight changes by more than this factor. */
const SETTLED = 1.1;
/** A coupling this much weaker than the strongest of its row joins the tree only if no other will. */
const WEAK = 0.25;
/** Mirror entries that differ by this fraction are equal but for rounding. */
const SYMMETRIC = 1e-12;

export interface Bounds {
  /** No eigenvalue has a greater real part. */
  readonly right: number;
  /** Nor a greater imaginary part. It is 0 for a symmetric matrix. */
  readonly top: number;
  readonly norm: number;
}

/**
 * Overwrites the values of A with those of a D⁻¹ A D that is nearer to normal, and symmetric if any is. Returns
 * Bendixson's bounds on its eigenvalues, from Gershgorin's discs of the symmetric and skew parts.
 */
export function balanceSparse(matrix: SparseMatrix): Bounds {
  const mirrors = mirrorEntries(matrix);
  const asGiven = bounds(matrix, mirrors);
  if (asGiven.top === 0) return asGiven;
  const logs = symmetrisingLogWeights(matrix, mirrors);
  const symmetrised = mapEntries(matrix, (value, i, j) => value && value * Math.exp(logs[j] - logs[i]));
  if (absoluteSum(symmetrised) <= absoluteSum(matrix.values)) matrix.values.set(symmetrised);
  for (let sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) if (sweep(matrix) < SETTLED) break;
  return bounds(matrix, mirrors);
}

/**
 * Sizes for the unknowns under which the matrix is nearly symmetric, if they differ by many orders from `scales`, as
 * they do under strong advection; otherwise `scales`. In the latter a Krylov method would see false eigenvalues.
 */
export function symmetrisingScales(matrix: SparseMatrix, scales: Float64Array): Float64Array {
  const logs = symmetrisingLogWeights(matrix, mirrorEntries(matrix)).map((log, i) => log - Math.log(scales[i]));
  const [least, most] = [Math.min, Math.max].map((pick) => logs.reduce((a, b) => pick(a, b)));
  if (!(most - least > Math.log(1e4) && most - least < 600)) return scales;
  const balanced = logs.map((log, i) => scales[i] * Math.exp(log - most));
  const sizeIn = (sizes: Float64Array): number =>
    absoluteSum(mapEntries(matrix, (value, i, j) => (value * sizes[j]) / sizes[i]));
  return sizeIn(balanced) < sizeIn(scales) ? balanced : scales;
}

export function mapEntries(
  { size, rowStart, columns, values }: SparseMatrix,
  change: (value: number, row: number, column: number) => number,
): Float64Array {
  const changed = new Float64Array(rowStart[size]);
  for (let i = 0; i < size; i++)
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) changed[k] = change(values[k], i, columns[k]);
  return changed;
}

/** |A| · scales. */
export function rowSizes(matrix: SparseMatrix, scales: Float64Array): Float64Array {
  const sizes = new Float64Array(matrix.size);
  multiplySparse({ ...matrix, values: matrix.values.map(Math.abs) }, scales, sizes);
  return sizes;
}

function absoluteSum(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0);
}

const knownMirrors = new WeakMap<Int32Array, Int32Array>();

/** For the entry (i, j), the index of (j, i), or −1. No index is used twice, also where entries are repeated. */
function mirrorEntries({ size, rowStart, columns }: SparseMatrix): Int32Array {
  let mirrors = knownMirrors.get(columns);
  if (mirrors) return mirrors;
  mirrors = new Int32Array(rowStart[size]).fill(-1);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      for (let other = rowStart[j]; j > i && mirrors[k] < 0 && other < rowStart[j + 1]; other++)
        if (columns[other] === i && mirrors[other] < 0) [mirrors[k], mirrors[other]] = [other, k];
    }
  }
  knownMirrors.set(columns, mirrors);
  return mirrors;
}

function bounds({ size, rowStart, columns, values }: SparseMatrix, mirrors: Int32Array): Bounds {
  const symmetric = new Float64Array(size);
  const skew = new Float64Array(size);
  let norm = 0;
  for (let i = 0; i < size; i++) {
    let rowSum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = columns[k];
      const mirror = mirrors[k] < 0 ? 0 : values[mirrors[k]];
      rowSum += Math.abs(values[k]);
      if (j === i) symmetric[i] += values[k];
      if (j === i || mirrors[k] > k) continue;
      const mean = Math.abs(values[k] + mirror) / 2;
      const half = Math.abs(values[k] - mirror) / 2;
      symmetric[i] += mean;
      symmetric[j] += mean;
      if (half <= SYMMETRIC * mean) continue;
      skew[i] += half;
      skew[j] += half;
    }
    norm = Math.max(norm, rowSum);
  }
  const [right, top] = [symmetric, skew].map((sums) => sums.reduce((a, b) => Math.max(a, b)));
  return { right: right + SYMMETRIC * norm, top, norm };
}

/** Logarithms of weights that give |a_ij| = |a_ji| along a forest of strong couplings; the weights could overflow. */
function symmetrisingLogWeights({ size, rowStart, columns, values }: SparseMatrix, mirrors: Int32Array): Float64Array {
  const logs = new Float64Array(size);
  const joined = new Uint8Array(size);
  const strength = (k: number): number =>
    mirrors[k] < 0 ? 0 : Math.sqrt(Math.abs(values[k])) * Math.sqrt(Math.abs(values[mirrors[k]]));
  const strong: number[] = [];
  const weak: number[] = [];

  function join(i: number): void {
    joined[i] = 1;
    let strongest = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) strongest = Math.max(strongest, strength(k));
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      if (!joined[columns[k]] && strength(k) > 0) (strength(k) < WEAK * strongest ? weak : strong).push(k);
  }

  for (let root = 0, nextStrong = 0, nextWeak = 0; root < size; root++) {
    if (!joined[root]) join(root);
    while (nextStrong < strong.length || nextWeak < weak.length) {
      const k = nextStrong < strong.length ? strong[nextStrong++] : weak[nextWeak++];
      if (joined[columns[k]]) continue;
      logs[columns[k]] = logs[columns[mirrors[k]]] + Math.log(Math.abs(values[mirrors[k]] / values[k])) / 2;
      join(columns[k]);
    }
  }
  return logs;
}

/** Moves every row halfway to the size of its column at once, and returns the largest factor applied. */
function sweep(matrix: SparseMatrix): number {
  const { size, rowStart, columns, values } = matrix;
  const rowSums = new Float64Array(size);
  const columnSums = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (columns[k] === i) continue;
      rowSums[i] += Math.abs(values[k]);
      columnSums[columns[k]] += Math.abs(values[k]);
    }
  }
  const weights = rowSums.map((sum, i) => (sum > 0 && columnSums[i] > 0 ? (sum / columnSums[i]) ** 0.25 : 1));
  values.set(mapEntries(matrix, (value, i, j) => value * (weights[j] / weights[i])));
  return weights.reduce((largest, weight) => Math.max(largest, weight, 1 / weight), 1);
}
