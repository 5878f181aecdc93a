import { expect, test } from 'vitest';
import { prepare } from '../../../core/analyses/prepare';
import { solveModel } from '../../../core/analyses/solve';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { drawPicture } from '../../../core/figure/picture-svg';
import { seededRandom } from '../../../core/linear/random';
import { addScaled, difference, maxNorm } from '../../../core/linear/vector';
import { MeltingProblem } from '../../../core/problems/melting/melting-problem';
import { Mesh, U } from '../../../core/problems/melting/mesh';
import { findSolution } from '../../../core/solve/find-solution';
import { diagramOf, expectWithin, melting, placesOf, table } from './diagrams';

const problemOn = (side, rows?) => new MeltingProblem([side, rows], ['Ra', 'alpha', 'Pr']);
const p = Float64Array.of(3000, 0.4, 0.7);

function residualOf(problem, u, at) {
  const out = new Float64Array(problem.size);
  problem.residual(u, at, out);
  return out;
}

function randomState(problem, seed) {
  const random = seededRandom(seed);
  return problem.scales(problem.guess(), p).map((size) => 0.1 * size * random());
}

test('the state of rest is exact, with Nu = 1 and a level front', () => {
  const [problem, upright] = [problemOn(9), Float64Array.of(1e5, 0, 1)];
  expect(maxNorm(residualOf(problem, problem.guess(), upright))).toBe(0);
  expect([...problem.values(problem.guess(), upright)]).toEqual([1, 1, 1, 0]);
});

test.each([9, 10])('on grid %i a mirrored state in the mirrored box has the mirrored residual', (side) => {
  const [problem, mesh] = [problemOn(side, 6), new Mesh(side, 6)];
  const mirrored = (u) =>
    mesh.tabulate((part, field, i, j) => {
      const value = u[mesh[part](side - 1 - i, j) + (part === 'melt' ? field : 0)];
      return field === U ? -value : value;
    });
  const u = randomState(problem, 1);
  const expected = mirrored(residualOf(problem, u, p));
  const found = residualOf(problem, mirrored(u), Float64Array.of(p[0], -p[1], p[2]));
  expect(maxNorm(difference(found, expected))).toBeLessThan(1e-13 * maxNorm(expected));
});

test('the coloured Jacobian and the slopes in each parameter agree with differences of the whole residual', () => {
  const problem = problemOn(10);
  const [u, v] = [randomState(problem, 2), randomState(problem, 3)];
  const out = new Float64Array(problem.size);
  const expectSlope = (residualAt) => {
    const slope = difference(residualAt(1e-5), residualAt(-1e-5)).map((change) => change / 2e-5);
    expect(maxNorm(difference(out, slope))).toBeLessThan(1e-7 * maxNorm(slope));
  };
  problem.linearise(u, p).apply(v, out);
  expectSlope((step) => residualOf(problem, addScaled(u.slice(), step, v), p));
  for (const k of p.keys()) {
    problem.parameterDerivative(u, p, k, out);
    out.set(out.map((slope) => slope * p[k]));
    expectSlope((step) =>
      residualOf(
        problem,
        u,
        p.map((value, i) => (i === k ? value * (1 + step) : value)),
      ),
    );
  }
});

test('a box heated from the side has the tabulated values, pictures with the front, and a state for other grids', () => {
  const [problem, sideways] = [problemOn(13), Float64Array.of(3000, Math.PI / 2, 1)];
  const { u } = findSolution(problem, problem.guess(), sideways);
  expectWithin(0.02, problem.values(u, sideways), table[2].slice(1));
  const finer = problem.grid.at(19);
  expectWithin(0.02, finer.problem.values(finer.transfer(u), sideways).slice(0, 3), table[2].slice(1, 4));

  const view = problem.view(u, sideways);
  const [isotherms, streamlines] = view.kind === 'fields' ? view.pictures : [];
  const [{ nodes: x }, { nodes: y }] = isotherms.coordinates;
  const [front] = isotherms.curves!;
  isotherms.values.forEach((theta, at) =>
    expect(theta > 0).toBe(y[Math.floor(at / x.length)] < front.y[at % x.length]),
  );
  expect(drawPicture(streamlines, [], { room: { width: 300, height: 400 } }).svg).toContain('aria-label="Front"');
});

test('convection sets in at a branch point', () => {
  const diagram = diagramOf('grid 11;par Ra = 0 in [0, 3000]', { search: false, switchBranches: false });
  expectWithin(0.04, placesOf(diagram, 'BP'), [2301.23]);
  expect(diagram.header.hasStability).toBe(false);
});

test('an interface that reaches the cold wall ends the branch, and a solve, in words', () => {
  const lines = 'grid 7;par alpha = pi/2;par Ra = 1e6 in [0, 1e6]';
  const { branches, warnings } = diagramOf(lines, { search: false });
  expect(branches.map(({ ends }) => ends)).toEqual([['range', 'wall']]);
  expect(warnings).toEqual([expect.stringMatching(/interface reaches a wall.*cold wall.*finer grid/)]);
  expect(() => solveModel({ model: melting(lines) })).toThrow(/interface reaches a wall.*cold wall/);
});

test('there are no growth rates', () => {
  expect(() => computeSpectrum({ model: melting(''), count: 3 })).toThrow(/latent heat/);
});

test("the model's own range is the one that is varied", () => {
  expect(prepare(melting('par Ra = 7000;par alpha = 0 in [-1, 1]'), [], []).varied?.parameter).toBe(1);
});

test.each([
  ['par Pr = 0', /Pr = 0 has no meaning/],
  ['par Pr = 1 in [-1, 2]', /Pr = -1 has no meaning/],
  ['grid 4', /at least 7/],
  ['grid 2000', /memory/],
])('"%s" is refused', (lines, message) => expect(() => prepare(melting(lines), [], [])).toThrow(message));

test('only a melt that starts at rest has a sketch, whose front is not level', () => {
  const { problem } = prepare(melting('grid 9'), undefined, []);
  const [upright, tilted] = [0, 1].map((alpha) => Float64Array.of(3000, alpha, 1));
  const [, lowest, highest] = problem.values(problem.sketch(upright), upright);
  expect(highest - lowest).toBeGreaterThan(0.1);
  expect(problem.sketch(tilted)).toBeUndefined();
});
