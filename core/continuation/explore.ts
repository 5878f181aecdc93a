// Draws all that is connected to a first point: its branch, the branches that cross that one, and so on.
import { difference } from '../linear/vector';
import { Atlas, type KnownSpecial, type Side, type Trace } from './atlas';
import type { Curve } from './curve';
import { followBranch, type BranchControl, type Landmark } from './follow';
import { Junction } from './junction';
import { endReasonInWords, type EndReason } from './kinds';
import { pointAt, type Point } from './point';
import { toStation, type Station } from './station';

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
  | { readonly type: 'warning' | 'activity'; readonly text: string };

const WORRYING: readonly EndReason[] = ['step-too-small', 'point-limit'];

export class Exploration {
  readonly atlas: Atlas;
  /** Branch points whose other branches are yet to be followed. */
  readonly junctions: KnownSpecial[] = [];
  private readonly opened = new Map<KnownSpecial, Junction>();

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
    for (let point; control.switchBranches && (point = this.junctions.shift());) {
      yield { type: 'activity', text: `Looking for branches that leave ${curve.describePlace(point.x)}` };
      const junction = new Junction(curve, atlas, point, control.seed);
      this.opened.set(point, junction);
      if (junction.warning) yield warning(junction.warning);
      for (const arm of junction.freeArms(control.maxStep)) {
        if (atlas.traces.length >= control.maxBranches) {
          return yield warning(
            `Stopped at the limit of ${control.maxBranches} branches; more leave ${junction.place}.`,
          );
        }
        yield* this.branchThrough(arm, point);
      }
    }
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

  /** Where branches are tangent, or rounding blurs them, steps stall beside a branch point. A known one is hopped over. */
  private *stations(trace: Trace, side: Side, start: Point): Generator<Station, EndReason> {
    const { curve, control, atlas } = this;
    for (let from = start; ;) {
      const firstStep = atlas.junctionBeside(from.x)?.radius;
      const reason = yield* followBranch(curve, from, {
        ...control,
        firstStep: firstStep && 0.6 * firstStep,
        landmarks: this.landmarks(trace, side),
      });
      const known = reason === 'step-too-small' ? atlas.junctionBeside(endOf(trace, side)) : undefined;
      if (!known) return reason;
      const passed = trace.sides[side].some((x) => x.every((entry, i) => entry === known.x[i]));
      if (passed) return 'joined';
      const onward = this.opened.get(known)?.armOpposite(trace.sides[side], control.marks);
      const critical = pointAt(curve, curve.metricAt(known.x), known.x, curve.parameterRow());
      yield toStation({ point: critical, special: known }, control.stability);
      if (!onward) return 'joined';
      yield toStation({ point: onward }, control.stability);
      from = onward;
    }
  }

  private *record(trace: Trace, side: Side, start: Point): Generator<Finding, EndReason> {
    const { curve, atlas } = this;
    const stations = this.stations(trace, side, start);
    let drawnUpTo = start.x === endOf(trace, side) ? null : endOf(trace, side);
    let atKnownJunction = false;
    for (;;) {
      const { done, value } = stations.next();
      if (done) return value;
      const { x, special } = value;
      const known = special && atlas.findSpecial(x, special);
      if (drawnUpTo && (known || !isBeyond(curve, x, drawnUpTo, start))) continue;
      drawnUpTo = null;
      if (atKnownJunction && !special && atlas.contains(x)) return 'joined';

      const station = known ? { x: curve.imageNear(known.x, x).slice(), unstable: value.unstable } : value;
      yield this.append(trace, side, station, special?.type === 'BP');
      // Beside a known branch point, what looks odd is that branch point.
      if (station.warning && !atlas.junctionBeside(x)) yield warning(station.warning);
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
