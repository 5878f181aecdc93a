// Every branch through a branch point pierces a small sphere around it. The piercings are found as zeros of the
// reduced equations on that sphere, so nothing is assumed about the kernel's dimension or the order of the terms.
import { denseMatrix } from '../linear/dense-matrix';
import { seededRandom } from '../linear/random';
import { singularValueDecomposition } from '../linear/svd';
import { addScaled, difference, dot, norm, scale } from '../linear/vector';
import { correct, snapToZero } from './corrector';
import type { Curve } from './curve';
import type { Metric } from './metric';
import type { Point } from './point';
import { Reduction, type Reduced } from './reduction';

export interface Arms {
  /** How far from the branch point they could first be told apart. */
  readonly radius: number;
  /** Rounding hid them on a smaller sphere. */
  readonly enlarged: boolean;
  /** A point on each half branch, with its tangent pointing away from the branch point. */
  readonly points: readonly Point[];
  /** Some solutions on the sphere are not isolated, or rounding hides that they are. */
  readonly degenerate: boolean;
  /** They are patterns that slide along a periodic domain, and were not looked for. */
  readonly slide?: boolean;
  /** New arms were still turning up, or their orientations do not sum to zero as the degree of F says they must. */
  readonly unfinished: boolean;
}

const USUAL_RADIUS = 1e-3;
/** An uneven mesh breaks a cycle's symmetry, and so unfolds a pitchfork as far out as the cube root of its error. */
const CYCLE_RADIUS = 5e-3;
/** On a larger sphere than this, arms may be missed. */
export const WIDE_RADIUS = 0.2;
const LARGEST_RADIUS = 3;
const MOST_SEEDS = 4000;

/** The half branches that leave a branch point. `clearance` is its distance from other special points. */
export function findArms(curve: Curve, x: Float64Array, multiplicity: number, clearance: number, seed: number): Arms {
  const metric = curve.metricAt(x);
  const random = seededRandom(seed);
  const reduction = new Reduction(curve, metric, x, multiplicity, random);
  const none = { radius: USUAL_RADIUS, enlarged: false, points: [], degenerate: true, unfinished: false };
  // A grid pins a pattern on a periodic domain weakly, and would show false branches at each of its nodes.
  if (reduction.kernel.some((vector) => curve.slides(addScaled(x.slice(), 0.01, vector))))
    return { ...none, slide: true };
  let best: Arms | undefined;
  // Where high-order terms decide the directions, as with sixfold symmetry, only a larger sphere shows them.
  for (
    let radius = Math.min(curve.problem.orbit && curve.problem.grid ? CYCLE_RADIUS : USUAL_RADIUS, clearance / 5);
    radius < LARGEST_RADIUS;
    radius *= radius < 0.005 ? 10 : 2.5
  ) {
    const arms: Arms = { ...searchSphere({ curve, metric, centre: x, reduction, radius }, random), enlarged: !!best };
    const count = arms.points.length;
    if (!arms.degenerate && !arms.unfinished && count > 2) return arms;
    if (count > MOST_SEEDS / 20) return arms;
    if (!best || count > best.points.length) best = arms;
  }
  return best ?? none;
}

interface Sphere {
  readonly curve: Curve;
  readonly metric: Metric;
  readonly centre: Float64Array;
  readonly reduction: Reduction;
  readonly radius: number;
}

function searchSphere(sphere: Sphere, random: () => number): Omit<Arms, 'enlarged'> {
  const { metric, reduction, radius } = sphere;
  const points: Point[] = [];
  const seeds: Float64Array[] = [];
  let unclear = 0;
  let sinceNew = 0;
  const { multiplicity } = reduction;
  // A simple branch point has four arms unless it is degenerate, which a large problem is not searched for.
  const patience = (): number => {
    if (sphere.curve.effort.lavish) return (multiplicity === 1 ? 12 : 30) + 3 * multiplicity * points.length;
    return multiplicity === 1 && points.length >= 4 ? 0 : 16 + multiplicity * points.length;
  };
  for (let count = 0; count < MOST_SEEDS && sinceNew < patience() && unclear < 8; count++, sinceNew++) {
    const seed = seeds.pop() ?? randomSeed(reduction, random, count % 2 === 0);
    const zero = zeroOnSphere(sphere, seed);
    if (!zero || points.some((known) => metric.distance(known.x, zero.x) < 1e-6 * radius)) continue;
    const point = armThrough(sphere, zero.x);
    if (!point) unclear++;
    else if (
      points.every((known) => metric.distance(known.x, point.x) > 1e-6 * radius + 30 * metric.norm(point.error))
    ) {
      points.push(point);
      // A smooth branch comes out again on the far side.
      seeds.push(scale(zero.direction, -1));
      sinceNew = 0;
    }
  }
  return {
    radius,
    points: points.sort(inReadingOrder(sphere)),
    degenerate: unclear > 0,
    unfinished: sinceNew < patience() || points.reduce((sum, { orientation }) => sum + orientation, 0) !== 0,
  };
}

