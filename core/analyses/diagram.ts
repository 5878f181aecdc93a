import type { Trace } from '../continuation/atlas';
import { Curve, withLambda } from '../continuation/curve';
import { Exploration } from '../continuation/explore';
import type { ExplorationControl, Finding } from '../continuation/findings';
import { findStart } from '../continuation/start';
import { InputError } from '../errors';
import type { Interval } from '../solve/problem';
import type { Hiring } from './crew';
import { Recorder, restore } from './diagram-records';
import { easyStart } from './easy-start';
import { homotopyDiagram } from './homotopy-diagram';
import { refuseHomotopyRun } from './homotopy-plan';
import { prepare } from './prepare';
import type { Diagram, DiagramEvent, DiagramHeader, PointBatch, Variation } from './records';
import {
  diagramDefaults,
  type DiagramRequest,
  type DiagramSettings,
  type ExtensionRequest,
  type SearchRequest,
} from './requests';
import { defaultSearchBudget, planSearch } from './search-plan';

/** The bifurcation diagram of a model, as it is found. */
export function* computeDiagram(request: DiagramRequest, hire?: Hiring): Generator<DiagramEvent> {
  const { model: source, settings, start } = request;
  if (settings.homotopy) return yield* homotopyDiagram(request, settings.homotopy);
  const { model, problem, parameters, varied, state, warnings } = prepare(
    source,
    settings.set,
    settings.vary ?? [],
    start,
  );
  const interval = varied as Interval;
  const name = problem.parameterNames[interval.parameter];
  const control = toControl(settings, problem.dynamics !== 'none');
  const outside = control.marks.find((mark) => !(mark >= interval.low && mark <= interval.high));
  if (outside !== undefined) {
    throw new InputError(
      `Solutions were asked for at ${name} = ${outside}, outside the range ${interval.low} to ${interval.high}. Widen the range.`,
    );
  }

  const plan = planSearch(problem.size, interval, settings);
  const origin = state ? { parameters, guess: state } : easyStart(problem, parameters, interval);
  const first = findStart({ ...control, ...origin, problem, interval });
  const header: DiagramHeader = {
    title: model.title ?? null,
    vary: [{ name, low: interval.low, high: interval.high }],
    parameterNames: problem.parameterNames,
    parameterValues: parameters,
    valueNames: problem.valueNames,
    unknownCount: problem.valueNames.length - model.measures.length,
    hasStability: control.stability,
    ...(problem.countsIndex && { countsIndex: true }),
  };
  yield { type: 'header', header };
  for (const text of [...warnings, ...first.warnings]) yield { type: 'warning', text };

  const drawing = new Drawing(request, first.curve, control, header, hire);
  yield* drawing.connected(drawing.exploration.branchThrough(first.point, null));
  if (settings.search !== false && plan.values.length > 0) yield* drawing.search(plan.values, plan.tries);
}

/** Follows one branch of a diagram further, and whatever leaves it there. */
export function* extendBranch(request: ExtensionRequest, hire?: Hiring): Generator<DiagramEvent> {
  const [range] = request.diagram.header.vary;
  const branch = request.diagram.branches.find(({ id }) => id === request.branch);
  if (!branch?.points.states.length) throw new InputError(`This diagram has no branch ${request.branch} to extend.`);
  const wider = { name: range.name, low: Math.min(request.low, range.low), high: Math.max(request.high, range.high) };
  const drawing = reopen(request, wider, hire);
  const trace = restore(drawing.exploration.atlas, drawing.curve, request.diagram, branch.id) as Trace;
  yield { type: 'header', header: drawing.header };
  yield* drawing.connected(drawing.exploration.extend(trace));
}

/** Searches a stored diagram further, or adds the branch through one solution. */
export function* searchDiagram(request: SearchRequest, hire?: Hiring): Generator<DiagramEvent> {
  const { diagram, through } = request;
  const drawing = reopen(request, diagram.header.vary[0], hire);
  const { curve, exploration } = drawing;
  // Whoever asks for a search gets one, whatever the size.
  const searchValues = request.settings.searchValues ?? (defaultSearchBudget(curve.size).values || 2);
  const plan = planSearch(
    curve.size,
    curve.interval,
    { ...request.settings, searchValues },
    diagram.header.search?.values,
  );
  restore(exploration.atlas, curve, diagram);
  yield { type: 'header', header: drawing.header };
  if (!through) return yield* drawing.search(plan.values, plan.tries);
  yield* drawing.connected(
    exploration.branchThroughSolution(withLambda(through.state, through.parameters[curve.interval.parameter])),
  );
}

/** An exploration, and the turning of its findings into events. */
class Drawing {
  readonly exploration: Exploration;
  private recorder?: Recorder;

  constructor(
    request: DiagramRequest,
    readonly curve: Curve,
    private readonly control: ExplorationControl,
    readonly header: DiagramHeader,
    hire?: Hiring,
  ) {
    const { model, start } = request;
    const assignment = {
      request: { model, start, settings: { ...request.settings, vary: header.vary } },
      parameters: header.parameterValues,
      scales: curve.scales,
    };
    // Each thread holds its own factors, which for the largest grids are gigabytes.
    this.exploration = new Exploration(curve, control, curve.size < 100_000 ? hire?.(assignment) : undefined);
  }

  *connected(findings: Iterable<Finding>): Generator<DiagramEvent> {
    yield* this.record().events(findings);
    yield* this.record().events(this.exploration.switchAtJunctions());
  }

  *search(values: readonly number[], tries: number): Generator<DiagramEvent> {
    yield this.record().plan(values.length, tries);
    yield* this.record().events(this.exploration.search(values, tries));
  }

  /** Made late, so that it sees what a stored diagram has put in the atlas. */
  private record(): Recorder {
    return (this.recorder ??= new Recorder(this.curve, this.exploration.atlas, this.control.marks, this.header));
  }
}

function reopen(request: DiagramRequest & { diagram: Diagram<PointBatch> }, range: Variation, hire?: Hiring): Drawing {
  refuseHomotopyRun(request.settings, 'extended or searched');
  const { header, branches } = request.diagram;
  const { problem, varied } = prepare(request.model, request.settings.set, [range], request.start);
  const interval = varied as Interval;
  const { indices, states, varied: lambdas } = branches[0].points;
  const row = indices.indexOf(0);
  const parameters = header.parameterValues.map((value, i) => (i === interval.parameter ? lambdas[row] : value));
  const provisional = new Curve(problem, parameters, interval, problem.scales(problem.guess(parameters), parameters));
  const u = provisional.state(provisional.adopt(withLambda(states[row], lambdas[row])));
  const curve = new Curve(problem, parameters, interval, problem.scales(u, parameters, interval));
  return new Drawing(
    request,
    curve,
    toControl(request.settings, header.hasStability),
    { ...header, vary: [range] },
    hire,
  );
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
