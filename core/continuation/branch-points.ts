// A branch point cannot be reached by the corrector, whose matrix is singular there. It is closed in between
// corrected points, as near as rounding allows, and then found on the cubic through them. The cubic's error falls
// with the fourth power of their distance, and the method is the same for every multiplicity.
import { findMinimum } from '../solve/bracket';
import type { Arc } from './arc';
import { bracket, crossingsOnCubic, resolutionOf, subdivide, windowEdges, type Bracket } from './brackets';
import { applyJacobian } from './curve';
import { corank } from './pencil';
import { Point } from './point';
import type { Stop } from './station';

const NARROW_ENOUGH = 2e-4;
const DEEPEST = 40;

function median(sorted: readonly number[]): number {
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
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

/** An entry far below its scale, such as λ = 1e-14, can lie close to the cubic and still be wholly wrong. */
function isSolution({ curve }: Arc, { left, right }: Bracket, { x, jacobian, error }: Point): boolean {
  const [residual, before, after, slack] = [0, 1, 2, 3].map(() => new Float64Array(curve.size));
  curve.residual(x, residual);
  curve.termSizes(left.x, before);
  curve.termSizes(right.x, after);
  const pattern = curve.roundingPattern;
  applyJacobian(
    jacobian,
    error.map((entry, i) => entry * (pattern[i] ?? 1)),
    slack,
  );
  return residual.every(
    (entry, i) => Math.abs(entry) <= 1e-7 * Math.max(before[i], after[i]) + 100 * Math.abs(slack[i]),
  );
}

/** Closes in on the branch points between two points of an arc. */
class Search {
  /** The curve did not pass straight through: two branches come close here without meeting. */
  imperfect = false;
  /** Points that lay off the cubic by more than rounding, which may be the first sign of that. */
  private readonly rough = new Set<Point>();

  constructor(
    private readonly arc: Arc,
    private readonly stability: boolean,
  ) {}

  /** The stops strictly inside a bracket. `outer` is the one that it was cut from. */
  within(current: Bracket, depth: number, outer?: Bracket): Stop[] {
    if (current.crossings.length === 0) return [];
    const isRough = current.width > 1e-9 && (this.rough.has(current.left) || this.rough.has(current.right));
    const narrow = current.width < NARROW_ENOUGH && depth >= 2 && !isRough && !this.isCrowded(current);
    const inner = narrow || depth > DEEPEST ? [] : this.flanks(current, depth, isRough);
    return inner.length > 0 ? this.through(current, inner, depth) : this.settle(current, depth, outer);
  }

  private through(current: Bracket, inner: readonly Point[], depth: number): Stop[] {
    return subdivide(this.arc, current, inner).flatMap((part) => {
      const stops = this.within(part, depth + 1, current);
      return part.right === current.right ? stops : [...stops, { point: part.right }];
    });
  }

  /** Whether more eigenvalues are near zero than cross it, so that a Hopf point may lie within as well. */
  private isCrowded({ left, right, width, crossings }: Bracket): boolean {
    if (!this.stability || width < 2e-6) return false;
    const moduli = ({ modes }: Point): number[] =>
      modes.map(({ eigenvalue: { re, im } }) => Math.hypot(re, im)).sort((a, b) => a - b);
    const [before, after] = [moduli(left), moduli(right)];
    const next = crossings.length;
    return Math.min(before[next], after[next]) < 10 * Math.max(before[next - 1], after[next - 1]);
  }

  /** Corrected points closer to the crossings than the bracket's ends, where rounding allows. */
  private flanks(current: Bracket, depth: number, isRough: boolean): Point[] {
    const { arc } = this;
    const { left, right, width, crossings } = current;
    const margin = width / (10 + 6 * crossings.length);
    // Eigenvalues and dλ/ds vanish to second order on a pitchfork's side branch, and should still show their signs.
    // But first it must be settled that the branches meet at all.
    const allowedError = depth === 0 || isRough ? 1e-6 * margin + 1e-3 * margin ** 2 : 1e-3 * margin ** 2;
    return windowEdges(arc, current, margin).flatMap((sigma) => {
      const point = arc.sample(left, right, sigma);
      if (point && !this.isClear(point, allowedError)) return [];
      const departure = point ? arc.metric.distance(point.x, arc.interpolate(left, right, sigma)) : Infinity;
      if (point && departure > 1e-12 + 100 * arc.metric.norm(point.error)) this.rough.add(point);
      if (point && departure <= (depth === 0 ? 0.03 : 0.003) * margin) return [point];
      this.imperfect = true;
      return [];
    });
  }

  private isClear(point: Point, allowedError: number): boolean {
    const { metric } = this.arc;
    return metric.norm(point.error) <= allowedError && point.blur <= 1e-3;
  }

  private settle(current: Bracket, depth: number, outer?: Bracket): Stop[] {
    const { arc } = this;
    const { left, right, width } = current;
    const zeros = crossingsOnCubic(arc, current);
    if (zeros.length === 0) return [];
    const sigma = median(zeros);
    const doubt = this.doubt(current, sigma, outer);

    const blur = 1e-12 + 100 * Math.max(arc.metric.norm(left.error), arc.metric.norm(right.error));
    const partings = zeros.slice(1).flatMap((zero, k) => {
      const gap = zero - zeros[k];
      const point = gap > blur && depth <= DEEPEST ? arc.sample(left, right, zero - gap / 2) : null;
      return point && this.isClear(point, 0.01 * gap) ? [point] : [];
    });
    if (partings.length > 0) return this.through(current, partings, Math.max(depth, 1));

    // Where an eigenvalue is tiny all along, the cubic's own error can make the matrix singular. The curve decides.
    const check = depth <= DEEPEST ? arc.sample(left, right, sigma) : null;
    if (check?.regular && this.isClear(check, 1e-3 * width) && corank(check.jacobian, right, arc.metric) === 0) {
      const inside = Math.min(sigma - arc.sigma(left), arc.sigma(right) - sigma) > width / 100;
      return inside && depth < 8 ? this.through(current, [check], depth + 1) : [];
    }

    const vagueness = zeros[zeros.length - 1] - zeros[0] + 3 * resolutionOf(current);
    arc.direction.forEach((entry, i) => (doubt[i] += vagueness * Math.abs(entry)));
    const found = branchPointAt(arc, current, sigma, doubt);
    if (found.every(({ point }) => isSolution(arc, current, point))) return found;
    this.imperfect = true;
    return [];
  }

  /** What the cubic gets wrong at σ, judged from a wider one or else from how far it lies from its chord. */
  private doubt({ left, right, width }: Bracket, sigma: number, outer?: Bracket): Float64Array {
    const { arc } = this;
    const x = arc.interpolate(left, right, sigma);
    const zeros = outer && outer.width > 2 * width ? crossingsOnCubic(arc, outer) : [];
    if (outer && zeros.length > 0) {
      const nearest = zeros.reduce((best, zero) => (Math.abs(zero - sigma) < Math.abs(best - sigma) ? zero : best));
      const other = arc.interpolate(outer.left, outer.right, nearest);
      return x.map((entry, i) => Math.abs(entry - other[i]) * (width / outer.width) ** 2);
    }
    const share = (sigma - arc.sigma(left)) / width;
    const sag = x.map((entry, i) => Math.abs(entry - left.x[i] - share * (right.x[i] - left.x[i])));
    const bend = arc.metric.norm(sag) / width;
    return sag.map((entry, i) => (entry + bend * width * Math.abs(arc.direction[i])) * bend);
  }
}

/** The branch points within a step, each between two corrected points. */
export function locateBranchPoints(
  arc: Arc,
  from: Point,
  to: Point,
  stability: boolean,
): { stops: Stop[]; imperfect: boolean } {
  const search = new Search(arc, stability);
  return { stops: search.within(bracket(arc, from, to), 0), imperfect: search.imperfect };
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
