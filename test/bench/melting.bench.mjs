// The melt heated from the side, from rest to Ra = 20,000 on the finest mesh of Liang and Lan.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, timeRamify } from './measure.mjs';

const mostRepeats = 3;
const mostBytes = 1e9;
const nusselt = 2.5436;

export default function bench({ repeats, scratch }) {
  const model = join(scratch, 'melting.model');
  writeFileSync(model, 'use melting\ngrid 43\npar Ra = 0 in [0, 20000], alpha = pi/2\n');
  const [row] = alternate(Math.min(repeats, mostRepeats), [
    () => {
      const run = timeRamify('run', model, '--at', '20000', '--json');
      const { Nu } = JSON.parse(run.stdout).solutions[0].values;
      assert.ok(Math.abs(Nu / nusselt - 1) < 0.01, `Nu is ${Nu}, not ${nusselt}`);
      return run;
    },
  ]);
  if (row.peakBytes > mostBytes) {
    console.log(`  Memory, target ${mostBytes / 1e6} MB: MISSED`);
    process.exitCode = 1;
  }
  return [{ what: 'Ramify, grid 43 to Ra 20000', ...row, target: 30_000 }];
}
