// Problems large enough for the Krylov and Newton-chord paths, with closed forms for their special points.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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

const square = 'domain x in [0, 1], y in [0, 1]; on boundary: u = 0';

test.each([true, false])('Allen-Cahn on 1,600 nodes has a simple and a double point; stability %s', (stability) => {
  const text = `${square}; par lambda = 0 in [0, 55]; u_t = lap(u) + lambda*u - u^3; grid difference 42`;
  const diagram = diagramOf(text, { stability, switchBranches: false });
  const mode = (k: number) => (82 * Math.sin((k * Math.PI) / 82)) ** 2;
  expectSpecial(diagram, { BP: [2 * mode(1), mode(1) + mode(2)] }, 1e-11);
  expect(diagram.special.map(({ multiplicity }) => multiplicity)).toEqual([1, 2]);
});

test("Bratu's fold on 65² points, and no other", () => {
  const diagram = diagramOf(`${square}; par lambda = 0 in [0, 7]; u_t = lap(u) + lambda*exp(u); grid difference 65`);
  // Recomputed from Bueler, "PETSc for Partial Differential Equations" (2021), exercise 7.12.
  expectSpecial(diagram, { LP: [6.807757495] }, 1e-10);
  expect(endsOf(diagram)).toEqual(['range unbounded']);
});
