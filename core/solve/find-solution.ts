// One solution from a rough guess: each method in turn, then again from perturbed guesses.
import { ComputationError, InputError } from '../errors';
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, difference, maxNorm, norm } from '../linear/vector';
import { chainLimits, outcomeOf, solveByStages, stagedFailure } from './equation-by-equation/solve-by-stages';
import { parseStepRule } from './equation-by-equation/tracker';
import { rootByHomotopy } from './homotopy/attempts';
import { type Attempt, byChords, correction, factoriseAt, globalNewton, newton, undampedNewton } from './newton';
import { LARGE_SIZE } from './newton-chord';
import type { Interval, Problem } from './problem';
import { trueRoot } from './roots';
import { Equations, grownScales, hasFiniteJacobian, roundingLevel, scaledMaxNorm } from './rounding';
import { timeStepping } from './time-stepping';
import { trustRegion } from './trust-region';

export interface SolveOptions {
  /** The range over which the solution will be followed; it informs the scales. */
  readonly varied?: Interval;
  /** Runs this method alone. */
  readonly method?: string;
  readonly seed?: number;
  /** Of the method `ebe`. */
  readonly step?: string;
  /** False leaves the homotopies out of the chain, for a caller that has other things to try first. */
  readonly homotopies?: boolean;
}

export interface FoundSolution {
  readonly u: Float64Array;
  /** The largest |F_i|. */
  readonly residual: number;
  readonly method: string;
}

type Method = (equations: Equations, start: Float64Array, scales: Float64Array, iterations: number) => Attempt;

const methods = new Map<string, Method>([
  ['newton', newton],
  ['trust-region', trustRegion],
  ['time-stepping', timeStepping],
]);

const restartIterations = 40;
const mostNudges = 200;

export function findSolution(
  problem: Problem,
  guess: Float64Array,
  p: Float64Array,
  { varied, method: only, seed = 1, step, homotopies = true }: SolveOptions = {},
): FoundSolution {
  const names = [...methods.keys(), 'ebe', 'homotopy'];
  if (only !== undefined && !names.includes(only))
    throw new InputError(`There is no method "${only}". Choose from ${names.join(', ')}, newton-krylov.`);
  const equations = new Equations(problem, p);
  const found = (u: Float64Array, method: string): FoundSolution => ({
    u,
    residual: maxNorm(equations.residual(u)),
    method,
  });
  if (equations.backwardError(guess) <= roundingLevel && !equations.isPole(guess))
    return found(guess.slice(), only ?? 'newton');

  const random = seededRandom(seed);
  const scalesAt = (u: Float64Array): Float64Array => problem.scales(u, p, varied);
  const { start, scales } = definedStart(equations, guess, scalesAt, random);
  if (only === 'ebe') {
    const outcome = outcomeOf(solveByStages(equations, start, scales, { step: parseStepRule(step), seed }));
    if (!outcome.u) throw new ComputationError(stagedFailure(outcome.failure));
    return found(outcome.u, only);
  }
  const typicalSizes = equations.typicalSizes(start, scales);
  const rootOf = (attempt: Attempt): Float64Array | undefined =>
    trueRoot(equations, attempt, { scales, origins: [start], typicalSizes });

  const misfit = (u: Float64Array): number => norm(equations.residual(u).map((value, i) => value / typicalSizes[i]));
  let closest = start;
  let hasEscaped = false;
  for (const [method, attempt] of attempts(equations, start, scales, only, random)) {
    const root = rootOf(attempt);
    if (root) {
      const mayBeAmounts = only === undefined && problem.dynamics === 'flow' && !problem.grid && isNonNegative(guess);
      if (mayBeAmounts && !isNonNegative(root) && !isPlainlyNear(equations, start, scales, root)) {
        const staysAmounts = (u: Float64Array): boolean => u.every((value, j) => value > -0.01 * scales[j]);
        const settled = rootOf(timeStepping(equations, start, scales, budget(problem).iterations, staysAmounts));
        if (settled && isNonNegative(settled)) return found(settled, 'time-stepping');
      }
      return found(root, method);
    }
    if (attempt.converged || isRunningAway(equations, start, scales, attempt.u)) hasEscaped = true;
    else if (misfit(attempt.u) < misfit(closest)) closest = attempt.u;
  }
  const isInChain = only === undefined;
  const root =
    (isInChain ? homotopies : only === 'homotopy') && rootByHomotopy({ equations, start, scales }, seed, isInChain);
  if (root) return found(root, 'homotopy');
  throw noSolution(equations, closest, hasEscaped, only);
}

/** Each iteration is a factorisation, so a large problem gets few. */
function budget({ size, grid }: Problem): { iterations: number; restarts: number } {
  if (size >= LARGE_SIZE) return { iterations: grid ? 16 : 60, restarts: 0 };
  if (size >= (grid ? 150 : 500)) return { iterations: grid ? 30 : 100, restarts: grid ? 0 : 2 };
  return { iterations: 200, restarts: 8 };
}

