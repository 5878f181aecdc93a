// Dense linear algebra on random matrices, beside LAPACK on one thread.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { bundleForBench, median } from './measure.mjs';

/** Operations, in units of size³. */
const operations = { product: 2, LU: 2 / 3, QR: 4 / 3 };
const sizes = {
  product: [500],
  LU: [200, 1000],
  QR: [200, 1000],
  eigenvalues: [30, 100, 200, 500],
  'symmetric eigenvalues': [200, 500],
};
const jobs = Object.entries(sizes).flatMap(([task, list]) => list.map((size) => ({ task, size })));

function row(who, { task, size }, times) {
  const rate =
    task in operations ? `, ${((operations[task] * size ** 3) / median(times) / 1e6).toFixed(1)} GFLOP/s` : '';
  return { what: `${who}, ${task} ${size}${rate}`, times };
}

export default async function bench({ repeats }) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const run = (command, script) =>
    JSON.parse(execFileSync(command, [script, JSON.stringify(jobs), String(repeats)], { env }));
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import scipy']).status === 0);
  if (!python) console.log('  SciPy is not installed, so there is no comparison.');
  const ours = run(process.execPath, await bundleForBench('kernel-cases'));
  const lapack = python && run(python, join(import.meta.dirname, 'kernel-cases.py'));
  return [
    row('First call', jobs[0], [ours[0].first]),
    ...jobs.flatMap((job, k) => [
      row('Ramify', job, ours[k].times),
      ...(lapack ? [row('LAPACK', job, lapack[k].times)] : []),
    ]),
  ];
}
