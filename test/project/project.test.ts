import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { InputError } from '../../core/errors';
import { migrate, migrations, versionOf } from '../../core/project/format';
import { Project } from '../../core/project/project';
import { branch, header, points, request, runningProject, scratchFolder } from './streams';

const double = fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, -Infinity, -0));
const step = fc.record({
  id: fc.integer({ min: 1, max: 3 }),
  side: fc.constantFrom(0, 1),
  rows: fc.array(fc.array(double, { minLength: 3, maxLength: 7 }), { minLength: 1, maxLength: 4 }),
  then: fc.constantFrom('special', 'solution', 'warning', 'end', 'nothing'),
  text: fc.string({ unit: 'binary' }),
  commit: fc.boolean(),
});

function commitsOf(steps) {
  const commits = [[header, branch(1), branch(2), branch(3)]];
  const reach = new Map();
  for (const { id, side, rows, then, text, commit } of steps) {
    const span = reach.get(id) ?? (side === 0 ? [1, 0] : [0, -1]);
    reach.set(id, span);
    const indices = rows.map(() => (side === 0 ? --span[0] : ++span[1]));
    const [a, x, peak] = rows[0];
    const mark = { branch: id, index: indices[0], varied: Float64Array.of(a), values: Float64Array.of(x, peak) };
    const special = { ...mark, id: 1, type: 'HB', label: text, multiplicity: 2, error: a, omega: x, lyapunov: peak };
    const events = {
      special: { type: 'special', point: special },
      solution: { type: 'solution', solution: { ...mark, unstable: side || null } },
      warning: { type: 'warning', text },
      end: { type: 'end', branch: id, side, reason: commit ? 'range' : null },
      nothing: { type: 'progress', text, fraction: 0 },
    };
    const batch = points(id, indices, (index) => rows[indices.indexOf(index)]);
    commits.at(-1).push(batch, events[then]);
    if (commit) commits.push([]);
  }
  return commits;
}

test('any stream of events reads back as the diagram it builds, with every state', async () => {
  const project = Project.create(join(scratchFolder(), 'a.ramify'), { ...request, run: null });
  const roundTrips = fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
    const run = project.beginRun(request).id;
    const commits = commitsOf(steps);
    for (const events of commits) project.record(run, events);
    const events = commits.flat();
    expect(project.loadRun(run).diagram).toEqual(applyEvents(null, events));
    const { branches } = project.loadDiagramWithStates(run);
    for (const { branch, points } of events.filter(({ type }) => type === 'points')) {
      points.indices.forEach((index, row) => {
        const state = points.states[row];
        const stored = branches[branch - 1].points;
        expect(stored.states[stored.indices.indexOf(index)]).toEqual(state);
        const parameters = Float64Array.of(7, points.varied[row]);
        expect(project.savedPoint({ run, branch, index })).toEqual({ state, parameters });
      });
    }
    const ends = project.endRun(run, 'cancelled');
    expect(project.loadRun(run).diagram).toEqual(applyEvents(null, [...events, ...ends]));
  });
  await fc.assert(roundTrips, { seed: 1, numRuns: 60 });
  project.close();
});

test('a closed project is one file that keeps edits apart from results, and looking changes no byte', () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.ramify');
  const project = runningProject(path);
  project.endRun(1, 'finished');
  const edited = { text: 'edited', format: 'xpp' };
  project.saveWorkspace({ model: edited });
  project.styleBranch(1, 1, { name: '<b>', colour: '#00ff7f' });
  project.saveFigure(1, { y: { quantity: 'peak', limits: [0, 2] } });
  project.close();
  const bytes = readFileSync(path);
  for (const readOnly of [true, false]) {
    const reopened = Project.open(path, { readOnly });
    expect(reopened.workspace()).toEqual({ model: edited, settings: {}, run: 1 });
    expect(reopened.loadRun(1)).toMatchObject({
      model: request.model,
      status: 'finished',
      styles: { 1: { name: '<b>', colour: '#00ff7f' } },
      figure: { y: { quantity: 'peak', limits: [0, 2] } },
    });
    reopened.saveWorkspace({ run: 1 });
    expect(readdirSync(folder)).toEqual(['a.ramify']);
    reopened.close();
    expect(readFileSync(path).equals(bytes)).toBe(true);
  }
});

test('a run keeps its start when the run it started from is deleted, and ids are not reused', () => {
  const project = runningProject(join(scratchFolder(), 'a.ramify'));
  project.endRun(1, 'finished');
  const address = { run: 1, branch: 1, index: 2 };
  const start = project.savedPoint(address);
  project.endRun(project.beginRun({ ...request, start }, address).id, 'finished');
  project.deleteRun(1);
  expect(project.request(2).start).toEqual({ state: Float64Array.of(2), parameters: Float64Array.of(7, 0.25) });
  project.deleteRun(2);
  expect(project.workspace().run).toBeNull();
  expect(project.beginRun(request).id).toBe(3);
  project.close();
});

