import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Project } from '../../core/project/project';

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ramify-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const request = { model: { text: "par a = 0 in [0, 1]\nx' = a - x", format: 'model' }, settings: {} };

export const header = {
  type: 'header',
  header: {
    title: "'); DROP TABLE runs; --",
    vary: [{ name: 'a', low: 0, high: 1 }],
    parameterNames: ['__proto__', 'a'],
    parameterValues: Float64Array.of(7, -0),
    valueNames: ['x', 'peak'],
    unknownCount: 1,
    hasStability: true,
  },
};

export const branch = (id) => ({ type: 'branch', branch: { id, kind: 'steady', origin: id > 1 ? id - 1 : null } });

/** `numbers` gives each point's parameter, its two values, and then its state. */
export function points(branch, indices, numbers = (index) => [index / 8, index, -index, index]) {
  const rows = indices.map(numbers);
  const columns = {
    indices: Int32Array.from(indices),
    varied: Float64Array.from(rows, (row) => row[0]),
    values: Float64Array.from(rows.flatMap((row) => row.slice(1, 3))),
    unstable: Int32Array.from(indices, (index) => (Math.abs(index) % 4) - 1),
    states: rows.map((row) => Float64Array.from(row.slice(3))),
  };
  return { type: 'points', branch, points: columns };
}

/** A project with run 1 under way. */
export function runningProject(path, count = 3) {
  const project = Project.create(path, { ...request, run: null });
  project.record(project.beginRun(request).id, [header, branch(1), points(1, [...Array(count).keys()])]);
  return project;
}
