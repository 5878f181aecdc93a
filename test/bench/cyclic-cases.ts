// Prints the times of a factorisation with a solve, for random collocation equations: cyclic-cases UNKNOWNS INTERVALS REPEATS.
import { seededRandom } from '../../core/linear/random';
import type { Collocation } from '../../core/problems/cycle/collocation';
import { CollocationJacobian } from '../../core/problems/cycle/jacobian';
import { Mesh } from '../../core/problems/cycle/mesh';

const [n, intervals, repeats] = process.argv.slice(2).map(Number);
const mesh = Mesh.uniform(intervals, n);
const ones = new Float64Array(mesh.size).fill(1);
const collocation = { mesh, evolves: Array<boolean>(n).fill(true) } as unknown as Collocation;
const jacobian = new CollocationJacobian(
  collocation,
  ones,
  ones,
  new Float64Array(mesh.period * n).map(seededRandom(1)),
);
const warmUps = Math.ceil(1e5 / (intervals * n ** 3));
const times = Array.from({ length: warmUps + repeats }, () => {
  const start = performance.now();
  jacobian.factorise(ones).solve(ones.slice());
  return performance.now() - start;
});
console.log(JSON.stringify(times.slice(warmUps)));
