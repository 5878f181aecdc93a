import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { launcher, lorenz, sandbox } from './ramify';

const files = {
  'lorenz.model': lorenz,
  'model.json': lorenz,
  'typo.model': "par alpha = 1 in [0, 2]\n\tx' = alpah - x\n",
  'none.model': 'par a = 1 in [1, 2]\nvar x\nx^2 + a = 0\n',
  'notes.ramify': 'Not a project',
};

test('a mistake in a model is shown in its line', () => {
  const { status, stdout, stderr } = sandbox(files).run('run typo.model');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^typo\.model:2:7: .*alpha.*\n {2}\tx' = alpah - x\n {2}\t {5}\^{5}\n$/);
});

test.each([
  ['rnu lorenz.model', 2, /^ramify: unknown command 'rnu'.*Did you mean run/s],
  ['run lorenz.model --digits 3', 2, /^ramify: unknown option/],
  ['run missing.model', 2, /^missing\.model: .*does not exist/],
  ['serve missing.model', 2, /^missing\.model: .*does not exist/],
  ['run typo.model -o a.ramify', 2, /^typo\.model:2:7: /],
  ['run lorenz.model --vary rho=0..30 -o a.ramify', 2, /^lorenz\.model: --vary .*NAME=LO:HI/],
  ['run lorenz.model --set beta=1/0', 2, /^lorenz\.model: --set .*not a finite number/],
  ['run lorenz.model --at 1,2', 2, /not a finite number/],
  ['run lorenz.model --y w -o a.ramify', 2, /no such quantity.*x, y, z/],
  ['run lorenz.model -o a.ramify -o a.gif', 2, /^a\.gif: .*\.svg/],
  ['run lorenz.model -o a.svg -o no/a.csv', 2, /^no\/a\.csv: .*folder does not exist/],
  ['run lorenz.model -o a.svg -o notes.ramify', 2, /^notes\.ramify: .*not a Ramify project/],
  ['run model.json -o ./model.json', 2, /is the input/],
  ['show lorenz.model', 2, /^lorenz\.model: This file is not a Ramify project/],
  ['run none.model -o a.ramify', 1, /^none\.model: /],
])('%s says why, and changes no file', (line, status, message) => {
  const { run, snapshot } = sandbox(files);
  const before = snapshot();
  const result = run(`${line} --json`);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(JSON.parse(result.stdout).error).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(snapshot()).toEqual(before);
});

test('a long answer crosses a pipe whole, and a closed pipe is quiet', async () => {
  const name = 'x'.repeat(50);
  const { json, start } = sandbox({ 'a.model': `par a = 0 in [0, 1000]\n${name}' = a - ${name}` });
  const line = `run a.model ${Array.from({ length: 600 }, (_, value) => `--at ${value}`).join(' ')}`;
  expect(json(line).solutions).toHaveLength(600);
  const child = start(line);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([errors, status]).toEqual([[], 0]);
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves a project with the points so far', async () => {
  const { start, json, cwd } = sandbox();
  const child = start('run lorenz.model --max-step 1e-8 --max-points 1e9 -o a.ramify');
  try {
    const hasPoints = () => existsSync(join(cwd, 'a.ramify')) && json('show a.ramify').branches?.[0]?.points > 0;
    while (child.exitCode === null && !hasPoints()) await sleep(20);
  } finally {
    child.kill('SIGINT');
  }
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(existsSync(join(cwd, 'a.ramify-wal'))).toBe(false);
  const { branches, warnings } = json('show a.ramify');
  expect(branches[0].ends).toContain('cancelled');
  expect(warnings.join()).toContain('was stopped');
});

test('the launcher says what to do when there is no build', () => {
  const copy = join(sandbox({}).cwd, 'bin', 'ramify.cjs');
  mkdirSync(join(copy, '..'));
  copyFileSync(launcher, copy);
  const result = spawnSync(process.execPath, [copy], { encoding: 'utf8' });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('npm run build') });
});
