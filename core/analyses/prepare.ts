// From what a user asks for to a Problem: the first step of every analysis.
import { InputError } from '../errors';
import type { AnyModel, Model, ModelOutline } from '../language/model';
import { readAnyModel } from '../language/read-model';
import { closest, counted, listed } from '../language/wording';
import { allFinite } from '../linear/vector';
import { forcedProblem } from '../problems/cycle/forcing';
import { refuseSingularPoisson } from '../problems/metric-graph/singular';
import { problemOf, stateSize } from '../problems/problem-of';
import type { Interval, Problem } from '../solve/problem';
import { lineageFor, plainPoint, underlyingPoint } from './lineages';
import { curveKindOf } from './records';
import type { Assignments, DiagramSettings, ModelDescription, ModelSource, SavedPoint } from './requests';

export interface Prepared {
  readonly model: AnyModel;
  readonly problem: Problem;
  readonly parameters: Float64Array;
  readonly varied?: Interval;
  /** The start's state, if one was given. A simulation's lacks the multipliers of conservation laws, which are 0. */
  readonly state?: Float64Array;
  readonly warnings: string[];
}

type Vary = NonNullable<DiagramSettings['vary']>;

/** Without `vary` nothing is varied; an empty list asks for the model's default. `start` takes the place of `set`. */
export function prepare(source: ModelSource, set: Assignments | undefined, vary?: Vary, start?: SavedPoint): Prepared {
  if (start && curveKindOf(start.form)) return prepare(source, set, vary, underlyingPoint(start));
  if (start?.form) {
    const prepared = preparePlain(source, true, set, vary, plainPoint(start));
    const problem = lineageFor(prepared.problem, start.form).problemAround(
      start.state,
      prepared.parameters,
      prepared.varied,
    );
    return { ...prepared, problem, state: start.state.slice() };
  }
  return preparePlain(source, vary !== undefined, set, vary, start);
}

/** For a description of the model, which may be a forced one. */
export const prepareAny = (source: ModelSource, set?: Assignments): Prepared => preparePlain(source, true, set);

const mayBeForced = (model: AnyModel): boolean => model.kind === 'ode' && model.dynamics === 'flow';

export function refuseTimeDependence(model: AnyModel): void {
  if (!model.timeDependence) return;
  const cycles = mayBeForced(model)
    ? 'Compute a diagram for the cycles of a periodic forcing. Or simulate'
    : 'Simulate';
  throw new InputError(
    `The equations use the time "t", so they have no steady states. ${cycles} the model, replace t by a parameter, or remove the forcing.`,
    model.timeDependence,
  );
}

/** A forced model has a problem only for the sake of its cycles. */
function preparePlain(
  source: ModelSource,
  isForCycles: boolean,
  set?: Assignments,
  vary?: Vary,
  start?: SavedPoint,
): Prepared {
  const model = readAnyModel(source);
  if (!isForCycles || !mayBeForced(model)) refuseTimeDependence(model);
  const clocked = model.timeDependence && (readAnyModel(source, { withClock: true }) as Model);
  const given = start ? savedParameters(model, start) : assignedParameters(model, set ?? []);
  const varied = vary && variedIntervals(model, vary);
  const moved = start ? [] : intoSecondRange(model, given, varied?.second);
  const parameters = moved.length > 0 ? assignedParameters(model, [...(set ?? []), ...moved]) : given;
  const { problem, remarks } = clocked
    ? forcedProblem(clocked, parameters, varied, start)
    : problemOf(model, parameters, varied, start);
  if (!start) refuseSingularPoisson(problem, parameters, varied);
  const frozen = [varied, varied?.second].flatMap((each) =>
    each ? frozenParameters(model, set ?? [], each, varied) : [],
  );
  frozen.push(
    ...moved.map(([name, value]) => `${name} lies outside its range, so the diagram starts at ${name} = ${value}.`),
  );
  const state = start && Float64Array.from({ length: problem.size }, (_, i) => start.state[i] ?? 0);
  return {
    model,
    problem,
    parameters,
    varied,
    state,
    warnings: [...noteWarnings(clocked ?? model), ...frozen, ...remarks],
  };
}

export const noteWarnings = ({ notes }: ModelOutline): string[] =>
  notes.map(({ message, place }) => `Line ${place.line}: ${message}`);

