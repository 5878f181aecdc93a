import { expect } from 'vitest';
import { sortEigenvalues } from '../../../core/linear/eigenvalues';

/** `rowOf(i)` lists [column, value]; columns out of range are left out, and repeated ones add up. */
export function sparseOf(size, rowOf) {
  const rowStart = new Int32Array(size + 1);
  const [columns, values] = [[], []];
  for (let i = 0; i < size; i++) {
    const row = new Map();
    for (const [j, value] of rowOf(i)) if (j >= 0 && j < size) row.set(j, (row.get(j) ?? 0) + value);
    columns.push(...row.keys());
    rowStart[i + 1] = values.push(...row.values());
  }
  return { size, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

/** The 5-point Laplacian on the unit square, with `side` unknowns a side, plus a constant. */
export function laplacian(side, constant = 0) {
  const weight = (side + 1) ** 2;
  return sparseOf(side * side, (k) => [
    [k, constant - 4 * weight],
    ...[k - side, k + side, k % side ? k - 1 : -1, (k + 1) % side ? k + 1 : -1].map((j) => [j, weight]),
  ]);
}

/** Of the second difference on the unit interval. */
export function lineEigenvalues(side) {
  return Array.from(
    { length: side },
    (_, k) => -((2 * (side + 1) * Math.sin((Math.PI * (k + 1)) / (2 * side + 2))) ** 2),
  );
}

export function laplacianEigenvalues(side, constant = 0) {
  const line = lineEigenvalues(side);
  return sortEigenvalues(line.flatMap((a) => line.map((b) => ({ re: a + b + constant, im: 0 }))));
}

/** The values are the first of the expected ones, one to one. */
export function expectLeading(values, expected, tolerance) {
  const left = expected.slice(0, values.length);
  for (const value of values) {
    const errors = left.map(({ re, im }) => Math.hypot(re - value.re, im - value.im));
    const least = Math.min(...errors);
    expect(least).toBeLessThan(tolerance);
    left.splice(errors.indexOf(least), 1);
  }
}
