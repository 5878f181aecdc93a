import { findSolution } from '../solve/find-solution';
import { bestGuess } from './easy-start';
import { prepare } from './prepare';
import type { SolveRequest, SolveResult } from './requests';

/** One solution at fixed parameters, from the model's guess. */
export function solveModel({ model, set, seed, method }: SolveRequest): SolveResult {
  const { problem, parameters, warnings } = prepare(model, set);
  // A method that is asked for by name starts from the guess itself.
  const guess = method === undefined ? bestGuess(problem, parameters) : problem.guess(parameters);
  const { u, residual } = findSolution(problem, guess, parameters, { method, seed });
  return { valueNames: problem.valueNames, solutions: [{ values: problem.values(u, parameters), residual }], warnings };
}
