// The sparse LU beside SciPy's SuperLU, whose factorisation includes its ordering. Each case has a fresh process.
import { join } from 'node:path';
import { findPython } from './cavity.mjs';
import { bundleForBench, median, timeProcess } from './measure.mjs';

const cases = [
  'diamond 139',
  'diamond 178',
  'square 257',
  'cube 25',
  'saddle 100',
  'graph 300',
  'collocation 300',
  'line 100000',
];

const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
const runForJson = (...words) => JSON.parse(timeProcess(words.map(String), { env }).stdout);

export default async function bench({ repeats, scratch }) {
  const script = await bundleForBench('sparse-cases');
  const python = findPython();
  const file = join(scratch, 'matrix');
  return cases.flatMap((name) => {
    const ours = runForJson(process.execPath, script, name, repeats, file);
    const peer = python && runForJson(python, join(import.meta.dirname, 'sparse-cases.py'), file, repeats);
    const rate = ours.operations ? `, ${(ours.operations / median(ours.factorise) / 1e6).toFixed(1)} GFLOP/s` : '';
    return [
      { what: `${name}, first analysis`, times: [ours.analysis] },
      { what: `${name}, factorise${rate}`, times: ours.factorise },
      { what: `${name}, solve`, times: ours.solve },
      ...(peer ? ['factorise', 'solve'].map((task) => ({ what: `${name}, SuperLU ${task}`, times: peer[task] })) : []),
    ];
  });
}
