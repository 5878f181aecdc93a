import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { specialTypeInWords } from '../../core/analyses/records';
import { traceSolve } from '../../core/analyses/trace-solve';
import { gatherTrace } from '../../core/figure/trace';
import { tracePlot } from '../../core/figure/trace-plots';
import { openingSolve, openingVary } from '../../main/engine/example-solve';
import { template } from '../../renderer/project/template';

const folder = new URL('../../resources/examples/', import.meta.url);
/** On a large grid eigenvalues take most of the time, and on any grid the search does. */
const settingsFor = (text) => ({
  ...(openingVary(text) && { vary: openingVary(text), cycles: false }),
  stability: !/^(grid |use convection)/m.test(text),
  ...(/^wave /m.test(text) && !/periodic/.test(text) && { stability: false, maxStep: 0.2 }),
  ...(/^(domain|use|edge|graph) /m.test(text) && { searchValues: /^#.*search/.test(text) ? 3 : 0 }),
});
const diagramOf = (text) =>
  applyEvents(null, computeDiagram({ model: { text, format: 'model' }, settings: settingsFor(text) }))!;
const counts = { two: 2, 'a pair of': 2, three: 3 };

const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');
const models = readdirSync(folder).filter((name) => name.endsWith('.model'));
const solves = models.filter((name) => openingSolve(textOf(name)));

test.each(solves)('%s opens with a solve that succeeds and has a picture', (name) => {
  const text = textOf(name);
  const trace = gatherTrace([...traceSolve({ ...openingSolve(text), model: { text, format: 'model' } })]);
  expect(trace.solutions[0].residual).toBeLessThan(1e-8);
  expect(trace.warnings).toEqual([]);
  expect(tracePlot(trace)).not.toBeNull();
  expect(trace.roots).toHaveLength(Number(/(\d+) complex roots/.exec(text)?.[1] ?? 0));
  expect(trace.solutions).toHaveLength(Number(/(\d+) are real/.exec(text)?.[1] ?? 1));
});

test.each(models.filter((name) => !solves.includes(name)))('%s shows what its summary says', (name) => {
  const text = textOf(name);
  const summary = /^# (.+\.)\n/.exec(text)![1].toLowerCase();
  const { header, branches, special } = diagramOf(text);
  expect(header.title).toBeTruthy();
  expect(branches.length).toBeGreaterThan(0);
  for (const end of branches.flatMap(({ ends }) => ends))
    expect(['range', 'closed', 'joined', 'unbounded']).toContain(end);

  for (const [type, words] of Object.entries(specialTypeInWords)) {
    const found = special.filter((point) => point.type === type).length;
    if (summary.includes(words.toLowerCase())) expect(found, words).toBeGreaterThan(0);
    for (const [number, count] of Object.entries(counts))
      if (summary.includes(`${number} ${words.toLowerCase()}s`)) expect(found, words).toBe(count);
  }
  if (summary.includes('search')) expect(branches.some(({ searched }) => searched)).toBe(true);
  if (summary.includes('double')) expect(special.map(({ multiplicity }) => multiplicity)).toContain(2);
  if (summary.includes('closed')) expect(branches.map(({ ends }) => ends)).toEqual([['closed', 'closed']]);
});

test('the text of a new project has the two folds of a cubic', () => {
  const folds = diagramOf(template.text).special.map(({ varied }) => Math.abs(varied[0]));
  expect(folds).toEqual([expect.closeTo(2 / 27 ** 0.5, 9), expect.closeTo(2 / 27 ** 0.5, 9)]);
});

test('the folds of the isola lie where 4 (1 + k tau)² = tau', () => {
  const { special } = diagramOf(readFileSync(new URL('14-isola.model', folder), 'utf8'));
  const folds = special.filter(({ type }) => type === 'LP').map(({ varied }) => varied[0]);
  expect(folds.sort((a, b) => a - b)).toEqual([-1, 1].map((sign) => expect.closeTo(30 + sign * Math.sqrt(500), 8)));
});
