import * as fc from 'fast-check';
import { Matrix, QrDecomposition } from 'ml-matrix';
import { expect } from 'vitest';
import { seededRandom } from '../../core/linear/random';

/** Runs `check(size, random)` on seeded cases. */
export function forRandomSizes(min, max, check, numRuns = 100) {
  const property = fc.property(fc.integer({ min, max }), fc.noBias(fc.integer()), (size, seed) => {
    check(size, seededRandom(seed));
  });
  return fc.assert(property, { seed: 1, numRuns });
}

export const vectorOf = (size, entry) => Float64Array.from({ length: size }, (_, i) => entry(i));
export const ones = (size) => vectorOf(size, () => 1);

/** Between 1e-9 and 1e9. */
export const wildUnits = (size, random) => vectorOf(size, () => 10 ** (9 * random()));

export const matrixOf = (rows, columns, entry) =>
  new Matrix(Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j))));
export const randomRotation = (size, random) => new QrDecomposition(matrixOf(size, size, random)).orthogonalMatrix;

/** The same equations, with equation i multiplied by rowUnits[i] and unknown j by columnUnits[j]. */
export const inUnits = (matrix, rowUnits, columnUnits = rowUnits) =>
  matrixOf(matrix.rows, matrix.columns, (i, j) => (rowUnits[i] * matrix.get(i, j)) / columnUnits[j]);

export function rotated(matrix, random) {
  const rotation = randomRotation(matrix.rows, random);
  return rotation.mmul(matrix).mmul(rotation.transpose());
}

export function toDense(entries) {
  const matrix = Matrix.checkMatrix(entries);
  return { rows: matrix.rows, columns: matrix.columns, data: Float64Array.from(matrix.to1DArray()) };
}

export function toSparse(entries) {
  const rows = Matrix.checkMatrix(entries).to2DArray();
  const patterns = rows.map((row) => [...row.keys()].filter((j) => row[j] !== 0));
  const rowStart = new Int32Array(rows.length + 1);
  patterns.forEach((pattern, i) => (rowStart[i + 1] = rowStart[i] + pattern.length));
  const values = Float64Array.from(rows.flat().filter((value) => value !== 0));
  return { size: rows.length, rowStart, columns: Int32Array.from(patterns.flat()), values };
}

export const times = (matrix, x) => Float64Array.from(matrix.mmul(Matrix.columnVector([...x])).to1DArray());

export const real = (re) => ({ re, im: 0 });
export const pair = (re, im) => [
  { re, im },
  { re, im: -im },
];

/** Real eigenvalues and conjugate pairs of order one. */
export function randomSpectrum(size, random) {
  const values = [];
  while (values.length < size) {
    const fitsPair = values.length + 2 <= size && random() > 0;
    values.push(...(fitsPair ? pair(random(), 1.1 + random()) : [real(random())]));
  }
  return values;
}

/** A normal, block diagonal matrix with these eigenvalues. */
export const withSpectrum = (values) =>
  matrixOf(values.length, values.length, (i, j) => {
    if (i === j) return values[i].re;
    return j === i + Math.sign(values[i].im) ? values[i].im : 0;
  });

/** Matches each expected eigenvalue with its own computed one, and checks the order. */
export function expectSpectrum({ eigenvalues }, expected, tolerance) {
  expect(eigenvalues).toHaveLength(expected.length);
  const unmatched = [...eigenvalues];
  for (const value of expected) {
    const distances = unmatched.map(({ re, im }) => Math.hypot(re - value.re, im - value.im));
    const nearest = Math.min(...distances);
    expect(nearest).toBeLessThanOrEqual(typeof tolerance === 'number' ? tolerance : tolerance(value));
    unmatched.splice(distances.indexOf(nearest), 1);
  }
  expect(eigenvalues.every(({ re }, i) => i === 0 || re <= eigenvalues[i - 1].re)).toBe(true);
  eigenvalues.forEach(({ re, im }, i) => im < 0 && expect(eigenvalues[i - 1]).toEqual({ re, im: -im }));
}

export const relative = (tolerance) => (value) => tolerance * Math.hypot(value.re, value.im);