/** A parameter declared from the varied one takes its value once, which may not be what was meant. */
function frozenParameters(
  model: ModelOutline,
  set: Assignments,
  { parameter, low, high }: Interval,
  all?: Interval,
): string[] {
  const overrides = set.map(([name, value]) => [parameterIndex(model, name), value] as const);
  const valuesAt = (share: number): Float64Array | null => {
    try {
      return model.parameterValues(new Map([...overrides, [parameter, low + share * (high - low)]]));
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  };
  const [first, second] = [valuesAt(0.382), valuesAt(0.707)];
  const varied = model.parameters[parameter].name;
  return model.parameters
    .filter((_, i) => i !== all?.parameter && i !== all?.second?.parameter && first?.[i] !== second?.[i])
    .map(
      ({ name }) =>
        `${name} keeps its starting value while ${varied} is varied. Write "let ${name} = …" to make it follow.`,
    );
}

/** The first parameter with a range, or else the first of all. */
export function defaultVariation({ parameters, defaultRange }: ModelOutline): ModelDescription['vary'] {
  if (parameters.length === 0) return null;
  const { name, range = defaultRange } = parameters.find((parameter) => parameter.range) ?? parameters[0];
  return range ? { name, range } : { name };
}

function parameterIndex(model: ModelOutline, name: string): number {
  const key = (word: string): string => (model.ignoresCase ? word.toLowerCase() : word);
  const names = model.parameters.map((parameter) => parameter.name);
  const index = names.findIndex((candidate) => key(candidate) === key(name));
  if (index >= 0) return index;

  const list = names.length > 0 ? `The parameters are ${listed(names)}.` : 'Declare one with "par".';
  if (model.unknowns.some((unknown) => key(unknown) === key(name)))
    throw new InputError(`"${name}" is an unknown, not a parameter; its guess is given with "init". ${list}`);
  const guess = closest(name, names);
  throw new InputError(`The model has no parameter "${name}". ${guess ? `Did you mean "${guess}"? ` : ''}${list}`);
}

export function assignedParameters(model: ModelOutline, set: Assignments): Float64Array {
  const parameters = model.parameterValues(new Map(set.map(([name, value]) => [parameterIndex(model, name), value])));
  const index = parameters.findIndex((value) => !Number.isFinite(value));
  if (index >= 0)
    throw new InputError(
      `With the values set, "${model.parameters[index].name}" is ${parameters[index]}. Give it a finite value.`,
    );
  return parameters;
}

export function savedParameters(model: AnyModel, start: SavedPoint): Float64Array {
  const [size, count] = [stateSize(model, start.state.length), model.parameters.length];
  if (start.state.length === size && start.parameters.length === count + 1)
    throw new InputError(
      "The point has one parameter more than the model, as those of a homotopy's curve do. Choose a point of the model's own diagram.",
    );
  if (start.state.length !== size || start.parameters.length !== count)
    throw new InputError(
      `The point has ${counted(start.state.length, 'unknown')} and ${counted(start.parameters.length, 'parameter')}, ` +
        `but the model has ${size} and ${count}. Choose a point computed from this model.`,
    );
  if (!allFinite(start.state) || !allFinite(start.parameters))
    throw new InputError('The point holds a value that is not a finite number. Choose another point.');
  return start.parameters.slice();
}

/** The assignment that brings the second varied parameter to the nearer end of its range, if it lies outside. */
function intoSecondRange(model: ModelOutline, parameters: Float64Array, second?: Interval): Assignments {
  if (!second) return [];
  const { parameter, low, high } = second;
  const within = Math.min(Math.max(parameters[parameter], low), high);
  return within === parameters[parameter] ? [] : [[model.parameters[parameter].name, within]];
}

function variedIntervals(model: ModelOutline, vary: Vary): Interval {
  if (vary.length > 2) throw new InputError(`${vary.length} parameters are to be varied. Vary one or two.`);
  const first = variedInterval(model, vary);
  if (vary.length < 2) return first;
  const second = variedInterval(model, vary.slice(1));
  if (second.parameter === first.parameter)
    throw new InputError(`"${vary[1].name}" is varied twice. Give it once, or name another as the second parameter.`);
  return { ...first, second };
}

function variedInterval(model: ModelOutline, vary: Vary): Interval {
  const name = vary.at(0)?.name ?? defaultVariation(model)?.name;
  if (name === undefined)
    throw new InputError(
      'The model has no parameter to vary. Declare one with its range, as in "par a = 0 in [0, 1]".',
    );

  const parameter = parameterIndex(model, name);
  const { name: declared, value, range = model.defaultRange } = model.parameters[parameter];
  if (model.variable && !model.variable.includes(declared))
    throw new InputError(`"${declared}" is only a constant in this model. Vary ${listed(model.variable, ' or ')}.`);
  const [from, to] = [vary.at(0)?.low ?? range?.[0], vary.at(0)?.high ?? range?.[1]];
  if (from === undefined || to === undefined) {
    const inModel = model.ignoresCase ? '@ parmin=lo, parmax=hi' : `par ${declared} = ${value} in [lo, hi]`;
    throw new InputError(
      `${vary.length > 0 ? `"${declared}" has no` : 'No parameter has a'} range to vary over. ` +
        `Give one in the model, as in "${inModel}", or with --vary ${declared}=LO:HI.`,
    );
  }
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  if (!Number.isFinite(high - low))
    throw new InputError(`The range of "${declared}", from ${from} to ${to}, is not finite. Give two finite numbers.`);
  if (high - low <= 1e-12 * Math.abs(high))
    throw new InputError(`The range of "${declared}", from ${from} to ${to}, is empty. Give two ends that differ.`);
  return { parameter, low, high };
}
