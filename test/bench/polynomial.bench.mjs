// All 256 roots of Katsura-8, as a whole process, beside PHCpack's black-box solver.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { katsura, modelText } from '../solve/polynomial-system/systems.mjs';
import { alternate, median, timeProcess, timeRamify } from './measure.mjs';

const system = katsura(8);
const hasPhc = !spawnSync('phc', ['--version'], { input: '' }).error;

/** It appends the roots to its input, so each run has a folder of its own. */
function timePhc(scratch) {
  const cwd = mkdtempSync(join(scratch, 'phc-'));
  writeFileSync(join(cwd, 'system'), `${system.sides.length}\n${system.sides.join(';\n')};\n`);
  const run = timeProcess(['phc', '-b', 'system', 'roots'], { cwd });
  assert.match(readFileSync(join(cwd, 'system'), 'utf8'), /^256 9$/m);
  return run;
}

export default function bench({ repeats, scratch }) {
  if (!hasPhc) console.log('  PHCpack is missing. On Debian or Ubuntu: sudo apt install phcpack');
  const model = join(scratch, 'katsura.model');
  writeFileSync(model, modelText(system));
  const [ramify, phc] = alternate(repeats, [
    () => timeRamify('solve', model, '--all', '--method', 'polynomial', '--json'),
    ...(hasPhc ? [() => timePhc(scratch)] : []),
  ]);
  assert.equal(JSON.parse(ramify.stdout).solutions.filter(({ residual }) => residual < 1e-12).length, 256);
  return [
    ...(phc ? [{ what: 'Katsura-8, phc -b', ...phc }] : []),
    { what: 'Katsura-8, Ramify, whole process', ...ramify, target: phc && median(phc.times) / 2 },
  ];
}
