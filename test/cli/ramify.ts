// Runs the built command line in a folder of its own.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const launcher = join(import.meta.dirname, '..', '..', 'bin', 'ramify.cjs');

/** The origin loses stability at rho = 1, and the two other equilibria at rho = σ(σ + β + 3)/(σ − β − 1). */
export const lorenz = `title Lorenz
par rho = 0 in [0, 30], sigma = 10, beta = 8/3
x' = sigma*(y - x)
y' = x*(rho - z) - y
z' = x*y - beta*z
`;

export function sandbox(files: Record<string, string | Uint8Array> = { 'lorenz.model': lorenz }) {
  const cwd = mkdtempSync(join(tmpdir(), 'ramify-cli-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  const options = { cwd, env: { ...process.env, RAMIFY_HOME: join(cwd, 'home') } };
  const wordsOf = (line: string) => [launcher, ...line.split(' ')];
  const run = (line: string) =>
    spawnSync(process.execPath, wordsOf(line), { ...options, encoding: 'utf8', maxBuffer: Infinity });
  const read = (name: string) => readFileSync(join(cwd, name));
  return {
    cwd,
    run,
    read,
    json: (line: string) => JSON.parse(run(`${line} --json`).stdout),
    start: (line: string) => spawn(process.execPath, wordsOf(line), options),
    /** Every file with its contents. */
    snapshot: () => readdirSync(cwd).map((name) => `${name} ${read(name).toString('base64')}`),
  };
}
