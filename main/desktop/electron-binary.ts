// Finds Electron's binary, or downloads it. `require('electron')` would do both, but waits for ever on a dead line.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { applicationFile } from '../engine/folders';

const packageFolder = applicationFile('node_modules', 'electron');

/** How long a download may stand still: before its first megabyte, and after it, when checking and unpacking follow. */
const patienceMilliseconds = { atFirst: 5000, underWay: 30_000 };
const megabyte = 2 ** 20;

export function installedElectron(folder = packageFolder): string | undefined {
  const pathFile = join(folder, 'path.txt');
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!override && !existsSync(pathFile)) return undefined;
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  return [join(override || join(folder, 'dist'), name)].find(existsSync);
}

function sizeOf(path: string): number {
  try {
    const status = statSync(path);
    return status.isDirectory()
      ? readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0)
      : status.size;
  } catch {
    return 0;
  }
}

/** Runs Electron's own installer for as long as its download grows. */
export async function downloadElectron(folder = packageFolder, patience = patienceMilliseconds): Promise<void> {
  const installer = join(folder, 'install.js');
  if (!existsSync(installer)) return;
  const scratch = mkdtempSync(join(tmpdir(), 'ramify-electron-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const child = spawn(process.execPath, [installer], { env, stdio: 'ignore' });
  let size = 0;
  let lastGrowth = Date.now();
  const watch = setInterval(() => {
    const now = sizeOf(scratch);
    if (size < megabyte && now >= megabyte) console.error('Downloading Electron, this once…');
    if (now > size && now >= megabyte / 16) [size, lastGrowth] = [now, Date.now()];
    if (Date.now() - lastGrowth > (size < megabyte ? patience.atFirst : patience.underWay)) child.kill();
  }, 100);
  await once(child, 'exit').catch(() => {});
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
}
