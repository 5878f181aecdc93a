// On a ring of many equal cells, a pattern can slide round at a cost far below rounding, so the Jacobian is singular all
// along its branch. Yet the patterns that a reflection leaves unchanged are isolated among their kind, and are followed so.
import { seededRandom } from '../linear/random';
import { difference } from '../linear/vector';
import type { Mirror } from '../solve/problem';
import type { KnownSpecial } from './atlas';
import { solves } from './corrector';
import { Curve } from './curve';
import { followBranch, type BranchControl } from './follow';
import { Point, pointAt } from './point';
import { Reduction } from './reduction';
import { toStation, type Station } from './station';
import { findArms, WIDE_RADIUS, type Arms } from './switching';
import type { Errand } from './tasks';

/** Below this blur, the whole problem can be trusted to pin a pattern. */
const CLEAR = 1e-6;

/** A branch that leaves a branch point within the solutions that a mirror leaves unchanged. */
export class MirroredBranch {
  constructor(
    private readonly whole: Curve,
    private readonly mirrored: Curve,
    readonly arms: Arms,
    readonly start: Point,
  ) {}

  /** `station` with the whole problem's count of eigenvalues, among which one that rounding hides does not count. */
  counted(station: Station, direction: Float64Array, stability: boolean): Station {
    const { x, special } = station;
    const curve = this.whole.of(x);
    const point = new Point(
      curve,
      curve.metricAt(x),
      x,
      this.inWhole(x, direction),
      new Float64Array(x.length),
      direction,
    );
    const { unstable, doubt } = toStation({ point, special }, stability);
    return { ...station, unstable, doubt };
  }

  /** Follows the mirrored problem, and the whole one from where that pins the pattern. */
  *follow(start: Point, control: BranchControl): Errand {
    const { stability } = control;
    let last = this.counted({ x: start.x, unstable: null }, start.tangent, stability);
    const stations = followBranch(this.mirrored, start, { ...control, stability: false });
    for (let isPlain = true; ;) {
      const { done, value } = stations.next();
      if (done) return value;
      const { x, special } = value;
      const curve = this.whole.of(x);
      if (!solves(curve, x, 1e-6)) return 'step-too-small';
      const direction = difference(x, curve.adopt(last.x));
      const station = this.counted(value, direction, stability);
      const point = special ? undefined : this.inWhole(x, direction);
      const isClear = point !== undefined && isPinned(point);
      const between = `${curve.describePlace(last.x)} and ${curve.describePlace(x)}`;
      const warning = `An eigenvalue changes sign between ${between}, where a mode that breaks the branch's symmetry crosses or rises out of rounding. It was not located.`;
      yield isPlain && !special && station.unstable !== last.unstable ? { ...station, warning } : station;
      if (isClear) return yield* followBranch(curve, point, { ...control, firstStep: undefined });
      [last, isPlain] = [station, !special];
    }
  }

  /** Whether rounding still hides what pins the pattern where the search for arms would be least sure. */
  slides(maxStep: number): boolean {
    const { mirrored, start } = this;
    const control = { maxStep, stability: false, maxPoints: 30, marks: [], landmarks: [], firstStep: this.arms.radius };
    let [x, direction] = [start.x, start.tangent];
    for (const station of followBranch(mirrored, start, control)) {
      if (station.special) continue;
      const curve = mirrored.of(station.x);
      [x, direction] = [station.x, difference(station.x, curve.adopt(x))];
      if (curve.metricAt(x).distance(x, curve.adopt(start.x)) > 3 * WIDE_RADIUS) break;
    }
    return solves(this.whole.of(x), x, 1e-6) && !isPinned(this.inWhole(x, direction));
  }

  private inWhole(x: Float64Array, direction: Float64Array): Point {
    const curve = this.whole.of(x);
    const metric = curve.metricAt(x);
    return pointAt(curve, metric, x, metric.dual(metric.unit(direction)));
  }
}

const isPinned = (point: Point): boolean => point.regular && point.blur < CLEAR;

/** One branch for each mirror that makes a double branch point simple, if their patterns all but slide; else none. */
export function slidingBranches(
  curve: Curve,
  { x, multiplicity }: KnownSpecial,
  clearance: number,
  maxStep: number,
  seed: number,
): MirroredBranch[] {
  const mirrors = multiplicity === 2 ? (curve.problem.mirrors?.(curve.parametersAt(x)) ?? []) : [];
  if (mirrors.length === 0) return [];
  const metric = curve.metricAt(x);
  const { kernel } = new Reduction(curve, metric, x, multiplicity, seededRandom(seed));
  const reflected = ({ map }: Mirror, v: Float64Array): Float64Array => v.map((entry, i) => v[map[i]] ?? entry);
  // With one direction reversed and two kept, the trace on the kernel is 1.
  const halvesKernel = (mirror: Mirror): boolean =>
    metric.distance(reflected(mirror, x), x) < 1e-6 &&
    Math.abs(kernel.reduce((trace, v) => trace + metric.dot(v, reflected(mirror, v)), 0) - 1) < 0.01;

  const branches: MirroredBranch[] = [];
  for (const { problem } of mirrors.filter(halvesKernel)) {
    const mirrored = new Curve(problem, curve.parametersAt(x), curve.interval, curve.scales);
    const arms = findArms(mirrored, x, 1, clearance, seed);
    const steepness = (arm: Point): number => Math.abs(arm.slope(metric));
    const [start] = arms.points.filter((arm) => curve.inRange(arm.x)).sort((a, b) => steepness(a) - steepness(b));
    if (arms.points.length !== 4 || !start || steepness(start) > 0.1) return [];
    const branch = new MirroredBranch(curve, mirrored, arms, start);
    if (!branch.slides(maxStep)) return [];
    branches.push(branch);
  }
  return branches;
}
