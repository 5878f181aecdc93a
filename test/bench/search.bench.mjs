// Searches for many solutions of boundary value problems, with default settings.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { alternate, root, timeRamify } from './measure.mjs';

const target = 3000;
const searches = [
  { what: 'Bratu', file: '01-bratu', count: 2, target },
  { what: 'Porous channel', file: '04-channel', words: ['--set', 'alpha=8', '--set', 'Re=-40'], count: 4, target },
  { what: 'Quartic, by deflation', file: '10-seven-solutions', count: 8, target },
  { what: 'Quartic, by the basis method', file: '10-seven-solutions', words: ['--method', 'basis'], count: 8, target },
  { what: 'Forced square', file: '05-forced-square', count: 10 },
];

export default function bench({ repeats }) {
  return searches.map(({ what, file, words = [], count, target }) => {
    const model = join(root, 'test', 'reference', 'multiple', `${file}.model`);
    const rounds = target ? repeats : Math.min(repeats, 3);
    const [result] = alternate(rounds, [() => timeRamify('solve', model, '--all', '--json', ...words)]);
    assert.equal(JSON.parse(result.stdout).solutions.length, count);
    return { what: `${what}: ${count} solutions`, ...result, target };
  });
}
