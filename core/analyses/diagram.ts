import type { Trace } from '../continuation/atlas';
import { Curve, withLambda } from '../continuation/curve';
import type { ExplorationControl } from '../continuation/findings';
import { findStart, type StartRequest } from '../continuation/start';
import { InputError } from '../errors';
import { isPeriodic } from '../problems/wave/wave-problem';
import type { Interval, Problem } from '../solve/problem';
import type { Crew, Hiring } from './crew';
import { Drawing } from './drawing';
import { followCurveAt, followCurves, warnOfUnfollowed } from './drawing-curves';
import { easyStart } from './easy-start';
import { homotopyDiagram } from './homotopy-diagram';
import { refuseHomotopyRun } from './homotopy-plan';
import { type Route, routeFor } from './jacobian-free-run';
import { enteredState, lineageFor, plainPoint, underlyingPoint } from './lineages';
import { type MotionStart, startOfMotion } from './motion-start';
import { prepare } from './prepare';
import type { Diagram, DiagramEvent, DiagramHeader, Form, PointBatch, Variation } from './records';
import {
  diagramDefaults,
  type DiagramRequest,
  type DiagramSettings,
  type ExtensionRequest,
  type SavedPoint,
  type SearchRequest,
} from './requests';
import { defaultSearchBudget, planSearch } from './search-plan';
import { lostWave, waveNear } from './wave-near';

/** The bifurcation diagram of a model, as it is found. */
export function* computeDiagram(request: DiagramRequest, hire?: Hiring): Generator<DiagramEvent> {
  const { model: source, settings } = request;
  const start = request.start && underlyingPoint(request.start);
  if (settings.homotopy) return yield* homotopyDiagram(request, settings.homotopy);
  const { model, parameters, varied, state, warnings, ...prepared } = prepare(
    source,
    settings.set,
    settings.vary ?? [],
    start && plainPoint(start),
  );
  const interval = varied as Interval;
  const { problem, hasSpectrum, accounted } = routeFor(prepared.problem, settings);
  const name = problem.parameterNames[interval.parameter];
  const control = toControl(settings, hasSpectrum);
  const outside = control.marks.find((mark) => !(mark >= interval.low && mark <= interval.high));
  if (outside !== undefined) {
    throw new InputError(
      `Solutions were asked for at ${name} = ${outside}, outside the range ${interval.low} to ${interval.high}. Widen the range.`,
    );
  }

  refuseInTwoParameters(settings, interval, parameters, start);
  const header: DiagramHeader = {
    title: model.title ?? null,
    vary: [interval, ...(interval.second ? [interval.second] : [])].map(({ parameter, low, high }) => ({
      name: problem.parameterNames[parameter],
      low,
      high,
    })),
    parameterNames: problem.parameterNames,
    parameterValues: parameters,
    valueNames: problem.valueNames,
    unknownCount: problem.valueNames.length - model.measures.length,
    hasStability: control.stability,
    ...(problem.countsIndex && { countsIndex: true }),
    ...(problem.dynamics === 'map' && { isMap: true }),
  };
  if (settings.curve && start && state) {
    const drawing = new Drawing(curveNear(problem, parameters, interval, state), control, header, settings);
    yield { type: 'header', header };
    for (const text of warnings) yield { type: 'warning', text };
    return yield* accounted(followCurveAt(drawing, start, settings.curve), followCurves(drawing));
  }

  // Random starts do not look like a front or a pulse, so those are searched for only when the user asks.
  const plan = planSearch(problem.truncation || problem.costlyToSearch ? Infinity : problem.size, interval, settings);
  const origin = state ? { parameters, guess: state } : easyStart(problem, parameters, interval);
  const other = startOfOtherForm({ ...control, ...origin, problem, interval }, start);
  const stability = control.stability && !(other && settings.jacobianFree);
  const asked = { ...control, ...origin, problem, interval, ...other, stability };
  const first: MotionStart = other ? findStart(asked) : startOfMotion(asked, settings);
  yield { type: 'header', header };
  const lost = other || start ? [] : lostWave(problem, parameters);
  for (const text of [...warnings, ...lost, ...first.warnings]) yield { type: 'warning', text };

  const form = other?.form ?? first.form;
  const formed = start?.form ? start.state : (other?.guess ?? first.point.x.subarray(0, -1));
  const plain = form && plainPoint({ state: formed, parameters, form }).state;
  const curve = plain ? curveNear(problem, parameters, interval, plain) : first.curve;
  const drawing = new Drawing(curve, control, header, settings, hired(request, curve, header, hire));
  const layer = drawing.layer(form, first.point.x);
  const isSearched = settings.search !== false && (plan.values.length > 0 || settings.searchValues !== 0);
  yield* accounted(
    drawing.connected(layer, layer.exploration.branchThrough(first.point, null)),
    isSearched ? drawing.search(plan.values, plan.tries) : [],
    followCurves(drawing),
    warnOfUnfollowed(drawing),
  );
}

function refuseInTwoParameters(
  { curve, jacobianFree, vary }: DiagramSettings,
  { second, ...first }: Interval,
  parameters: Float64Array,
  start?: SavedPoint,
): void {
  if (curve && !(second && start))
    throw new InputError('A curve needs a special point to start from, and two parameters to vary. Give both.');
  if (second && jacobianFree)
    throw new InputError('Curves in two parameters need the Jacobian. Vary one parameter, or do without Newton-GMRES.');
  for (const [k, range] of [curve && first, second].entries()) {
    const value = range && parameters[range.parameter];
    if (range && value !== undefined && !(value >= range.low && value <= range.high))
      throw new InputError(
        `The point has ${vary?.[k].name} = ${value}, outside the range ${range.low} to ${range.high}. Widen the range.`,
      );
  }
}

