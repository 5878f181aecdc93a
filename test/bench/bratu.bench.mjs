// Bratu's problem with stability: on an interval in a warm engine, and on 257² points as a whole process.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeRamify, timeWarmEngine } from './measure.mjs';

const interval = 'domain x in [0, 1]\npar lambda = 0 in [0, 4]\nu_t = u_xx + lambda*exp(u)';
const square =
  'domain x in [0, 1], y in [0, 1]\npar lambda = 0 in [0, 7]\nu_t = lap(u) + lambda*exp(u)\ngrid difference 257';

function checkFold({ special }, expected, tolerance) {
  assert.equal(special.length, 1);
  assert.ok(Math.abs(special[0].parameters.lambda - expected) < tolerance);
}

export default async function bench({ repeats, scratch }) {
  const [line, plane] = [interval, square].map((text, k) => {
    const file = join(scratch, `bratu-${k + 1}.model`);
    writeFileSync(file, `${text}\non boundary: u = 0\nmeasure peak = max(u)\n`);
    return file;
  });
  const warm = await timeWarmEngine(line, { search: false }, { repeats, scratch });
  const searched = await timeWarmEngine(line, {}, { repeats, scratch });
  for (const { report } of [warm, searched]) checkFold(report, 3.513830719, 1e-9);
  const { time, stdout, peakBytes } = timeRamify('run', plane, '--json');
  // The limit 6.8081244, less the error on 65² points (6.8077575) over 16.
  checkFold(JSON.parse(stdout), 6.8081015, 1e-6);
  assert.ok(!(peakBytes > 1e9));
  return [
    { what: 'Interval, warm engine', ...warm, target: 100 },
    { what: 'Interval, warm engine, with the search', ...searched },
    { what: 'Square, 257² points, one whole process', times: [time], peakBytes, target: 30_000 },
  ];
}
