// Follows one side of a branch and enters it in the atlas, as far as it is new.
import { difference } from '../linear/vector';
import { endOf, isSame, type Atlas, type KnownSpecial, type Side, type Trace } from './atlas';
import { lambdaOf, type Curve } from './curve';
import { warning, type ExplorationControl, type Finding } from './findings';
import { followBranch, type BranchControl, type Landmark } from './follow';
import type { Junction } from './junction';
import { endReasonInWords, ofCycles, type EndReason, type SpecialType } from './kinds';
import type { Source } from './offshoot';
import { pointAt, type Point } from './point';
import { toStation, type Station } from './station';
import type { Errand } from './tasks';

const WORRYING: readonly EndReason[] = ['step-too-small', 'point-limit', 'unresolved', 'wall'];

export class Tracer {
  /** The branch points whose arms are known. */
  readonly opened = new Map<KnownSpecial, Junction>();
  /** Where branches may begin or end with no amplitude. */
  readonly sources: Source[] = [];

  constructor(
    private readonly family: Curve,
    private readonly control: ExplorationControl,
    private readonly atlas: Atlas,
  ) {}

  /** How to follow a side of `own` from x. */
  controlFor(own: Trace, side: Side, x: Float64Array): BranchControl {
    const { atlas } = this;
    const ends = atlas.traces.flatMap((trace) => (trace === own ? [] : [endOf(trace, 0), endOf(trace, 1)]));
    const otherEnd = endOf(own, side === 1 ? 0 : 1);
    const landmarks: Landmark[] = [
      ...(this.isSource(otherEnd) ? [] : [{ x: otherEnd, reason: 'closed' } as const]),
      ...ends.filter((end) => !atlas.isSingular(end)).map((end): Landmark => ({ x: end, reason: 'joined' })),
    ];
    const curve = this.family.of(x);
    const isFirst = this.isSource(otherEnd) && own.sides[side].length <= 2;
    const radius = isFirst ? curve.metricAt(x).distance(curve.adopt(otherEnd), x) : atlas.junctionBeside(x)?.radius;
    return { ...this.control, firstStep: radius && 0.6 * radius, landmarks, sources: this.sources };
  }

  private isSource(x: Float64Array): boolean {
    return this.sources.some((source) => isSame(source.x, x));
  }

  /** `begun` is the side from `start`, if that is under way already. */
  *follow(trace: Trace, side: Side, start: Point, begun?: Errand): Generator<Finding> {
    const reason = yield* this.record(trace, side, start, this.stations(trace, side, start, begun));
    for (const ended of reason === 'closed' ? ([0, 1] as const) : [side]) {
      trace.ends[ended] = reason;
      yield { type: 'end', branch: trace.id, side: ended, reason };
    }
    if (WORRYING.includes(reason)) {
      const place = this.family.describePlace(endOf(trace, side));
      const { problem } = this.family;
      const why =
        reason === 'wall'
          ? problem.wallReached?.(endOf(trace, side))
          : reason === 'unresolved' && problem.plane?.whyUnresolved;
      yield warning(`At ${place}, branch ${trace.id} ${endReasonInWords[reason]}.${why ? ` ${why}` : ''}`);
    }
  }

  /** The last ordinary point of one side, facing outwards. */
  resumption(trace: Trace, side: Side): Point | null {
    const outwards = [...trace.sides[1 - side].slice(1).reverse(), ...trace.sides[side]];
    for (let k = outwards.length - 1; k >= 0; k--) {
      const x = outwards[k];
      if (this.isSource(x) || this.atlas.specials.some((known) => isSame(known.x, x))) continue;
      const curve = this.family.of(x);
      const metric = curve.metricAt(x);
      const [behind, ahead] = k > 0 ? [outwards[k - 1], x] : [x, outwards[1]];
      const row = ahead
        ? metric.dual(difference(curve.adopt(ahead), curve.adopt(behind)))
        : curve.parameterRow().map((entry) => entry * (2 * side - 1));
      const point = pointAt(curve, metric, x, row);
      if (point.regular) return point;
    }
    return null;
  }

