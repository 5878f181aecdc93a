// Where an orbit lingers: how slow it gets, and beside which saddles.
import { ComputationError } from '../../errors';
import { difference, maxNorm } from '../../linear/vector';
import { findSolution } from '../../solve/find-solution';
import type { Problem } from '../../solve/problem';
import type { Mesh } from './mesh';

/** As a share of the orbit's swing: how near it passes a saddle that it lingers at. */
const BESIDE = 0.05;

/** The speed at each node, in swings per unit of time. */
export function speeds(mesh: Mesh, u: Float64Array, swings: Float64Array): Float64Array {
  const n = mesh.unknowns;
  const slopes = mesh.slopes(u);
  return mesh.times.map((_, k) => maxNorm(swings.map((swing, j) => slopes[k * n + j] / swing)) / u[mesh.period]);
}

export function saddlesBeside(
  steady: Problem,
  mesh: Mesh,
  u: Float64Array,
  p: Float64Array,
  swings: Float64Array,
): Float64Array[] {
  const n = mesh.unknowns;
  const speed = speeds(mesh, u, swings);
  const slow = 0.02 * maxNorm(speed);
  const isBeside = (a: Float64Array, b: Float64Array): boolean =>
    maxNorm(difference(a, b).map((entry, j) => entry / swings[j])) < BESIDE;
  const tried: Float64Array[] = [];
  const saddles: Float64Array[] = [];
  for (const k of [...speed.keys()].filter((node) => speed[node] < slow).sort((a, b) => speed[a] - speed[b])) {
    const place = u.slice(k * n, (k + 1) * n);
    if (tried.length >= 8 || tried.some((other) => isBeside(place, other))) continue;
    tried.push(place);
    const rest = restNear(steady, place, p);
    if (!rest || !isBeside(place, rest) || saddles.some((other) => isBeside(rest, other))) continue;
    const rates = steady
      .linearise(rest, p)
      .spectrum(swings, { whole: true })
      .eigenvalues.map(({ re }) => re);
    if (Math.max(...rates) > 0 && Math.min(...rates) < 0) saddles.push(rest);
  }
  return saddles;
}

function restNear(steady: Problem, place: Float64Array, p: Float64Array): Float64Array | null {
  try {
    return findSolution(steady, place, p, { method: 'newton' }).u;
  } catch (error) {
    if (error instanceof ComputationError) return null;
    throw error;
  }
}
