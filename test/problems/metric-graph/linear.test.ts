import { expect, test } from 'vitest';
import { solveModel } from '../../../core/analyses/solve';
import { computeSpectrum } from '../../../core/analyses/spectrum';
import { readAnyModel } from '../../../core/language/read-model';
import { evolvingProblem } from '../../../core/problems/problem-of';
import { expectValues } from '../../continuation/diagrams';
import { problemFor, solved, sourceOf } from '../field/models';
import { dumbbell, poisson, yGraph } from './models';

/** −λ on the model's first grid. */
function squares(text, count) {
  const { problem, p } = problemFor(text);
  const u = problem.guess(p);
  const { eigenvalues } = problem.linearise(u, p).spectrum(problem.scales(u, p), { count });
  return eigenvalues.slice(0, count).map(({ re }) => -re);
}

const ofY = [0.56905113, 3.2455908, 9.8696044, 9.8696044, 20.08503414, 30.567967, 39.4784176, 49.52697047, 65.36298267];

test.each([
  ['difference', [0.56898367, 3.24339684, 9.84932752, 9.84932752]],
  ['difference 40', [0.56903427, 3.2450422, 9.86453205, 9.86453205]],
  ['chebyshev 28', ofY],
])('the Y graph on grid %s', (grid, expected) => {
  expectValues(squares(`${yGraph}; grid ${grid}`, expected.length), expected, 8);
});

test.each([
  [8, 1.1e-3],
  [12, 1.7e-6],
])('the error of the Y graph on %i Chebyshev points', (n, error) => {
  const found = squares(`${yGraph}; grid chebyshev ${n}`, 6);
  expect(Math.max(...found.map((value, k) => Math.abs(value - ofY[k]))) / error).toBeCloseTo(1, 1);
});

const tetrahedron = ['a -- b', 'a -- c', 'a -- d', 'b -- c', 'b -- d', 'c -- d']
  .map((e) => `edge ${e} length 1`)
  .join(';');

test.each([
  ['an attracting vertex', 'edge a -- b length 1; vertex a: robin 1', [-1.43922884, 7.83096446, 37.46970728]],
  ['the tetrahedron', tetrahedron, [0, 3.65051936, 3.65051936, 3.65051936, 9.8696044, 9.8696044, 19.11921161]],
  ['the dumbbell', dumbbell, [0, 0.05857066, 0.42969939, 0.89706462, 1, 1, 1.34107565, 2.37032312, 3.56394696, 4, 4]],
])('the eigenvalues of %s', (_, text, expected) => {
  expectValues(squares(`${text}; grid chebyshev 32`, expected.length), expected, 8);
});

test.each(['u_t = u_xx', 'u_t = u_xx; init u = cos(x)', 'var u; u_xx = 0', 'var u; -u_xx = 0'])(
  'the spectrum of "%s" with only Kirchhoff vertices',
  (equation) => {
    const { eigenvalues } = computeSpectrum({ model: sourceOf(`${dumbbell}; ${equation}`), count: 3 });
    expectValues(
      eigenvalues.map(({ re }) => -re),
      [0, 0.05857066, 0.42969939],
      8,
    );
  },
);

const exact = [
  Math.sin,
  (x) => Math.sin(x) ** 2,
  (x) => 3 * x - 2 * x * x,
  (x) => 1 + Math.sin(x),
  (x) => 1 / Math.cosh(x),
];
const lengths = [Math.PI, 2 * Math.PI, 1, 2 * Math.PI, 2];

function poissonError(grid) {
  const { problem, u } = solved(`${poisson}; grid ${grid}`);
  const expected = problem.mesh.elements.flatMap(({ axis }, e) => [...axis.nodes].map((x) => exact[e](lengths[e] * x)));
  return Math.max(...expected.map((value, i) => Math.abs(value - u[i])));
}

test.each([
  ['difference 20', 1.0246e-3],
  ['difference 40', 2.558e-4],
  ['chebyshev 16', 1.804e-7],
])('the Poisson problem on grid %s has the published error', (grid, error) => {
  expect(poissonError(grid) / error).toBeCloseTo(1, 3);
});

test('the Poisson problem to rounding', () => {
  expect(poissonError('chebyshev 32')).toBeLessThan(1e-10);
});

test.each([
  ['', 8],
  ['grid difference 200', 3],
])('measures and pictures of the Poisson problem with "%s"', (grid, digits) => {
  const measures =
    'var u; lap(u) = source; measure top = max(u); measure low = min(u); measure at2 = u(2); measure all = integral(u)';
  const { problem, p, u, values } = solved(`${poisson}; ${measures}; ${grid}`);
  expectValues([...values], [2, 0, 1, 2 + 3 * Math.PI + 5 / 3 + Math.atan(Math.sinh(2))], digits);
  const [{ graph, values: drawn }] = problem.view(u, p).pictures;
  expectValues(
    graph.edges.flatMap(({ nodes }) => [nodes[0], nodes.at(-1)]),
    lengths.flatMap((length) => [0, length]),
  );
  expectValues(
    [...drawn],
    graph.edges.flatMap(({ nodes }, e) => [...nodes].map(exact[e])),
    digits,
  );
});

test('a lasso with its own counts has 12 equations on its edges and 4 at its vertices', () => {
  const { problem } = problemFor('edge 1 -- 2 length 1 points 4; edge 2 -- 2 length 2 points 8');
  const labels = Array.from({ length: problem.size }, (_, i) => problem.describeEquation(i));
  expect(labels).toHaveLength(16);
  expect(labels.filter((label) => label.includes('vertex')).map((label) => label.at(-1))).toEqual(['1', '2', '2', '2']);
});

test.each([
  ['edge a -- b length 1 source 1; edge b -- b length 2', /every vertex is Kirchhoff/],
  ['edge a -- b length 1; vertex a: kirchhoff = 1; grid difference 2000', /every vertex is Kirchhoff/],
  ['edge a -- b length 1; u_t = u_xx + cos(pi*x)', /every vertex is Kirchhoff/],
  ['edge a -- b length pi; vertex a: dirichlet; vertex b: dirichlet; var u; u_xx + u = 1', /resonance/],
])('"%s" is singular', (text, cause) => {
  expect(() => solveModel({ model: sourceOf(text) })).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(cause) }),
  );
});

test('a nearly singular problem is solved, and a singular one may still evolve', () => {
  const weak = 'edge a -- b length 1; vertex a: robin -1e-6; var u; u_xx = -1; measure end = u(a)';
  expect(solved(weak).values[0] / 1e6).toBeCloseTo(1, 5);
  const heated = readAnyModel(sourceOf('edge a -- b length 1; u_t = u_xx + 1'));
  expect(evolvingProblem(heated, new Float64Array(0)).problem.dynamics).toBe('flow');
});

test.each([
  ['u_xx + u^3 = 0', true],
  ['u = (1 + x)*u_xx', true],
  ['u_xx + u_x = 0', false],
  ['u_xx^3 + u_xx = u', false],
])('whether "%s" has a Morse index', (equation, countsIndex) => {
  const { problem } = problemFor(`edge a -- b length 1; var u; ${equation}`);
  expect(problem).toMatchObject({ countsIndex, dynamics: countsIndex ? 'flow' : 'none' });
});
