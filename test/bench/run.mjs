// Runs the benchmarks: every NAME.bench.mjs here, or those named. Usage: npm run bench -- [NAME...] [--repeats N]
// A benchmark's default export takes { repeats, scratch } and gives rows of { what, times, peakBytes?, target? }.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from './measure.mjs';

const options = { repeats: { type: 'string', default: '9' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const repeats = Number(values.repeats);
const known = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.mjs$/.exec(file)?.[1] ?? []);
if (!(repeats >= 1) || positionals.some((name) => !known.includes(name))) {
  console.error(`Usage: npm run bench -- [NAME...] [--repeats N]. The benchmarks are: ${known.join(', ')}.`);
  process.exit(2);
}

const milliseconds = (time) => time.toFixed(time < 100 ? 1 : 0);

function line({ what, times, peakBytes, target }) {
  const spread = `(${milliseconds(Math.min(...times))} to ${milliseconds(Math.max(...times))})`;
  const memory = peakBytes ? `${Math.round(peakBytes / 2 ** 20)} MiB` : '';
  const verdict = target ? `target ${milliseconds(target)} ms: ${median(times) <= target ? 'met' : 'MISSED'}` : '';
  const time = `${milliseconds(median(times)).padStart(7)} ms ${spread.padEnd(18)}`;
  return `  ${what.padEnd(44)}${time}${memory.padStart(8)}  ${verdict}`.trimEnd();
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`);
console.log(`Medians of ${repeats} runs (least to greatest), and peak resident memory`);
for (const name of positionals.length > 0 ? positionals : known) {
  const scratch = mkdtempSync(join(tmpdir(), 'ramify-bench-'));
  try {
    console.log(`\n${name}`);
    const rows = await (await import(`./${name}.bench.mjs`)).default({ repeats, scratch });
    for (const row of rows) console.log(line(row));
    if (rows.some(({ times, target }) => median(times) > target)) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
