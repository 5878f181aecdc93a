// Runs a motion on until it shows what it settles on. A near return is only a lead: it counts once Newton's method has
// made it a cycle, and that is stable.
import { ComputationError, InputError } from '../errors';
import { Evolution } from '../simulation/evolution';
import type { Moment } from '../simulation/march';
import type { Method } from '../simulation/methods';
import { newton } from '../solve/newton';
import type { Problem } from '../solve/problem';
import type { Placed } from '../solve/refine';
import { Equations } from '../solve/rounding';
import type { Habit, Leg } from './habits';
import { type Return, Trajectory } from './trajectory';

/** With neither, the motion comes to rest. */
export interface Fate {
  readonly cycle?: Float64Array;
  /** Why there is no cycle to follow, as a sentence. */
  readonly obstacle?: string;
}

const TOLERANCE = 1e-8;
const MOST_STEPS = 40_000;
const MOST_STRETCHES = 40;
/** As shares of the swing: a return that is worth correcting, and one so exact that the cycle need not be stable. */
const RETURN = { near: 1e-3, exact: 1e-7 };
const AT_REST = 1e-6;
const ITERATIONS = 20;

export const obstacles = {
  aperiodic: 'The motion does not become periodic: it may be chaotic or quasiperiodic, or need longer to settle.',
  family:
    'The motion repeats, but no isolated cycle was found there. It may be one of a family, as in a conservative system.',
  escapes: 'The motion blows up, or leaves the values where the equations are defined.',
  rotates: (name: string): string =>
    `The angle ${name} keeps turning, and such rotations are not followed as cycles. Put in its place a point (c, s) that turns as it does and is drawn to the unit circle.`,
};

/** The cycle that a problem's guess leads to, on a mesh that suits it. */
export function corrected(first: Problem, p: Float64Array): (Placed & { readonly raw: Float64Array }) | undefined {
  let raw: Float64Array | undefined;
  for (let problem = first, round = 0; ; round++) {
    const guess = problem.guess(p);
    const { u, converged } = newton(new Equations(problem, p), guess, problem.scales(guess, p), ITERATIONS);
    if (!converged) return undefined;
    raw ??= u;
    const next = round < 8 && problem.chart?.refit(u, p);
    if (!next) return { problem, u, raw };
    problem = next.problem;
  }
}

/** The multipliers' greatest modulus less 1, and their least distance from 1. */
function stabilityOf({ problem, u }: Placed, p: Float64Array): { excess: number; isolation: number } {
  const { eigenvalues } = problem.linearise(u, p).spectrum(problem.scales(u, p), { whole: true });
  return {
    excess: Math.max(...eigenvalues.map(({ re, im }) => Math.hypot(1 + re, im) - 1)),
    isolation: Math.min(...eigenvalues.map(({ re, im }) => Math.hypot(re, im))),
  };
}

/** The cycle of least period that the `count`-th return stands for. */
function cycleAt(habit: Habit, trajectory: Trajectory, loop: Return, count: number): Placed | undefined {
  const { p } = habit;
  const problem = habit.cycleOf(trajectory, loop);
  const whole = corrected(problem, p);
  if (!whole || habit.resembles?.(trajectory, problem.guess(p), whole.raw) === false) return undefined;
  let cycle: Placed | undefined = whole;
  for (let parts = count; parts > 1 && cycle === whole; parts--) {
    const part = count % parts === 0 && habit.part(whole.u, parts, trajectory.spans);
    if (part) cycle = corrected(part, p);
  }
  if (!cycle) return undefined;
  const { excess, isolation } = stabilityOf(cycle, p);
  return isolation > 1e-7 && (excess < 1e-7 || loop.distance < RETURN.exact) ? cycle : undefined;
}

class Motion {
  steps = 0;
  private method: Method = 'explicit';

  constructor(
    private readonly problem: Problem,
    public u: Float64Array,
    private readonly mostSteps: number,
  ) {}

  /** Every step of a leg, or as many as the budget has left. */
  run({ clock, span, count, step }: Leg): Moment[] {
    const timing = { until: span * count, span, step, clock, tolerance: TOLERANCE };
    const course = { ...timing, method: this.method, maySwitch: true, mayRelax: false, velocities: [] };
    const evolution = new Evolution(this.problem, { ...course, start: () => this.u });
    const moments = [evolution.now];
    for (let k = 1; k <= count && this.steps < this.mostSteps; k++) {
      for (const time of evolution.advance(k * span)) {
        moments.push({ time, u: evolution.latest });
        if (++this.steps > 2 * this.mostSteps) throw new ComputationError(obstacles.aperiodic);
      }
    }
    [this.u, this.method] = [evolution.now.u, evolution.method];
    return moments;
  }
}

function turningAngle({ problem }: Habit, { moments, last }: Trajectory): string | undefined {
  const [angle] = [...problem.periods].find(([j, period]) => Math.abs(last.u[j] - moments[0].u[j]) > 20 * period) ?? [];
  return angle === undefined ? undefined : problem.valueNames[angle];
}

export function settle(
  habit: Habit,
  start: Float64Array,
  { stretches = MOST_STRETCHES, steps = MOST_STEPS } = {},
): Fate {
  const motion = new Motion(habit.problem, start, steps);
  let obstacle = obstacles.aperiodic;
  try {
    if (habit.lead) motion.run(habit.lead);
    for (let index = 0, stillFor = 0, turningFor = 0; index < stretches && motion.steps < steps; index++) {
      const trajectory = new Trajectory(motion.run(habit.stretch(index, start)), habit.sizes(motion.u));
      // A slow drift looks like rest over a short stretch.
      stillFor = habit.mayRest && trajectory.amplitude < AT_REST ? stillFor + 1 : 0;
      if (stillFor > 4) return {};
      const angle = turningAngle(habit, trajectory);
      turningFor = angle ? turningFor + 1 : 0;
      if (angle) obstacle = obstacles.rotates(angle);
      if (turningFor > 2) break;
      if (stillFor > 0 || angle) continue;

      // Just past a doubling, the first near return leads to the unstable cycle, and a nearer one to the stable.
      let [limit, left] = [RETURN.near, 2];
      for (const [k, loop] of habit.returns(trajectory).entries()) {
        if (!(loop.distance < limit) || left-- <= 0) continue;
        const cycle = cycleAt(habit, trajectory, loop, k + 1);
        if (cycle)
          return habit.problem.dynamics === 'map' && cycle.problem.orbit?.period(cycle.u) === 1
            ? {}
            : { cycle: cycle.u };
        if (loop.distance < 100 * RETURN.exact) obstacle = obstacles.family;
        limit = loop.distance / 10;
      }
    }
  } catch (error) {
    if (!(error instanceof ComputationError || error instanceof InputError)) throw error;
    return { obstacle: motion.steps > steps ? obstacle : obstacles.escapes };
  }
  return { obstacle };
}
