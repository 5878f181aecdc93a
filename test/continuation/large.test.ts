// Problems large enough for the Krylov and Newton-chord paths, with closed forms for their special points.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Exploration } from '../../core/continuation/explore';
import { findStart } from '../../core/continuation/start';
import { matrixLinearisation } from '../../core/linear/matrix-linearisation';
import { diagramOf, endsOf, expectSpecial, pointCount } from './diagrams';

test('the Brusselator on 100 nodes has its three Hopf points, with stability', () => {
  const text = readFileSync(new URL('../reference/brusselator.ode', import.meta.url), 'utf8');
  const diagram = diagramOf(text, { vary: [{ name: 'b', low: 4, high: 6.5 }] }, 'xpp');
  expectSpecial(diagram, { HB: [1, 2, 3].map((k) => 5 + 0.012 * (202 * Math.sin((k * Math.PI) / 202)) ** 2) }, 1e-11);
  expect([...new Set(diagram.branches[0].points.unstable)]).toEqual([0, 2, 4, 6]);
  expect(endsOf(diagram)).toEqual(['range range']);
  expect(pointCount(diagram)).toBeLessThan(25);
});

test('branch points under strong advection, whose eigenvectors span 13 orders of magnitude', () => {
  const text = "par a=-0.5\nu0=0\nu151=0\nu[1..150]'=1.5*u[j-1]-2*u[j]+u[j+1]+a*u[j]-u[j]^3";
  const diagram = diagramOf(text, { vary: [{ name: 'a', low: -0.5, high: -0.443 }], switchBranches: false }, 'xpp');
  expectSpecial(diagram, { BP: [1, 2, 3].map((k) => 2 - 2 * Math.sqrt(1.5) * Math.cos((k * Math.PI) / 151)) }, 1e-12);
});

/** u_t = Δu + f(u, λ) by five-point differences on the unit square, with u = 0 around it. */
function onSquare(side: number, f: (u: number, λ: number) => number[]) {
  const size = side * side;
  const stiffness = (side + 1) ** 2;
  const rows = Array.from({ length: size }, (_, i) =>
    [i - side, i % side ? i - 1 : -1, i, (i + 1) % side ? i + 1 : -1, i + side].filter((j) => j >= 0 && j < size),
  );
  const rowStart = new Int32Array(size + 1);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length));
  const columns = Int32Array.from(rows.flat());
  const stencil = (i: number, j: number) => stiffness * (i === j ? -4 : 1);
  const eachRow = (value) => (u, p, out) => rows.forEach((row, i) => (out[i] = value(u, p[0], i, row)));
  return {
    size,
    parameterNames: ['lambda'],
    dynamics: 'flow',
    weights: new Float64Array(size).fill(1 / size),
    scales: () => new Float64Array(size).fill(1),
    guess: () => new Float64Array(size),
    residual: eachRow((u, λ, i, row) => row.reduce((sum, j) => sum + stencil(i, j) * u[j], f(u[i], λ)[0])),
    termSizes: eachRow((u, λ, i, row) =>
      row.reduce((sum, j) => sum + Math.abs(stencil(i, j) * u[j]), Math.abs(f(u[i], λ)[0])),
    ),
    parameterDerivative: (u, p, _, out) => eachRow((u, λ, i) => f(u[i], λ)[2])(u, p, out),
    linearise(u, [λ]) {
      const values = Float64Array.from(
        rows.flatMap((row, i) => row.map((j) => stencil(i, j) + (i === j ? f(u[i], λ)[1] : 0))),
      );
      return matrixLinearisation({ size, rowStart, columns, values });
    },
  };
}

function explore(problem, low: number, high: number, changes = {}) {
  const control = {
    maxStep: 0.04,
    maxPoints: 200,
    maxBranches: 20,
    seed: 1,
    marks: [],
    stability: true,
    switchBranches: true,
    ...changes,
  };
  const interval = { parameter: 0, low, high };
  const { curve, point } = findStart({ ...control, problem, parameters: Float64Array.of(low), interval });
  const exploration = new Exploration(curve, control);
  const findings = [...exploration.branchThrough(point, null), ...exploration.switchAtJunctions()];
  const special = exploration.atlas.specials.map(({ type, multiplicity, x }) => [type, multiplicity, x.at(-1)]);
  return { special, traces: exploration.atlas.traces, warnings: findings.filter(({ type }) => type === 'warning') };
}

test.each([true, false])('Allen-Cahn on 1,600 nodes has a simple and a double point; stability %s', (stability) => {
  const mode = (k: number) => (82 * Math.sin((k * Math.PI) / 82)) ** 2;
  const { special, traces, warnings } = explore(
    onSquare(40, (u, λ) => [λ * u - u ** 3, λ - 3 * u * u, u]),
    0,
    55,
    { stability },
  );
  expect(special).toEqual([
    ['BP', 1, expect.closeTo(2 * mode(1), 9)],
    ['BP', 2, expect.closeTo(mode(1) + mode(2), 9)],
  ]);
  // One curve from the simple point; from the double one, two along the sides and two along the diagonals.
  expect(traces.map(({ ends }) => ends)).toEqual(Array(6).fill(['range', 'range']));
  expect(warnings).toEqual([]);
});

test("Bratu's fold on 65² points", () => {
  const { special } = explore(
    onSquare(63, (u, λ) => [λ * Math.exp(u), λ * Math.exp(u), Math.exp(u)]),
    3,
    7,
  );
  // Recomputed from Bueler, "PETSc for Partial Differential Equations" (2021), exercise 7.12.
  expect(special).toEqual([['LP', 1, expect.closeTo(6.807757495, 8)]]);
});
