// What a solver does at fixed parameters, as a stream: for the window and for saved studies.
import { tracePolynomial, type Recruiting } from './polynomial-roots';
import type { HomotopyReport, SolveRequest } from './requests';
import { findAllSolutions } from './solve-all';
import type { SolveEvent } from './solve-records';
import { refuseStraySettings, traceSolution } from './trace-solution';

/** Bad input is thrown before the first event. */
export function* traceSolve(
  request: SolveRequest,
  recruit?: Recruiting,
): Generator<SolveEvent, HomotopyReport | undefined> {
  refuseStraySettings(request);
  if (request.method === 'polynomial') yield* tracePolynomial(request, recruit);
  else if (request.all) yield* traceSearch(request);
  else return yield* traceSolution(request);
  return undefined;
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
