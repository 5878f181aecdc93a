// A branch point cannot be reached by the corrector, whose matrix is singular there. It is closed in between
// corrected points, as near as rounding allows, and then found on the cubic through them. The cubic's error falls
// with the fourth power of their distance, and the method is the same for every multiplicity.
import type { Complex } from '../linear/linearisation';
import { findMinimum } from '../solve/bracket';
import type { Arc } from './arc';
import { corank, liesBetween, singularities } from './pencil';
import { Point } from './point';
import type { Stop } from './station';

/** Two points with singularities between them, at σ = re + i·im. */
interface Bracket {
  readonly left: Point;
  readonly right: Point;
  readonly width: number;
  readonly crossings: readonly Complex[];
}

const NARROW_ENOUGH = 2e-4;
const DEEPEST = 40;

function bracket(arc: Arc, left: Point, right: Point): Bracket {
  const end = arc.sigma(right);
  const width = end - arc.sigma(left);
  const crossings = singularities(left, right, arc.metric)
    .filter(liesBetween)
    .map(({ re, im }) => ({ re: end + re * width, im: im * width }))
    .sort((a, b) => a.re - b.re);
  return { left, right, width, crossings };
}

function centre({ crossings }: Bracket): number {
  return crossings.reduce((sum, { re }) => sum + re, 0) / crossings.length;
}

function spread(bracket: Bracket): number {
  const middle = centre(bracket);
  return Math.max(...bracket.crossings.map(({ re, im }) => Math.hypot(re - middle, im)));
}

/** The middle of the widest gap between crossings. */
function parting({ crossings }: Bracket): number {
  let widest = 1;
  const gap = (k: number): number => crossings[k].re - crossings[k - 1].re;
  for (let k = 2; k < crossings.length; k++) if (gap(k) > gap(widest)) widest = k;
  return crossings[widest].re - gap(widest) / 2;
}

/** The crossings of a bracket, as closely as the cubic through its ends gives them. */
function closeInOnCubic(arc: Arc, outer: Bracket): Bracket {
  const on = (sigma: number): Point => arc.estimate(outer.left, outer.right, sigma);
  let current = outer;
  for (let round = 0; round < DEEPEST && spread(current) < current.width / 8; round++) {
    const [start, end] = [arc.sigma(current.left), arc.sigma(current.right)];
    const margin = current.width / 50 + 2 * spread(current);
    const [low, high] = [Math.max(centre(current) - margin, start), Math.min(centre(current) + margin, end)];
    let next = bracket(arc, on(low), on(high));
    if (next.crossings.length < current.crossings.length) {
      // A zero of higher order is not where linear interpolation puts it.
      const middle = on(start + 0.47 * current.width);
      next = bracket(arc, current.left, middle);
      if (next.crossings.length === 0) next = bracket(arc, middle, current.right);
      if (next.crossings.length < current.crossings.length) break;
    }
    const moved = Math.abs(centre(next) - centre(current)) + spread(next);
    current = next;
    if (moved < 1e-12 * outer.width || current.width < 1e-13) break;
  }
  return current;
}

/** The branch point at σ on the cubic; none if the matrix is regular there, as at a pole or a jump. */
function branchPointAt(arc: Arc, { left, right }: Bracket, sigma: number, doubt: Float64Array): Stop[] {
  const estimate = arc.estimate(left, right, sigma);
  const multiplicity = corank(estimate.jacobian, right, arc.metric);
  if (multiplicity === 0) return [];
  const error = doubt.map((entry, i) => entry + 2 * Math.max(left.error[i], right.error[i]));
  const [before, after] = [arc.velocity(left), arc.velocity(right)];
  const share = (sigma - arc.sigma(left)) / (arc.sigma(right) - arc.sigma(left));
  const tangent = before.map((entry, i) => entry + share * (after[i] - entry));
  const point = new Point(arc.curve, arc.metric, estimate.x, estimate, error, tangent);
  return [{ point, special: { type: 'BP', multiplicity, error }, estimated: true }];
}

/** Closes in on the branch points between two points of an arc. */
class Search {
  /** The curve did not pass straight through: two branches come close here without meeting. */
  imperfect = false;

  constructor(private readonly arc: Arc) {}

