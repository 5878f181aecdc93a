import { expect, test } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';
import { searchInWords } from '../../../core/analyses/report';
import { solveModel } from '../../../core/analyses/solve';
import { verifyPoint } from '../../../core/analyses/verify';
import { diagramOf, expectWithin, melting, placesOf, table } from './diagrams';

test('the default grid meets the table', () => {
  const { solutions } = diagramOf('par alpha = pi/2;par Ra = 0 in [0, 1e5]', { at: table.map(([Ra]) => Ra) });
  table.forEach(([Ra, ...values], row) => expectWithin(Ra < 1e5 ? 0.01 : 0.02, solutions[row].values, values));
});

test('four branch points leave nine solutions, and extrapolate to their converged places', () => {
  const lines = 'grid 21;par Ra = 0 in [0, 10000]';
  const events = [...computeDiagram({ model: melting(lines), settings: { at: [10000] } })];
  const { special, solutions } = applyEvents(null, events)!;
  const batches = events.filter((event) => event.type === 'points');
  expect(solutions).toHaveLength(9);
  const limits = special
    .filter(({ type }) => type === 'BP')
    .map(({ branch, index, varied }) => {
      const { points } = batches.find((batch) => batch.branch === branch && batch.points.indices.includes(index))!;
      const point = {
        state: points.states[points.indices.indexOf(index)],
        parameters: Float64Array.of(varied[0], 0, 1),
      };
      return verifyPoint({ model: melting(lines), settings: {}, point, special: 'BP', grids: [21, 29] }).limit!
        .values[0];
    });
  expectWithin(
    0.005,
    limits.sort((a, b) => a - b),
    [2301.23, 6602.95, 8865, 8890],
  );
});

test('the tilt has two folds at Ra = 3000, and a mirror pair between them', () => {
  const diagram = diagramOf('par Ra = 3000;par alpha = 0 in [-0.2, 0.2]', { search: false, at: [0] });
  expectWithin(0.01, placesOf(diagram, 'LP'), [-0.1063, 0.1063]);
  const turning = diagram.solutions.filter(({ values }) => values[3] > 1);
  expect(turning).toHaveLength(2);
  for (const { values } of turning) expectWithin(0.01, values, [1.3106, 1.118, 1.291, 3.082]);
});

test('the isola at Ra = 7000 is seeded from the upright box, and drawn once', () => {
  const lines = 'grid 21;par Ra = 7000;par alpha = 0.5 in [-0.5, 0.5]';
  const { header, branches, warnings } = diagramOf(lines);
  expect(branches.map(({ ends, searched }) => [ends[0], searched])).toEqual([
    ['range', undefined],
    ['closed', true],
  ]);
  expect(searchInWords(header, {})).toBe('searched only at alpha = 0 among the solutions connected to Ra = 0');
  expect(warnings).toEqual([]);
  const unsearched = diagramOf(lines, { search: false });
  expect([unsearched.branches.length, unsearched.header.search]).toEqual([1, undefined]);
});

test.each(['lu', 'gmres100+ilu'])('a homotopy in Ra reaches the table with %s', (linear) => {
  const model = melting('grid 15;par Ra = 3000, alpha = pi/2');
  const { solutions, warnings } = solveModel({ model, method: 'homotopy', homotopy: 'Ra=0:3000', linear });
  expectWithin(0.02, solutions[0].values, table[2].slice(1));
  expect(warnings).toEqual([]);
});
