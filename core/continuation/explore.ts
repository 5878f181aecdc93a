// Draws all that is connected to a first point: its branch, the branches that cross that one, and so on.
import { difference } from '../linear/vector';
import { Atlas, type KnownSpecial, type Side, type Trace } from './atlas';
import type { Curve } from './curve';
import { followBranch, followToEdge, type BranchControl, type Landmark } from './follow';
import { endReasonInWords, type EndReason } from './kinds';
import { pointAt, type Point } from './point';
import { toStation, type Station } from './station';
import { findArms } from './switching';

export interface ExplorationControl extends Omit<BranchControl, 'landmarks'> {
  readonly switchBranches: boolean;
  readonly maxBranches: number;
  readonly seed: number;
}

export type Finding =
  | { readonly type: 'branch'; readonly id: number; readonly origin: number | null }
  /** `special` is the id given to the station's special point; null if it has none, or one listed before. */
  | {
      readonly type: 'station';
      readonly branch: number;
      readonly index: number;
      readonly station: Station;
      readonly special: number | null;
    }
  | { readonly type: 'end'; readonly branch: number; readonly side: Side; readonly reason: EndReason | null }
  | { readonly type: 'warning'; readonly text: string };

const WIDE_RADIUS = 0.2;
const WORRYING: readonly EndReason[] = ['step-too-small', 'point-limit'];

export class Exploration {
  readonly atlas: Atlas;
  /** Branch points whose other branches are yet to be followed. */
  readonly junctions: KnownSpecial[] = [];

  constructor(
    private readonly curve: Curve,
    private readonly control: ExplorationControl,
  ) {
    this.atlas = new Atlas(curve);
  }

  /** A new branch, followed both ways from an ordinary point. */
  *branchThrough(start: Point, origin: KnownSpecial | null): Generator<Finding> {
    const id = this.atlas.traces.length + 1;
    const trace: Trace = { id, sides: [[start.x], [start.x]], ends: [null, null] };
    this.atlas.traces.push(trace);
    yield { type: 'branch', id, origin: origin?.id ?? null };
    const station = toStation({ point: start }, this.control.stability);
    yield { type: 'station', branch: id, index: 0, station, special: null };
    yield* this.follow(trace, 1, start);
    if (trace.ends[0] === null) yield* this.follow(trace, 0, start.reversed());
  }

  /** Takes up again each side of a branch that has more to it. */
  *extend(trace: Trace): Generator<Finding> {
    for (const side of [1, 0] as const) {
      const reason = trace.ends[side];
      if (reason === 'closed' || reason === 'joined') continue;
      const start = this.resumption(trace, side);
      if (!start) continue;
      yield { type: 'end', branch: trace.id, side, reason: null };
      yield* this.follow(trace, side, start);
    }
  }

  *switchAtJunctions(): Generator<Finding> {
    const { curve, control, atlas } = this;
    for (let junction; control.switchBranches && (junction = this.junctions.shift());) {
      const arms = findArms(curve, junction.x, junction.multiplicity, this.clearance(junction), control.seed);
      junction.radius = arms.radius;
      const place = `the branch point at ${curve.describePlace(junction.x)}`;
      if (arms.degenerate) {
        yield warning(
          `Solutions that leave ${place} are not isolated, as under a continuous symmetry; they were not followed.`,
        );
      } else if (arms.points.length <= 2) yield warning(`No other branch was found to leave ${place}.`);
      else if (arms.unfinished || arms.radius > WIDE_RADIUS) {
        yield warning(`The branches that leave ${place} are hard to tell apart; some may have been missed.`);
      }

      for (const found of arms.points) {
        const arm = curve.inRange(found.x) ? found : this.enteringRange(found, junction);
        if (!arm || atlas.contains(arm.x)) continue;
        if (atlas.traces.length >= control.maxBranches) {
          return yield warning(`Stopped at the limit of ${control.maxBranches} branches; more leave ${place}.`);
        }
        yield* this.branchThrough(arm, junction);
      }
    }
  }

  /** Where an arm that was found beyond the range crosses its end on the way back to the branch point. */
  private enteringRange(arm: Point, junction: KnownSpecial): Point | null {
    const { curve } = this;
    const edge = arm.lambda < curve.interval.low ? curve.interval.low : curve.interval.high;
    if (junction.x[curve.size] === edge) return null;
    const x = followToEdge(curve, arm.reversed(), edge, this.control.maxStep);
    if (!x) return null;
    const metric = curve.metricAt(x);
    return pointAt(curve, metric, x, metric.dual(difference(x, junction.x)));
  }

