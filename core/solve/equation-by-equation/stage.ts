// One stage: along the curve of the kept equations until the joining one holds too.
import { maxNorm } from '../../linear/vector';
import type { Curve, Frame } from './curve';
import { jump } from './jump';
import { misfit, type StagedPoint, type StageEvent, type StepRule, tolerance } from './staged-system';

/** The printed step converges only linearly. */
export const mostPasses = { total: 200, printed: 20000 } as const;
/** Steps that fail cost the most, and a stage that is going well has few. */
const mostFailures = 120;
const mostEscapes = 3;
const mostClimbingSteps = 30;
/** A stage that gains less than this share of its misfit in so many passes is creeping up to an obstacle. */
const creep = { gain: 0.02, passes: 8 };
/** Hao and Harlim's λ_min. */
const shortestStep = 1e-8;
/** Beyond so many passes, only one in so many is told. */
const passesTold = 40;

export class Stage {
  passes = 0;
  private failures = 0;
  private escapes = 0;
  /** The joining equation's misfit before each pass since the start or the last escape. */
  private misfits: number[] = [];
  /** After a step had to be shortened, the next is tried at a few times its length. */
  private longest = Infinity;
  /** The accepted points since the start or the last escape. */
  private trail: StagedPoint[];

  constructor(
    private readonly curve: Curve,
    start: StagedPoint,
    private readonly rule: StepRule,
    private readonly random: () => number,
  ) {
    this.trail = [start];
  }

  private get point(): StagedPoint {
    return this.trail[this.trail.length - 1];
  }

  /** Ends with the point at which the equation holds, or with the reason for discarding it. */
  *follow(): Generator<StageEvent, StagedPoint | string> {
    const { freed, system } = this.curve;
    yield this.pathEvent();
    while (misfit(this.point, [freed]) > tolerance) {
      if (this.passes++ >= mostPasses[this.rule]) return system.explain('capped');
      const hasMoved = this.rule === 'total' ? !this.isCreeping() && this.totalPass() : this.printedPass();
      if (!hasMoved && !this.escape()) return system.explain('stalled');
      if (this.point.disproof) return this.point.disproof;
      if (maxNorm(this.point.x) > system.bound) return system.explain('unbounded');
      if (this.passes <= passesTold || this.passes % passesTold === 0) yield this.pathEvent();
    }
    return this.point;
  }

  private offBy({ residuals }: StagedPoint): number {
    return residuals[this.curve.freed];
  }

  private isCreeping(): boolean {
    const now = Math.abs(this.offBy(this.point));
    const before = this.misfits[this.misfits.push(now) - 1 - creep.passes] ?? Infinity;
    return !this.curve.system.isRegular && now > (1 - creep.gain) * before;
  }

  private pathEvent(): StageEvent {
    const { x, residuals } = this.point;
    return { type: 'path', stage: this.curve.freed, values: x.slice(), misfit: residuals[this.curve.freed] };
  }

  /** One damped Newton step along the curve. */
  private totalPass(): boolean {
    const frame = this.curve.frameAt(this.point);
    const falls = (point: StagedPoint): boolean => Math.abs(this.offBy(point)) < Math.abs(this.offBy(frame.point));
    const wanted = this.wantedMove(frame.totalSlope);
    const h = Math.sign(wanted) * Math.min(Math.abs(wanted), this.longest);
    // Without a slope, either way may lead down.
    const taken = this.advance(frame, h, falls) || (frame.totalSlope === 0 ? this.advance(frame, -h, falls) : 0);
    this.longest = taken === wanted ? Infinity : (taken === h ? 4 : 2) * Math.abs(taken);
    return taken !== 0;
  }

  /** The whole move of equation (9), in as many steps as it takes: Algorithm 1. */
  private printedPass(): boolean {
    let frame = this.curve.frameAt(this.point);
    let remainder = this.wantedMove(frame.partialSlope);
    for (let h = remainder, steps = 0; steps < mostPasses.total; steps++) {
      h = this.advance(frame, Math.abs(h) < Math.abs(remainder) ? h : remainder, () => true);
      if (h === 0) return false;
      remainder -= h;
      if (Math.abs(remainder) <= 1e-9 * Math.abs(h)) break;
      frame = this.curve.frameAt(this.point);
    }
    return true;
  }

  private wantedMove(slope: number): number {
    const { freed, system } = this.curve;
    const reach = system.reach * Math.max(1, Math.abs(this.point.x[freed]));
    return Math.max(-reach, Math.min(reach, -this.point.residuals[freed] / slope));
  }

  /** Halves h until a step succeeds, and gives the step that was taken, or 0. */
  private advance(frame: Frame, h: number, accepts: (point: StagedPoint) => boolean): number {
    if (Number.isNaN(h)) return 0;
    do {
      const point = this.curve.step(frame, h);
      if (point && accepts(point)) {
        this.extendTrail(point);
        return h;
      }
      h /= 2;
    } while (++this.failures < mostFailures && Math.abs(h) >= shortestStep);
    return 0;
  }

  private extendTrail(point: StagedPoint): void {
    // Points may hold large arrays, so a long trail is thinned.
    if (this.trail.length >= 32) this.trail = this.trail.filter((_, k) => k % 2 === 0);
    this.trail.push(point);
  }

  /** Past a singular point, or out of a dip of the misfit. */
  private escape(): boolean {
    const { system, kept } = this.curve;
    if (system.isRegular || this.escapes++ >= (system.hasDips ? mostEscapes : 1)) return false;
    let beyond = kept.length > 0 ? jump(this.curve, this.trail, this.random) : undefined;
    if (system.hasDips) beyond ??= this.climb(1) ?? this.climb(-1);
    if (beyond) [this.trail, this.misfits, this.longest, this.failures] = [[beyond], [], Infinity, 0];
    return beyond !== undefined;
  }

  /** Ever longer steps one way along the curve, until the misfit is clearly lower or has changed its sign. */
  private climb(direction: number): StagedPoint | undefined {
    let frame = this.curve.frameAt(this.point);
    let h = 0.05 * direction * Math.max(1, Math.abs(this.point.x[this.curve.freed]));
    for (let steps = 0; steps < mostClimbingSteps; steps++) {
      const point = this.curve.step(frame, h);
      if (point && this.offBy(point) / this.offBy(this.point) < 0.9) return point;
      if (point) frame = this.curve.frameAt(point);
      h *= point ? 1.4 : 0.5;
    }
    return undefined;
  }
}
