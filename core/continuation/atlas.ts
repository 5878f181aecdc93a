import { difference } from '../linear/vector';
import { Arc, type Knot } from './arc';
import { lambdaOf, type Curve } from './curve';
import type { EndReason, SpecialType } from './kinds';
import { interpolateAtValue, passesThrough } from './marks';
import type { Metric } from './metric';
import { pointAt } from './point';
import type { Bifurcation } from './station';

export type Side = 0 | 1;

/** A branch as drawn so far. Both sides begin with the point it was started from, and run outwards. */
export interface Trace {
  readonly id: number;
  readonly sides: readonly [Float64Array[], Float64Array[]];
  readonly ends: [EndReason | null, EndReason | null];
}

export interface KnownSpecial extends Pick<Bifurcation, 'type' | 'multiplicity' | 'error' | 'omega' | 'secondOmega'> {
  readonly id: number;
  readonly x: Float64Array;
  /** For a branch point, the distance at which its arms were found. */
  radius?: number;
  /** For a branch point, the distance within which a later branch can find nothing else. */
  core?: number;
}

/** What a diagram has numbered so far. Its atlases, one for each form of solution, share it. */
export class Tally {
  /** For each branch, in the order of their ids, the special point that it was switched onto from. */
  readonly branches: (number | undefined)[] = [];
  /** Likewise each special point, by the type that the user sees. */
  readonly specials: { readonly type: SpecialType; readonly branch: number; readonly lambda: number }[] = [];

  /** The special points of curves in two parameters, each with its curve: where two meet, both find the same. */
  readonly meetings: { readonly curve: Curve; readonly special: KnownSpecial }[] = [];

  /** The types of the special points by which the branch of this one was reached. */
  ancestry(special: number): SpecialType[] {
    return this.ancestryOfBranch(this.specials[special - 1].branch);
  }

  ancestryOfBranch(branch: number): SpecialType[] {
    const origin = this.branches[branch - 1];
    return origin === undefined || !this.specials[origin - 1]
      ? []
      : [this.specials[origin - 1].type, ...this.ancestry(origin)];
  }
}

type Segment = readonly [Float64Array, Float64Array];

export function endOf({ sides }: Trace, side: Side): Float64Array {
  return sides[side][sides[side].length - 1];
}

export function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((entry, i) => entry === b[i]);
}

function adoptSegment(curve: Curve, [first, second]: Segment): Segment {
  const start = curve.adopt(first);
  return [start, curve.problem.chart ? curve.imageNear(second, start) : curve.adopt(second)];
}

/** Remembers what has been drawn, so that nothing is drawn twice. */
export class Atlas {
  readonly traces: Trace[] = [];
  readonly specials: KnownSpecial[] = [];
  /** Branch points whose other branches are yet to be followed. */
  readonly unopened: KnownSpecial[] = [];
  /** Points at which the Jacobian gives no tangent. */
  private readonly singular = new WeakSet<Float64Array>();

  constructor(
    private readonly family: Curve,
    readonly tally = new Tally(),
  ) {}

  markSingular(x: Float64Array): void {
    this.singular.add(x);
  }

  isSingular(x: Float64Array): boolean {
    return this.singular.has(x);
  }

  /** The special point of this type that is already known at x. */
  findSpecial(x: Float64Array, { type, error }: Pick<Bifurcation, 'type' | 'error'>): KnownSpecial | undefined {
    const curve = this.family.of(x);
    const metric = curve.metricAt(x);
    let nearest: KnownSpecial | undefined;
    let least = Infinity;
    for (const known of this.specials) {
      if (known.type !== type || Math.abs(lambdaOf(known.x) - lambdaOf(x)) > 0.5 * curve.span) continue;
      const distance = metric.distance(curve.imageNear(known.x, x), x);
      const errors = metric.norm(error) + curve.of(known.x).metricAt(known.x).norm(known.error);
      const tolerance = 1e-10 + 100 * errors + (known.core ?? 0) + curve.mismatch(known.x, x);
      if (distance < Math.min(least, tolerance)) [nearest, least] = [known, distance];
    }
    return nearest;
  }

  enter(special: KnownSpecial): void {
    this.specials.push(special);
    if (this.family.problem.plane) this.tally.meetings.push({ curve: this.family.of(special.x), special });
  }

