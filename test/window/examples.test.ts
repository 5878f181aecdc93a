import { expect, test } from 'vitest';
import { traceSolve } from '../../core/analyses/trace-solve';
import { gatherTrace } from '../../core/figure/trace';
import { tracePlot } from '../../core/figure/trace-plots';
import { openingSolve } from '../../main/engine/example-solve';
import { template } from '../../renderer/project/template';
import { diagramOf, expectSummary, light, solves, textOf } from './support/examples';

test.each(solves)('%s opens with a solve that succeeds and has a picture', (name) => {
  const text = textOf(name);
  const trace = gatherTrace([...traceSolve({ ...openingSolve(text), model: { text, format: 'model' } })]);
  expect(trace.solutions[0].residual).toBeLessThan(1e-8);
  expect(trace.warnings).toEqual([]);
  expect(tracePlot(trace)).not.toBeNull();
  expect(trace.roots).toHaveLength(Number(/(\d+) complex roots/.exec(text)?.[1] ?? 0));
  expect(trace.solutions).toHaveLength(Number(/(\d+) are real/.exec(text)?.[1] ?? 1));
});

test.each(light)('%s shows what its summary says', expectSummary);

test('the text of a new project has the two folds of a cubic', () => {
  const folds = diagramOf(template.text).special.map(({ varied }) => Math.abs(varied[0]));
  expect(folds).toEqual([expect.closeTo(2 / 27 ** 0.5, 9), expect.closeTo(2 / 27 ** 0.5, 9)]);
});

test('the folds of the isola lie where 4 (1 + k tau)² = tau', () => {
  const { special } = diagramOf(textOf('14-isola.model'));
  const folds = special.filter(({ type }) => type === 'LP').map(({ varied }) => varied[0]);
  expect(folds.sort((a, b) => a - b)).toEqual([-1, 1].map((sign) => expect.closeTo(30 + sign * Math.sqrt(500), 8)));
});
