import { findSolution } from '../solve/find-solution';
import { prepare } from './prepare';
import type { SolveRequest, SolveResult } from './requests';

/** One solution at fixed parameters, from the model's guess. */
export function solveModel({ model, set, seed, method }: SolveRequest): SolveResult {
  const { problem, parameters, warnings } = prepare(model, set);
  const { u, residual } = findSolution(problem, problem.guess(parameters), parameters, { method, seed });
  return { valueNames: problem.valueNames, solutions: [{ values: problem.values(u, parameters), residual }], warnings };
}
