// One solution of a model by the equation-by-equation method, with its stages as they go.
import { ComputationError } from '../errors';
import { counted } from '../language/wording';
import { seededRandom } from '../linear/random';
import { checkStagedSize, solveByStages, stagedFailure } from '../solve/equation-by-equation/solve-by-stages';
import { parseStepRule } from '../solve/equation-by-equation/tracker';
import { definedStart } from '../solve/find-solution';
import type { Problem } from '../solve/problem';
import { Equations } from '../solve/rounding';
import { prepare } from './prepare';
import { diagramDefaults, type SolveRequest } from './requests';
import { solutionEvents } from './solution-events';
import type { SolveEvent } from './solve-records';

/** Bad input is thrown before the first event. The header is sent again, with more stages, for each further round. */
export function* traceStages(request: SolveRequest): Generator<SolveEvent> {
  const { model, set, seed = diagramDefaults.seed } = request;
  const step = parseStepRule(request.step);
  const { problem: home, parameters, warnings } = prepare(model, set);
  const { size, valueNames } = home;
  checkStagedSize(size);
  const equations = new Equations(home, parameters);
  const scalesAt = (u: Float64Array): Float64Array => home.scales(u, parameters);
  const { start, scales } = definedStart(equations, home.guess(parameters), scalesAt, seededRandom(seed));
  const unknowns = unknownNames(home, start, parameters);
  yield { type: 'header', unknowns, valueNames, stages: size };
  for (const text of warnings) yield { type: 'warning', text };

  const stages = solveByStages(equations, start, scales, { step, seed });
  let next = stages.next();
  for (; !next.done; next = stages.next()) {
    const { type, stage } = next.value;
    const place = stage % size;
    if (type === 'stage' && stage > 0 && place === 0)
      yield { type: 'header', unknowns, valueNames, stages: stage + size };
    yield next.value;
    if (type === 'stage') yield { type: 'progress', text: `Equation ${place + 1} of ${size}`, fraction: place / size };
  }
  const outcome = next.value;
  if (!outcome.u) throw new ComputationError(stagedFailure(outcome.failure));

  yield* solutionEvents(home, parameters, { method: 'newton', seed, guess: outcome.u });
  yield { type: 'summary', text: summary(size, outcome) };
}

function unknownNames(problem: Problem, u: Float64Array, p: Float64Array): readonly string[] {
  const view = problem.view(u, p);
  if (view.kind === 'state' && view.names.length === problem.size) return view.names;
  return Array.from(u, (_, j) => `unknown ${j + 1}`);
}

function summary(size: number, { rounds, discards }: { rounds: number; discards: number }): string {
  const round = rounds > 1 ? `, in round ${rounds}` : '';
  if (discards === 0) return `${counted(size, 'equation')} joined${round}.`;
  return `${size - discards} of ${counted(size, 'equation')} joined${round}, and Newton's method met the rest.`;
}
