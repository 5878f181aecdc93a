import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { Project } from '../../core/project/project';
import { scratchFolder } from './streams';

const doubles = (...numbers) => Float64Array.from(numbers);
const model = { text: 'u_t = u_xx', format: 'model' };
const request = { model, until: 3, nudge: 0.01, start: { state: doubles(1, 2), parameters: doubles(5) } };
const header = { until: 3, method: 'stiff', parameterNames: ['a'], parameters: doubles(5), valueNames: ['__proto__'] };
const graph = {
  vertices: [{ name: 'a', position: [0, 0] }],
  edges: [{ name: 'loop', nodes: doubles(0, 1), path: doubles(0, 0, 0, 0) }],
};

/** The grid is refined at time 2. */
const frames = [0, 1, 2, 3].map((time) => {
  const nodes = time < 2 ? doubles(0, 1) : doubles(0, 0.5, 1);
  const pictures = [
    { title: 'u', name: 'u', coordinates: [{ name: 'x', nodes }], values: nodes.map((x) => x * time) },
    { title: 'v', name: 'v', coordinates: [], graph, style: 'colour', values: doubles(NaN, time) },
  ];
  const values = doubles(-time);
  return { time, values, view: { kind: 'fields', names: header.valueNames, values, pictures, features: [] } };
});
const end = { state: doubles(0, 1.5, 3), parameters: doubles(5) };
const events = [
  { type: 'header', header },
  { type: 'warning', text: 'Mind the grid.' },
  ...frames.map((frame) => ({ type: 'frame', frame })),
  { type: 'end', point: end, steps: 17 },
];

function oldProject() {
  const path = join(scratchFolder(), 'old.ramify');
  copyFileSync(join(__dirname, 'format-1.ramify'), path);
  return path;
}

function withDatabase(path, work) {
  const database = new Sqlite(path);
  const answer = work(database);
  database.close();
  return answer;
}

test('a project of format 1 is migrated, keeps its runs, and gives a simulation back as it was saved', () => {
  const path = oldProject();
  const project = Project.open(path);
  const id = project.simulations.begin(request);
  project.simulations.record(id, events);
  project.close();
  expect(withDatabase(path, (database) => database.pragma('user_version', { simple: true }))).toBeGreaterThan(1);

  const again = Project.open(path, { readOnly: true });
  const { simulations } = again;
  expect(again.runs()).toHaveLength(2);
  expect(simulations.all()).toMatchObject([
    { id, model, header, choices: { until: 3, nudge: 0.01 }, status: 'finished', steps: 17, count: 4 },
  ]);
  expect(simulations.summary(id).warnings).toEqual(['Mind the grid.']);
  for (const first of [0, 1, 2, 3, 4]) expect(simulations.frames(id, first)).toEqual(frames.slice(first));
  expect(simulations.frames(id, 1, 2)).toEqual(frames.slice(1, 3));
  expect([simulations.point(id, 'start'), simulations.point(id, 'end')]).toEqual([request.start, end]);
  again.close();
});

test('a project of format 1 that is only read has no simulations, and is left as it was', () => {
  const path = oldProject();
  const before = readFileSync(path);
  const project = Project.open(path, { readOnly: true });
  expect(project.simulations.all()).toEqual([]);
  project.close();
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('an unfinished simulation reads as interrupted, and a frame that is cut short as damage', () => {
  const path = oldProject();
  const project = Project.open(path);
  const id = project.simulations.begin(request);
  project.simulations.record(id, events.slice(0, 4));
  project.close();
  withDatabase(path, (database) => database.exec('UPDATE frames SET drawn = zeroblob(8) WHERE position = 1'));

  const again = Project.open(path);
  expect(again.simulations.summary(id)).toMatchObject({ status: 'interrupted', count: 2, steps: null });
  expect(again.simulations.point(id, 'end')).toBeUndefined();
  expect(() => again.simulations.frames(id)).toThrow(/damaged: a frame of simulation 1 has the wrong length/);
  again.simulations.remove(id);
  expect(() => again.simulations.frames(id)).toThrow('no simulation 1');
  again.close();
});
