import { expect, test } from 'vitest';
import { gmres } from '../../../core/linear/krylov/gmres';
import { incompleteLu } from '../../../core/linear/krylov/incomplete-lu';
import { iterativeSolver } from '../../../core/linear/krylov/iterative-solver';
import { seededRandom } from '../../../core/linear/random';
import { multiplySparse, multiplySparseTransposed } from '../../../core/linear/sparse-matrix';
import { difference, maxNorm } from '../../../core/linear/vector';
import { describeSolves } from '../factorisation-contract';
import { ones, vectorOf } from '../matrices';
import { laplacian, sparseOf } from './pencils';

describeSolves('GMRES with ILU(0)', (matrix, scales) =>
  iterativeSolver(
    sparseOf(matrix.rows, (i) => matrix.getRow(i).entries()),
    scales,
  ),
);

test('ILU(0) is exact, with its transpose, where elimination makes no fill', () => {
  const random = seededRandom(1);
  const matrix = sparseOf(50, (i) => [
    [i + 1, random()],
    [i, 3],
    [i - 1, random()],
  ]);
  const x = vectorOf(50, random);
  for (const [multiply, method] of [
    [multiplySparse, 'solve'],
    [multiplySparseTransposed, 'solveTransposed'],
  ]) {
    const b = ones(50);
    multiply(matrix, x, b);
    incompleteLu(matrix)[method](b);
    expect(maxNorm(difference(b, x))).toBeLessThan(1e-15);
  }
});

test('restarted GMRES solves the Laplacian, in far fewer iterations with ILU(0)', () => {
  const matrix = laplacian(30);
  const apply = (x, out) => multiplySparse(matrix, x, out);
  const [x, b] = [vectorOf(900, seededRandom(1)), ones(900)];
  apply(x, b);
  const [plain, helped] = [undefined, incompleteLu(matrix).solve].map((precondition) =>
    gmres(apply, b, { precondition, restart: 20, tolerance: 1e-12 }),
  );
  for (const result of [plain, helped]) expect(maxNorm(difference(result.x, x))).toBeLessThan(1e-9);
  expect(helped.iterations).toBeLessThan(plain.iterations / 3);
  expect(gmres(apply, b, { mostIterations: 3 }).residual).toBeGreaterThan(1e-3);
  expect(maxNorm(gmres(apply, new Float64Array(900)).x)).toBe(0);
});

test('the solver copes with a zero diagonal, and refuses an inconsistent system', () => {
  const b = Float64Array.of(1, 2);
  iterativeSolver(
    sparseOf(2, (i) => [[1 - i, 2]]),
    ones(2),
  ).solve(b);
  expect(maxNorm(difference(b, Float64Array.of(1, 0.5)))).toBeLessThan(1e-15);
  const singular = iterativeSolver(
    sparseOf(2, () => [
      [0, 1],
      [1, 1],
    ]),
    ones(2),
  );
  expect(() => singular.solve(Float64Array.of(1, 2))).toThrow(/singular/);
});
