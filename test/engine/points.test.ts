import { join } from 'node:path';
import { expect, test } from 'vitest';
import { model, pitchfork, startEngine } from './harness';

const cavity = model('use cavity', 'par Re = 0 in [0, 10]', 'grid 21');

async function computeCavity() {
  const started = startEngine();
  await started.engine.newProject(cavity);
  const { id } = await started.engine.compute(cavity, { stability: false, search: false });
  await started.window.ending();
  return { ...started, point: { run: id, branch: 1, index: 0 } };
}

test('a large point is shown without its spectrum, which can be asked for and cancelled', async () => {
  const { engine, point } = await computeCavity();
  expect(await engine.inspect(point)).toMatchObject({
    view: { kind: 'fields' },
    spectrum: null,
    spectrumLeftOut: true,
    resolution: 21,
  });
  const dropped = engine.inspectSpectrum(point);
  await engine.cancelSpectrum(point);
  const asked = engine.inspectSpectrum(point);
  expect(await dropped).toBeNull();
  const { values } = await asked;
  expect(values[0].re).toBeLessThan(0);

  const csv = Buffer.from(await engine.exportBytes({ point, format: 'csv', picture: 0 })).toString();
  expect(csv.trim().split('\n')).toHaveLength(1 + 21 ** 2);
  await expect(engine.exportBytes({ point, format: 'csv', picture: 99 })).rejects.toThrow(/no picture 99/);
});

test('a verification is kept with the project, and a cancelled one leaves nothing', async () => {
  const { engine, point, folder } = await computeCavity();
  const cancelled = engine.verify(point);
  await engine.cancelVerify(point);
  expect(await cancelled).toBeNull();
  expect((await engine.loadRun(point.run)).verifications).toEqual([]);

  const verification = await engine.verify(point);
  expect(verification.grids.map(({ resolution }) => resolution)).toContain(21);
  const { path } = await engine.saveAs(join(folder, 'cavity.ramify'), false);
  const abandoned = engine.verify({ ...point, index: 1 });
  await engine.closeProject();
  expect(await abandoned).toBeNull();
  await engine.open(path);
  expect((await engine.loadRun(point.run)).verifications).toEqual([verification]);
});

test('a job can be stopped before it has a run, and leaves none', async () => {
  const { engine } = startEngine();
  await engine.newProject(pitchfork);
  const refused = expect(engine.compute(pitchfork, {})).rejects.toThrow(/stopped/);
  await engine.cancelStarting();
  await refused;
  expect((await engine.currentProject()).runs).toEqual([]);
});
