import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listener, model, pitchfork, startEngine } from './harness';

test('an untouched draft is removed, an edited one is kept and listed, and a saved one moves', async () => {
  const { engine, home, folder } = startEngine();
  await engine.newProject(pitchfork, 'looked at');
  await engine.saveWorkspace({ model: pitchfork });
  const draft = await engine.newProject(pitchfork, '../a/b');
  expect(draft).toMatchObject({ name: 'a b', draft: true });
  expect(await engine.recentProjects()).toEqual([]);
  await engine.saveWorkspace({ model: model('edited') });
  await engine.closeProject();
  expect(readdirSync(join(home, 'drafts'))).toHaveLength(1);
  expect(await engine.recentProjects()).toMatchObject([{ path: draft.path, draft: true }]);

  expect((await engine.open(draft.path)).model.text).toBe('edited');
  const path = join(folder, 'kept.ramify');
  await engine.saveAs(path, false);
  expect(readdirSync(join(home, 'drafts'))).toEqual([]);
  expect(await engine.recentProjects()).toMatchObject([{ path, name: 'kept', draft: false }]);
});

test('a model opens as a draft, and a file that cannot be opened leaves the project as it was', async () => {
  const { engine, folder, home } = startEngine();
  const file = (name, contents) => (writeFileSync(join(folder, name), contents), join(folder, name));
  const opened = await engine.open(file('cell.ode', "\ufeffx'=-x\r\n"));
  expect(opened).toMatchObject({ name: 'cell', draft: true, model: { text: "x'=-x\n", format: 'xpp' } });
  await expect(engine.open(file('text.ramify', 'words'))).rejects.toThrow(/not a Ramify project/);
  await expect(engine.open(file('picture.png', Buffer.from('\x89PNG', 'latin1')))).rejects.toThrow(/an image/);
  await expect(engine.open(join(folder, 'missing.ramify'))).rejects.toThrow(/does not exist/);
  await expect(engine.open(folder)).rejects.toThrow(/is a folder/);
  await expect(engine.openBytes('dropped.ramify', new Uint8Array())).rejects.toThrow(/^dropped.ramify is not/);
  expect(await engine.currentProject()).toEqual(opened);
  expect(readdirSync(join(home, 'drafts'))).toHaveLength(1);

  mkdirSync(join(folder, '.hidden'));
  const { entries } = await engine.listFolder(folder);
  expect(entries.map(({ name }) => name)).toEqual(['home', 'cell.ode', 'text.ramify']);
});

test('an export is written whole, and never over a project', async () => {
  const { engine, window, folder } = startEngine();
  await engine.newProject(pitchfork);
  const { id: run } = await engine.compute(pitchfork, {});
  await window.ending();
  for (const [format, start] of Object.entries({ svg: '<svg', pdf: '%PDF', png: 'PNG', csv: 'branch' })) {
    await engine.exportFile({ run, format }, join(folder, `figure.${format}`));
    expect(readFileSync(join(folder, `figure.${format}`), 'latin1').slice(0, 80)).toContain(start);
  }
  const { path } = await engine.saveAs(join(folder, 'project.svg'), false);
  const svg = { run, format: 'svg' };
  await expect(engine.exportFile(svg, path)).rejects.toThrow(/never written over a project/);
  await expect(engine.exportFile(svg, join(folder, 'none', 'a.svg'))).rejects.toThrow(/folder does not exist/);
  await expect(engine.exportFile(svg, join(folder, 'home'))).rejects.toThrow(/is a folder/);
  expect(readdirSync(folder).filter((name) => !name.startsWith('figure.'))).toEqual(['home', 'project.svg']);
});

test('the gallery comes in file order, and a thumbnail is drawn once', async () => {
  const { engine, home } = startEngine();
  const [first] = await engine.examples();
  expect(first).toMatchObject({ id: 'lorenz', title: 'Lorenz', summary: expect.stringMatching(/^\w.*\.$/) });
  expect(await engine.thumbnail('lorenz')).toContain('<path');
  const cache = join(home, 'thumbnails', 'lorenz.json');
  writeFileSync(cache, JSON.stringify({ ...JSON.parse(readFileSync(cache, 'utf8')), svg: 'from the cache' }));
  expect(await startEngine({ home }).engine.thumbnail('lorenz')).toBe('from the cache');
  await expect(engine.thumbnail('../recent')).rejects.toThrow(/no example/);
});

test('arguments are checked', async () => {
  const { engine } = startEngine();
  await expect(engine.loadRun(1)).rejects.toThrow(/No project is open/);
  await engine.newProject(pitchfork);
  await expect(engine.styleBranch(1, 1, { colour: 'url(x)' })).rejects.toThrow(/colour.*#rrggbb/);
  await expect(engine.compute(pitchfork, { at: [NaN] })).rejects.toThrow(/at\.0/);
  await expect(engine.saveWorkspace({ model: 3 })).rejects.toMatchObject({ name: 'InputError' });
  await expect(engine.open()).rejects.toThrow(/argument 1 of open/);
});

test('a second window cannot write into a project that it has not been shown', async () => {
  const { engine, service } = startEngine();
  await engine.newProject(model('first'));
  const other = service.connect(listener()).engine;
  await other.newProject(model('second'));
  await expect(engine.saveWorkspace({ model: model('first, edited') })).rejects.toThrow(/Another window/);
  await engine.closeProject();
  expect((await other.currentProject()).model.text).toBe('second');
});
