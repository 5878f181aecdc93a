import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dataColumns, holdsData } from '../../main/engine/data-files';
import { model, startEngine, until } from './harness';

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
/** Of exp(x + x² + x³): Hao and Harlim's first example. */
const moments = file('moments.csv', '1,0.5866701211233084\n2,0.5660363072959465\n3,0.4323894909299438\n');

async function ended(engine, id) {
  await until(async () => (await engine.studies()).every(({ status }) => status !== 'running'));
  return engine.loadStudy(id, 0);
}

test('studies are streamed, saved and exported; bad input leaves nothing, and Stop acts at once', async () => {
  const { engine, folder } = startEngine();
  await engine.newProject(model(''));
  const data = await engine.readData(moments, 'moments');
  const density = (settings) => ({ kind: 'density', name: 'cubic', request: { data, settings } });
  await expect(engine.startStudy(density({ level: -1 }))).rejects.toThrow(/level/i);
  expect([await engine.studies(), await engine.recentProjects()]).toEqual([[], []]);

  const { id, events, request } = await ended(engine, await engine.startStudy(density({ level: 7 })));
  expect([id, request.data]).toEqual([1, data]);
  const ends = events.filter(({ type }) => type === 'stage-end').map(({ values }) => values[0]);
  expect(ends).toEqual([2.3077519369, 1.5864612778, 1].map((value) => expect.closeTo(value, 7)));

  const solve = { kind: 'solve', request: { model: model("x' = 8 - x^3", 'init x = 1'), method: 'ebe' } };
  const solved = await ended(engine, await engine.startStudy(solve));
  expect(solved.events.find(({ type }) => type === 'solution').values[0]).toBeCloseTo(2, 9);

  const stopped = engine.startStudy(density({}));
  await engine.cancelStudy(3);
  expect(await engine.loadStudy(await stopped, 0)).toMatchObject({ status: 'cancelled', events: [] });
  await engine.deleteStudy(3);

  const path = join(folder, 'cubic.ramify');
  await engine.saveAs(path, false);
  await engine.closeProject();
  await engine.open(path);
  expect((await engine.studies()).map(({ status }) => status)).toEqual(['finished', 'finished']);
  expect(await engine.loadStudy(id, 2)).toMatchObject({ request: undefined, events: events.slice(2) });
  const { multipliers } = JSON.parse(new TextDecoder().decode(await engine.exportBytes({ study: id, format: 'json' })));
  expect(multipliers.map(({ value }) => value)).toEqual([1, 1, 1].map((value) => expect.closeTo(value, 8)));
});

test('a text file is told from a model, and its columns of numbers are suggested', () => {
  const table = file('plants.txt', 'Plants, n = 3\nkind;a;a\nfern;1,5;2\nmoss;2,5;3\nivy;4;1\n');
  expect(holdsData(table)).toBe(true);
  expect(holdsData(file('decay.txt', "title Decay 2\n# rate 1\npar a = 1\nx' = -a*x\n"))).toBe(false);
  expect(dataColumns(table)).toEqual([
    { name: 'kind', suggested: false },
    { name: '2', suggested: true },
    { name: '3', suggested: true },
  ]);
});
