// Binary-fluid convection from the state of rest, with stability, on grids that the engine chooses.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeRamify } from './measure.mjs';

const mostBytes = 1e9;

export default function bench({ scratch }) {
  const model = join(scratch, 'convection.model');
  writeFileSync(model, 'use convection\n');
  console.log('  These are single runs.');
  const cases = [
    { what: 'The whole wave branch', options: ['--no-switch'], target: 120_000 },
    { what: 'The waves and the steady rolls', options: [] },
  ];
  return cases.map(({ what, options, target }) => {
    const { time, peakBytes, stdout } = timeRamify('run', model, ...options, '--json');
    const end = JSON.parse(stdout).special.find(({ type }) => type === 'BP').parameters.R;
    assert.ok(Math.abs(end - 1941.5) <= 0.5, `The waves end at R = ${end}, not 1941.5`);
    if (peakBytes > mostBytes) {
      console.log(`  Memory for ${what.toLowerCase()}, target ${mostBytes / 1e6} MB: MISSED`);
      process.exitCode = 1;
    }
    return { what, times: [time], peakBytes, target };
  });
}
