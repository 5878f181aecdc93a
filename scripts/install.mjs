// Installs the dependencies unless node_modules already matches the lock. It runs under the host's own Node before
// anything is installed, so it imports only built-in modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** The first Node that better-sqlite3 and the build tools all run on. */
const hostIsRecent = process.versions.node.localeCompare('22.12.0', 'en', { numeric: true }) >= 0;
const hasRecentNode = () => hostIsRecent || ['node', 'node.exe'].some((n) => existsSync(`node_modules/node/bin/${n}`));

function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

function matchesLock() {
  // npm writes this file last, so an interrupted installation has none.
  if (!existsSync('node_modules/.package-lock.json')) return false;
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (folder === '') return true;
    const installed = readJson(`${folder}/package.json`);
    return installed ? installed.version === version : optional;
  });
}

function npm(...words) {
  const { npm_execpath: script, npm_node_execpath: node = process.execPath } = process.env;
  if (script?.endsWith('npm-cli.js')) return spawnSync(node, [script, ...words], { stdio: 'inherit' });
  // On Windows npm is a batch file, which only a shell can run.
  return spawnSync(['npm', ...words].join(' '), { stdio: 'inherit', shell: true });
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!matchesLock() || !hasRecentNode()) {
  console.error('Installing dependencies…');
  // `npm ci` empties node_modules first, which Windows refuses while the Node in it runs this script.
  const command = process.execPath.startsWith(process.cwd()) ? ['install', '--no-save'] : ['ci'];
  const { status } = npm(
    ...command,
    '--include=dev',
    '--include=optional',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  );
  if (status !== 0) fail('The dependencies could not be installed. Check the network connection and try again.');
  if (!hasRecentNode()) fail(`Ramify needs Node 22.12 or later, and this is ${process.version}. Install a newer Node.`);
}
