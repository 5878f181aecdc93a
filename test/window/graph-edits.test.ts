import { describe, expect, it } from 'vitest';
import { readAnyModel } from '../../core/language/read-model';
import * as edits from '../../renderer/graph/edits';

function shapeOf(text) {
  const model = readAnyModel({ text, format: 'model' });
  if (model.kind !== 'graph') throw new Error('Not a graph.');
  return model.shape(Float64Array.from(model.parameters, ({ value }) => value));
}
const without = (text, ...edges) => edits.deleteEdges(text, shapeOf(text), new Set(edges));
const setting = (text, edge, word, value) => edits.setClause(text, shapeOf(text), edge, word, value);

const lasso = `par L = 2
edge a -- a length 2*pi  # the loop
edge tail: a -- source guess x/length,
  length = max(L, 1) weight 3
vertex source: Robin L = 1 at (1, 0) # the tip
u_t = lap(u)
`;

describe('edits of a graph’s text', () => {
  it('reads formulas as they are written', () => {
    expect(edits.readClause(lasso, shapeOf(lasso), 1, 'length')).toBe('max(L, 1)');
    expect(edits.readClause(lasso, shapeOf(lasso), 0, 'weight')).toBe('1');
    expect(edits.readCondition(lasso, 'source')).toEqual({ word: 'robin', alpha: 'L', data: '1' });
  });

  it.each([
    [() => setting(lasso, 1, 'length', 'L/2'), 'max(L, 1)', 'L/2'],
    [() => setting(lasso, 0, 'weight', '2'), '2*pi', '2*pi weight 2'],
    [() => edits.setCondition(lasso, 'source', { word: 'dirichlet', alpha: 'L', data: '1' }), 'Robin L', 'dirichlet'],
    [() => edits.setCondition(lasso, 'a', { word: 'robin', alpha: '', data: '' }), 'tip', 'tip\nvertex a: robin 1'],
    [() => edits.moveVertices(lasso, new Map([['source', [-2, 0.5]]])), '(1, 0)', '(-2, 0.5)'],
    [() => edits.moveVertices(lasso, new Map([['a', [0, 1]]])), 'tip', 'tip\nvertex a at (0, 1)'],
    [
      () => edits.addEdge(lasso, 'a', edits.freeVertexName(shapeOf(lasso))),
      'weight 3',
      'weight 3\nedge a -- b length 1',
    ],
    [() => without(lasso, 0), 'edge a -- a length 2*pi  ', ''],
    [() => without(lasso, 1), /edge tail.*\(1, 0\) /s, ''],
  ])('changes one place and leaves a sound model (%#)', (edit, before, after) => {
    expect(edit()).toBe(lasso.replace(before, after));
    expect(shapeOf(edit()).edges.length).toBeGreaterThan(0);
  });

  it('gives a condition to a vertex that has only a position, and keeps the line endings', () => {
    const text = 'edge 1 -- 2 length 1\r\nvertex 02 at (0, 0)\r\n';
    const held = edits.setCondition(text, '2', { word: 'dirichlet', alpha: '', data: '' });
    expect(edits.addEdge(held, '2', '2')).toBe(
      'edge 1 -- 2 length 1\r\nedge 2 -- 2 length 1\r\nvertex 02: dirichlet at (0, 0)\r\n',
    );
  });

  it('amends a template, which stays', () => {
    const amended = setting(setting('graph dumbbell', 1, 'length', '5'), 1, 'weight', '2');
    expect(amended).toBe('graph dumbbell\nedge 2: length 5 weight 2');
    expect(shapeOf(amended).edges[1]).toMatchObject({ length: 5, weight: 2 });
  });

  it('writes a template out to delete from it, keeping its formulas and renumbering what is amended', () => {
    const text = 'par L = 3\nedge 2 -- tip length 7\ngraph dumbbell(max(L, 1))\nedge 1: weight 4\nedge 3: weight 2\n';
    const after = without(text, 0);
    expect(after).toContain('edge 1 -- 2 length max(L, 1)\nedge 2 -- 2 length 2*pi\n');
    expect(shapeOf(after).edges.map(({ length, weight }) => [length, weight])).toEqual([
      [3, 1],
      [2 * Math.PI, 2],
      [7, 1],
    ]);
    expect(shapeOf(after).vertices).toEqual(shapeOf(text).vertices);
  });

  it.each(['graph necklace(3)', 'let n = 4\ngraph star(n, 2)'])('keeps the lengths of %s', (text) => {
    const lengths = (each) => shapeOf(each).edges.map(({ length }) => length);
    expect(lengths(without(text, 0))).toEqual(lengths(text).slice(1));
  });
});
