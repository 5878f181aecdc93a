import { expect, test } from 'vitest';
import { borderedIterative, parseLinearSolver } from '../../../core/linear/iterative';
import { difference, maxNorm } from '../../../core/linear/vector';
import { ones, vectorOf } from '../matrices';

const side = 10;
const size = side ** 2;
const spacing = 1 / (side + 1);

/** Δ + shift on the unit square, as in Bratu's problem. It is singular near a shift of 2π², and indefinite beyond. */
function shiftedLaplacian(shift) {
  const rows = Array.from({ length: size }, (_, i) =>
    [i - side, i % side > 0 ? i - 1 : -1, i, (i + 1) % side > 0 ? i + 1 : -1, i + side].filter(
      (j) => j >= 0 && j < size,
    ),
  );
  let entries = 0;
  return {
    size,
    rowStart: Int32Array.from([0, ...rows.map((row) => (entries += row.length))]),
    columns: Int32Array.from(rows.flat()),
    values: Float64Array.from(
      rows.flatMap((row, i) => row.map((j) => (i === j ? shift - 4 / spacing ** 2 : 1 / spacing ** 2))),
    ),
  };
}

const fold = 8 * (Math.sin((Math.PI * spacing) / 2) / spacing) ** 2;

test.each([0, fold, 30])('the solvers need no fallback on a grid shifted by %d', (shift) => {
  const matrix = shiftedLaplacian(shift);
  const solverWith = (row, name) =>
    borderedIterative(matrix, { columns: [ones(size)], rows: [row] }, parseLinearSolver(name), {
      scales: ones(size + 1),
      fallback: false,
    });
  const tangent = vectorOf(size + 1, (i) => +(i === size));
  solverWith(ones(size + 1), 'lu').solve(tangent);
  const expected = vectorOf(size + 1, Math.sin);
  solverWith(tangent, 'lu').solve(expected);
  for (const name of ['SCGM', 'CGM', 'split-gmres+ilu', 'orthomin+milu']) {
    const x = vectorOf(size + 1, Math.sin);
    solverWith(tangent, name).solve(x);
    expect(maxNorm(difference(x, expected)) / maxNorm(expected)).toBeLessThan(1e-8);
  }
});
