// One solution of a model at the end of a homotopy's curve.
import { ComputationError } from '../errors';
import { counted } from '../language/wording';
import { fallbackWarning } from '../linear/iterative';
import { failureInWords, followToRoot, type Candidate, type Failure } from '../solve/homotopy/attempts';
import { lambdaOf } from '../solve/homotopy/zero-curve';
import { planHomotopy, type HomotopyPlan } from './homotopy-plan';
import type { HomotopyReport, SolveRequest } from './requests';
import { solutionEvents } from './solution-events';
import type { SolveEvent } from './solve-records';

/** A point of a curve in the model's terms. */
export type Passage = SolveEvent & { readonly type: 'curve' } & {
  readonly state: Float64Array;
  readonly parameters: Float64Array;
};

export interface Pursuit {
  readonly report: HomotopyReport;
  readonly warnings: readonly string[];
  /** Absent if every curve failed. */
  readonly end?: { readonly root: Float64Array; readonly parameters: Float64Array };
}

/** Follows the plan's curves until one ends at a root. Each begins with a point of arc length 0. */
export function* pursue(plan: HomotopyPlan): Generator<Passage | (SolveEvent & { type: 'progress' }), Pursuit> {
  const failures: { map: string; reason: Failure; lambda: number }[] = [];
  const candidates = plan.candidates[Symbol.iterator]();
  for (let candidate = candidates.next().value as Candidate; ;) {
    const { name: map, curve } = candidate;
    const { homotopy, options, tally } = curve;
    const turningPoints: HomotopyReport['turningPoints'][number][] = [];
    let [lambda, arcLength, steps, shown] = [0, 0, 0, -Infinity];
    const points = followToRoot(curve, plan.origin);
    let next = points.next();
    for (; !next.done; next = points.next()) {
      const { y, isTurn = false } = next.value;
      [lambda, arcLength, steps] = [lambdaOf(next.value), next.value.arcLength, next.value.steps];
      const [state, p] = curve.at(y);
      const values = homotopy.values(state, p);
      if (isTurn) turningPoints.push({ lambda, arcLength, values });
      yield { type: 'curve', lambda, arcLength, values, isTurn, state, parameters: homotopy.modelParameters(p) };
      if (lambda > shown + 0.05)
        yield { type: 'progress', text: `Following ${map}`, fraction: (shown = Math.max(0, lambda)) };
    }
    const outcome = next.value;
    if ('failure' in outcome) failures.push({ map, reason: outcome.failure, lambda });
    const another = 'failure' in outcome && candidates.next();
    if (another && !another.done) {
      candidate = another.value;
      continue;
    }
    const { surveyJacobians } = curve;
    const counts = { steps, jacobians: curve.jacobians - surveyJacobians, surveyJacobians };
    const linear = tally.runs > 0 && {
      linearIterations: { mean: tally.iterations / tally.runs, most: tally.longestRun },
    };
    const report = { map, tracker: options.tracker, arcLength, turningPoints, ...counts, ...linear, failures };
    const warnings = [...failures.map(failureSentence), fallbackWarning(tally) ?? []].flat();
    if ('failure' in outcome) return { report, warnings };
    const [, atEnd] = curve.at(curve.start.slice().fill(1, curve.size));
    return { report, warnings, end: { root: outcome.root, parameters: homotopy.modelParameters(atEnd).slice() } };
  }
}

function failureSentence({ map, reason, lambda }: HomotopyReport['failures'][number]): string {
  const place = reason === 'lost' || reason === 'no-root' ? '' : `, at λ = ${Number(lambda.toPrecision(4))}`;
  return `The curve of ${map} ${failureInWords[reason]}${place}.`;
}

export function adviceAfter({ sweep }: HomotopyPlan, { failures }: HomotopyReport): string {
  const steps = failures.some(({ reason }) => reason === 'step-limit') ? 'a higher limit on steps, ' : '';
  const other = sweep ? 'other ends for the parameter' : 'another seed for new starts';
  return `There may be no solution. Try ${steps}${other} or another guess with "init".`;
}

export function homotopyInWords(report: HomotopyReport): string {
  const { map, tracker, arcLength, turningPoints, steps, jacobians, surveyJacobians, linearIterations } = report;
  const linear =
    linearIterations &&
    ` A linear solve took ${linearIterations.mean.toFixed(1)} iterations on average, and ${linearIterations.most} at most.`;
  return (
    `The curve of ${map} has length ${Number(arcLength.toPrecision(6))} and ${counted(turningPoints.length, 'turning point')}. ` +
    `The ${tracker} tracker took ${counted(steps, 'step')} and ${counted(jacobians, 'Jacobian')}, ` +
    `and measuring the curve took ${surveyJacobians} more.${linear ?? ''}`
  );
}

/** Bad input is thrown before the first event. A point of arc length 0 begins a new curve, in place of one that failed. */
export function* traceHomotopy(request: SolveRequest): Generator<SolveEvent, HomotopyReport> {
  const plan = planHomotopy(request, { ...request, kind: request.homotopy });
  yield { type: 'header', unknowns: [], valueNames: plan.problem.valueNames, stages: 0 };
  for (const text of plan.warnings) yield { type: 'warning', text };
  const events = pursue(plan);
  let next = events.next();
  for (; !next.done; next = events.next()) {
    if (next.value.type === 'progress') yield next.value;
    else {
      const { type, lambda, arcLength, values, isTurn } = next.value;
      yield { type, lambda, arcLength, values, isTurn };
    }
  }
  const { report, warnings, end } = next.value;
  if (!end) throw new ComputationError(['No solution was found.', ...warnings, adviceAfter(plan, report)].join(' '));
  yield* solutionEvents(plan.problem, end.parameters, { method: 'newton', seed: request.seed, guess: end.root });
  yield { type: 'summary', text: homotopyInWords(report) };
  for (const text of warnings) yield { type: 'warning', text };
  return report;
}
