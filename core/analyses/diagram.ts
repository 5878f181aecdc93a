import { Curve } from '../continuation/curve';
import { Exploration, type ExplorationControl } from '../continuation/explore';
import { findStart } from '../continuation/start';
import { InputError } from '../errors';
import type { Interval } from '../solve/problem';
import { Recorder, restore } from './diagram-records';
import { easyStart } from './easy-start';
import { prepare } from './prepare';
import type { DiagramEvent, DiagramHeader } from './records';
import { diagramDefaults, type DiagramRequest, type DiagramSettings, type ExtensionRequest } from './requests';

/** The bifurcation diagram of a model, as it is found. */
export function* computeDiagram({ model: source, settings, start }: DiagramRequest): Generator<DiagramEvent> {
  const { model, problem, parameters, varied, warnings } = prepare(source, settings.set, settings.vary ?? [], start);
  const interval = varied as Interval;
  const name = problem.parameterNames[interval.parameter];
  const control = toControl(settings, problem.dynamics !== 'none');
  const outside = control.marks.find((mark) => !(mark >= interval.low && mark <= interval.high));
  if (outside !== undefined) {
    throw new InputError(
      `Solutions were asked for at ${name} = ${outside}, outside the range ${interval.low} to ${interval.high}. Widen the range.`,
    );
  }

  const origin = start ? { parameters, guess: start.state } : easyStart(problem, parameters, interval);
  const first = findStart({ ...control, ...origin, problem, interval });
  const header: DiagramHeader = {
    title: model.title ?? null,
    vary: [{ name, low: interval.low, high: interval.high }],
    parameterNames: problem.parameterNames,
    parameterValues: parameters,
    valueNames: problem.valueNames,
    unknownCount: problem.valueNames.length - model.measures.length,
    hasStability: control.stability,
  };
  yield { type: 'header', header };
  for (const text of [...warnings, ...first.warnings]) yield { type: 'warning', text };

  const exploration = new Exploration(first.curve, control);
  const recorder = new Recorder(first.curve, exploration, control.marks);
  yield* recorder.events(exploration.branchThrough(first.point, null));
  yield* recorder.events(exploration.switchAtJunctions());
}

/** Follows one branch of a diagram further, and whatever leaves it there. */
export function* extendBranch(request: ExtensionRequest): Generator<DiagramEvent> {
  const { diagram, settings } = request;
  const [range] = diagram.header.vary;
  const vary = [{ name: range.name, low: Math.min(request.low, range.low), high: Math.max(request.high, range.high) }];
  const branch = diagram.branches.find(({ id }) => id === request.branch);
  if (!branch?.points.states.length) throw new InputError(`This diagram has no branch ${request.branch} to extend.`);

  const { problem, varied } = prepare(request.model, settings.set, vary, request.start);
  const interval = varied as Interval;
  const { parameterValues } = diagram.header;
  const origin = diagram.branches[0].points;
  const row = origin.indices.indexOf(0);
  const atOrigin = parameterValues.map((value, i) => (i === interval.parameter ? origin.varied[row] : value));
  const curve = new Curve(problem, atOrigin, interval, problem.scales(origin.states[row], atOrigin, interval));
  const control = toControl(settings, diagram.header.hasStability);
  const exploration = new Exploration(curve, control);
  const trace = restore(exploration, curve, diagram, branch.id);
  yield { type: 'header', header: { ...diagram.header, vary } };

  const recorder = new Recorder(curve, exploration, control.marks);
  yield* recorder.events(exploration.extend(trace));
  yield* recorder.events(exploration.switchAtJunctions());
}

function toControl(settings: DiagramSettings, hasDynamics: boolean): ExplorationControl {
  const { maxStep = diagramDefaults.maxStep, seed = diagramDefaults.seed } = settings;
  const { maxPoints = diagramDefaults.maxPoints, maxBranches = diagramDefaults.maxBranches } = settings;
  if (!(maxStep > 0 && maxStep <= 1)) {
    throw new InputError(
      `The longest step is a fraction of the diagram's size, above 0 and at most 1; it is ${maxStep}.`,
    );
  }
  if (!(maxPoints >= 1 && maxBranches >= 1))
    throw new InputError('The limits on points and branches must be at least 1.');
  return {
    maxStep,
    maxPoints,
    maxBranches,
    seed,
    marks: settings.at ?? [],
    stability: hasDynamics && settings.stability !== false,
    switchBranches: settings.switchBranches !== false,
  };
}
