// The turning-point problem of Irani et al., with y = (x, λ).
import { describe, expect, test } from 'vitest';
import { borderedIterative, parseLinearSolver } from '../../../core/linear/iterative';
import { addScaled, norm, scale } from '../../../core/linear/vector';
import { vectorOf } from '../matrices';

function linearised(y, start) {
  const n = y.length - 1;
  const weight = 0.8 * y[n];
  const f = vectorOf(
    n,
    (i) => Math.atan(Math.sin(y[i] * (i + 1))) - ((y[i - 1] ?? 0) + y[i] + (i + 1 < n ? y[i + 1] : 0)) / 20,
  );
  const slope = (i) => ((i + 1) * Math.cos(y[i] * (i + 1))) / (1 + Math.sin(y[i] * (i + 1)) ** 2);
  const [rowStart, columns, values] = [[0], [], []];
  for (let i = 0; i < n; i++) {
    for (let j = Math.max(0, i - 1); j < Math.min(n, i + 2); j++) {
      columns.push(j);
      values.push((i === j ? 1 - weight + weight * slope(i) : 0) - weight / 20);
    }
    rowStart.push(columns.length);
  }
  return {
    matrix: {
      size: n,
      rowStart: Int32Array.from(rowStart),
      columns: Int32Array.from(columns),
      values: Float64Array.from(values),
    },
    column: f.map((value, i) => 0.8 * (value - y[i] + start)),
    residual: vectorOf(n + 1, (i) => (i < n ? (1 - weight) * (y[i] - start) + weight * f[i] : 0)),
  };
}

const lastAxis = (n) => vectorOf(n + 1, (i) => +(i === n));
const solverAt = ({ matrix, column, row }, name, options = {}) =>
  borderedIterative(matrix, { columns: [column], rows: [row] }, parseLinearSolver(name), options);

/** 26 evenly spaced points of the curve, which is followed in short, equal steps. */
function sampleCurve(n, start, length, stepsBetween) {
  const y = vectorOf(n + 1, (i) => (i < n ? start : 0));
  const points = [];
  let row = lastAxis(n);
  for (let step = 0; step <= 25 * stepsBetween; step++) {
    const point = { ...linearised(y, start), row };
    const solver = solverAt(point, 'lu');
    solver.solve(point.residual);
    solver.solve((row = lastAxis(n)));
    addScaled(y, -1, point.residual);
    if (step % stepsBetween === 0) points.push({ ...point, lambda: y[n] });
    addScaled(y, length / (25 * stepsBetween), scale(row, 1 / norm(row)));
  }
  return points;
}

/** Iterations per run over the null vectors that were found; GMRES(2) is counted in restarts. */
function measure(points, name) {
  const perCount = parseLinearSolver(name).depth === 2 ? 2 : 1;
  const tallies = points.map((point) => {
    const solver = solverAt(point, name);
    solver.solve(lastAxis(point.matrix.size));
    return solver.tally;
  });
  const solved = tallies.filter(({ fallbacks }) => fallbacks === 0);
  const counts = solved.map(({ iterations, runs }) => Math.ceil(iterations / runs / perCount));
  return {
    mean: counts.reduce((a, b) => a + b, 0) / counts.length,
    most: Math.max(...solved.map(({ longestRun }) => Math.ceil(longestRun / perCount))),
    stalls: tallies.length - solved.length,
  };
}

// The lengths, and the counts (mean, greatest), are those of an independent implementation.
describe.each([
  {
    n: 20,
    start: 5,
    length: 7.851269,
    steps: 160,
    stalls: 23,
    splitGmres: 7,
    counts: { C: [22, 24], SCGM: [4, 7], CILU: [1, 1], CMILU: [18, 21], RILU: [1, 1] },
  },
  {
    n: 60,
    start: 0.1,
    length: 1.353537,
    steps: 20,
    stalls: 7,
    splitGmres: 2,
    counts: { C: [57, 80], SCGM: [2, 4], CILU: [1, 1], CMILU: [20, 31], RILU: [1, 1] },
  },
])('the turning-point problem with $n unknowns', ({ n, start, length, steps, stalls, splitGmres, counts }) => {
  const points = sampleCurve(n, start, length, steps);
  const expectWithinFactorTwo = (value, expected) =>
    expect(Math.abs(Math.log2(value / expected))).toBeLessThanOrEqual(1);

  test('is sampled up to its end', () => expect(points.at(-1).lambda).toBeCloseTo(1, 2));

  test('ranks ILU before Gill-Murray, before modified ILU, before nothing', () => {
    const means = ['CILU', 'SCGM', 'CMILU', 'C'].map((name) => measure(points, name).mean);
    means.slice(1).forEach((mean, k) => expect(mean).toBeGreaterThan(means[k]));
  });

  test.each(Object.keys(counts))('takes the known iterations with %s', (name) => {
    const measured = measure(points, name);
    expect(measured.stalls).toBe(0);
    expectWithinFactorTwo(measured.mean, counts[name][0]);
    expectWithinFactorTwo(measured.most, counts[name][1]);
  });

  test('stalls GMRES(2), and seldom if that is split and preconditioned', () => {
    const [plain, split] = ['R', 'SRGM'].map((name) => measure(points, name));
    expect(plain.stalls).toBeGreaterThan(0);
    expect(Math.abs(plain.stalls - stalls)).toBeLessThanOrEqual(points.length / 5);
    expect(split.stalls).toBeLessThanOrEqual(1);
    expectWithinFactorTwo(split.mean, splitGmres);
  });
});
