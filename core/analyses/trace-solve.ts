// What a solver does at fixed parameters, as a stream: for the window and for saved studies.
import { InputError } from '../errors';
import { traceHomotopy } from './homotopy';
import { refuseStrayTracking } from './homotopy-plan';
import { tracePolynomial, type Recruiting } from './polynomial-roots';
import { prepare } from './prepare';
import type { HomotopyReport, SolveRequest } from './requests';
import { solutionEvents } from './solution-events';
import { findAllSolutions } from './solve-all';
import type { SolveEvent } from './solve-records';
import { traceStages } from './trace-stages';

/** Bad input is thrown before the first event. */
export function* traceSolve(
  request: SolveRequest,
  recruit?: Recruiting,
): Generator<SolveEvent, HomotopyReport | undefined> {
  const { method, all } = request;
  refuseStrayTracking(request);
  if (request.tries !== undefined && !all)
    throw new InputError('Tries are the budget of a search for many solutions. Add --all.');
  if (method === 'homotopy' && !all) return yield* traceHomotopy(request);
  if (method === 'polynomial') yield* tracePolynomial(request, recruit);
  else if (all) yield* traceSearch(request);
  else if (method === 'ebe') yield* traceStages(request);
  else yield* tracePlainSolve(request);
  return undefined;
}

function* tracePlainSolve(request: SolveRequest): Generator<SolveEvent> {
  const { problem, parameters, warnings } = prepare(request.model, request.set);
  const events = solutionEvents(problem, parameters, request);
  yield { type: 'header', unknowns: [], valueNames: problem.valueNames, stages: 0 };
  for (const text of warnings) yield { type: 'warning', text };
  yield* events;
}

function* traceSearch(request: SolveRequest): Generator<SolveEvent> {
  for (const event of findAllSolutions(request)) {
    if (event.type === 'header') yield { type: 'header', unknowns: [], valueNames: event.valueNames, stages: 0 };
    else if (event.type === 'found') {
      const { values, residual, state, parameters } = event.solution;
      yield { type: 'solution', values, residual, state, parameters };
    } else if (event.type !== 'basis') yield event;
  }
}
