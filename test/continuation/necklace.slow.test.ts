import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { inspectPoint } from '../../core/analyses/inspect';

const text = `graph necklace(54)
par Lambda = -0.0001 in [-0.002, -0.0001]
var u
u_xx + Lambda*u + 2*u^3 = 0
init u = sqrt(-Lambda/2)`;

test('a bump on a string and a bump on a pearl leave the double point of the necklace', () => {
  const request = { model: { format: 'model', text }, settings: { search: false } };
  const events = [...computeDiagram(request)];
  const { special, branches } = applyEvents(null, events);
  expect(special.map(({ multiplicity, varied }) => [multiplicity, varied[0]])).toEqual([
    [2, expect.closeTo(-9.15355817e-4, 11)],
  ]);

  const lengthsUnderPeak = branches.slice(1).map(({ id }) => {
    const { points } = events.findLast((event) => event.type === 'points' && event.branch === id);
    const point = { state: points.states.at(-1), parameters: points.varied.slice(-1) };
    const [{ graph, values }] = inspectPoint({ ...request, point }).view.pictures;
    const lengths = graph.edges.flatMap(({ nodes }) => Array(nodes.length).fill(nodes.at(-1)));
    return lengths[values.indexOf(Math.max(...values))];
  });
  expect(lengthsUnderPeak.sort()).toEqual([expect.closeTo(1, 9), expect.closeTo(Math.PI / 2, 9)]);
});
