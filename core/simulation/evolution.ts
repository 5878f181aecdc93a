// One simulation under way: its state, its method, and the grid that it has come to.
import { ComputationError, InputError } from '../errors';
import { allFinite, difference } from '../linear/vector';
import type { Problem } from '../solve/problem';
import { isPlanar } from '../solve/refine';
import { scaledMaxNorm } from '../solve/rounding';
import type { Moment } from './march';
import { type Integration, integration, isAdaptive, type Method, type Setting, type Timing } from './methods';
import { Slopes } from './slopes';
import { type Clock, System } from './system';

export interface Course extends Timing {
  readonly method: Method;
  readonly maySwitch: boolean;
  readonly tolerance: number;
  /** The equations carry waves, and the tolerance is the default: it gives way if they are not smooth. */
  readonly mayRelax: boolean;
  readonly clock: Clock;
  /** The indices, among the model's unknowns, of the velocities. */
  readonly velocities: readonly number[];
  /** The state at time 0 on a grid, before it is made to satisfy the conditions. */
  start(problem: Problem): Float64Array;
}

/** A spectral grid of a plane is dense, and is not refined beyond so many unknowns. */
const mostDenseUnknowns = 1300;
/** A grid's estimated error may be so many times the tolerance, up to a limit. The start leaves room to sharpen. */
const gridSlack = { start: 1, later: 10 };
const roughestGrid = 1e-4;
/** The engine relaxes no tolerance beyond this. */
const loosest = 1e-4;
/** Near a blow-up a grid asks for enough points to carry every growing mode, which the solution does not need. */
const mostRefinement = 2;
/** Two grids fail at the same time if they agree this well. */
const sameTime = 0.01;

/** A smooth solution's error, once it is this small, falls far faster from one grid to the next. */
const hasCorners = (coarserError: number, error: number): boolean => error < 3e-3 && error > coarserError / 8;

export class Evolution {
  method: Method;
  tolerance: number;
  now: Moment;
  steps = 0;
  /** The state after the last step. `now` moves only when a stretch is complete. */
  latest: Float64Array;
  private keepsGrid = false;
  private setting: Setting;
  private integration: Integration;

  constructor(
    problem: Problem,
    private readonly course: Course,
  ) {
    this.method = course.method;
    this.tolerance = course.tolerance;
    if (course.mayRelax) this.tolerance = Math.max(this.tolerance, Math.min(loosest, 0.1 * this.startingJump(problem)));
    // The velocity of a jump is a spike, which only grows on finer grids.
    this.keepsGrid = this.tolerance >= 10 * course.tolerance && course.velocities.length > 0;
    const chosen = this.gridForStart(problem);
    this.setting = this.settingOn(chosen, 0, course.start(chosen));
    this.now = { time: 0, u: this.setting.start };
    this.latest = this.now.u;
    this.integration = integration(this.method, this.setting, course);
  }

  get problem(): Problem {
    return this.setting.system.problem;
  }

  /** Yields the time after each step. If the grid proves too coarse, the stretch is done again on a finer one. */
  *advance(end: number): Generator<number> {
    for (let [failedAt, coarserError] = [NaN, Infinity]; ;) {
      const { reached, failure } = yield* this.stretch(end);
      const error = this.gridError(this.problem, reached);
      if (!failure && this.course.mayRelax && error > this.allowedError(end) && hasCorners(coarserError, error)) {
        this.tolerance = Math.max(this.tolerance, Math.min(loosest, 0.1 * error));
        this.keepsGrid = true;
        this.setting = this.settingOn(this.problem, end, reached.u);
        this.integration = integration(this.method, this.setting, this.course);
      }
      coarserError = error;
      // A coarse grid can blow up by itself, so a failure is believed only when the next grid has it too.
      const isConfirmed = failure && Math.abs(reached.time - failedAt) <= sameTime * reached.time;
      const finer = isConfirmed ? undefined : this.finerGrid(this.problem, reached);
      if (failure) failedAt = reached.time;
      if (finer) {
        const { time, u } = this.now;
        const { problem, transfer } = finer;
        this.setting = this.settingOn(problem, time, time === 0 ? this.course.start(problem) : transfer(u));
        this.now = { time, u: this.setting.start };
      } else {
        if (failure) throw failure;
        if (reached.time === end) return this.setting.system.rescale(end, (this.now = reached).u);
        this.method = 'stiff';
      }
      this.integration = integration(this.method, this.setting, this.course);
    }
  }

