// On a ring of many equal cells, a pattern can slide round at a cost far below rounding, so the Jacobian is singular all
// along its branch. Yet the patterns that a reflection leaves unchanged are isolated among their kind, and are followed so.
import { seededRandom } from '../linear/random';
import { difference } from '../linear/vector';
import type { Mirror } from '../solve/problem';
import type { KnownSpecial } from './atlas';
import { solves } from './corrector';
import { Curve } from './curve';
import { followBranch, type BranchControl } from './follow';
import { countUnstable, toModes } from './modes';
import { pointAt, type Point } from './point';
import { Reduction } from './reduction';
import type { Station } from './station';
import { findArms, WIDE_RADIUS, type Arms } from './switching';
import type { Errand } from './tasks';

/** A pattern is pinned once its slowest mode has this share of the rate of an ordinary one. */
const LEAST_PINNING = 1e-6;

interface Examined {
  readonly station: Station;
  /** The point of the whole problem, if that can be followed from here. */
  readonly pinned?: Point;
}

/** A branch that leaves a branch point within the solutions that a mirror leaves unchanged. */
export class MirroredBranch {
  constructor(
    private readonly whole: Curve,
    private readonly mirrored: Curve,
    readonly arms: Arms,
    readonly start: Point,
  ) {}

  /** `station` with the whole problem's count of eigenvalues, that of sliding only if the pattern is pinned. */
  examine(station: Station, direction: Float64Array, stability: boolean): Examined {
    const { x, special } = station;
    const curve = this.whole.of(x);
    const metric = curve.metricAt(x);
    const spectrum = curve.spectrum(curve.jacobian(x), metric);
    const rates = spectrum.eigenvalues.map(({ re, im }) => Math.hypot(re, im)).sort((a, b) => a - b);
    // The grid pins too, by as much as its error. The second mode is slow as well, near the branch point.
    const isPinned = !special && rates[0] > Math.max(LEAST_PINNING, 1e3 * curve.assess(x).error) * rates[2];
    const neutral = (special?.multiplicity ?? 0) + Number(!isPinned);
    const unstable = stability ? countUnstable(toModes(spectrum, false, 0, false), neutral) : null;
    const pinned = isPinned ? pointAt(curve, metric, x, metric.dual(metric.unit(direction))) : undefined;
    return { station: { ...station, unstable, doubt: spectrum.doubt }, pinned };
  }

  /** Follows the mirrored problem, and the whole one from where that pins the pattern. */
  *follow(start: Point, control: BranchControl): Errand {
    const { stability } = control;
    let { station: last } = this.examine({ x: start.x, unstable: null }, start.tangent, stability);
    const stations = followBranch(this.mirrored, start, { ...control, stability: false });
    for (;;) {
      const { done, value } = stations.next();
      if (done) return value;
      const { x, special } = value;
      const curve = this.whole.of(x);
      if (!solves(curve, x, 1e-6)) return 'step-too-small';
      const { station, pinned } = this.examine(value, difference(x, curve.adopt(last.x)), stability);
      const between = `${curve.describePlace(last.x)} and ${curve.describePlace(x)}`;
      const warning = pinned
        ? `Between ${between} the eigenvalue of sliding rises out of rounding, and counts from there on.`
        : `A mode that breaks the branch's symmetry crosses between ${between}. That branch point was not located.`;
      yield !last.special && !special && station.unstable !== last.unstable ? { ...station, warning } : station;
      if (pinned) return yield* followBranch(curve, pinned, { ...control, firstStep: undefined });
      last = station;
    }
  }

  /** Whether the pattern is still not pinned on a sphere as large as the search for arms can trust. */
  slides(maxStep: number): boolean {
    const { mirrored, start } = this;
    const control = { maxStep, stability: false, maxPoints: 30, marks: [], landmarks: [], firstStep: this.arms.radius };
    let { x } = start;
    for (const station of followBranch(mirrored, start, control)) {
      const curve = mirrored.of(station.x);
      if (station.special || curve.metricAt(station.x).distance(station.x, curve.adopt(start.x)) > WIDE_RADIUS) break;
      ({ x } = station);
    }
    const curve = this.whole.of(x);
    return solves(curve, x, 1e-6) && !this.examine({ x, unstable: null }, curve.parameterRow(), false).pinned;
  }
}

/** One branch for each mirror that makes a double branch point simple, if their patterns all but slide; else none. */
export function slidingBranches(
  curve: Curve,
  { x, multiplicity }: KnownSpecial,
  clearance: number,
  maxStep: number,
  seed: number,
): MirroredBranch[] {
  const mirrors =
    multiplicity === 2 && curve.problem.dynamics === 'flow'
      ? (curve.problem.mirrors?.(curve.parametersAt(x)) ?? [])
      : [];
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
