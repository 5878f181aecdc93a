// Builds out/main, out/preload and out/renderer, skipping each whose sources have not changed.
// Name parts to build only those: `node scripts/build.mjs main`.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const settings = ['electron.vite.config.ts', 'package.json', 'package-lock.json', 'tsconfig.json'];
const sources = {
  main: ['core', 'main'],
  preload: ['main/desktop'],
  renderer: ['core', 'renderer', 'main/engine-client.ts', 'main/protocol.ts', 'main/web/socket-codec.ts'],
};

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(part) {
  const hash = createHash('sha256');
  for (const file of [...settings, ...sources[part]].flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

async function buildIfStale(part) {
  const stamp = join('out', part, '.sources');
  const current = fingerprint(part);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  rmSync(stamp, { force: true });
  const [{ resolveConfig }, { build }] = await Promise.all([import('electron-vite'), import('vite')]);
  const { config } = await resolveConfig({ logLevel: 'error' }, 'build', 'production');
  await build(config[part]);
  writeFileSync(stamp, current);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const named = process.argv.slice(2).filter((name) => Object.hasOwn(sources, name));
try {
  for (const part of named.length > 0 ? named : Object.keys(sources)) await buildIfStale(part);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
