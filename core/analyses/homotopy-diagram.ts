// A homotopy's curve as a diagram of one branch.
import type { Failure } from '../solve/homotopy/attempts';
import { lambdaName } from '../solve/homotopy/maps';
import { adviceAfter, pursue, type Passage } from './homotopy';
import { planHomotopy, type HomotopyPlan } from './homotopy-plan';
import type { DiagramEvent, DiagramHeader, EndReason } from './records';
import type { DiagramRequest, HomotopySettings } from './requests';

const branch = 1;

const endReasons: Readonly<Record<Failure, EndReason>> = {
  lost: 'range',
  unbounded: 'unbounded',
  'step-limit': 'point-limit',
  stalled: 'step-too-small',
  'no-root': 'range',
};

/** Draws the curve that ends at a root, or the first if none does. Which one that is, is known only at the end. */
export function* homotopyDiagram(
  { model, settings, start }: DiagramRequest,
  homotopy: HomotopySettings,
): Generator<DiagramEvent> {
  const plan = planHomotopy({ model, set: settings.set, seed: settings.seed, start }, homotopy);
  yield { type: 'header', header: headerOf(plan) };
  const events = pursue(plan);
  let [first, latest]: Passage[][] = [[], []];
  let next = events.next();
  for (; !next.done; next = events.next()) {
    if (next.value.type === 'progress') yield next.value;
    else if (next.value.arcLength > 0) latest.push(next.value);
    else latest = [next.value];
    if (first.length === 0) first = latest;
  }
  const { report, warnings, end } = next.value;
  const { problem, sweep, options } = plan;
  if (end) {
    const { root: state, parameters } = end;
    latest.push({
      ...(latest.pop() as Passage),
      lambda: 1,
      state,
      parameters,
      values: problem.values(state, parameters),
    });
  }
  const points = end ? latest : first;
  const isCoarse = end && problem.grid?.assess?.(end.root, end.parameters).resolved === false;
  const doubts = isCoarse
    ? ['The grid does not resolve the solution at the end of the curve. Choose a finer grid.']
    : [];
  const advice = end ? [] : [`No curve ended at a solution, and the first is drawn. ${adviceAfter(plan, report)}`];
  for (const text of [...plan.warnings, ...warnings, ...doubts, ...advice]) yield { type: 'warning', text };
  if (points.length === 0) return;

  yield { type: 'branch', branch: { id: branch, kind: 'steady', origin: null } };
  const error = options.answerTolerance * (sweep ? Math.abs(sweep.to - sweep.from) : 1);
  let folds = 0;
  for (const [index, { lambda, parameters, state, values, isTurn }] of points.entries()) {
    const varied = Float64Array.of(sweep ? parameters[sweep.parameter] : lambda);
    const marked = { branch, index, varied, values };
    const columns = { indices: Int32Array.of(index), varied, values, unstable: Int32Array.of(-1) };
    yield { type: 'points', branch, points: { ...columns, states: [state] } };
    if (isTurn)
      yield {
        type: 'special',
        point: { ...marked, id: ++folds, type: 'LP', label: `LP${folds}`, multiplicity: 1, error },
      };
    if (end && index === points.length - 1) yield { type: 'solution', solution: { ...marked, unstable: null } };
  }
  yield { type: 'end', branch, side: 0, reason: 'range' };
  yield { type: 'end', branch, side: 1, reason: end ? 'range' : endReasons[report.failures[0].reason] };
}

/** A homotopy that the model gives is drawn against its own parameter, so its points are ordinary solutions. */
function headerOf({ model, problem, parameters, varied }: HomotopyPlan): DiagramHeader {
  const { parameterNames, valueNames } = problem;
  const name = varied ? parameterNames[varied.parameter] : lambdaName(problem);
  return {
    title: model.title ?? null,
    vary: [{ name, low: varied?.low ?? 0, high: varied?.high ?? 1 }],
    parameterNames: varied ? parameterNames : [...parameterNames, name],
    parameterValues: varied ? parameters : Float64Array.of(...parameters, 0),
    valueNames,
    unknownCount: valueNames.length - model.measures.length,
    hasStability: false,
  };
}
