import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../core/errors';
import { factoriseDense } from '../../../core/linear/dense-lu';
import { borderedIterative, emptyTally, fallbackWarning, parseLinearSolver } from '../../../core/linear/iterative';
import { gillMurray } from '../../../core/linear/iterative/gill-murray';
import { preconditionerOf } from '../../../core/linear/iterative/preconditioners';
import { allFinite, difference, maxNorm } from '../../../core/linear/vector';
import { describeSolves, splitBorder } from '../factorisation-contract';
import { forRandomSizes, inUnits, matrixOf, ones, times, toDense, toSparse, vectorOf, wildUnits } from '../matrices';

function solverOf(matrix, name, options = {}, borders = 1) {
  const { inner, border } = splitBorder(matrix, borders);
  return borderedIterative(inner, border, parseLinearSolver(name), options);
}

function expectSolves(solver, matrix, x, tolerance = 1e-8) {
  const [b, c] = [times(matrix, x), times(matrix.transpose(), x)];
  solver.solve(b);
  solver.solveTransposed(c);
  expect(Math.max(maxNorm(difference(x, b)), maxNorm(difference(x, c)))).toBeLessThan(tolerance);
}

/** A sparse symmetric matrix with a dominant diagonal, bordered by a column and by a row near the null vector. */
function curveMatrix(n, random, signOf) {
  const lower = matrixOf(n, n, (i, j) => (j < i && random() > 0.6 ? random() / 4 : 0));
  const inner = Matrix.add(lower, lower.transpose()).add(
    Matrix.diag([...vectorOf(n, (i) => signOf(i) * (3 + random()))]),
  );
  const column = vectorOf(n, () => 5 * random());
  const response = column.slice();
  factoriseDense(toDense(inner), ones(n)).solve(response);
  const row = [...response.map((entry) => -entry * (1 + random() / 20)), 1];
  return matrixOf(n + 1, n + 1, (i, j) => (i === n ? row[j] : j === n ? column[i] : inner.get(i, j)));
}

for (const [name, borders, fallback] of [
  ['craig', 1, false],
  ['gmres+tangent-row', 1, false],
  ['gmres+ilu', 2, false],
  ['SCGM', 1, true],
]) {
  describeSolves(`${name} with ${borders} borders`, (matrix, scales) =>
    solverOf(matrix, name, { scales, tolerance: 1e-15, fallback }, borders),
  );
}

describe('borderedIterative', () => {
  const definite = ['ssor', 'orthomin', 'orthomin3+milu', 'orthomin+gill-murray', 'RGM', 'gmres+ssor'];
  const general = ['C', 'SC', 'SCGM', 'CGM', 'CILU', 'SCMILU', 'craig+ssor', 'SCGM+tangent-row', 'split-gmres+ilu'];

  test.each([...definite, ...general])('%s agrees with the dense LU, unaided', async (name) => {
    const check = (n, random) => {
      const sign = Math.sign(random());
      const matrix = curveMatrix(n, random, () => (definite.includes(name) ? sign : Math.sign(random())));
      const solver = solverOf(matrix, name, { fallback: false });
      const direct = factoriseDense(toDense(matrix), ones(n + 1));
      for (const how of ['solve', 'solveTransposed']) {
        const x = vectorOf(n + 1, random);
        const expected = x.slice();
        solver[how](x);
        direct[how](expected);
        expect(maxNorm(difference(x, expected))).toBeLessThan(1e-8);
      }
      expect(solver.tally.iterations).toBeGreaterThan(0);
    };
    await forRandomSizes(1, 14, check, 12);
  });

  test('keeps a symmetric matrix so in any units', async () => {
    const check = (n, random) => {
      const matrix = curveMatrix(n, random, () => 1);
      const scales = wildUnits(n + 1, random);
      const posed = inUnits(
        matrix,
        scales.map((unit) => 1 / unit),
        scales,
      );
      const x = vectorOf(n + 1, random);
      const b = times(matrix, x).map((entry, i) => entry / scales[i]);
      solverOf(posed, 'SCGM', { scales, fallback: false }).solve(b);
      expect(maxNorm(x.map((entry, i) => entry - b[i] / scales[i]))).toBeLessThan(1e-8);
    };
    await forRandomSizes(1, 14, check, 20);
  });

  const atFold = new Matrix([
    [1, 1, 1],
    [1, 1, 0],
    [0.7, -0.7, 0],
  ]);
  const skew = new Matrix([
    [2, 1, 1],
    [0, 3, 1],
    [0, 0, 1],
  ]);
  const x = Float64Array.of(1, 2, 3);

  test.each(['SCGM', 'CGM', 'C', 'gmres+ilu'])('%s solves where the Jacobian is singular', (name) => {
    expectSolves(solverOf(atFold, name, { fallback: false }), atFold, x);
  });

  test.each([
    ['SCGM', skew, {}, /splitting needs a symmetric Jacobian/],
    ['CGM', skew, {}, /Gill-Murray needs a symmetric Jacobian/],
    ['C', skew, { mostIterations: 1 }, /did not converge in 1 iterations/],
    [
      'ssor',
      new Matrix([
        [1, 3, 1],
        [3, 1, 0],
        [0, 0, 1],
      ]),
      {},
      /stalled or diverged/,
    ],
  ])('%s says why it cannot solve, and the sparse LU does', (name, matrix, options, reason) => {
    expect(() => solverOf(matrix, name, { ...options, fallback: false }).solve(x.slice())).toThrow(reason);
    const tally = emptyTally();
    expectSolves(solverOf(matrix, 'gmres', { tally }), matrix, x);
    expect(fallbackWarning(tally)).toBeUndefined();
    expectSolves(solverOf(matrix, name, { ...options, tally }), matrix, x, 1e-14);
    expect(fallbackWarning(tally)).toMatch('in 2 of 4 linear solves');
    expect(fallbackWarning(tally)).toMatch(reason);
  });

  test('lu does not iterate, and is no fallback', () => {
    const solver = solverOf(skew, 'lu');
    expectSolves(solver, skew, x, 1e-14);
    expect(solver.tally).toEqual({ ...emptyTally(), solves: 2 });
  });

  test.each(['SCGM', 'RILU', 'orthomin', 'ssor'])(
    '%s gives no finite answer for a matrix that is not finite',
    (name) => {
      const b = x.slice();
      solverOf(atFold.clone().set(0, 0, NaN), name).solve(b);
      expect(allFinite(b)).toBe(false);
    },
  );
});