  /** How far a branch point lies from other branch points, and from the ends of the range unless it is on one. */
  private clearance({ x }: KnownSpecial): number {
    const { curve } = this;
    const metric = curve.metricAt(x);
    const others = this.atlas.specials.filter(({ type }) => type === 'BP').map((other) => metric.distance(other.x, x));
    const ends = [curve.interval.low, curve.interval.high].map((end) => Math.abs(end - x[curve.size]) / curve.span);
    return [...others, ...ends].reduce((least, distance) => (distance > 1e-10 ? Math.min(least, distance) : least), 1);
  }

  private *follow(trace: Trace, side: Side, start: Point): Generator<Finding> {
    const reason = yield* this.record(trace, side, start);
    for (const ended of reason === 'closed' ? ([0, 1] as const) : [side]) {
      trace.ends[ended] = reason;
      yield { type: 'end', branch: trace.id, side: ended, reason };
    }
    if (WORRYING.includes(reason)) {
      const place = this.curve.describePlace(endOf(trace, side));
      yield warning(`At ${place}, branch ${trace.id} ${endReasonInWords[reason]}.`);
    }
  }

  private *record(trace: Trace, side: Side, start: Point): Generator<Finding, EndReason> {
    const { curve, atlas } = this;
    const stations = followBranch(curve, start, { ...this.control, landmarks: this.landmarks(trace, side) });
    let drawnUpTo = start.x === endOf(trace, side) ? null : endOf(trace, side);
    let last: Station | undefined;
    let atKnownJunction = false;
    for (;;) {
      const { done, value } = stations.next();
      if (done) {
        // Where branches are tangent, or rounding blurs them, one cannot be followed right into a branch point.
        const x = value === 'step-too-small' ? atlas.junctionBeside(endOf(trace, side))?.x : undefined;
        if (x && !atKnownJunction)
          yield this.append(trace, side, { x: x.slice(), unstable: last?.unstable ?? null }, true);
        return x ? 'joined' : value;
      }
      const { x, special } = value;
      const known = special && atlas.findSpecial(x, special);
      if (drawnUpTo && (known || !isBeyond(curve, x, drawnUpTo, start))) continue;
      drawnUpTo = null;
      if (atKnownJunction && !special && atlas.contains(x)) return 'joined';

      last = known ? { x: curve.imageNear(known.x, x).slice(), unstable: value.unstable } : value;
      yield this.append(trace, side, last, special?.type === 'BP');
      // Beside a known branch point, what looks odd is that branch point.
      if (last.warning && !atlas.junctionBeside(x)) yield warning(last.warning);
      atKnownJunction = known?.type === 'BP';
    }
  }

  private append(trace: Trace, side: Side, station: Station, singular: boolean): Finding {
    const { atlas } = this;
    const { x, special } = station;
    const count = trace.sides[side].push(x);
    if (singular) atlas.markSingular(x);
    const listed = special && { ...special, id: atlas.specials.length + 1, x };
    if (listed) atlas.specials.push(listed);
    if (listed?.type === 'BP') this.junctions.push(listed);
    const index = side === 1 ? count - 1 : 1 - count;
    return { type: 'station', branch: trace.id, index, station, special: listed?.id ?? null };
  }

  private landmarks(own: Trace, side: Side): Landmark[] {
    const ends = this.atlas.traces.flatMap((trace) => (trace === own ? [] : [endOf(trace, 0), endOf(trace, 1)]));
    return [
      { x: endOf(own, side === 1 ? 0 : 1), reason: 'closed' },
      ...ends.filter((x) => !this.atlas.isSingular(x)).map((x): Landmark => ({ x, reason: 'joined' })),
    ];
  }

  /** The last ordinary point of one side, facing outwards. */
  private resumption(trace: Trace, side: Side): Point | null {
    const { curve, atlas } = this;
    const outwards = [...trace.sides[1 - side].slice(1).reverse(), ...trace.sides[side]];
    const isSpecial = (x: Float64Array): boolean =>
      atlas.specials.some((known) => known.x.every((entry, i) => entry === x[i]));
    for (let k = outwards.length - 1; k >= 0; k--) {
      const x = outwards[k];
      if (isSpecial(x)) continue;
      const metric = curve.metricAt(x);
      const [behind, ahead] = k > 0 ? [outwards[k - 1], x] : [x, outwards[1]];
      const row = ahead
        ? metric.dual(difference(ahead, behind))
        : curve.parameterRow().map((entry) => entry * (2 * side - 1));
      const point = pointAt(curve, metric, x, row);
      if (point.regular) return point;
    }
    return null;
  }
}

function endOf({ sides }: Trace, side: Side): Float64Array {
  return sides[side][sides[side].length - 1];
}

function isBeyond(curve: Curve, x: Float64Array, end: Float64Array, start: Point): boolean {
  return curve.metricAt(end).dot(difference(x, end), start.tangent) > 0;
}

function warning(text: string): Finding {
  return { type: 'warning', text };
}
