import { join } from 'node:path';
import { expect, test } from 'vitest';
import { model, startEngine, until } from './harness';

/** The lines x = a and x = a + 2, which never meet. */
const lines = model('par a = 0 in [0, 1]', "x' = (x - a)*(x - a - 2)");

async function finished(engine, id) {
  await until(async () => (await engine.sheets()).every(({ status }) => status !== 'running'));
  return engine.loadSheet(id, 0);
}

test('other solutions at a point are told from drawn ones, followed, saved, and deleted with their run', async () => {
  const { engine, window, folder } = startEngine();
  await engine.newProject(lines);
  const { id: run } = await engine.compute(lines, { search: false });
  await window.ending();
  const id = await engine.findSolutions({ run, branch: 1, index: 3 }, {});
  const sheet = await finished(engine, id);
  const gaps = sheet.solutions.map(({ values, parameters }) => values[0] - parameters[0]);
  expect(gaps).toEqual([expect.closeTo(0, 9), expect.closeTo(2, 9)]);
  expect(sheet).toMatchObject({ status: 'finished', branches: [1, null] });

  await engine.followSolution(id, 1, {});
  await window.ending(2);
  const path = join(folder, 'lines.ramify');
  await engine.saveAs(path, false);
  await engine.closeProject();
  await engine.open(path);
  expect(await engine.loadSheet(id, 1)).toMatchObject({ branches: [1, 2], views: [sheet.views[1]] });
  const csv = new TextDecoder().decode(await engine.exportBytes({ sheet: id, format: 'csv' }));
  expect(csv.trim().split(/\r?\n/)).toHaveLength(3);
  await engine.deleteRun(run);
  expect(await engine.sheets()).toEqual([]);
});

test('a diagram is searched further, and keeps the record', async () => {
  const { engine, window } = startEngine();
  await engine.newProject(lines);
  const { id } = await engine.compute(lines, { search: false });
  await window.ending();
  await engine.search(id, { searchValues: 3 });
  await window.ending(2);
  const { header, branches } = (await engine.loadRun(id)).diagram;
  expect(header.search.values).toHaveLength(3);
  expect(branches.map(({ searched }) => searched ?? false)).toEqual([false, true]);
});

test('a model with no parameter is searched, and stopping keeps what was found', async () => {
  const { engine } = startEngine();
  const cubic = model('var x', 'x^3 = x');
  await engine.newProject(cubic);
  const id = await engine.findSolutions(cubic, { tries: 1e9 });
  await until(async () => (await engine.sheets())[0].count === 3);
  await engine.cancelSheet(id);
  const { status, solutions } = await engine.loadSheet(id, 0);
  expect(status).toBe('cancelled');
  expect(solutions.map(({ values }) => values[0]).sort((a, b) => a - b)).toEqual(
    [-1, 0, 1].map((x) => expect.closeTo(x, 9)),
  );
});