describe('preconditioners', () => {
  const grid = matrixOf(9, 9, (i, j) => {
    const distance = Math.abs((i % 3) - (j % 3)) + Math.abs(Math.floor(i / 3) - Math.floor(j / 3));
    return [4, -1][distance] ?? 0;
  });

  test('Gill-Murray adds to the diagonal of an indefinite matrix', () => {
    const expected = new Matrix([
      [3.464101615, 2],
      [2, 1.309401077],
    ]);
    expectSolves(
      gillMurray(
        toSparse([
          [1, 2],
          [2, 1],
        ]),
      ),
      expected,
      Float64Array.of(1, -2),
    );
  });

  test.each([1, -1])('Gill-Murray is exact for a definite matrix of sign %d', (sign) => {
    expectSolves(preconditionerOf(toSparse(Matrix.mul(grid, sign)), 'gill-murray'), grid, vectorOf(9, Math.sin), 1e-14);
  });

  test('modified ILU has the row sums of A + I', () => {
    const b = times(grid, ones(9)).map((sum) => sum + 1);
    preconditionerOf(toSparse(grid), 'milu').solve(b);
    expect(maxNorm(difference(b, ones(9)))).toBeLessThan(1e-14);
  });

  test('SSOR is (D + L) D⁻¹ (D + U)', () => {
    const lower = matrixOf(9, 9, (i, j) => (j <= i ? grid.get(i, j) : 0));
    const product = lower.mmul(lower.transpose()).div(4);
    expectSolves(preconditionerOf(toSparse(grid), 'ssor'), product, vectorOf(9, Math.sin), 1e-14);
  });
});

describe('parseLinearSolver', () => {
  test('takes split Craig with Gill-Murray by default', () => {
    const expected = { method: 'craig', preconditioner: 'gill-murray', split: true, lastRow: 'unit' };
    expect(parseLinearSolver()).toMatchObject(expected);
  });

  test.each([
    ['SCGM', 'split-craig+gill-murray+unit-row'],
    ['cgm', 'craig+gill-murray+symmetric-row'],
    ['RILU', 'GMRES(2) + ILU'],
    ['SRMILU+tangent-row', 'split-gmres2+tangent-row+milu'],
    ['C', 'craig'],
  ])('reads %s as %s', (short, long) => expect(parseLinearSolver(short)).toEqual(parseLinearSolver(long)));

  const mistakes =
    '|cg|constructor|craig+|craig+ilu+milu|craig3|gmres0|gmres501|ssor+ilu|lu+ilu|CGM+unit-row|SC+symmetric-row';
  test.each(mistakes.split('|'))('refuses "%s" and lists the choices', (name) => {
    expect(() => parseLinearSolver(name)).toThrow(InputError);
    expect(() => parseLinearSolver(name)).toThrow(/craig, gmres, orthomin.*gill-murray, ilu, milu/);
  });
});