test('a second program sees a live run as running, and can neither take it over nor replace the file', () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.ramify');
  const first = runningProject(path);
  const second = Project.open(path);
  expect(second.loadRun(1).diagram.branches[0].ends).toEqual([null, null]);
  expect(() => second.deleteRun(1)).toThrow(/still being computed/);
  expect(() => second.beginExtension(1, 1, 0, 2)).toThrow(/still being computed/);
  expect(() => Project.create(path, first.workspace(), { replace: true })).toThrow(/is open/);
  expect(second.beginRun(request).id).toBe(2);
  second.close();
  first.record(1, [points(1, [3])]);
  expect(first.runs().map(({ status }) => status)).toEqual(['running', 'interrupted']);
  first.close();
  expect(readdirSync(folder)).toEqual(['a.ramify']);
});

test('Save As carries a run on in the copy, and rescues a project that was moved away', () => {
  const folder = scratchFolder();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => join(folder, `${name}.ramify`));
  writeFileSync(b, 'precious');
  const original = runningProject(a);
  expect(() => original.saveAs(b)).toThrow(/already exists/);
  expect(() => original.saveAs(join(folder, 'none', 'b.ramify'))).toThrow(/folder does not exist/);
  const copy = original.saveAs(b, { replace: true });
  copy.record(1, [points(1, [3])]);
  expect(copy.loadRun(1).status).toBe('running');
  renameSync(b, join(folder, 'moved'));
  expect(() => copy.record(1, [points(1, [4])])).toThrow(/moved, replaced or deleted/);
  const rescued = copy.saveAs(c);
  expect([...rescued.loadRun(1).diagram.branches[0].points.indices]).toEqual([0, 1, 2, 3]);
  rescued.close();
});

test('a project copied without its log is read without making side files', () => {
  const folder = scratchFolder();
  const project = runningProject(join(scratchFolder(), 'a.ramify'));
  copyFileSync(project.path, join(folder, 'copy.ramify'));
  project.close();
  const copy = Project.open(join(folder, 'copy.ramify'), { readOnly: true });
  expect(copy.workspace().model).toEqual(request.model);
  copy.close();
  expect(readdirSync(folder)).toEqual(['copy.ramify']);
});

test('migrations apply from the version of the file, all or none', () => {
  const database = new Sqlite(':memory:');
  migrate(database);
  const later = [...migrations, 'CREATE TABLE later (x INTEGER) STRICT'];
  expect(() => migrate(database, [...later, 'NO SUCH STATEMENT'])).toThrow();
  expect(versionOf(database)).toBe(migrations.length);
  migrate(database, later);
  expect(versionOf(database)).toBe(migrations.length + 1);
});

describe.each([true, false])('opened with readOnly %s, a bad file is named and left alone', (readOnly) => {
  const sql = (text) => (path) => new Sqlite(path).exec(text).close();
  const bytes = (change) => (path) => writeFileSync(path, change(readFileSync(path)));
  test.each([
    ['empty', bytes(() => ''), /is empty/],
    ['text', bytes(() => "x' = 1"), /not a Ramify project/],
    ['foreign', sql('PRAGMA application_id = 0; PRAGMA journal_mode = WAL'), /another program/],
    ['newer', sql('PRAGMA user_version = 99'), /newer version/],
    ['cut in the header', bytes((all) => all.subarray(0, 40)), /cut short/],
    ['cut', bytes((all) => all.subarray(0, all.length - 100)), /cut short/],
    ['overwritten', bytes((all) => all.fill(0xab, 8192, 30000)), /damaged/],
    ['lacking a table', sql('DROP TABLE warnings'), /damaged/],
    ['with bad JSON', sql(`UPDATE runs SET settings = '{'`), /settings of run 1/],
    ['with a bad colour', sql(`UPDATE branches SET style = '{"colour":"red;"}'`), /style of branch 1/],
    ['with a short blob', sql(`UPDATE points SET varied = x'00'`), /wrong length/],
    ['with an unknown end', sql(`UPDATE branches SET end_0 = 'constructor'`), /end of branch 1/],
  ])('%s', (_, spoil, cause) => {
    const folder = scratchFolder();
    const path = join(folder, 'a.ramify');
    runningProject(path, 500).close();
    spoil(path);
    const before = readFileSync(path);
    const load = () => {
      const project = Project.open(path, { readOnly });
      try {
        project.loadRun(1);
      } finally {
        project.close();
      }
    };
    expect(load).toThrow(InputError);
    expect(load).toThrow(cause);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(folder)).toEqual(['a.ramify']);
  });
});
