// The cases are from Bueler, "PETSc for Partial Differential Equations", chapter 4.
import { expect, test } from 'vitest';
import { colourColumns } from '../../core/linear/colouring';
import { colouredJacobian, jacobianFree } from '../../core/linear/differences';
import { gmres } from '../../core/linear/krylov/gmres';
import { incompleteLu } from '../../core/linear/krylov/incomplete-lu';
import { seededRandom } from '../../core/linear/random';
import { addScaled, difference, maxNorm, norm } from '../../core/linear/vector';
import { laplacian, randomPencil, sparseOf } from './krylov/pencils';
import { ones, vectorOf, wildUnits } from './matrices';

const line = (size) =>
  sparseOf(size, (i) => [
    [i - 1, -1],
    [i, 2],
    [i + 1, -1],
  ]);
const box = sparseOf(900, (k) =>
  [-1, 0, 1]
    .filter((di) => (k % 30) + di >= 0 && (k % 30) + di < 30)
    .flatMap((di) => [-30, 0, 30].map((dj) => [k + di + dj, 1])),
);

test.each([
  ['a 3-point stencil', line(100), 3],
  ['the 5-point star', laplacian(30), 5],
  ['the box', box, 9],
  ['a dense row', sparseOf(50, (i) => (i ? [[i, 1]] : ones(50).entries())), 50],
  ['a random pattern', randomPencil(300, 'identity', seededRandom(1)).jacobian, 12],
])('%s takes few colours, and no row meets one twice', (_, pattern, most) => {
  const { groups } = colourColumns(pattern);
  expect(groups.length).toBeLessThanOrEqual(most);
  const colours = new Map(groups.flatMap((group, colour) => group.map((j) => [j, colour])));
  expect([colours.size, groups.flat().length]).toEqual([pattern.size, pattern.size]);
  for (let i = 0; i < pattern.size; i++) {
    const row = [...pattern.columns.subarray(pattern.rowStart[i], pattern.rowStart[i + 1])];
    expect(new Set(row.map((j) => colours.get(j))).size).toBe(row.length);
  }
  expect(colourColumns({ ...pattern }).groups).toBe(groups);
});

test.each([
  ['forward', 1e-7],
  ['central', 1e-9],
])('%s differences are accurate in any units, also at zero', (kind, tolerance) => {
  const scales = wildUnits(20, seededRandom(1));
  const x = vectorOf(20, (i) => (i % 3) / 2);
  const f = (u, out) =>
    out.set(u.map((entry, i) => Math.exp(entry / scales[i]) + Math.sin(i && u[i - 1] / scales[i - 1])));
  const [u, value] = [x.map((entry, i) => entry * scales[i]), ones(20)];
  f(u, value);
  const exact = sparseOf(20, (i) => [
    [i - 1, Math.cos(x[i - 1])],
    [i, Math.exp(x[i])],
  ]);
  const { values } = colouredJacobian(f, exact, { u, value, scales }, kind);
  expect(maxNorm(values.map((entry, k) => entry * scales[exact.columns[k]] - exact.values[k]))).toBeLessThan(tolerance);
});

/** Newton's method on −u'' + 10 √u = 0 from a straight line, until the residual has fallen by 1e-8. */
function reaction(points, solve) {
  const [size, h] = [points - 2, 1 / (points - 1)];
  const exact = (x) => (10 / 12) ** 2 * (x + 1) ** 4;
  let evaluations = 0;
  const f = (u, out) => {
    evaluations++;
    for (let i = 0; i < size; i++)
      out[i] = 2 * u[i] - (u[i - 1] ?? exact(0)) - (u[i + 1] ?? exact(1)) + 10 * h * h * Math.sqrt(u[i]);
  };
  const u = vectorOf(size, (i) => exact(0) + (i + 1) * h * (exact(1) - exact(0)));
  const value = ones(size);
  f(u, value);
  let steps = 0;
  for (const goal = 1e-8 * norm(value); norm(value) > goal && steps < 20; steps++) {
    addScaled(u, -1, solve(f, { u, value, scales: ones(size) }));
    f(u, value);
  }
  return {
    steps,
    evaluations,
    error: maxNorm(
      difference(
        u,
        vectorOf(size, (i) => exact((i + 1) * h)),
      ),
    ),
  };
}

function colouredStep(f, at) {
  const step = at.value.slice();
  incompleteLu(colouredJacobian(f, line(step.length), at)).solve(step);
  return step;
}

test.each([
  [9, 2.09725e-3],
  [33, 1.31389e-4],
  [513, 5.13617e-7],
  [1025, 1.28363e-7],
])('case (4.13) on %d points', (points, error) => {
  const result = reaction(points, colouredStep);
  expect([result.steps, result.evaluations]).toEqual([3, 13]);
  // The last Newton step leaves about 1e-10, which depends on the differences.
  expect(Math.abs(result.error - error)).toBeLessThan(5e-6 * error + 1e-10);
});

test('Jacobian-free Newton-Krylov, preconditioned by the second difference alone', () => {
  const precondition = incompleteLu(line(1023)).solve;
  const { steps, error } = reaction(
    1025,
    (f, at) => gmres(jacobianFree(f, at), at.value, { precondition, tolerance: 1e-5 }).x,
  );
  expect(steps).toBeLessThanOrEqual(4);
  expect(error / 1.28418e-7).toBeCloseTo(1, 2);
});
