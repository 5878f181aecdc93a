import { join } from 'node:path';
import { expect, test } from 'vitest';
import { model, startEngine, until } from './harness';

/** x = a / (1 + (4a − 1) exp(−at)) from the initial value. */
const logistic = model('par a = 1 in [0.5, 2]', "x' = x*(a - x)", 'init x = 0.25');
const exact = (time, a = 1) => a / (1 + (4 * a - 1) * Math.exp(-a * time));

async function ended(engine, id) {
  await until(async () => (await engine.simulations()).every(({ status }) => status !== 'running'));
  return engine.loadSimulation(id, 0);
}

test('a simulation is saved, exported, continued, and starts a branch after the project is opened again', async () => {
  const { engine, window, folder } = startEngine();
  await engine.newProject(logistic);
  const first = await engine.simulate(logistic, { until: 2, frames: 4, set: [['a', 1.5]] });
  const { frames } = await ended(engine, first);
  const series = [0, 0.5, 1, 1.5, 2].map((time) => [time, expect.closeTo(exact(time, 1.5), 6)]);
  expect(frames.map(({ time, values }) => [time, values[0]])).toEqual(series);

  const path = join(folder, 'logistic.ramify');
  await engine.saveAs(path, false);
  await engine.closeProject();
  await engine.open(path);
  expect(await engine.loadSimulation(first, 3)).toMatchObject({ status: 'finished', frames: frames.slice(3) });
  const csv = new TextDecoder().decode(await engine.exportBytes({ simulation: first, format: 'csv' }));
  const [headings, ...rows] = csv.trim().split('\n');
  expect([headings, rows.map((row) => row.split(',').map(Number))]).toEqual(['t,x', series]);

  const second = await ended(engine, await engine.simulate({ simulation: first }, { until: 1 }));
  expect(second.frames.at(-1).values[0]).toBeCloseTo(exact(3, 1.5), 6);

  // From the model's own guess, Newton's method would find x = 0.
  const { id: run } = await engine.followSimulation(second.id, { search: false, at: [2] });
  await window.ending();
  expect((await engine.loadRun(run)).diagram.solutions.map(({ values }) => values[0])).toEqual([expect.closeTo(2, 9)]);

  const third = await engine.simulate({ run, branch: 1, index: 0 }, { until: 30, nudge: 0.01 });
  await engine.deleteRun(run);
  const { frames: settling, header } = await ended(engine, third);
  const [before, after] = [settling[0], settling.at(-1)].map(({ values }) => values[0] - header.parameters[0]);
  expect(Math.abs(before)).toBeGreaterThan(1e-5);
  expect(after).toBeCloseTo(0, 6);
});

test('forcing goes on from where the last simulation ended', async () => {
  const { engine } = startEngine();
  const forced = model("x' = cos(t)", 'init x = 0');
  await engine.newProject(forced);
  let where = forced;
  for (const time of [1, 2, 3]) {
    const { id, frames } = await ended(engine, await engine.simulate(where, { until: 1, frames: 1 }));
    expect(frames[1].values[0]).toBeCloseTo(Math.sin(time), 6);
    where = { simulation: id };
  }
});

test('bad input leaves nothing, and a failure or Stop keeps the frames', async () => {
  const { engine } = startEngine();
  await engine.newProject(logistic);
  await expect(engine.simulate(logistic, { until: 1, set: [['b', 1]] })).rejects.toThrow('no parameter "b"');
  expect(await engine.simulations()).toEqual([]);

  // x = 1 / (1 − t).
  const burst = await ended(engine, await engine.simulate(model("x' = x^2", 'init x = 1'), { until: 3, frames: 10 }));
  expect(burst).toMatchObject({ status: 'failed', count: 4, message: expect.stringMatching(/t = (1|0\.99)/) });
  await expect(engine.followSimulation(burst.id, {})).rejects.toThrow('did not reach its last time');

  const id = await engine.simulate(model("x' = y", "y' = -x", 'init x = 1'), { until: 1e9 });
  await until(async () => (await engine.simulations()).at(-1).count > 0);
  await engine.cancelSimulation(id);
  expect(await engine.loadSimulation(id, 0)).toMatchObject({ status: 'cancelled', frames: [{ time: 0 }] });
  await engine.deleteSimulation(id);
  expect(await engine.simulations()).toHaveLength(1);
});
