import { LuDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { allFinite, difference, dot, maxNorm, norm } from '../../core/linear/vector';
import {
  forRandomSizes,
  inUnits,
  matrixOf,
  ones,
  randomRotation,
  times,
  toSparse,
  vectorOf,
  wildUnits,
} from './matrices';

/** Takes up to so many of the last rows and columns as a border. */
export function splitBorder(matrix, borders) {
  const size = Math.max(1, matrix.rows - borders);
  const rows = matrix
    .to2DArray()
    .slice(size)
    .map((row) => Float64Array.from(row));
  const columns = rows.map((_, k) => Float64Array.from(matrix.getColumn(size + k).slice(0, size)));
  return { inner: toSparse(matrix.subMatrix(0, size - 1, 0, size - 1)), border: { rows, columns } };
}

/** A well-conditioned matrix, posed in wild units. */
function randomSystem(factorise, size, random) {
  const matrix = randomRotation(size, random).mulRowVector([...vectorOf(size, () => 2 + random())]);
  const [rowUnits, units] = [wildUnits(size, random), wildUnits(size, random)];
  return { matrix, rowUnits, units, factorisation: factorise(inUnits(matrix, rowUnits, units), units) };
}

/** What every solver must do, also an iterative one. `factorise(matrix, scales)` takes an ml-matrix. */
export function describeSolves(name, factorise) {
  describe(`${name} as a solver`, () => {
    test('solves with the matrix and its transpose in any units', async () => {
      await forRandomSizes(1, 25, (size, random) => {
        const { matrix, rowUnits, units, factorisation } = randomSystem(factorise, size, random);
        expect([factorisation.size, factorisation.singular ?? false]).toEqual([size, false]);
        const x = vectorOf(size, random);
        const b = times(matrix, x).map((entry, i) => entry * rowUnits[i]);
        factorisation.solve(b);
        expect(maxNorm(x.map((entry, i) => entry - b[i] / units[i]))).toBeLessThan(1e-13);
        const c = times(matrix.transpose(), x).map((entry, i) => entry / units[i]);
        factorisation.solveTransposed(c);
        expect(maxNorm(x.map((entry, i) => entry - c[i] * rowUnits[i]))).toBeLessThan(1e-13);
      });
    });

    test('is not led to a small pivot by a large row', () => {
      const b = Float64Array.of(1e30, 2, 7);
      factorise(
        new Matrix([
          [1e10, 1e30],
          [1, 1],
        ]),
        ones(2),
      ).solve(b);
      expect(maxNorm(difference(b, Float64Array.of(1, 1, 7)))).toBeLessThan(1e-15);
    });
  });
}

/** What every direct solver must do. `factorise(matrix, scales)` takes an ml-matrix and gives a Factorisation. */
export function describeFactorisation(name, factorise) {
  describeSolves(name, factorise);

  describe(`${name} as a Factorisation`, () => {
    test('gives the determinant of the unscaled matrix', async () => {
      await forRandomSizes(1, 25, (size, random) => {
        const { matrix, rowUnits, units, factorisation } = randomSystem(factorise, size, random);
        const { determinant } = new LuDecomposition(matrix);
        const logUnits = units.reduce((sum, unit, i) => sum + Math.log(rowUnits[i] / unit), 0);
        expect(factorisation.determinantSign).toBe(Math.sign(determinant));
        expect(factorisation.logDeterminant).toBeCloseTo(Math.log(Math.abs(determinant)) + logUnits, 10);
      });
    });

    test('gives a determinant beyond the range of doubles', () => {
      const factorisation = factorise(Matrix.eye(5).mul(-1e200), ones(5));
      expect(factorisation.determinantSign).toBe(-1);
      expect(factorisation.logDeterminant).toBeCloseTo(1000 * Math.LN10, 10);
    });

    test.each([
      [
        'equal rows',
        [
          [1, 2],
          [1, 2],
        ],
        [2, -1],
        [1, -1],
      ],
      [
        'a zero row',
        [
          [0, 0],
          [1e-30, 2e-30],
        ],
        [2, -1],
        [1, 0],
      ],
      [
        'a zero column',
        [
          [0, 1],
          [0, 3],
        ],
        [1, 0],
        [3, -1],
      ],
      [
        'a Jordan block',
        [
          [0, 1],
          [0, 0],
        ],
        [1, 0],
        [0, 1],
      ],
      ['zero', [[0]], [1], [1]],
    ])('flags %s as singular, and still finds the null vectors', (_, rows, right, left) => {
      const matrix = new Matrix(rows);
      const factorisation = factorise(matrix, ones(rows.length));
      expect([factorisation.singular, factorisation.determinantSign]).toEqual([true, 0]);
      for (const [method, expected] of [
        ['solve', right],
        ['solveTransposed', left],
      ]) {
        const x = vectorOf(rows.length, (i) => 0.3 + i);
        factorisation[method](x);
        expect(Math.abs(dot(x, expected)) / norm(x) / norm(expected)).toBeCloseTo(1, 14);
      }
    });

    test.each([NaN, Infinity])('flags %d in any place, and gives no finite solution', (bad) => {
      for (let place = 0; place < 9; place++) {
        const factorisation = factorise(
          matrixOf(3, 3, (i, j) => (3 * i + j === place ? bad : +(i === j))),
          ones(3),
        );
        const b = ones(3);
        factorisation.solve(b);
        expect([factorisation.singular, allFinite(b)]).toEqual([true, false]);
      }
    });
  });
}