function* attempts(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  only: string | undefined,
  random: () => number,
): Generator<[method: string, attempt: Attempt]> {
  const { iterations, restarts } = budget(equations.problem);
  if (start.length >= LARGE_SIZE && (only ?? 'newton') === 'newton')
    yield ['newton', byChords(equations, start, scales)];
  // A method that is asked for has the others' share too.
  const share = only === undefined ? iterations : Math.min(200, 3 * iterations);
  for (const [name, method] of methods)
    if ((only ?? name) === name) yield [name, method(equations, start, scales, share)];
  if (only !== undefined) return;
  yield ['newton', undampedNewton(equations, start, scales, 0.4 * iterations)];
  for (let restart = 0; restart < restarts; restart++) {
    // Ever farther away: once keeping the signs of the guess, then a shift and its opposite.
    const spread = 0.5 * 2.5 ** restart;
    const stretched = start.map((value, j) => (value || scales[j]) * (1 + spread) ** random());
    const shift = scales.map((size) => spread * size * random());
    yield ['newton', newton(equations, stretched, scales, restartIterations)];
    yield ['newton', newton(equations, addScaled(start.slice(), 1, shift), scales, restartIterations)];
    yield ['trust-region', trustRegion(equations, difference(start, shift), scales, restartIterations)];
  }
  if (restarts > 0) yield ['newton', globalNewton(equations, start, scales, 2 * iterations)];
  if (start.length <= chainLimits.unknowns) {
    const { u } = outcomeOf(solveByStages(equations, start, scales, { evaluations: chainLimits.evaluations }));
    if (u) yield ['ebe', { u, converged: true }];
  }
}

/** The guess, or the first of ever larger nudges of it at which F and its Jacobian are defined. */
export function definedStart(
  equations: Equations,
  guess: Float64Array,
  scalesAt: (u: Float64Array) => Float64Array,
  random: () => number,
): { start: Float64Array; scales: Float64Array } {
  const finiteGuess = guess.map((value) => (Number.isFinite(value) ? value : 0));
  const scales = scalesAt(finiteGuess);
  const isDefined = (u: Float64Array): boolean =>
    allFinite(equations.residual(u)) &&
    hasFiniteJacobian(equations.problem.linearise(u, equations.p), scales) &&
    (equations.backwardError(u) > roundingLevel || !equations.isPole(u));
  if (isDefined(finiteGuess)) return { start: finiteGuess, scales };
  for (let nudge = 0; nudge < mostNudges; nudge++) {
    const spread = 0.1 * 1.2 ** nudge;
    const start = finiteGuess.map((value, j) => {
      // Upwards, either way, and towards 0, by turns.
      if (nudge % 3 === 0) return value + spread * scales[j] * (1 + random() / 2);
      if (nudge % 3 === 1) return value + spread * scales[j] * random();
      return ((value || scales[j]) * (1 + random() / 2)) / (1 + spread);
    });
    if (isDefined(start)) return { start, scales: scalesAt(start) };
  }
  const { index, error } = equations.worst(finiteGuess);
  const culprit = error < Infinity ? 'a derivative of the equations' : equations.problem.describeEquation(index);
  throw new ComputationError(
    `No solution was found: ${culprit} is undefined at the guess and at every point tried around it. ` +
      'Look for a division by zero, or a root or logarithm of a negative number, and give a guess with "init".',
  );
}

function isNonNegative(u: Float64Array): boolean {
  return u.every((value) => value >= 0);
}

/** Whether the equations are nearly linear from the guess to the root, and no guessed value is far off. */
function isPlainlyNear(equations: Equations, start: Float64Array, scales: Float64Array, root: Float64Array): boolean {
  if (start.some((value, j) => value !== 0 && Math.abs(root[j] - value) > scales[j] / 2)) return false;
  const sizes = grownScales(scales, root);
  const step = correction(equations, factoriseAt(equations, start, sizes), start);
  const miss = addScaled(addScaled(start.slice(), 1, step), -1, root);
  return scaledMaxNorm(miss, sizes) <= 0.1 * scaledMaxNorm(step, sizes);
}

/** Whether u is far away, and the equation that holds least there has all but vanished nonetheless. */
function isRunningAway(equations: Equations, start: Float64Array, scales: Float64Array, u: Float64Array): boolean {
  const { index } = equations.worst(u);
  const [before, after] = [start, u].map((point) => Math.abs(equations.residual(point)[index]));
  return after < 1e-6 * before && scaledMaxNorm(difference(u, start), scales) > 10;
}

function noSolution(equations: Equations, closest: Float64Array, hasEscaped: boolean, only?: string): ComputationError {
  const { index } = equations.worst(closest);
  const offBy = Number(Math.abs(equations.residual(closest)[index]).toPrecision(3));
  const cause = hasEscaped ? 'The search ran off towards infinity, so there' : 'There';
  return new ComputationError(
    `No solution was found. The worst is ${equations.problem.describeEquation(index)}, which is off by ${offBy}. ` +
      `${cause} may be no solution at these parameter values. ` +
      `Try other values${only === undefined ? ' or' : ', another method or'} a closer guess with "init".`,
  );
}
