// The ways out of a branch point that is in the atlas.
import { difference } from '../linear/vector';
import type { Atlas, KnownSpecial } from './atlas';
import type { Curve } from './curve';
import { followToEdge } from './follow';
import { slidingBranches, type MirroredBranch } from './mirrors';
import { pointAt, type Point } from './point';
import { findArms, WIDE_RADIUS, type Arms } from './switching';

/** How far a branch point lies from other branch points, and from the ends of the range unless it is on one. */
function clearance(curve: Curve, atlas: Atlas, { x }: KnownSpecial): number {
  const metric = curve.metricAt(x);
  const others = atlas.specials
    .filter(({ type }) => type === 'BP')
    .map((other) => metric.distance(curve.adopt(other.x), x));
  const ends = [curve.interval.low, curve.interval.high].map((end) => Math.abs(end - x[curve.size]) / curve.span);
  return [...others, ...ends].reduce((least, distance) => (distance > 1e-10 ? Math.min(least, distance) : least), 1);
}

function doubtAbout(arms: Arms, place: string): string | undefined {
  if (arms.degenerate) {
    return `Solutions that leave ${place} are not isolated, as under a continuous symmetry; they were not followed.`;
  }
  if (arms.points.length <= 2) return `No other branch was found to leave ${place}.`;
  const unsure = arms.unfinished || arms.radius > WIDE_RADIUS;
  return unsure ? `The branches that leave ${place} are hard to tell apart; some may have been missed.` : undefined;
}

export class Junction {
  readonly place: string;
  readonly warning?: string;
  /** Where patterns all but slide, these take the place of the arms. */
  readonly mirrored: readonly MirroredBranch[];
  private readonly arms: Arms;

  constructor(
    private readonly curve: Curve,
    private readonly atlas: Atlas,
    private readonly point: KnownSpecial,
    { seed, maxStep }: { readonly seed: number; readonly maxStep: number },
  ) {
    const room = clearance(curve, atlas, point);
    this.mirrored = slidingBranches(curve, point, room, maxStep, seed);
    const [first] = this.mirrored;
    this.arms = first ? { ...first.arms, points: [] } : findArms(curve, point.x, point.multiplicity, room, seed);
    point.radius = this.arms.radius;
    point.core = this.arms.radius / (this.arms.enlarged ? 2 : 10);
    this.place = `the branch point at ${curve.describePlace(point.x)}`;
    this.warning = first
      ? `Patterns that leave ${this.place} can slide at a cost below rounding. One of each mirror symmetry was followed, ` +
        'and not its copies. The eigenvalue of sliding is not counted while rounding hides its sign.'
      : this.isLeftToWaves
        ? undefined
        : doubtAbout(this.arms, this.place);
  }

  /** The patterns that leave here are followed with a phase condition, and so by another exploration. */
  private get isLeftToWaves(): boolean {
    return this.arms.slide === true && this.curve.problem.translation !== undefined && this.point.multiplicity === 2;
  }

  /** A point within the range on each arm that is still not drawn when its turn comes. */
  *freeArms(maxStep: number): Generator<Point> {
    for (const found of this.arms.points) {
      const arm = this.curve.inRange(found.x) ? found : this.enteringRange(found, maxStep);
      if (arm && !this.atlas.contains(arm.x)) yield arm;
    }
  }

  /** The free arm that continues a branch which came along `points`, if a straight line to it passes no mark. */
  armOpposite(points: readonly Float64Array[], marks: readonly number[]): Point | undefined {
    const { curve, arms } = this;
    const { x } = this.point;
    const metric = curve.metricAt(x);
    const passed = points.map((other) => curve.adopt(other));
    const outside = passed.filter((other) => metric.distance(other, x) > 0.9 * arms.radius).at(-1) ?? passed[0];
    const heading = metric.unit(difference(x, outside));
    const straightness = (arm: Point): number => metric.dot(heading, metric.unit(difference(arm.x, x)));
    const [arm] = [...arms.points].sort((a, b) => straightness(b) - straightness(a));
    if (!arm || this.warning || straightness(arm) < 0.9 || !curve.inRange(arm.x)) return undefined;
    const passesMark = marks.some((mark) => (mark - x[curve.size]) * (arm.lambda - mark) > 0);
    return passesMark || this.atlas.contains(arm.x) ? undefined : arm;
  }

  /** Where an arm that was found beyond the range crosses its end on the way back to the branch point. */
  private enteringRange(arm: Point, maxStep: number): Point | null {
    const { curve, point } = this;
    const edge = arm.lambda < curve.interval.low ? curve.interval.low : curve.interval.high;
    const x = point.x[curve.size] === edge ? null : followToEdge(curve, arm.reversed(), edge, maxStep);
    if (!x) return null;
    const home = curve.of(x);
    const metric = home.metricAt(x);
    return pointAt(home, metric, x, metric.dual(difference(x, home.adopt(point.x))));
  }
}
