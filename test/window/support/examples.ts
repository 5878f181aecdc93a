import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';
import { specialTypeInWords } from '../../../core/analyses/records';
import { openingSolve, openingVary } from '../../../main/engine/example-solve';

const folder = new URL('../../../resources/examples/', import.meta.url);
/** On a large grid eigenvalues take most of the time, and on any grid the search does. */
const settingsFor = (text) => ({
  ...(openingVary(text) && { vary: openingVary(text), cycles: false }),
  stability: !/^(grid |use convection)/m.test(text),
  ...(/^wave /m.test(text) && !/periodic/.test(text) && { stability: false, maxStep: 0.2 }),
  ...(/^(domain|use|edge|graph) /m.test(text) && { searchValues: /^#.*search/.test(text) ? 3 : 0 }),
});
export const diagramOf = (text) =>
  applyEvents(null, computeDiagram({ model: { text, format: 'model' }, settings: settingsFor(text) }))!;
const counts = { two: 2, 'a pair of': 2, three: 3 };

export const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');
const models = readdirSync(folder).filter((name) => name.endsWith('.model'));
export const solves = models.filter((name) => openingSolve(textOf(name)));

/** These take seconds each. */
export const heavy = [
  '02-hodgkin-huxley',
  '23-dumbbell',
  '24-necklace',
  '31-fitzhugh-nagumo-pulse',
  '33-kuramoto-sivashinsky',
  '35-melting',
  '36-melting-tilt',
].map((name) => `${name}.model`);
export const light = models.filter((name) => !solves.includes(name) && !heavy.includes(name));

export function expectSummary(name) {
  const text = textOf(name);
  const summary = /^# (.+\.)\n/.exec(text)![1].toLowerCase();
  const { header, branches, special } = diagramOf(text);
  expect(header.title).toBeTruthy();
  expect(branches.length).toBeGreaterThan(0);
  for (const end of branches.flatMap(({ ends }) => ends))
    expect(['range', 'closed', 'joined', 'unbounded', 'homoclinic', 'heteroclinic', 'SNIC']).toContain(end);

  for (const [type, words] of Object.entries(specialTypeInWords)) {
    const found = special.filter((point) => point.type === type).length;
    if (summary.includes(words.toLowerCase())) expect(found, words).toBeGreaterThan(0);
    for (const [number, count] of Object.entries(counts))
      if (summary.includes(`${number} ${words.toLowerCase()}s`)) expect(found, words).toBe(count);
  }
  if (summary.includes('cycle')) expect(branches.map(({ kind }) => kind)).toContain('cycle');
  if (summary.includes('search')) expect(branches.some(({ searched }) => searched)).toBe(true);
  if (summary.includes('double')) expect(special.map(({ multiplicity }) => multiplicity)).toContain(2);
  if (summary.includes('closed')) expect(branches.map(({ ends }) => ends)).toEqual([['closed', 'closed']]);
}