  /** Where branches are tangent, or rounding blurs them, steps stall beside a branch point. A known one is hopped over. */
  private *stations(trace: Trace, side: Side, start: Point, begun?: Errand): Errand {
    const { family, control, atlas } = this;
    const from = (point: Point): Errand =>
      followBranch(family.of(point.x), point, this.controlFor(trace, side, point.x));
    for (let errand = begun ?? from(start); ;) {
      const reason = yield* errand;
      const known = reason === 'step-too-small' ? atlas.junctionBeside(endOf(trace, side)) : undefined;
      if (!known) return reason;
      if (trace.sides[side].some((x) => isSame(x, known.x))) return 'joined';
      const onward = this.opened.get(known)?.armOpposite(trace.sides[side], control.marks);
      const curve = family.of(known.x);
      const critical = pointAt(curve, curve.metricAt(known.x), known.x, curve.parameterRow());
      yield toStation({ point: critical, special: known }, control.stability);
      if (!onward) return 'joined';
      yield toStation({ point: onward }, control.stability);
      errand = from(onward);
    }
  }

  /** Whether a fold of cycles is only a known pitchfork, which an uneven mesh has unfolded. */
  private isUnfolded(x: Float64Array, type: SpecialType): boolean {
    const { orbit, grid } = this.family.problem;
    return (
      type === 'LP' && orbit !== undefined && grid !== undefined && this.atlas.junctionBeside(x, 0.8) !== undefined
    );
  }

  private *record(trace: Trace, side: Side, start: Point, stations: Errand): Generator<Finding, EndReason> {
    const { family, atlas } = this;
    let drawnUpTo = start.x === endOf(trace, side) ? null : endOf(trace, side);
    let junction: Float64Array | null = null;
    /** The points just past it, which are too near to tell whether they are new. */
    const held: Station[] = [];
    for (;;) {
      const { done, value } = stations.next();
      if (done) {
        for (const station of held) yield this.append(trace, side, station, false);
        return value;
      }
      const { x, special } = value;
      const isListed =
        special && (family.problem.plane ? atlas.hasMeeting(x, special) : this.isUnfolded(x, special.type));
      const known = special && !family.problem.plane ? atlas.findSpecial(x, special) : undefined;
      if (drawnUpTo && (known || isListed || !isBeyond(family.of(start.x), x, drawnUpTo, start))) continue;
      drawnUpTo = null;
      if (junction && !special) {
        if (isBlurredWith(family.of(x), x, junction)) {
          held.push(value);
          continue;
        }
        if (atlas.contains(x)) return stations.return('joined').value as EndReason;
      }
      for (const station of held.splice(0)) yield this.append(trace, side, station, false);

      const hasCharts = family.problem.chart !== undefined;
      const image = known && (known.x.length === x.length && !hasCharts ? family.of(x).imageNear(known.x, x) : known.x);
      const station = image
        ? { x: image.slice(), unstable: value.unstable }
        : isListed
          ? { ...value, special: undefined }
          : value;
      yield this.append(trace, side, station, special?.type === 'BP' || this.isSource(x));
      // Beside a known branch point, what looks odd is that branch point.
      if (station.warning && !atlas.junctionBeside(x)) yield warning(station.warning);
      // Beyond a pitchfork may lie a shifted or mirrored copy of this very branch.
      junction = (hasCharts ? special : known)?.type === 'BP' || (isListed && !family.problem.plane) ? x : null;
    }
  }

  append(trace: Trace, side: Side, station: Station, singular: boolean): Finding {
    const { atlas } = this;
    const { x, special } = station;
    const count = trace.sides[side].push(x);
    if (singular) atlas.markSingular(x);
    const enter = (type: SpecialType): number =>
      atlas.tally.specials.push({
        type: (this.family.problem.orbit && ofCycles[type]) || type,
        branch: trace.id,
        lambda: lambdaOf(x),
      });
    const listed = special && { ...special, id: enter(special.type), x };
    if (listed) atlas.enter(listed);
    if (listed?.type === 'BP') atlas.unopened.push(listed);
    const index = side === 1 ? count - 1 : 1 - count;
    return { type: 'station', branch: trace.id, index, station, special: listed?.id ?? null };
  }
}

function isBlurredWith(curve: Curve, x: Float64Array, other: Float64Array): boolean {
  const blur = curve.problem.chart ? 5 * curve.mismatch(other, x) : 0;
  return blur > 0 && curve.metricAt(x).distance(curve.imageNear(other, x), x) < blur;
}

function isBeyond(curve: Curve, x: Float64Array, end: Float64Array, start: Point): boolean {
  return curve.metricAt(start.x).dot(difference(curve.adopt(x), curve.adopt(end)), start.tangent) > 0;
}
