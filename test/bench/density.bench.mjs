// Hao and Harlim's Example 3 on the sparse grid of level 8: the whole command, with the finer grid and the marginals.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, runEngineScript, timeRamify } from './measure.mjs';

const cases = [
  { dimension: 4, target: 3000 },
  { dimension: 7, target: 300_000, once: true },
];
const mostBytes = 1.5e9;

export default async function bench({ repeats, scratch }) {
  const rows = [];
  for (const { dimension, target, once } of cases) {
    const { data, lambda } = await runEngineScript('density-moments', { dimension });
    const file = join(scratch, `example-3-${dimension}.csv`);
    writeFileSync(file, data.moments.map(({ exponents, value }) => `${exponents},${value}\n`).join(''));
    const run = () => timeRamify('density', '--moments', file, '--level', '8', '--json');
    const [result] = once ? [run()] : alternate(repeats, [run]);
    const { stdout, time, times = [time], peakBytes } = result;
    const { multipliers } = JSON.parse(stdout);
    assert.ok(lambda.every((value, j) => Math.abs(multipliers[j].value - value) < 1e-9));
    assert.ok(!(peakBytes > mostBytes));
    rows.push({ what: `Example 3, d = ${dimension}: ${lambda.length} constraints`, times, peakBytes, target });
  }
  return rows;
}
