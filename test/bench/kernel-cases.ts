// Run by kernels.bench.mjs. Takes a JSON list of { task, size } and a number of repeats, and prints the times of each.
import { factoriseDense } from '../../core/linear/dense-lu';
import { denseMatrix } from '../../core/linear/dense-matrix';
import { factoriseQr } from '../../core/linear/dense-qr';
import { eigenvalues } from '../../core/linear/eigenvalues';
import { withScratch } from '../../core/linear/kernel-memory';
import { kernels } from '../../core/linear/load-kernels';
import { seededRandom } from '../../core/linear/random';

function product({ rows: n, data }) {
  withScratch((scratch) => {
    const [a, c] = [scratch.copyOf(data).byteOffset, scratch.doubles(n * n).fill(0).byteOffset];
    kernels().addProduct(n, n, n, 1, a, n, 1, a, n, 1, c, n);
  });
}

const tasks = { product, LU: factoriseDense, QR: factoriseQr, eigenvalues, 'symmetric eigenvalues': eigenvalues };

function timesOf({ task, size }, repeats) {
  const random = seededRandom(size);
  const entries = Float64Array.from({ length: size * size }, () => random());
  if (task.startsWith('symmetric')) {
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) entries[i * size + j] = entries[j * size + i];
  }
  const matrix = denseMatrix(size, size);
  function time() {
    matrix.data.set(entries);
    const start = performance.now();
    tasks[task](matrix);
    return performance.now() - start;
  }
  const first = time();
  for (let spent = first; spent < 200;) spent += time();
  return { first, times: Array.from({ length: repeats }, time) };
}

console.log(JSON.stringify(JSON.parse(process.argv[2]).map((job) => timesOf(job, Number(process.argv[3])))));
