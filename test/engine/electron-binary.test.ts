import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { downloadElectron } from '../../main/desktop/electron-binary';
import { scratchFolder } from '../project/streams';

/** Whether an installer with this body, which ends by calling `done`, is let finish. */
async function finishes(body, patience) {
  const folder = scratchFolder();
  const preamble = `const fs = require('fs'); const done = () => fs.writeFileSync(__dirname + '/done', '');`;
  writeFileSync(join(folder, 'install.js'), preamble + body);
  await downloadElectron(folder, patience);
  return existsSync(join(folder, 'done'));
}

test('a download that never starts is given up', async () => {
  expect(await finishes('setTimeout(done, 50_000)', { atFirst: 200, underWay: 60_000 })).toBe(false);
});

test('a download under way is announced and waited for', async () => {
  const announce = vi.spyOn(console, 'error').mockImplementation(() => {});
  const body = `fs.writeFileSync(require('os').tmpdir() + '/zip', Buffer.alloc(2 ** 21)); setTimeout(done, 2200)`;
  expect(await finishes(body, { atFirst: 2000, underWay: 60_000 })).toBe(true);
  expect(announce).toHaveBeenCalledOnce();
});
