import { expect, test } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';
import { searchInWords } from '../../../core/analyses/report';
import { solveModel } from '../../../core/analyses/solve';
import { verifyPoint } from '../../../core/analyses/verify';
import { diagramOf, expectWithin, melting, placesOf, table } from './diagrams';

/** Where Verify extrapolates the special points of one type to, in ascending order. */
function limitsOf(lines, events, wanted, grids) {
  const { header, special } = applyEvents(null, events)!;
  const batches = events.filter((event) => event.type === 'points');
  return special
    .filter(({ type }) => type === wanted)
    .map(({ branch, index, varied }) => {
      const { points } = batches.find((batch) => batch.branch === branch && batch.points.indices.includes(index))!;
      const parameters = header.parameterValues.slice();
      parameters[header.parameterNames.indexOf(header.vary[0].name)] = varied[0];
      const point = { state: points.states[points.indices.indexOf(index)], parameters };
      const settings = { vary: header.vary };
      return verifyPoint({ model: melting(lines), settings, point, special: wanted, grids }).limit!.values[0];
    })
    .sort((a, b) => a - b);
}

test('the default grid meets the table', () => {
  const { solutions } = diagramOf('par alpha = pi/2;par Ra = 0 in [0, 1e5]', { at: table.map(([Ra]) => Ra) });
  table.forEach(([Ra, ...values], row) => expectWithin(Ra < 1e5 ? 0.01 : 0.02, solutions[row].values, values));
});

test('four branch points leave nine solutions, and extrapolate to their converged places', () => {
  const lines = 'grid 21;par Ra = 0 in [0, 10000]';
  const events = [...computeDiagram({ model: melting(lines), settings: { at: [10000] } })];
  const { solutions } = applyEvents(null, events)!;
  expect(solutions).toHaveLength(9);
  expectWithin(0.005, limitsOf(lines, events, 'BP', [21, 29]), [2301.23, 6602.95, 8865, 8890]);
});

test('the folds of the tilt extrapolate to their converged places', () => {
  const lines = 'grid 21;par Ra = 3000;par alpha = 0 in [-0.2, 0.2]';
  const events = [...computeDiagram({ model: melting(lines), settings: { search: false } })];
  expectWithin(0.001, limitsOf(lines, events, 'LP', [21, 29, 41]), [-0.1063, 0.1063]);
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