  /** The stops strictly between two points. `outer` is the bracket that this one was cut from. */
  between(left: Point, right: Point, depth: number, outer?: Bracket): Stop[] {
    const current = bracket(this.arc, left, right);
    if (current.crossings.length === 0) return [];
    const narrow = current.width < NARROW_ENOUGH && depth >= 2;
    const inner = narrow || depth > DEEPEST ? [] : this.flanks(current, depth);
    return inner.length > 0 ? this.through(current, inner, depth) : this.settle(current, depth, outer);
  }

  private through(current: Bracket, inner: readonly Point[], depth: number): Stop[] {
    const points = [current.left, ...inner, current.right];
    return points.slice(1).flatMap((point, k) => {
      const stops = this.between(points[k], point, depth + 1, current);
      return point === current.right ? stops : [...stops, { point }];
    });
  }

  /** Corrected points closer to the crossings than the bracket's ends, if rounding allows. */
  private flanks(current: Bracket, depth: number): Point[] {
    const { arc } = this;
    const { left, right, width } = current;
    const margin = width / 16 + spread(current);
    const places = margin > width / 4 ? [parting(current)] : [centre(current) - margin, centre(current) + margin];
    const points: Point[] = [];
    for (const sigma of places) {
      if (sigma < arc.sigma(left) + width / 32 || sigma > arc.sigma(right) - width / 32) continue;
      const point = arc.sample(left, right, sigma);
      const error = point ? arc.metric.norm(point.error) : 0;
      const departure = point ? arc.metric.distance(point.x, arc.interpolate(left, right, sigma)) : Infinity;
      // Eigenvalues and dλ/ds vanish to second order on a pitchfork's side branch, and must still show their signs.
      if (error > 1e-3 * margin ** 2 || (point && arc.metric.norm(point.blur) > 1e-3)) return [];
      if (!point || departure > (depth === 0 ? 0.03 : 0.003) * margin) {
        this.imperfect = true;
        return [];
      }
      points.push(point);
    }
    return points;
  }

  private settle(current: Bracket, depth: number, outer?: Bracket): Stop[] {
    const { arc } = this;
    const { left, right, width } = current;
    const closest = closeInOnCubic(arc, current);
    const sigma = centre(closest);
    const x = arc.interpolate(left, right, sigma);

    // What the cubic gets wrong is judged from a wider one, or else from how far it lies from its chord.
    const wider = outer?.crossings.length === current.crossings.length ? outer : undefined;
    const share = (sigma - arc.sigma(left)) / width;
    const other = wider
      ? arc.interpolate(wider.left, wider.right, centre(closeInOnCubic(arc, wider)))
      : left.x.map((entry, i) => entry + share * (right.x[i] - entry));
    const shrinkage = wider ? (width / wider.width) ** 2 : arc.metric.distance(x, other) / width;
    const doubt = x.map((entry, i) => Math.abs(entry - other[i]) * shrinkage);

    const noise = 100 * Math.max(arc.metric.norm(left.error), arc.metric.norm(right.error));
    if (spread(closest) > 1e-12 + noise + 10 * arc.metric.norm(doubt) && depth <= DEEPEST) {
      const middle = arc.sample(left, right, parting(closest));
      if (middle && arc.metric.norm(middle.error) < 0.01 * spread(closest)) {
        return this.through(current, [middle], Math.max(depth, 1));
      }
    }
    const vagueness = spread(closest) + 1e-12 * width;
    arc.direction.forEach((entry, i) => (doubt[i] += vagueness * Math.abs(entry)));
    return branchPointAt(arc, current, sigma, doubt);
  }
}

/** The branch points within a step, each between two corrected points. */
export function locateBranchPoints(arc: Arc, from: Point, to: Point): { stops: Stop[]; imperfect: boolean } {
  const search = new Search(arc);
  return { stops: search.between(from, to, 0), imperfect: search.imperfect };
}

/** A branch point within a very short step at which the matrix only touches singularity, as where branches are tangent. */
export function locateTouch(arc: Arc, from: Point, to: Point): Stop[] {
  const width = arc.sigma(to);
  const evaluate = (at: number): { at: number; value: number } => ({
    at,
    value: arc.estimate(from, to, at).factorisation.logDeterminant,
  });
  const least = findMinimum(evaluate, 0, width, 1e-6 * width);
  if (!(least.value < Math.min(evaluate(0).value, to.factorisation.logDeterminant) - Math.log(100))) return [];
  const doubt = arc.direction.map((entry) => 0.1 * width * Math.abs(entry));
  return branchPointAt(arc, { left: from, right: to, width, crossings: [] }, least.at, doubt);
}
