// Ten eigenvalues of square lattices on a torus, as whole processes, on the grid that the engine chooses and confirms.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, timeRamify } from './measure.mjs';

// prettier-ignore
const sides = [[5, 10], [10, 15], [20, 25]];
/** Of the time against the edges. */
const greatestPower = 1.2;

const cells = (m, n) => Array.from({ length: m * n }, (_, cell) => [cell % m, Math.floor(cell / m)]);

function lattice(m, n) {
  const edge = (i, j, p, q) => `edge v${i}_${j} -- v${p % m}_${q % n} length 1\n`;
  return cells(m, n)
    .map(([i, j]) => edge(i, j, i + 1, j) + edge(i, j, i, j + 1))
    .join('');
}

/** Below k = π, cos k is the mean of cos(2πi/m) and cos(2πj/n). */
function check({ eigenvalues, warnings }, m, n) {
  const exact = cells(m, n)
    .map(([i, j]) => -(Math.acos((Math.cos((2 * Math.PI * i) / m) + Math.cos((2 * Math.PI * j) / n)) / 2) ** 2))
    .sort((a, b) => b - a);
  assert.equal(warnings, undefined);
  assert.equal(eigenvalues.length, 10);
  for (const { re, multiplicity } of eigenvalues) {
    for (const value of exact.splice(0, multiplicity)) assert.ok(Math.abs(re - value) < 1e-8);
    assert.ok(re - exact[0] > 1e-8);
  }
}

export default function bench({ repeats, scratch }) {
  const contenders = sides.map(([m, n]) => {
    const file = join(scratch, `lattice-${m}.model`);
    writeFileSync(file, lattice(m, n));
    return () => timeRamify('spectrum', file, '--json');
  });
  const runs = alternate(repeats, contenders);
  runs.forEach(({ stdout }, k) => check(JSON.parse(stdout), ...sides[k]));
  const power = Math.log10(Math.min(...runs[2].times) / Math.min(...runs[0].times));
  const isMet = power <= greatestPower;
  console.log(`  Time grows as edges^${power.toFixed(2)}, target ${greatestPower}: ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
  return runs.map((run, k) => {
    const edges = 2 * sides[k][0] * sides[k][1];
    return { ...run, what: `${edges} edges, one whole process`, target: edges === 1000 ? 3000 : undefined };
  });
}
