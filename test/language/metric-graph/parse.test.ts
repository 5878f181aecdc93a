import * as fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors';
import { readAnyModel } from '../../../core/language/read-model';
import { typesetModel } from '../../../core/language/typeset';
import { readGraph, source } from './probe';

const bar = 'edge a -- b length 1';

function faultOf(text) {
  try {
    readAnyModel(source(text));
  } catch (error) {
    if (error instanceof InputError) return `${error.place.line} ${error.message}`;
    throw error;
  }
  return 'none';
}

test.each([
  [`${bar};edge b -- c length 0`, /^2 The length of edge 2 \(b -- c\) is 0, but must be positive/],
  ['par L = -1;graph dumbbell(L)', /^2 The length of edge 2 .* is -1/],
  [`${bar} weight -2`, /^1 The weight .* is -2, but must be positive/],
  [`${bar};vertex c: dirichlet`, /^2 The vertex "c" has no edge/],
  ['vertex 1', /^1 The vertex "1" has no edge/],
  [`${bar};edge b -- c weight 2`, /^2 The length of edge 2 .* is missing/],
  [`${bar};vertex a: dirichlet;vertex a: robin 1`, /^3 The vertex "a" is already given on line 2/],
  [`${bar};domain y in [0, 1]`, /^2 .*"domain"/],
  [`${bar};use cavity`, /^2 .*"use"/],
  [`${bar};on boundary: u = 0`, /^2 .*vertex a: dirichlet/],
  [`${bar};par x = 1`, /^2 .*distance along an edge/],
  [`${bar};scalar k`, /^2 .*no "scalar"/],
  [`${bar};u_t = -u_xxxx`, /^2 .*up to order 2/],
  [`${bar};u_t = u_x`, /^2 .*is of order 1/],
  [`${bar};u_t = u_xx - integral(u)`, /^2 .*belong in measures/],
  [`${bar};u_t = u_xx;u(a) = 0`, /^3 .*vertex a: dirichlet/],
  [`${bar} potential x;u_t = u_xx`, /^1 No equation uses this edge's potential/],
  [`${bar} source 1;u_t = lap(u)`, /^1 No equation uses this edge's source/],
  [`${bar} potential u`, /^1 A potential may depend only on x/],
  ['edge a -- b length 1 + x', /^1 A length may depend only on parameters/],
  [`${bar};measure m = u(c)`, /^2 The graph has no vertex "c"/],
  [`${bar};measure m = u_x(a)`, /^2 u_x has no single value at a vertex/],
  [`${bar};measure m = u(1/2)`, /^2 On a graph, a value is taken at a vertex/],
  [`${bar};measure m = max(u - integral(u))`, /^2 .*cannot hold another number/],
  [`${bar};vertex a: robin`, /^2 Expected the Robin coefficient/],
  [`${bar};vertex a: neumann`, /^2 .*"kirchhoff"/],
  [`${bar};vertex a: dirichlet 1`, /^2 .*dirichlet = 1/],
  [`${bar} length 2`, /^1 This edge already has its "length"/],
  [`${bar} wieght 2`, /^1 .*Did you mean "weight"/],
  [`${bar} points 1.5`, /^1 The number of points is 1.5/],
  [`${bar};edge 1: b -- c length 1`, /^2 There is already an edge "1"/],
  [`${bar};edge 2: weight 2`, /^2 There is no edge "2"/],
  [`${bar};grid fourier 16`, /^2 A graph has no such grid/],
  ['edge a -> b length 1', /^1 Expected "--"/],
  ['edge a -- b lenght 1', /^1 .*Did you mean "length"/],
  ['graph dumbell', /^1 There is no graph template "dumbell". Did you mean "dumbbell"/],
  ['graph constructor', /^1 There is no graph template.*necklace/],
  ['graph lattice(3)', /^1 The count "rows" is missing/],
  ['graph cube(1, 2)', /^1 .*too many/],
  ['par n = 3;graph star(n)', /^2 The count "legs" cannot depend on a parameter/],
  ['graph cube;graph star', /^2 There is already a "graph"/],
  ['graph sierpinski(1e9)', /^1 A graph may have at most 100000 edges/],
])('refuses %s', (text, message) => expect(faultOf(text)).toMatch(message));

test('edge, vertex and graph are ordinary names elsewhere', () => {
  const model = readAnyModel(source("edge' = vertex;vertex' = -edge;var graph;graph (1 - edge) = 1"));
  expect([model.kind, model.unknowns]).toEqual(['ode', ['edge', 'vertex', 'graph']]);
});

test('any spelling of a graph reads as the graph that was meant', async () => {
  const names = ['a', 'u', 'x', 'L', 'i', '0', '12', 'length', 'at', 'edge', '__proto__', 'α'];
  const vertex = fc.constantFrom(...names);
  const number = fc.constantFrom(['2', 2], ['2 L', 6], ['L (1 + L)', 12], ['(L)', 3], ['1/4', 0.25], ['L²', 9]);
  const edge = fc.tuple(vertex, vertex, number, number, fc.boolean(), fc.constantFrom(' ', ', ', ',;'));
  const property = fc.property(
    fc.array(edge, { minLength: 1 }),
    fc.constantFrom('--', ' -- ', ' — '),
    (edges, dash) => {
      const lines = edges.map(([from, to, [length], [weight], isSwapped, gap], i) => {
        const clauses = [`length ${length}`, `weight ${weight}`];
        return `edge ${i % 2 ? `e${i}: ` : ''}${from}${dash}${to} ${(isSwapped ? clauses.reverse() : clauses).join(gap)}`;
      });
      const { vertices, edges: found } = readGraph(`${lines.join(';')};par L = 3`).shape;
      expect(
        found.map(({ from, to, length, weight }) => [vertices[from].name, vertices[to].name, length, weight]),
      ).toEqual(edges.map(([from, to, length, weight]) => [from, to, length[1], weight[1]]));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 100 });
});

test('a damaged text is read, or refused with a line', async () => {
  const words =
    'par L = 2 ; graph star ( 3 , L ) ; edge e : 1 -- b length 2 potential x guess 1 ; edge 2 : weight L ; vertex b : robin 1 = 2 at ( 0 , 1 ) ; u_t = lap ( u ) ; measure m = mass ( u ) + u ( b ) ; grid difference 9'.split(
      ' ',
    );
  const index = fc.nat(words.length - 1);
  const property = fc.property(
    fc.array(fc.tuple(index, fc.constantFrom('', ...words)), { maxLength: 2 }),
    (changes) => {
      const replaced = new Map(changes);
      expect(faultOf(words.map((word, i) => replaced.get(i) ?? word).join(' '))).toMatch(/^none$|^\d+ /);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 400 });
});

test('typesets the equation, the conditions and the edges', () => {
  const lines = typesetModel(
    source(
      'graph flat_tetrahedron(2);edge 1 -- a_b length pi;vertex 1: robin -2 = 1;vertex 2: dirichlet;vertex 3 at (0, 1)',
    ),
  );
  for (const line of lines) katex.renderToString(line);
  expect(lines).toEqual([
    String.raw`\Delta u = \mathit{source}`,
    String.raw`\text{on } \mathrm{flat\_tetrahedron}\left(2\right)`,
    String.raw`\sum w\,\partial u -2\,u = 1 \quad \text{at } \mathrm{1}`,
    String.raw`u = 0 \quad \text{at } \mathrm{2}`,
    String.raw`\mathrm{1} \to \mathrm{a\_b} \quad \ell = π`,
  ]);
});
