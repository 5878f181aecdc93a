// Builds out/kernels, out/main, out/preload and out/renderer, skipping each whose sources have not changed.
// Name parts to build only those: `node scripts/build.mjs main`. The kernels always come first.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const settings = ['electron.vite.config.ts', 'package.json', 'package-lock.json', 'tsconfig.json'];
const sources = {
  kernels: ['core/linear/kernels', 'scripts/compile-kernels.mjs'],
  main: ['core', 'main', 'scripts/compile-kernels.mjs'],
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

async function bundle(part) {
  const [{ resolveConfig }, { build }] = await Promise.all([import('electron-vite'), import('vite')]);
  const { config } = await resolveConfig({ logLevel: 'error' }, 'build', 'production');
  await build(config[part]);
}

async function buildIfStale(part) {
  const stamp = join('out', part, '.sources');
  const current = fingerprint(part);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  rmSync(stamp, { force: true });
  if (part === 'kernels') await (await import('./compile-kernels.mjs')).compileKernels();
  else await bundle(part);
  writeFileSync(stamp, current);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const named = process.argv.slice(2).filter((name) => Object.hasOwn(sources, name));
try {
  for (const part of named.length > 0 ? ['kernels', ...named] : Object.keys(sources)) await buildIfStale(part);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
