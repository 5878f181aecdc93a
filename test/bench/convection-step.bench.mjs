// One step in R along the upper wave of binary-fluid convection, from 1900 to 1910 at 56 × 42, by each route.
// A time runs from the model's text to the converged wave, in a fresh process.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, bundleForBench, timeProcess } from './measure.mjs';

const routes = { 'Explicit Jacobian': undefined, 'Time stepper, KIO': 'kio', 'Time stepper, IPS': 'ips' };
const steps = [0.01, 1, 100, 1000];

export default async function bench({ repeats, scratch }) {
  const script = await bundleForBench('convection-step');
  const perform = (job) =>
    JSON.parse(timeProcess([process.execPath, script, JSON.stringify({ grid: '56 42', ...job })]).stdout);
  const file = join(scratch, 'upper-wave.json');
  writeFileSync(file, JSON.stringify(perform({})));
  for (const splitting of ['kio', 'ips'])
    console.log(
      `  ${splitting}: ${perform({ file, splitting, steps }).join(', ')} iterations for Δt = ${steps.join(', ')}`,
    );

  const contenders = Object.values(routes).map((splitting) => () => {
    const result = perform({ file, splitting });
    return { ...result, stdout: result };
  });
  const runs = alternate(repeats, contenders);
  return runs.map(({ times, peakBytes, stdout }, k) => {
    assert.ok(Math.abs(stdout.c / runs[0].stdout.c - 1) < 1e-4 && peakBytes < 1e9);
    return { what: Object.keys(routes)[k], times, peakBytes, target: 2000 };
  });
}
