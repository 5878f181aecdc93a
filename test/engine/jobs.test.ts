import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { endless, model, pitchfork, pointCount, startEngine, until } from './harness';

test('a run streams what it stores, without states, and goes on after reopening', async () => {
  const { engine, window, folder } = startEngine();
  await engine.newProject(pitchfork, 'Pitchfork');
  const { id } = await engine.compute(pitchfork, {});
  expect(window.eventsOf(id)).toEqual([]);
  expect(await window.ending()).toEqual({ run: id, status: 'finished', failure: null });
  const { diagram } = await engine.loadRun(id);
  expect(diagram).toEqual(applyEvents(null, window.eventsOf(id)));
  expect(window.eventsOf(id).some((event) => event.points?.states)).toBe(false);
  expect(diagram.special.map(({ type }) => type)).toEqual(['BP']);

  const { path } = await engine.saveAs(join(folder, 'pitchfork.ramify'), false);
  await engine.closeProject();
  expect(await engine.open(path)).toMatchObject({ name: 'pitchfork', draft: false, run: id });
  expect(await engine.extend(id, 2, -1, 4)).toMatchObject({ id, status: 'running' });
  expect((await window.ending(2)).status).toBe('finished');
  const { points } = (await engine.loadRun(id)).diagram.branches[1];
  expect(points.varied[0]).toBeCloseTo(4, 9);
  expect(Math.abs(points.values[0])).toBeCloseTo(2, 9);

  // At a = 4, x = ±2, the eigenvalue is a − 3x² = −8, and x² = 4/b.
  const point = { run: id, branch: 2, index: points.indices[0] };
  expect((await engine.inspect(point)).spectrum.values[0].re).toBeCloseTo(-8, 8);
  const inB = await engine.computeFrom(point, { vary: [{ name: 'b', low: 1, high: 16 }], search: false });
  await window.ending(3);
  const { varied, values } = (await engine.loadRun(inB.id)).diagram.branches[0].points;
  expect(Math.max(...varied)).toBeCloseTo(16, 9);
  varied.forEach((b, row) => expect(b * values[row] ** 2).toBeCloseTo(4, 8));
});

test('bad input is refused before it displaces a result', async () => {
  const { engine, window } = startEngine();
  await engine.newProject(pitchfork);
  const { id } = await engine.compute(pitchfork, {});
  await window.ending();
  const refused = engine.compute(model('par a = 0 in [0, 1]', "x' = a - y"), {});
  await expect(refused).rejects.toMatchObject({ name: 'InputError', place: { line: 2 } });
  await expect(engine.extend(id, 99, -1, 2)).rejects.toThrow(/no branch 99/);
  expect(await engine.currentProject()).toMatchObject({ run: id, runs: [{ id, status: 'finished' }] });
});

test('a long run lets a check through, moves with Save As, and keeps its points when cancelled', async () => {
  const { engine, window, folder } = startEngine();
  await engine.newProject(pitchfork);
  const { id } = await engine.compute(...endless);
  await until(() => window.pointsOf(id) > 0);
  expect((await engine.check(pitchfork)).model.unknowns).toEqual(['x']);
  await expect(engine.extend(id, 1, 0, 2)).rejects.toThrow(/still being computed/);
  const saved = await engine.saveAs(join(folder, 'long.ramify'), false);
  expect(saved.runs[0].status).toBe('running');
  const before = window.pointsOf(id);
  await until(() => window.pointsOf(id) > before);
  await engine.cancel(id);
  expect(window.endings).toEqual([{ run: id, status: 'cancelled', failure: null }]);
  const run = await engine.loadRun(id);
  expect(pointCount(run)).toBe(window.pointsOf(id));
  expect(run.diagram.branches[0].ends).toContain('cancelled');
});

describe('with a worker that misbehaves', () => {
  const workerFile = join(__dirname, 'unruly-worker.cjs');

  test.each(['exit', 'throw'])('%s fails only its own job, and its points are kept', async (fault) => {
    const { engine, window } = startEngine({ workerFile });
    await engine.newProject(pitchfork);
    const { id } = await engine.compute(model(fault), {});
    expect(await window.ending()).toMatchObject({ run: id, status: 'failed', failure: { kind: 'internal' } });
    const run = await engine.loadRun(id);
    expect([pointCount(run), run.diagram.branches[0].ends]).toEqual([3, ['interrupted', 'interrupted']]);
    expect(await engine.check(pitchfork)).toBe('checked');
  });

  test('points before a step that never ends arrive, checks pass full lanes, and cancel frees one', async () => {
    const { engine, window } = startEngine({ workerFile });
    await engine.newProject(pitchfork);
    const hang = () => engine.compute(model('hang'), {});
    const [first] = await Promise.all(Array.from({ length: availableParallelism() }, hang));
    const queued = hang();
    await until(() => window.pointsOf(first.id) === 3);
    expect(await engine.check(pitchfork)).toBe('checked');
    await engine.cancel(first.id);
    const { id } = await queued;
    await until(() => window.pointsOf(id) === 3);
    expect(window.endings).toEqual([{ run: first.id, status: 'cancelled', failure: null }]);
  });
});