/** Where a diagram starts if not from a steady state: at a saved wave, or at the one that a rippled guess leads to. */
function startOfOtherForm(
  { problem, parameters, interval, guess, seed }: StartRequest,
  start?: SavedPoint,
): { form: Form; problem: Problem; guess: Float64Array } | undefined {
  if (start?.form) {
    const [form, state] = [start.form, enteredState(problem, start)];
    return { form, problem: lineageFor(problem, form).problemAround(state, parameters, interval), guess: state };
  }
  const wave =
    isPeriodic(problem) &&
    waveNear(problem, guess ?? problem.guess(parameters), parameters, { varied: interval, seed });
  return wave ? { form: 'wave', problem: wave.problem, guess: wave.u } : undefined;
}

/** Follows one branch of a diagram further, and whatever leaves it there. */
export function* extendBranch(request: ExtensionRequest, hire?: Hiring): Generator<DiagramEvent> {
  const [range] = request.diagram.header.vary;
  const branch = request.diagram.branches.find(({ id }) => id === request.branch);
  if (!branch?.points.states.length) throw new InputError(`This diagram has no branch ${request.branch} to extend.`);
  const wider = { name: range.name, low: Math.min(request.low, range.low), high: Math.max(request.high, range.high) };
  const { drawing, accounted } = reopen(request, wider, hire);
  drawing.restore(request.diagram, branch.id);
  const layer = drawing.layer(branch.form, withLambda(branch.points.states[0], branch.points.varied[0]));
  const trace = layer.exploration.atlas.traces.find(({ id }) => id === branch.id) as Trace;
  yield { type: 'header', header: drawing.header };
  yield* accounted(drawing.connected(layer, layer.exploration.extend(trace)), followCurves(drawing));
}

/** Searches a stored diagram further, or adds the branch through one solution, or those that leave a special point. */
export function* searchDiagram(request: SearchRequest, hire?: Hiring): Generator<DiagramEvent> {
  const { diagram, through, leaving } = request;
  const { drawing, accounted } = reopen(request, diagram.header.vary[0], hire);
  const { curve } = drawing.steady;
  // Whoever asks for a search gets one, whatever the size.
  const searchValues = request.settings.searchValues ?? (defaultSearchBudget(curve.size).values || 2);
  const plan = planSearch(
    curve.size,
    curve.interval,
    { ...request.settings, searchValues },
    diagram.header.search?.values,
  );
  drawing.restore(diagram);
  yield { type: 'header', header: drawing.header };
  if (leaving !== undefined) return yield* accounted(drawing.leaving(leaving));
  if (!through) return yield* accounted(drawing.search(plan.values, plan.tries), followCurves(drawing));
  const x = withLambda(enteredState(curve.problem, through), through.parameters[curve.interval.parameter]);
  const layer = drawing.layer(through.form, x);
  yield* accounted(drawing.connected(layer, layer.exploration.branchThroughSolution(x)), followCurves(drawing));
}

/** The other thread, if the host has one. Each holds its own factors, which for the largest grids are gigabytes. */
function hired(request: DiagramRequest, curve: Curve, header: DiagramHeader, hire?: Hiring): Crew | undefined {
  const { model, start, settings } = request;
  const assignment = {
    request: { model, start: start && plainPoint(start), settings: { ...settings, vary: header.vary } },
    parameters: header.parameterValues,
    scales: curve.scales,
  };
  return curve.size < 100_000 && !settings.jacobianFree ? hire?.(assignment) : undefined;
}

function reopen(
  request: DiagramRequest & { diagram: Diagram<PointBatch> },
  range: Variation,
  hire?: Hiring,
): { drawing: Drawing; accounted: Route['accounted'] } {
  refuseHomotopyRun(request.settings, 'extended or searched');
  const { model, settings, start, diagram } = request;
  const vary = [range, ...diagram.header.vary.slice(1)];
  const { problem: given, varied } = prepare(model, settings.set, vary, start && plainPoint(start));
  const interval = varied as Interval;
  const [{ form, points }] = diagram.branches;
  const row = points.indices.indexOf(0);
  const lambda = points.varied[row * vary.length];
  const parameters = diagram.header.parameterValues.map((value, i) => (i === interval.parameter ? lambda : value));
  const { state } = plainPoint({ state: points.states[row], parameters, form });
  const { problem, hasSpectrum, accounted } = routeFor(given, settings);
  const curve = curveNear(problem, parameters, interval, state);
  const header = { ...diagram.header, vary };
  const control = toControl(settings, header.hasStability && hasSpectrum);
  return { drawing: new Drawing(curve, control, header, settings, hired(request, curve, header, hire)), accounted };
}

/** The curve of steady states, with the sizes of a state from any grid. */
function curveNear(problem: Problem, parameters: Float64Array, interval: Interval, state: Float64Array): Curve {
  const provisional = new Curve(problem, parameters, interval, problem.scales(problem.guess(parameters), parameters));
  const u = provisional.state(provisional.adopt(withLambda(state, parameters[interval.parameter])));
  return new Curve(problem, parameters, interval, problem.scales(u, parameters, interval));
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