  /** Whether a curve in two parameters, of whatever form, has a special point of this type at x. */
  hasMeeting(x: Float64Array, { type, error }: Pick<Bifurcation, 'type' | 'error'>): boolean {
    const curve = this.family.of(x);
    const { scales } = curve.metricAt(x);
    // States on grids may differ in length, and there the parameters must tell.
    const shared = curve.problem.grid ? 0 : (curve.problem.plane?.baseSize ?? 0);
    return this.tally.meetings.some(({ curve: other, special: known }) => {
      const margin = 10 * (curve.mismatch(x, x) + other.mismatch(known.x, known.x));
      const agrees = (i: number, j: number, slack: number): boolean =>
        Math.abs(x[i] - known.x[j]) <= slack * margin * scales[i] + 100 * (error[i] + known.error[j]);
      const image = other.problem.grid ? undefined : other.problem.plane?.baseSize;
      if (known.type !== type || ![0, 1].every((back) => agrees(curve.size - back, other.size - back, 0.1)))
        return false;
      return (
        image !== shared || scales.subarray(0, shared).every((_, i) => agrees(i, i, 1) || curve.problem.periods?.has(i))
      );
    });
  }

  /** The branch point within whose arms x lies. */
  junctionBeside(x: Float64Array, reach = 1.5): KnownSpecial | undefined {
    const curve = this.family.of(x);
    const metric = curve.metricAt(x);
    return this.specials.find(
      ({ radius, x: centre }) =>
        radius &&
        metric.distance(curve.problem.chart ? curve.imageNear(centre, x) : curve.adopt(centre), x) < reach * radius,
    );
  }

  /** Whether the solution x lies on a branch that is drawn. */
  contains(x: Float64Array): boolean {
    const curve = this.family.of(x);
    const metric = curve.metricAt(x);
    return this.segmentsAt(lambdaOf(x), 1e-3 * curve.span).some((segment) => {
      const [start, end] = adoptSegment(curve, segment);
      const image = curve.imageNear(x, start);
      const [fromStart, fromEnd] = [metric.distance(start, image), metric.distance(end, image)];
      if (fromStart < 1e-11 + curve.mismatch(segment[0], x) || fromEnd < 1e-11 + curve.mismatch(segment[1], x))
        return true;
      if (fromStart + fromEnd > 1.2 * metric.distance(start, end)) return false;
      const { arc, left, right } = this.span(curve, metric, segment);
      return passesThrough(arc, left, right, image, curve.problem.chart ? curve.mismatch(segment[0], x) : 0);
    });
  }

  /** Whether any branch is drawn at this value of λ. */
  reaches(lambda: number): boolean {
    return this.segmentsAt(lambda, 0).length > 0;
  }

  /** The state of every drawn solution at this value of λ, each on its own grid. */
  statesAt(lambda: number): Float64Array[] {
    const found = new Set<Float64Array>();
    for (const segment of this.segmentsAt(lambda, 0)) {
      const exact = segment.find((x) => lambdaOf(x) === lambda);
      if (exact) {
        found.add(exact);
        continue;
      }
      const curve = this.family.of(segment[1]);
      const { arc, left, right } = this.span(curve, curve.metricAt(segment[1]), segment);
      const { x, room } = interpolateAtValue(arc, left, right, lambda);
      const point = arc.advance(x, room, true);
      found.add(typeof point === 'string' ? x : point.x);
    }
    return [...found].map((x) => x.slice(0, -1));
  }

  /** λ is monotone along a segment, since folds are among the points. */
  private segmentsAt(lambda: number, margin: number): Segment[] {
    const segments: Segment[] = [];
    for (const points of this.traces.flatMap(({ sides }) => sides)) {
      for (let k = 1; k < points.length; k++) {
        const [from, to] = [lambdaOf(points[k - 1]), lambdaOf(points[k])];
        if (lambda >= Math.min(from, to) - margin && lambda <= Math.max(from, to) + margin)
          segments.push([points[k - 1], points[k]]);
      }
    }
    return segments;
  }

  /** A segment on the grid of `curve`, with its tangents. */
  private span(curve: Curve, metric: Metric, segment: Segment): { arc: Arc; left: Knot; right: Knot } {
    const [start, end] = adoptSegment(curve, segment);
    const chord = difference(end, start);
    const arc = new Arc(curve, metric, { x: start, tangent: chord });
    const [left, right] = [start, end].map((x, k): Knot => {
      const point = this.singular.has(segment[k]) ? null : pointAt(curve, metric, x, arc.row);
      return point?.regular ? point : { x, tangent: chord };
    });
    return { arc, left, right };
  }
}
