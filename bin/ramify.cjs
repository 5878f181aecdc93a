#!/usr/bin/env node
// Starts the command line under a Node that is new enough. This file itself must parse and run on an old one.
'use strict';
const { existsSync } = require('fs');
const { dirname, join } = require('path');

const root = join(__dirname, '..');
const entry = join(root, 'out', 'main', 'cli.js');

function fail(message) {
  if (process.argv.includes('--json')) console.log(JSON.stringify({ error: message, kind: 'internal' }));
  console.error('ramify: ' + message);
  process.exitCode = 1;
}

/** The binary of the `node` package, an optional dependency. */
function packagedNode() {
  try {
    const folder = join(dirname(require.resolve('node/package.json')), 'bin');
    return [join(folder, 'node.exe'), join(folder, 'node')].find(existsSync);
  } catch {
    return undefined;
  }
}

function rerunUnder(node) {
  const child = require('child_process').spawn(node, [__filename, ...words], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, RAMIFY_RERUN: '1' },
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // Windows gives Ctrl-C to the child itself, and there `kill` would end it before it has closed its project.
  for (const signal of signals) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', (error) => fail(`${node} could not be started (${error.code}). Run "npm install" in ${root}.`));
  child.on('exit', (status, signal) => {
    for (const name of signals) process.removeAllListeners(name);
    process.exitCode = status === null ? 1 : status;
    if (signal) process.kill(process.pid, signal);
  });
}

const words = process.argv.slice(2);
const command = ['run', 'check', 'solve', 'spectrum'].find((name) => name === words[0]);
/** Only SQLite needs Node 22, and starting a second Node is a fair part of a small run. */
const needsNoProject =
  command && words.some((word) => /\.(model|ode)$/i.test(word)) && !words.some((word) => /\.ramify$/i.test(word));

/** Following cycles gains more from a newer Node's compiler than its start costs. */
const gainsFromNewer = () => command === 'run' && !words.includes('--no-cycles') && packagedNode() !== undefined;

const [major, minor] = process.versions.node.split('.').map(Number);
if (!existsSync(entry)) {
  fail(`Ramify is not built yet. Run "npm run build" in ${root}.`);
} else if (major > 22 || (major === 22 && minor >= 12) || (major >= 20 && needsNoProject && !gainsFromNewer())) {
  if (process.env.RAMIFY_RERUN && process.channel) {
    // The launcher that was killed outright could pass on no signal.
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
    process.channel.unref();
  }
  delete process.env.RAMIFY_RERUN;
  require('./load-cached.cjs')(entry, command || 'other');
} else {
  const node = packagedNode();
  if (node && require('fs').realpathSync(node) !== process.execPath) rerunUnder(node);
  else {
    const mend = `Install a newer Node, or run "npm install" in ${root}, which fetches one.`;
    fail(`Ramify needs Node 22.12 or later, and this is ${process.version}. ${mend}`);
  }
}