/** A `sideways` seed holds λ fixed, which is how the branches of a pitchfork leave. */
function randomSeed({ parameterAxis }: Reduction, random: () => number, sideways: boolean): Float64Array {
  const seed = parameterAxis.map(() => random() + random() + random());
  return sideways ? addScaled(seed, -dot(seed, parameterAxis), parameterAxis) : seed;
}

/** An order that does not depend on the seed: by the first entry that differs, larger first. */
function inReadingOrder({ metric, radius }: Sphere): (a: Point, b: Point) => number {
  return (a, b) => {
    const i = a.x.findIndex((entry, j) => Math.abs(entry - b.x[j]) > 0.01 * radius * metric.scales[j]);
    return i < 0 ? 0 : b.x[i] - a.x[i];
  };
}

/** The point of the curve at x, if it stands clear of rounding. */
function armThrough({ curve, metric, centre, radius }: Sphere, x: Float64Array): Point | null {
  const margins = metric.scales.map((size) => 1e-9 * radius * size);
  const outwards = metric.dual(metric.unit(difference(x, centre)));
  const point = correct(curve, metric, snapToZero(curve, x, margins), outwards, radius / 10);
  if (typeof point === 'string' || !point.regular) return null;
  return metric.norm(point.error) < 1e-6 * radius && point.blur < 1e-6 ? point : null;
}

/** Newton's method on the sphere, from the direction `seed`. */
function zeroOnSphere(
  { reduction, radius }: Sphere,
  seed: Float64Array,
): { x: Float64Array; direction: Float64Array } | null {
  const direction = scale(seed, 1 / norm(seed));
  for (let iteration = 0, last = Infinity; iteration < 80; iteration++) {
    const reduced = reduction.at(direction.map((entry) => entry * radius));
    if (!reduced) return null;
    const { turn, whole } = newtonTurn(reduced, direction, radius);
    const angle = norm(turn);
    if (!Number.isFinite(angle)) return null;
    if (whole && (angle < 1e-10 || (angle < 1e-5 && angle > 0.9 * last))) return { x: reduced.x, direction };
    if (whole) last = angle;
    addScaled(direction, -Math.min(1, 0.4 / angle), turn);
    scale(direction, 1 / norm(direction));
  }
  return null;
}

/**
 * Newton's step for the direction. The reduced equations have terms of very different orders, and until the strong
 * ones hold, the weak ones' derivatives mean nothing. So a step leaves out the weak part until the strong has settled.
 */
function newtonTurn(
  { value, derivative }: Reduced,
  direction: Float64Array,
  radius: number,
): { turn: Float64Array; whole: boolean } {
  const { rows, columns } = derivative;
  const tangential = denseMatrix(rows, columns);
  for (let i = 0; i < rows; i++) {
    const row = tangential.data.subarray(i * columns, (i + 1) * columns);
    row.set(derivative.data.subarray(i * columns, (i + 1) * columns));
    addScaled(row, -dot(row, direction), direction);
  }
  const { left, values, right } = singularValueDecomposition(tangential);
  const turn = new Float64Array(columns);
  for (let k = 0; k < rows && values[k] > 1e-14 * values[0]; k++) {
    const gap = k > 0 ? values[k] / values[k - 1] : 1;
    if (gap < 0.03 && norm(turn) > Math.max(0.01 * gap, 1e-11)) return { turn, whole: false };
    addScaled(turn, dot(left[k], value) / (values[k] * radius), right[k]);
  }
  return { turn, whole: true };
}
