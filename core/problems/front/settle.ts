// From a rough guess to a wave: by Newton's method if the guess is close, and else by letting it evolve in a frame that
// follows it. See Beyn and Thümmler, "Freezing solutions of equivariant evolution equations" (2004).
import { factoriseRealShifted } from '../../linear/stored';
import { addScaled, appended, difference, maxNorm, scale } from '../../linear/vector';
import { newton } from '../../solve/newton';
import { Equations, scaledMaxNorm } from '../../solve/rounding';
import { frontAt, type FrontProblem } from './front-problem';
import { isPulse } from './rough-guess';

export interface Wave {
  readonly problem: FrontProblem;
  readonly u: Float64Array;
}

/** The error of a time step, and the change below which the wave has settled, in sizes of the fields. */
const [tolerance, settled] = [0.03, 1e-3];
const mostSteps = 600;
const newtonIterations = 15;
/** A wave that differs from the guess by less than this, in sizes of the fields, is the one that was meant. */
const close = 0.25;
/** A grid with a greater error is left for the next, but not beyond `finestResolution`. */
const roughGrid = 3e-3;
const finestResolution = 244;

/** The largest change of a field, in sizes. */
function changeOf({ problem, u }: Wave, p: Float64Array, change: Float64Array): number {
  return scaledMaxNorm(change.subarray(0, -1), problem.frame.scales(u, appended(p, 0)));
}

function onFinerGrid({ problem, u }: Wave, p: Float64Array, most = Infinity): Wave | undefined {
  const { finer, error = 0 } = problem.frame.grid.assess?.(u, problem.moving(u, p)) ?? {};
  if (!finer || error < roughGrid || (problem.grid.spacing === null && finer > most)) return undefined;
  return { problem: frontAt(problem.family, finer), u: problem.grid.at(finer).transfer(u) };
}

/** Moves a state to its place, and solves for the wave from there. */
function solved({ problem, u }: Wave, p: Float64Array): Wave | undefined {
  const [outline, values] = [problem.outline(), problem.load(u, p)];
  const offset = outline.offset(values, problem.family.place);
  const start = appended(
    outline.resampled(values, (x) => x + offset),
    u[problem.size - 1],
  );
  const attempt = newton(new Equations(problem, p), start, problem.scales(start, p), newtonIterations);
  if (!attempt.converged || !outline.isWave(problem.load(attempt.u, p))) return undefined;
  const finer = onFinerGrid({ problem, u: attempt.u }, p);
  return finer ? solved(finer, p) : { problem, u: attempt.u };
}

/**
 * Linearly implicit Euler steps, with the speed that keeps one flank of the wave still: the right one if `side` is 1.
 */
function evolved(guess: Wave, p: Float64Array, side: number, start = guess.u): Wave | undefined {
  let [{ problem }, u] = [guess, start];
  const { centre, width } = problem.outline().spread(problem.load(guess.u, p));
  const breadth = Math.max(width, 0.005);
  let flank = centre + side * width;
  let duration = (1e-3 * problem.width(guess.u, p)) / problem.speedScale(guess.u, p);
  for (let count = 0, isSettled = false; count < mostSteps && duration > 0 && duration < Infinity; count++) {
    const [outline, equations] = [problem.outline(), new Equations(problem, p)];
    const slopes = outline.slopes(problem.load(u, p));
    const steepness = outline.steepness(slopes);
    if (!(maxNorm(steepness) > 1e-4)) return undefined;
    const window = outline.nodes.map((x) => Math.exp(-(((x - flank) / breadth) ** 2) / 2));
    flank = outline.moments(steepness.map((value, j) => value * window[j])).centre;
    const linearisation = problem.linearise(u, p, appended(outline.shiftRow(slopes, window), 0));
    const factors = factoriseRealShifted(linearisation, problem.scales(u, p), 1 / duration);
    const answer = (rates: Float64Array): Float64Array => (factors.solve(rates.fill(0, -1)), rates);
    const rates = equations.residual(u);
    const step = scale(answer(rates.slice()), -1);
    const trial = addScaled(u.slice(), 1, step);
    const bend = new Float64Array(u.length);
    // The first step only establishes the speed and the boundary conditions.
    if (count > 0) linearisation.applyMass(scale(difference(equations.residual(trial), rates), 0.5), bend);
    const error = changeOf({ problem, u }, p, answer(bend)) / tolerance;
    duration *= Number.isNaN(error) ? 0.1 : Math.min(4, Math.max(0.2, 0.8 / Math.sqrt(error)));
    if (!(error <= 1)) continue;

    const wasSettled: boolean = isSettled;
    isSettled = count > 8 && changeOf({ problem, u }, p, step) < settled && error < 0.04;
    ({ problem, u } = (count > 4 && onFinerGrid({ problem, u: trial }, p, finestResolution)) || { problem, u: trial });
    if (isSettled && wasSettled) break;
  }
  return solved({ problem, u }, p);
}

/**
 * A symmetric bump sends a pulse each way, and the wrong one needs many steps to leave. If the bump's peak is continued to
 * one end, only the other flank travels, and the plateau behind it recovers all at once.
 */
function pulseFromBump(guess: Wave, p: Float64Array, side: number): Wave | undefined {
  const { problem, u } = guess;
  const outline = problem.outline();
  const { centre } = outline.spread(problem.load(u, p));
  const from = (source: (x: number) => number): Float64Array =>
    appended(outline.resampled(problem.load(u, p), source), u[problem.size - 1]);
  if (
    changeOf(
      guess,
      p,
      difference(
        from((x) => 2 * centre - x),
        u,
      ),
    ) > close
  )
    return undefined;
  const wave = evolved(
    guess,
    p,
    side,
    from((x) => (side * (x - centre) > 0 ? x : centre)),
  );
  return wave?.problem.load(wave.u, p).fields.some(isPulse) ? wave : undefined;
}

/** Undefined if the guess leads to no wave. */
export function waveFrom(guess: Wave, p: Float64Array): Wave | undefined {
  const { problem, u } = guess;
  const direct = solved(guess, p);
  const back = direct?.problem.grid.at(problem.grid.resolution).transfer(direct.u);
  if (back && changeOf(guess, p, difference(back, u)) < close) return direct;
  const side = Math.sign(u[problem.size - 1]) || 1;
  return pulseFromBump(guess, p, side) ?? evolved(guess, p, side) ?? direct ?? evolved(guess, p, -side);
}
