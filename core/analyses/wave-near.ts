// From a rough guess on a periodic domain to a travelling wave or a steady pattern.
import { ComputationError } from '../errors';
import { allFinite, appended, maxNorm } from '../linear/vector';
import { RippleSolver } from '../problems/wave/ripple-solver';
import { type Periodic, WaveProblem } from '../problems/wave/wave-problem';
import { findSolution, type SolveOptions } from '../solve/find-solution';
import type { Problem } from '../solve/problem';
import type { Placed } from '../solve/refine';

/** A smaller ripple, beside the unknowns' sizes, is no pattern. */
const LEAST_RIPPLE = 1e-5;

function hasRipple({ translation }: Problem, u: Float64Array, scales: Float64Array): boolean {
  return (
    translation !== undefined && maxNorm(translation.ripple(u).map((entry, i) => entry / scales[i])) > LEAST_RIPPLE
  );
}

/** What to say if the model asks for waves, and a solution of this problem is a steady state instead. */
export function missingWave({ translation }: Problem): string | undefined {
  return (
    translation?.guessedSpeed &&
    'The guess leads to no wave, but to a steady state. Give a guess of about the size and wavelength of the wave, ' +
      'as in "init u = cos(x)", and its speed if you know it.'
  );
}

/** Likewise for a diagram. From a uniform guess, that rightly starts with steady states and finds waves at Hopf points. */
export function lostWave(problem: Problem, p: Float64Array): string[] {
  const text = missingWave(problem);
  return text && hasRipple(problem, problem.guess(p), problem.scales(problem.guess(p), p)) ? [text] : [];
}

/** States with their speeds from which Newton's method may find a wave, the cheapest first. */
function* approaches(solver: RippleSolver, guess: Float64Array, given?: number): Generator<Float64Array | undefined> {
  const withSpeed = (u: Float64Array): Float64Array => appended(u, given || solver.fittedSpeed(u));
  yield solver.newton(withSpeed(guess), false);
  // Without `wave speed`, a ripple that dies out was only a rough guess at a uniform state.
  if (given === undefined) return;
  const senses = given < 0 ? [-1, 1] : [1, -1];
  const starts = [guess, ...senses.map((sense) => solver.setGoing(guess, sense))];
  for (const u of starts) yield solver.newton(withSpeed(u), true);
  for (const u of starts.slice(0, 2).reverse()) {
    const settled = solver.evolved(u);
    yield settled && solver.newton(settled, true);
  }
}

/** The wave or steady pattern to which a guess leads; undefined if the guess is uniform along x, or leads to none. */
export function waveNear(
  base: Periodic,
  guess: Float64Array,
  p: Float64Array,
  options: SolveOptions,
): Placed | undefined {
  if (!allFinite(guess) || maxNorm(base.translation.ripple(guess)) === 0) return undefined;
  const scales = base.scales(guess, p, options.varied);
  if (!hasRipple(base, guess, scales)) return undefined;
  const solved = (start: Float64Array): Placed | undefined => {
    const problem = new WaveProblem(base, start, p.slice());
    try {
      const { u } = findSolution(problem, start, p, { ...options, method: options.method ?? 'newton' });
      return hasRipple(base, u, scales) ? { problem: problem.around(u, p), u } : undefined;
    } catch (error) {
      if (error instanceof ComputationError) return undefined;
      throw error;
    }
  };
  const solver = new RippleSolver(base, p, scales);
  const given = base.translation.guessedSpeed?.(p);
  if (options.method !== undefined) return solved(appended(guess, given || solver.fittedSpeed(guess)));

  // Of the solutions found, a resolved one is best, and then one that travels, if waves are asked for.
  let best: { found: Placed; faults: number } | undefined;
  for (const start of approaches(solver, guess, given)) {
    const found = start && solved(start);
    // Without dynamics nothing travels, and a speed means that the equations are not met.
    if (!found || (base.dynamics === 'none' && found.problem.travels?.(found.u, p))) continue;
    const { problem, u } = found;
    const isAtRest = given !== undefined && !problem.travels?.(u, p);
    const faults = Number(isAtRest) + 2 * Number(problem.grid?.assess?.(u, p).resolved === false);
    if (!best || faults < best.faults) best = { found, faults };
    if (faults === 0) break;
  }
  if (!best) return undefined;
  const { u } = best.found;
  // Of two mirror images, the one that goes the way of the guessed speed, or else to the right.
  const mirrored =
    u[base.size] * (given || 1) < 0 && best.found.problem.travels?.(u, p) && base.translation.reflected(u, p);
  return (mirrored && solved(appended(mirrored, -u[base.size]))) || best.found;
}
