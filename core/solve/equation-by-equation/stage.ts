// One stage: along the curve of the kept equations until the joining one holds too.
import { maxNorm } from '../../linear/vector';
import type { Curve, Frame } from './curve';
import { jump } from './jump';
import { misfit, type Setback, type StagedPoint, type StageEvent, type StepRule, tolerance } from './staged-system';

/** The printed step converges only linearly. */
export const mostPasses = { total: 200, printed: 20000 } as const;
/** Steps that fail cost the most, and a stage that is going well has few. */
const mostFailures = 120;
const mostJumps = 3;
/** Hao and Harlim's λ_min. */
const shortestStep = 1e-8;
/** Beyond so many passes, only one in so many is told. */
const passesTold = 40;

export class Stage {
  passes = 0;
  private failures = 0;
  private jumps = 0;
  /** After a step had to be shortened, the next is tried at a few times its length. */
  private longest = Infinity;
  /** The accepted points since the start or the last jump. */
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

  *follow(): Generator<StageEvent, StagedPoint | Setback> {
    const { freed, system } = this.curve;
    yield this.pathEvent();
    while (misfit(this.point, [freed]) > tolerance) {
      if (this.passes++ >= mostPasses[this.rule]) return 'capped';
      const hasMoved = this.rule === 'total' ? this.totalPass() : this.printedPass();
      if (!hasMoved && !this.jumpOn()) return 'stalled';
      if (maxNorm(this.point.x) > system.bound) return 'unbounded';
      if (this.passes <= passesTold || this.passes % passesTold === 0) yield this.pathEvent();
    }
    return this.point;
  }

  private pathEvent(): StageEvent {
    const { x, residuals } = this.point;
    return { type: 'path', stage: this.curve.freed, values: x.slice(), misfit: residuals[this.curve.freed] };
  }

  /** One damped Newton step along the curve. */
  private totalPass(): boolean {
    const frame = this.curve.frameAt(this.point);
    const offBy = ({ residuals }: StagedPoint): number => Math.abs(residuals[this.curve.freed]);
    const falls = (point: StagedPoint): boolean => offBy(point) < offBy(frame.point);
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

  private jumpOn(): boolean {
    const { curve } = this;
    if (curve.system.isRegular || curve.kept.length === 0 || this.jumps++ >= mostJumps) return false;
    const beyond = jump(curve, this.trail, this.random);
    if (beyond) [this.trail, this.longest, this.failures] = [[beyond], Infinity, 0];
    return beyond !== undefined;
  }
}
