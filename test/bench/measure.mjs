// Ways to time Ramify and its peers.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const root = join(import.meta.dirname, '..', '..');

export function median(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** As a user's shell would find it: npm puts the `node` package ahead of the host's. */
function onHostPath(name) {
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

const hasGnuTime = spawnSync('/usr/bin/time', ['-f', '%M', 'true']).status === 0;

/** Wall time and output; with GNU time, also the peak memory of the largest process. */
export function timeProcess(words, options = {}) {
  const [command, ...rest] = hasGnuTime ? ['/usr/bin/time', '-f', '%M', ...words] : words;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, { encoding: 'utf8', input: '', ...options });
  const time = performance.now() - start;
  if (status !== 0) throw new Error(`${words.join(' ')} failed:\n${stderr}`);
  return { time, stdout, peakBytes: hasGnuTime ? 1024 * Number(stderr.trim().split('\n').at(-1)) : undefined };
}

export const timeRamify = (...words) =>
  timeProcess([onHostPath('node') ?? process.execPath, join(root, 'bin', 'ramify.cjs'), ...words]);

export const hasAuto = ['auto-07p', 'gfortran', 'make'].every(onHostPath);

/** A whole run in a clean folder: Python's start-up, compiling, linking, solving and reading the results. */
export function timeAuto(script, scratch) {
  const cwd = mkdtempSync(join(scratch, 'auto-'));
  cpSync(join(import.meta.dirname, 'auto'), cwd, { recursive: true });
  writeFileSync(join(cwd, 'job.auto'), `${script}\n`);
  // AUTO needs the system's Python.
  const PATH = `/usr/bin${delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', LC_ALL: 'C' };
  return timeProcess(['auto-07p', 'job.auto'], { cwd, env });
}

/** A time counts only for the right answer: that of each of Ramify's reports, and AUTO's if it ran. */
export function checkHopfPoints(expected, reports, auto) {
  const check = (found, tolerance) => {
    assert.equal(found.length, expected.length);
    found.sort((a, b) => a - b).forEach((value, k) => assert.ok(Math.abs(value / expected[k] - 1) < tolerance));
  };
  for (const { special } of reports)
    check(
      special.map(({ parameters }) => Object.values(parameters)[0]),
      1e-8,
    );
  if (auto)
    check(
      [...auto.stdout.matchAll(/ HB +\d+ +(\S+)/g)].map(([, value]) => Number(value)),
      1e-5,
    );
  else console.log('  AUTO-07p, gfortran or make is not installed, so there is no comparison.');
}

/** Runs the contenders in turn, so that a busy spell falls on all of them, after one round that is not counted. */
export function alternate(repeats, contenders) {
  const rounds = Array.from({ length: repeats + 1 }, () => contenders.map((run) => run())).slice(1);
  return contenders.map((_, index) => ({
    times: rounds.map((round) => round[index].time),
    peakBytes: Math.max(...rounds.map((round) => round[index].peakBytes)),
    stdout: rounds[0][index].stdout,
  }));
}

/** Bundles NAME.ts of this folder, and gives the path of the script. */
export async function bundleForBench(name) {
  const outDir = join(root, 'out', 'bench');
  const rolldownOptions = { output: { format: 'cjs', entryFileNames: `${name}.cjs` } };
  const build = { ssr: join(import.meta.dirname, `${name}.ts`), outDir, rolldownOptions };
  await (await import('vite')).build({ root, configFile: false, logLevel: 'error', build });
  return join(outDir, `${name}.cjs`);
}

/** Runs NAME.ts in a process of its own, so that its memory is the engine's alone. */
export async function runEngineScript(name, job) {
  return JSON.parse(timeProcess([process.execPath, await bundleForBench(name), JSON.stringify(job)]).stdout);
}

export function timeWarmEngine(modelFile, settings, { repeats, scratch }) {
  const model = { text: readFileSync(modelFile, 'utf8'), format: modelFile.endsWith('.ode') ? 'xpp' : 'model' };
  return runEngineScript('warm-engine', { model, settings, repeats, home: scratch });
}
