import { expect, test } from 'vitest';
import { factoriseDense } from '../../core/linear/dense-lu';
import { dot } from '../../core/linear/vector';
import { newtonChord, prefersNewton } from '../../core/solve/newton-chord';

/** Case (4.5) of Bueler, "PETSc for Partial Differential Equations" (2021). */
function solveFrom(guess: number[], radius = 10) {
  let factorisations = 0;
  const x = Float64Array.from(guess);
  const system = {
    residual: ([a, b], out) => out.set([Math.exp(2 * a) / 2 - b, a * a + b * b - 1]),
    factorise([a, b]) {
      factorisations++;
      return factoriseDense({ rows: 2, columns: 2, data: Float64Array.of(Math.exp(2 * a), -1, 2 * a, 2 * b) });
    },
    dot,
  };
  const result = newtonChord(system, x, { tolerance: 1e-12, radius, floor: 1e-14 });
  return { result, x: [...x], factorisations };
}

test.each([
  [[0.33, 0.96], 1],
  [[1, 1], 2],
])('from %s it reaches the root with %s factorisations or fewer', (guess, most) => {
  const { x, factorisations } = solveFrom(guess);
  expect(x).toEqual([expect.closeTo(0.3196315374, 9), expect.closeTo(0.9475419148, 9)]);
  expect(factorisations).toBeLessThanOrEqual(most);
});

test('failures are named', () => {
  expect(solveFrom([1, 1], 0.1).result).toBe('diverged');
  expect(solveFrom([1e3, 1]).result).toBe('undefined');
  expect(solveFrom([0, 0]).result).toBe('singular');
});

test('Newton is preferred only when many slow chord steps remain and it would converge fast', () => {
  expect(prefersNewton(1e-2, 1e-10, 0.7, 1e-2)).toBe(true);
  expect(prefersNewton(1e-2, 1e-10, 0.01, 1e-2)).toBe(false);
  expect(prefersNewton(2e-10, 1e-10, 0.7, 1e-9)).toBe(false);
  expect(prefersNewton(1e-2, 1e-10, 0.5, 0.5)).toBe(false);
});
