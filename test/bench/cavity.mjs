// What the cavity's benchmarks share.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeProcess, timeRamify } from './measure.mjs';

/** A whole run from Re = 0, with the primary vortex at its end. */
export function timeCavity(grid, reynolds, scratch) {
  const model = join(scratch, 'cavity.model');
  writeFileSync(model, `use cavity\ngrid ${grid}\npar Re = 0 in [0, ${reynolds}]\n`);
  const run = timeRamify('run', model, '--at', String(reynolds), '--no-stability', '--no-search', '--json');
  return { ...run, psi: JSON.parse(run.stdout).solutions[0].values.psi_min };
}

export const findPython = () =>
  ['python3', '/usr/bin/python3'].find((python) => spawnSync(python, ['-c', 'import scipy']).status === 0);

export function timeScipy(python, grid, reynolds) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const run = timeProcess([python, join(import.meta.dirname, 'cavity_scipy.py'), String(grid), String(reynolds)], {
    env,
  });
  return { ...run, psi: Number(/psi_min (\S+)/.exec(run.stdout)[1]) };
}

/** A time counts only for the right answer. */
export function checked(run, psi, tolerance = 1e-7) {
  assert.ok(Math.abs(run.psi - psi) <= tolerance, `psi_min is ${run.psi}, not ${psi}`);
  return run;
}
