import { ComputationError } from '../errors';
import type { FoundSolution, SearchEvent, SolveRequest, SolveResult } from './requests';
import { findAllSolutions } from './solve-all';
import { refuseStraySettings, traceSolution } from './trace-solution';

/** One solution at fixed parameters, from the model's guess; or with `all`, as many as a search finds. */
export function solveModel(request: SolveRequest): SolveResult {
  refuseStraySettings(request);
  if (request.all) {
    const { solutions, ...rest } = gatherSolutions(findAllSolutions(request));
    return { ...rest, solutions: solutions.map(({ values, residual, family }) => ({ values, residual, family })) };
  }
  const events = traceSolution(request);
  let result: SolveResult = { valueNames: [], solutions: [], warnings: [] };
  for (;;) {
    const { done, value: event } = events.next();
    if (done) return event ? { ...result, homotopy: event } : result;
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
