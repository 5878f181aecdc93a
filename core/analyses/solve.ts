import { ComputationError, InputError } from '../errors';
import { maxNorm } from '../linear/vector';
import { uniquenessDoubts } from '../problems/metric-graph/singular';
import { Equations } from '../solve/rounding';
import { traceHomotopy } from './homotopy';
import { refuseStrayTracking } from './homotopy-plan';
import { prepare } from './prepare';
import type { FoundSolution, SearchEvent, SolveRequest, SolveResult } from './requests';
import { findAllSolutions } from './solve-all';
import { startingSolution } from './starting-solution';

/** One solution at fixed parameters, from the model's guess; or with `all`, as many as a search finds. */
export function solveModel(request: SolveRequest): SolveResult {
  const { model, set, all, tries } = request;
  if (request.step !== undefined && request.method !== 'ebe')
    throw new InputError('A step rule belongs to the equation-by-equation method. Add --method ebe.');
  refuseStrayTracking(request);
  if (all) {
    const { solutions, ...rest } = gatherSolutions(findAllSolutions(request));
    return { ...rest, solutions: solutions.map(({ values, residual, family }) => ({ values, residual, family })) };
  }
  if (tries !== undefined) throw new InputError('Tries are the budget of a search for many solutions. Add --all.');
  if (request.method === 'homotopy') return solveByHomotopy(request);
  const { problem: home, parameters, warnings } = prepare(model, set);
  const { problem, u, doubt } = startingSolution(home, parameters, request);
  const residual = maxNorm(new Equations(problem, parameters).residual(u));
  return {
    valueNames: problem.valueNames,
    solutions: [{ values: problem.values(u, parameters), residual }],
    warnings: [...warnings, ...(doubt ? [doubt] : []), ...uniquenessDoubts(problem, parameters)],
  };
}

function solveByHomotopy(request: SolveRequest): SolveResult {
  const events = traceHomotopy(request);
  let result: SolveResult = { valueNames: [], solutions: [], warnings: [] };
  for (;;) {
    const { done, value: event } = events.next();
    if (done) return { ...result, homotopy: event };
    if (event.type === 'header') result = { ...result, valueNames: event.valueNames };
    if (event.type === 'solution')
      result = { ...result, solutions: [{ values: event.values, residual: event.residual }] };
    if (event.type === 'warning') result = { ...result, warnings: [...result.warnings, event.text] };
  }
}

export interface SearchResult extends SolveResult {
  readonly solutions: readonly FoundSolution[];
}

/** The outcome of a whole search. Fails if it found nothing. */
export function gatherSolutions(
  events: Iterable<SearchEvent>,
  onProgress?: (text: string, fraction: number) => void,
): SearchResult {
  const [solutions, warnings]: [FoundSolution[], string[]] = [[], []];
  let result: SearchResult = { valueNames: [], solutions, warnings };
  for (const event of events) {
    if (event.type === 'header') result = { ...result, valueNames: event.valueNames };
    else if (event.type === 'basis') result = { ...result, coefficients: event.coefficients };
    else if (event.type === 'found') solutions.push(event.solution);
    else if (event.type === 'warning') warnings.push(event.text);
    else onProgress?.(event.text, event.fraction);
  }
  if (solutions.length > 0) return result;
  const advice = 'There may be none at these parameter values. Try other values, more tries or a guess with "init".';
  throw new ComputationError(['No solution was found.', ...warnings, advice].join(' '));
}
