// Times the sparse LU on one matrix, and writes the matrix for a peer. Usage: NAME REPEATS [FILE]
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { seededRandom } from '../../core/linear/random';
import { multiplySparse } from '../../core/linear/sparse-matrix';
import { analyse } from '../../core/linear/sparse/analysis';
import { factoriseSparse } from '../../core/linear/sparse/sparse-lu';
import { difference, maxNorm } from '../../core/linear/vector';
import { collocation, diamond, laplacian, metricGraph, saddlePoint } from '../linear/sparse/patterns';

const makers = {
  diamond: (side) => diamond(side, 5),
  square: (side) => laplacian([side, side]),
  cube: (side) => laplacian([side, side, side]),
  line: (length) => laplacian([length]),
  saddle: saddlePoint,
  graph: (vertices) => metricGraph(vertices, 100, seededRandom(1)),
  collocation: (intervals) => collocation(intervals, 8, 4, seededRandom(1)),
};

const [name, repeats, file] = process.argv.slice(2);
const [kind, size] = name.split(' ');
const matrix = makers[kind](Number(size));
if (file) {
  const arrays = [Int32Array.of(matrix.size), matrix.rowStart, matrix.columns, matrix.values];
  writeFileSync(file, Buffer.concat(arrays.map(({ buffer }) => Buffer.from(buffer))));
}

/** Processor time, which a busy machine disturbs less than the clock. */
function timed(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
const repeatedly = (count, work) => Array.from({ length: count }, () => timed(work));

const scales = new Float64Array(matrix.size).fill(1);
const [b, x] = [scales.slice(), scales.slice()];
multiplySparse(matrix, scales, b);
let plan, factorisation;
const analysis = timed(() => (plan = analyse(matrix)));
const [first, ...factorise] = repeatedly(Number(repeats) + 1, () => (factorisation = factoriseSparse(matrix, scales)));
const solve = repeatedly(5 * Number(repeats), () => {
  x.set(b);
  factorisation.solve(x);
});
assert.ok(maxNorm(difference(x, scales)) < 1e-5);
const { operations, factorEntries } = plan;
console.log(JSON.stringify({ analysis, first, factorise, solve, operations, factorEntries }));
