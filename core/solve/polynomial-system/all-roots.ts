// Every isolated complex root of n polynomials in n unknowns: POLSYS of Watson, Billups and Morgan, "HOMPACK" (1987).
import { seededRandom } from '../../linear/random';
import { degreeOf, type Polynomial } from '../../polynomial';
import { type Cluster, clustersOf, conjugate } from './clusters';
import { isIsolated } from './isolation';
import { followPath, type PathEnd } from './path';
import { followAllPaths, type PathPlan, type Recruiting, trackerFor } from './path-table';
import { scaleSystem } from './scaling';
import { newtonStep } from './simple-root';
import type { TotalDegreeHomotopy } from './total-degree';
import { gapAt, homogeneous, sizeAt, sizesOf } from './vectors';

export interface RootOptions {
  readonly seed: number;
  readonly scaling?: boolean;
  readonly projective?: boolean;
  readonly recruit?: Recruiting;
}

export interface Root {
  /** The real and imaginary parts of each unknown, side by side. */
  readonly x: Float64Array;
  readonly multiplicity: number;
  readonly isReal: boolean;
  /** Rounding leaves it uncertain, or may hide several roots in it. */
  readonly isVague: boolean;
}

export interface AllRoots {
  /** The real ones first, and each kind in ascending order. */
  readonly roots: readonly Root[];
  /** How many paths ended at infinity, on curves or surfaces of solutions, and nowhere. */
  readonly infinite: number;
  readonly notIsolated: number;
  readonly failed: number;
}

const RETRY_STRICTNESS = [4, 30];
/** A system with more paths is not started afresh for the sake of a few that failed. */
const MOST_PATHS_REPEATED = 2000;

export const pathCount = (polynomials: readonly Polynomial[]): bigint =>
  polynomials.reduce((count, polynomial) => count * BigInt(degreeOf(polynomial)), 1n);

/** Yields how many paths have been taken. */
export function* allRoots(polynomials: readonly Polynomial[], options: RootOptions): Generator<number, AllRoots> {
  const { seed, scaling = true, projective = true, recruit } = options;
  const count = Number(pathCount(polynomials));
  if (count === 0) return { roots: [], infinite: 0, notIsolated: 0, failed: 0 };
  const system = scaleSystem(polynomials, scaling);
  let best = yield* attempt({ system, seed, projective, strictness: 1 }, count, recruit);
  for (let k = 1; k <= 2 && best.failed > 0 && count <= MOST_PATHS_REPEATED; k++) {
    const next = yield* attempt({ system, seed: seed + 7919 * k, projective, strictness: 2 }, count, recruit);
    if (next.failed < best.failed) best = next;
  }
  return best;
}

function* attempt(plan: PathPlan, count: number, recruit?: Recruiting): Generator<number, AllRoots> {
  const ends = yield* followAllPaths(plan, count, recruit);
  const tracker = trackerFor(plan);
  let clusters = clustersOf(ends, tracker.homotopy.size);
  for (const strictness of RETRY_STRICTNESS) {
    // Two paths on one simple root mean that one has jumped.
    const jumped = clusters.flatMap(({ sides }) =>
      sides.filter((paths) => paths.length > 1 && paths.some((path) => ends[path].kind === 'simple')).flat(),
    );
    const suspects = [...jumped, ...ends.flatMap(({ kind }, path) => (kind === 'failed' ? [path] : []))];
    if (suspects.length === 0) break;
    for (const path of suspects) {
      ends[path] = followPath(tracker, path, plan.projective, strictness);
      yield count;
    }
    clusters = clustersOf(ends, tracker.homotopy.size);
  }
  return tally(tracker.homotopy, plan, ends, clusters);
}

function tally(homotopy: TotalDegreeHomotopy, plan: PathPlan, ends: PathEnd[], clusters: Cluster[]): AllRoots {
  const roots: Root[] = [];
  const random = seededRandom(plan.seed);
  let [failed, notIsolated] = [ends.filter(({ kind }) => kind === 'failed').length, 0];
  for (const { end, isReal, sides, blur } of clusters) {
    const paths = sides.flat();
    const isSimple = paths.some((path) => ends[path].kind === 'simple');
    if (!isSimple && !isIsolated(homotopy.target, end.x, blur, random)) {
      notIsolated += paths.length;
      continue;
    }
    const multiplicity = isSimple ? 1 : Math.max(sides[0].length, sides[1].length);
    // An isolated singular root ends several paths.
    if (!isSimple && multiplicity === 1 && homotopy.size > 1) {
      failed += paths.length;
      continue;
    }
    failed += Math.abs(paths.length - (isReal ? 1 : 2) * multiplicity);
    const scaled = isSimple ? repeatable(homotopy, end) : end.x;
    const x = scaled.map((part, k) => {
      const unit = plan.system.units[k >> 1];
      return isSimple ? part * unit : shortened(part * unit, end.errors[k >> 1] * unit);
    });
    const isVague = blur > 0.03 || end.errors.some((error, j) => error > 1e-6 * (sizeAt(end.x, j) || 1));
    for (const own of isReal ? [x] : [x, conjugate(x)]) roots.push({ x: own, multiplicity, isReal, isVague });
  }
  return {
    roots: inOrder(roots),
    infinite: ends.filter(({ kind }) => kind === 'infinite').length,
    notIsolated,
    failed,
  };
}

/** Newton's method from the root's first digits, so that its last ones owe nothing to the path that led there. */
function repeatable(homotopy: TotalDegreeHomotopy, { x, errors }: PathEnd): Float64Array {
  const y = homogeneous(x.map(Math.fround));
  const [sizes, change] = [sizesOf(y).map((size) => size || 1), new Float64Array(y.length)];
  for (let k = 0; k < 3; k++) newtonStep(homotopy, y, homotopy.size, sizes, change);
  const again = x.map((part, k) => (part === 0 ? 0 : y[k]));
  return errors.every((error, j) => gapAt(again, x, j) <= 4 * error) ? again : x;
}

/** A short decimal, if one lies within the error. */
function shortened(value: number, error: number): number {
  const short = Number(value.toPrecision(9));
  return Math.abs(short - value) <= error ? short : value;
}

/** By real parts and then imaginary parts. Those that agree to nine digits tie, so that rounding decides nothing. */
function inOrder(roots: readonly Root[]): Root[] {
  const keyed = roots.map((root) => {
    const parts = [0, 1].flatMap((part) => [...root.x.filter((_, k) => k % 2 === part)]);
    return { root, key: [Number(!root.isReal), ...parts.map((part) => Number(part.toPrecision(9))), ...parts] };
  });
  keyed.sort((a, b) => {
    const k = a.key.findIndex((part, place) => part !== b.key[place]);
    return k < 0 ? 0 : a.key[k] - b.key[k];
  });
  return keyed.map(({ root }) => root);
}
