import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../../core/project/project';
import { connectOverSocket } from '../../main/engine-client';
import { scratchFolder } from '../project/streams';
import { endless, listener, pitchfork, pointCount, until } from './harness';

/** `ramify serve` in a process of its own, in the middle of a run. */
async function busyServer() {
  const folder = scratchFolder();
  const path = join(folder, 'run.ramify');
  const env = { ...process.env, RAMIFY_HOME: scratchFolder() };
  const child = spawn(process.execPath, [join(__dirname, '../../bin/ramify.cjs'), 'serve', '--json'], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const { host, search } = new URL(await until(() => /http:[^"\s]+(?=")/.exec(output)?.[0]));
  const window = listener();
  const { engine } = connectOverSocket(`ws://${host}/engine${search}`, window, () => {});
  await engine.newProject(pitchfork);
  await engine.saveAs(path, false);
  await engine.compute(...endless);
  await until(() => window.pointsOf(1) > 100);
  return { folder, path, child, window };
}

function loadRun(path, readOnly) {
  const project = Project.open(path, { readOnly });
  const run = project.loadRun(1);
  project.close();
  return run;
}

test('an engine killed in mid-run leaves a project with every point it had announced', async () => {
  const { folder, path, child, window } = await busyServer();
  expect([true, false].map((readOnly) => loadRun(path, readOnly).status)).toEqual(['running', 'running']);
  const seen = window.pointsOf(1);
  await until(() => window.pointsOf(1) > seen);
  child.kill('SIGKILL');
  await once(child, 'exit');

  const bytes = readFileSync(path);
  const run = loadRun(path, true);
  expect(readFileSync(path).equals(bytes)).toBe(true);
  expect(run.status).toBe('interrupted');
  expect(run.diagram.branches[0].ends).toContain('interrupted');
  expect(pointCount(run)).toBeGreaterThanOrEqual(window.pointsOf(1));
  const { varied, values } = run.diagram.branches[0].points;
  expect(varied.every((a, row) => Math.abs(values[row] - a) < 1e-12)).toBe(true);

  expect(pointCount(loadRun(path, false))).toBe(pointCount(run));
  expect(readdirSync(folder)).toEqual(['run.ramify']);
  expect(loadRun(path, true).status).toBe('interrupted');
});

test.skipIf(process.platform === 'win32')('an engine told to end closes its project to one file', async () => {
  const { folder, path, child } = await busyServer();
  child.kill('SIGTERM');
  await once(child, 'exit');
  expect(readdirSync(folder)).toEqual(['run.ramify']);
  expect(loadRun(path, true).status).toBe('cancelled');
});