  /** The error that one step of the given length makes here, relative to the solution. */
  localError(step: number): number {
    const { time, u } = this.now;
    return this.tolerance * (this.integration.stepper?.attempt(time, u, step).error ?? 0);
  }

  /** It stops short without a failure if the explicit method should give way. */
  private *stretch(end: number): Generator<number, { reached: Moment; failure?: ComputationError }> {
    const { march, stepper } = this.integration;
    const { maySwitch, span, step = span } = this.course;
    let reached = this.now;
    try {
      for (const moment of march.steps(this.now, end)) {
        if (maySwitch && stepper?.isHeldBack && moment.time - reached.time < Math.min(span, step) / 4) break;
        this.steps++;
        this.latest = moment.u;
        yield (reached = moment).time;
      }
    } catch (failure) {
      if (failure instanceof ComputationError) return { reached, failure };
      throw failure;
    }
    return { reached };
  }

  private settingOn(problem: Problem, time: number, u: Float64Array): Setting {
    const { clock, until, velocities } = this.course;
    const system = new System(problem, clock, this.tolerance, u);
    const undefinedRow = system.rate(time, u).findIndex((value) => !Number.isFinite(value));
    if (undefinedRow >= 0)
      throw new InputError(
        `At the start, ${problem.describeEquation(undefinedRow)} has no finite value. Give another start with "init".`,
      );
    const slopes = new Slopes(system, until);
    if (problem.grid) system.followers = slopes.findFollowers(time, u);
    const start = slopes.consistent(time, u);
    if (!allFinite(start))
      throw new ComputationError(
        'No state near the start satisfies the algebraic equations and the boundary conditions. Give a closer start with "init".',
      );
    if (!problem.grid) system.noise = slopes.findNoise(time, start);
    const isVelocity = (): Uint8Array =>
      Uint8Array.from(problem.owners?.() ?? u.keys(), (owner) => Number(velocities.includes(owner)));
    return { system, slopes, start, isVelocity };
  }

  private gridError({ grid }: Problem, { time, u }: Moment): number {
    return grid?.assess?.(u, this.course.clock(time)).error ?? 0;
  }

  /** How far the conditions move the start. A wave never smooths that jump, and following its ripples has no end. */
  private startingJump(problem: Problem): number {
    const u = this.course.start(problem);
    const { system, start } = this.settingOn(problem, 0, u);
    return scaledMaxNorm(difference(start, u), system.sizes(start));
  }

  /** The errors of the steps roughen a solution too, and no finer grid mends that. */
  private allowedError(time: number): number {
    const [{ method, step }, { tolerance }] = [this.course, this];
    if (time === 0) return Math.min(roughestGrid, gridSlack.start * tolerance);
    if (this.keepsGrid) return Infinity;
    if (isAdaptive(method)) return Math.min(roughestGrid, gridSlack.later * tolerance);
    // A finer grid would make the step unstable.
    return method === 'leapfrog' && step !== undefined ? Infinity : roughestGrid;
  }

  private finerGrid(
    problem: Problem,
    { time, u }: Moment,
  ): { problem: Problem; transfer(u: Float64Array): Float64Array } | undefined {
    const { grid } = problem;
    const { finer, error = 0 } = grid?.assess?.(u, this.course.clock(time)) ?? {};
    if (!grid || finer === undefined || error <= this.allowedError(time)) return undefined;
    try {
      const next = grid.at(Math.min(finer, mostRefinement * grid.resolution));
      const isDense = grid.spacing === null && isPlanar(problem);
      return isDense && next.problem.size > mostDenseUnknowns ? undefined : next;
    } catch (failure) {
      if (failure instanceof InputError) return undefined;
      throw failure;
    }
  }

  /** The first grid that resolves the start. If none does, the solution decides once it has been smoothed. */
  private gridForStart(first: Problem): Problem {
    const { start } = this.course;
    for (let problem = first; ;) {
      const u = start(problem);
      const finer = this.finerGrid(problem, { time: 0, u });
      if (!finer) return problem !== first && this.gridError(problem, { time: 0, u }) > roughestGrid ? first : problem;
      problem = finer.problem;
    }
  }
}
