import { difference } from '../linear/vector';
import { Arc, type Knot } from './arc';
import type { Curve } from './curve';
import type { EndReason } from './kinds';
import { passesThrough } from './marks';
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

export interface KnownSpecial extends Pick<Bifurcation, 'type' | 'multiplicity' | 'error'> {
  readonly id: number;
  readonly x: Float64Array;
  /** For a branch point, the distance at which its arms were found. */
  radius?: number;
  /** For a branch point, the distance within which a later branch can find nothing else. */
  core?: number;
}

/** Remembers what has been drawn, so that nothing is drawn twice. */
export class Atlas {
  readonly traces: Trace[] = [];
  readonly specials: KnownSpecial[] = [];
  /** Points at which the Jacobian gives no tangent. */
  private readonly singular = new WeakSet<Float64Array>();

  constructor(private readonly curve: Curve) {}

  markSingular(x: Float64Array): void {
    this.singular.add(x);
  }

  isSingular(x: Float64Array): boolean {
    return this.singular.has(x);
  }

  /** The special point of this type that is already known at x. */
  findSpecial(x: Float64Array, { type, error }: Pick<Bifurcation, 'type' | 'error'>): KnownSpecial | undefined {
    const { curve } = this;
    const metric = curve.metricAt(x);
    let nearest: KnownSpecial | undefined;
    let least = Infinity;
    for (const known of this.specials) {
      if (known.type !== type) continue;
      const distance = metric.distance(curve.imageNear(known.x, x), x);
      const tolerance = 1e-10 + 100 * (metric.norm(error) + metric.norm(known.error)) + (known.core ?? 0);
      if (distance < Math.min(least, tolerance)) [nearest, least] = [known, distance];
    }
    return nearest;
  }

  /** The branch point within whose arms x lies. */
  junctionBeside(x: Float64Array): KnownSpecial | undefined {
    const metric = this.curve.metricAt(x);
    return this.specials.find(({ radius = 0, x: centre }) => metric.distance(centre, x) < 1.5 * radius);
  }

  /** Whether the solution x lies on a branch that is drawn. */
  contains(x: Float64Array): boolean {
    const metric = this.curve.metricAt(x);
    return this.traces.some(({ sides }) =>
      sides.some((points) => points.some((end, k) => k > 0 && this.segmentContains(points[k - 1], end, x, metric))),
    );
  }

  private segmentContains(start: Float64Array, end: Float64Array, solution: Float64Array, metric: Metric): boolean {
    const { curve } = this;
    const x = curve.imageNear(solution, start);
    const length = metric.distance(start, end);
    const [fromStart, fromEnd] = [metric.distance(start, x), metric.distance(end, x)];
    if (Math.min(fromStart, fromEnd) < 1e-12) return true;
    if (fromStart + fromEnd > 1.2 * length) return false;

    const chord = difference(end, start);
    const arc = new Arc(curve, metric, { x: start, tangent: chord });
    const knot = (at: Float64Array): Knot => {
      const point = this.singular.has(at) ? null : pointAt(curve, metric, at, arc.row);
      return point?.regular ? point : { x: at, tangent: chord };
    };
    return passesThrough(arc, knot(start), knot(end), x);
  }
}
