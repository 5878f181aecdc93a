// One solution at fixed parameters, as a stream, by whichever method is asked for.
import { InputError } from '../errors';
import { jacobianFree } from '../solve/newton-krylov/jacobian-free';
import { traceHomotopy } from './homotopy';
import { prepare } from './prepare';
import type { HomotopyReport, SolveRequest } from './requests';
import { solutionEvents } from './solution-events';
import type { SolveEvent } from './solve-records';
import { traceStages } from './trace-stages';

/** A setting that the method would ignore is refused. */
export function refuseStraySettings(request: Omit<SolveRequest, 'model'>): void {
  const { method, all, tries, step, homotopy, tracker, linear, arcTolerance, answerTolerance, maxSteps } = request;
  if (step !== undefined && method !== 'ebe')
    throw new InputError('A step rule belongs to the equation-by-equation method. Add --method ebe.');
  if (
    method !== 'homotopy' &&
    (homotopy ?? tracker ?? linear ?? arcTolerance ?? answerTolerance ?? maxSteps) !== undefined
  )
    throw new InputError(
      'A homotopy, its tracker and their settings belong to the homotopy method. Add --method homotopy.',
    );
  if (tries !== undefined && !all)
    throw new InputError('Tries are the budget of a search for many solutions. Add --all.');
}

export function* traceSolution(request: SolveRequest): Generator<SolveEvent, HomotopyReport | undefined> {
  if (request.method === 'homotopy') return yield* traceHomotopy(request);
  yield* request.method === 'ebe' ? traceStages(request) : tracePlainSolve(request);
  return undefined;
}

function* tracePlainSolve(request: SolveRequest): Generator<SolveEvent> {
  const { problem, parameters, warnings } = prepare(request.model, request.set);
  const events =
    request.method === 'newton-krylov'
      ? solutionEvents(jacobianFree(problem), parameters, { ...request, method: 'newton' })
      : solutionEvents(problem, parameters, request);
  yield { type: 'header', unknowns: [], valueNames: problem.valueNames, stages: 0 };
  for (const text of warnings) yield { type: 'warning', text };
  yield* events;
}
