import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Project } from '../../core/project/project';
import { scratchFolder } from './streams';

function oldProject(format = 2) {
  const path = join(scratchFolder(), 'old.ramify');
  copyFileSync(join(__dirname, `format-${format}.ramify`), path);
  return path;
}

const samples = (name, ...columns) => ({
  kind: 'density',
  name,
  request: { data: { kind: 'samples', names: columns.map(() => name), columns }, settings: { order: 4 } },
});
const path = (...values) => ({ type: 'path', stage: 0, values: Float64Array.from(values), misfit: 1 });

test('a study comes back as it was recorded, in whatever batches, but for its progress', async () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('__proto__', '{"$doubles":1}', "');--"));
  const doubles = fc.float64Array({ maxLength: 6 });
  const record = (fields) => fc.record(fields, { noNullPrototype: true });
  const event = fc.oneof(
    record({ type: fc.constant('stage'), stage: fc.nat(), equation: text }),
    record({ type: fc.constant('path'), stage: fc.nat(), values: doubles, misfit: fc.double() }),
    record({ type: fc.constant('later'), nested: fc.array(fc.array(doubles, { maxLength: 2 }), { maxLength: 2 }) }),
    record({ type: fc.constant('progress'), text, fraction: fc.double() }),
  );
  const project = Project.open(oldProject());
  const { studies } = project;
  const batches = fc.array(fc.array(event, { maxLength: 4 }), { maxLength: 3 });
  const comesBack = fc.property(text, fc.array(doubles), batches, fc.nat(5), (name, columns, batches, known) => {
    const study = samples(name, ...columns);
    const id = studies.begin(study);
    for (const batch of batches) studies.record(id, batch);
    const events = batches.flat().filter(({ type }) => type !== 'progress');
    expect(studies.recorded(id)).toEqual({ ...study, events });
    expect(studies.events(id, known, 3)).toEqual(events.slice(known, known + 3));
    expect(studies.all().at(-1)).toMatchObject({ id, name, status: 'interrupted', count: events.length });
  });
  await fc.assert(comesBack, { seed: 6, numRuns: 25 });
  project.close();
});

test.each([1, 2])('a project of format %i has no studies, is left as it was if only read, and takes one', (format) => {
  const file = oldProject(format);
  const before = readFileSync(file);
  const read = Project.open(file, { readOnly: true });
  expect(read.studies.all()).toEqual([]);
  const held = [read.runs(), read.simulations.all()];
  read.close();
  expect(readFileSync(file).equals(before)).toBe(true);

  const project = Project.open(file);
  project.studies.end(project.studies.begin(samples('x', Float64Array.of(1, 2))), 'failed', 'Why.');
  project.close();
  const again = Project.open(file, { readOnly: true });
  expect(again.studies.all()).toMatchObject([{ id: 1, kind: 'density', status: 'failed', message: 'Why.' }]);
  expect([again.runs(), again.simulations.all()]).toEqual(held);
  again.close();
});

test.each([
  ['UPDATE study_events SET numbers = zeroblob(8)', /damaged: a result of study 1/],
  ['UPDATE study_events SET numbers = zeroblob(24)', /damaged: a result of study 1/],
  [`UPDATE study_events SET details = replace(details, 'misfit', 'other')`, /damaged: a result of study 1/],
  ['DELETE FROM study_requests', /damaged: the request of study 1/],
  [`UPDATE studies SET kind = 'later'`, /no study 1/],
])('a study is not read after %s', (sql, refusal) => {
  const file = oldProject();
  const project = Project.open(file);
  project.studies.record(project.studies.begin(samples('x', Float64Array.of(1, 2))), [path(3, 4)]);
  project.close();
  new Sqlite(file).exec(sql).close();
  const again = Project.open(file);
  expect(() => again.studies.recorded(1)).toThrow(refusal);
  again.close();
});
