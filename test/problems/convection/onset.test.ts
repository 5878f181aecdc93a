import katex from 'katex';
import { expect, test } from 'vitest';
import { checkModel } from '../../../core/analyses/check';
import { prepare } from '../../../core/analyses/prepare';
import { diagramOf, expectWithin, modelOf } from './diagrams';

const restOnly = { cycles: false, switchBranches: false, search: false };

test('two pairs cross at the onset that Mercader, Batiste and Alonso give', () => {
  const { special, warnings } = diagramOf('grid 4 20;par R = 1950 in [1950, 1970]', restOnly);
  expect(special).toMatchObject([{ type: 'HB', multiplicity: 2 }]);
  expectWithin(special[0].varied[0], 1960.47723, 1e-3);
  expectWithin(special[0].omega!, 7.3417044, 1e-5);
  expect(warnings).toEqual([]);
});

test('a pure fluid starts to convect at the classical Rayleigh number', () => {
  const { special } = diagramOf('grid 4 16;par S = 0, Gamma = 2*pi/3.117, R = 1700 in [1700, 1720]', restOnly);
  expect(special).toMatchObject([{ type: 'BP', multiplicity: 2 }]);
  expectWithin(special[0].varied[0], 1707.762, 1e-3);
});

test('an instability outside the symmetry is named', () => {
  expect(prepare(modelOf('par Gamma = 4'), [], []).warnings).toEqual([
    expect.stringMatching(/R = 2000.*2 pairs of rolls.*Gamma = 2\./),
  ]);
});

test('a heavy tail asks for a finer grid, or warns if the grid is given', () => {
  const assessed = (lines: string) => {
    const { problem, parameters } = prepare(modelOf(lines), []);
    const u = problem.guess(parameters);
    expect(problem.grid!.assess!(u, parameters)).toMatchObject({ error: 0, resolved: true });
    // The concentration's highest mode comes first.
    return problem.grid!.assess!(u.fill(0.01, 0, 1).fill(1, 100, 101), parameters);
  };
  expect(assessed('').finer).toBeGreaterThan(16);
  expect(assessed('grid 16 24').doubt).toMatch(/16 × 24 is too coarse.*"grid 32 24"/);
});

test('the sketch is drawn with the temperatures of the plates', () => {
  const { problem, parameters } = prepare(modelOf(''), []);
  const view = problem.view(problem.sketch!(), parameters);
  const { values } = view.kind === 'fields' ? view.pictures.find(({ name }) => name === 'T')! : view;
  expect(values[0] - values.at(-1)!).toBeCloseTo(1, 12);
});

test('the equations are typeset', () => {
  const result = checkModel(modelOf('grid 56 48'));
  if ('failure' in result) throw new Error(result.failure.message);
  for (const line of result.model.typeset) expect(katex.renderToString(line)).toContain('katex');
});

test.each([
  ['grid 2 24', /too small.*points along x/],
  ['grid 32 5', /too small.*polynomials in z/],
  ['grid 32 24.5', /not a whole number/],
  ['grid 32 24 16 16 16', /takes only/],
  ['grid 4000 4000', /memory/],
  ['par tau = 0', /"tau" must be above 0/],
  ['par Gamma = -2', /"Gamma" must be above 0/],
])('%s is refused', (lines, message) => {
  expect(() => prepare(modelOf(lines), [], [])).toThrow(message);
});
