// Checks a model that says `use`: a built-in flow, with values for its parameters and a grid.
import { InputError, type Place } from '../errors';
import { type Declarations, declare, mentionedBy, type StatementOf } from './declarations';
import { type BuiltInFlow, builtInFlows, checkResolution, type FlowName, usualGridLine } from './flows';
import { Graph } from './graph';
import { Lowering } from './lower';
import type { FlowModel, Parameter } from './model';
import { readParameters } from './parameters';
import type { ModelSyntax, Statement } from './syntax';
import { evaluate, reachable } from './walk';
import { closest, listed } from './wording';

const strangers = new Map([
  ...['rate', 'next', 'equation'].map((kind) => [kind, 'equations'] as const),
  ['variable', 'unknowns'],
  ['coordinate', 'domain'],
  ['condition', 'boundary conditions'],
  ['init', 'starting state'],
  ['measure', 'measures'],
]);

/** The statement of a kind that a model may have once. */
export function single<Kind extends 'use' | 'grid' | 'graph'>(
  statements: readonly Statement[],
  kind: Kind,
): StatementOf<Kind> | undefined {
  const [first, second] = statements.filter((statement): statement is StatementOf<Kind> => statement.kind === kind);
  if (second)
    throw new InputError(`There is already a "${kind}" on line ${first.place.line}. Remove one.`, second.place);
  return first;
}

export function flowNamed({ name, place }: StatementOf<'use'>): FlowName {
  const names = Object.keys(builtInFlows);
  if (names.includes(name)) return name as FlowName;
  const offer = `It has "use ${listed(names, '", "use ')}".`;
  const guess = closest(name, names) ?? names.find((known) => name.toLowerCase().includes(known));
  throw new InputError(
    `This version has no built-in flow "${name}". ${guess ? `Did you mean "${guess}"?` : offer}`,
    place,
  );
}

/** The flow's own parameters come first and in its own order, declared or not. */
function withOwnParameters(flow: BuiltInFlow, statements: readonly Statement[], place: Place): Statement[] {
  const own = flow.parameters.map(({ name, value }): Statement => {
    const named = statements.find((s) => (s.kind === 'parameter' || s.kind === 'let') && s.name === name);
    if (named?.kind === 'let')
      throw new InputError(`"${name}" is a parameter of the flow. Write "par ${name} = …".`, named.place);
    return named ?? { kind: 'parameter', name, value: { kind: 'number', value, digits: String(value), place }, place };
  });
  return [...own, ...statements.filter((statement) => !own.includes(statement))];
}

/** A parameter that is not the flow's serves in expressions. One that serves nowhere is most likely a slip. */
function checkParametersServe(flow: BuiltInFlow, model: Declarations): void {
  const names = flow.parameters.map(({ name }) => name);
  const written = model.definitions.flatMap((s) => [
    s,
    ...(s.kind === 'parameter' ? (s.range ?? []) : []).map((value) => ({ ...s, value })),
  ]);
  const used = new Set(written.flatMap((definition) => mentionedBy(definition, model)));
  const idle = model.parameters.slice(names.length).find((parameter) => !used.has(parameter));
  if (!idle) return;
  const guess = closest(idle.name, names) ?? names.find((name) => idle.name[0].toLowerCase() === name[0].toLowerCase());
  const mend = guess ? `Did you mean "${guess}"?` : `Remove it, or use it in the value of ${listed(names, ' or ')}.`;
  throw new InputError(`The flow has no parameter "${idle.name}", and nothing else uses it. ${mend}`, idle.place);
}

/** A parameter given without a range keeps the built-in one, widened to hold its value. */
function withOwnRange(parameter: Parameter, own: Parameter | undefined): Parameter {
  if (parameter.range || !own?.range) return parameter;
  return { ...parameter, range: [Math.min(own.range[0], parameter.value), Math.max(own.range[1], parameter.value)] };
}

export function buildFlowModel({ statements, notes }: ModelSyntax, use: StatementOf<'use'>): FlowModel {
  const name = flowNamed(use);
  const flow = builtInFlows[name];
  const stranger = statements.find(({ kind }) => strangers.has(kind));
  if (stranger) {
    const isValue = stranger.kind === 'equation' && stranger.left.kind === 'name';
    const mend = isValue
      ? `Give a value as in "par ${flow.parameters[0].name} = 100", and a grid as in "${usualGridLine(flow)}".`
      : 'Remove one of the two lines.';
    const cause = `"use ${name}" on line ${use.place.line} brings its own ${strangers.get(stranger.kind)}.`;
    throw new InputError(`${cause} ${mend}`, stranger.place);
  }

  const grid = single(statements, 'grid');
  if (grid?.method)
    throw new InputError(
      `"grid ${grid.method}" is not supported for a built-in flow. Write "${usualGridLine(flow)}".`,
      grid.place,
    );
  const model = declare(withOwnParameters(flow, statements, use.place));
  const graph = new Graph();
  const lowering = new Lowering(graph, model);
  const { parameters, parameterValues } = readParameters(graph, model, lowering);
  const sizes = grid?.sizes.map((size) => lowering.lower(size)) ?? [];
  if (grid && sizes.length > flow.grid.length) {
    const numbers = flow.grid.map(({ counts }) => `the number of ${counts}`);
    throw new InputError(
      `The grid of "${name}" takes only ${listed(numbers, ' and ')}. Write, say, "${usualGridLine(flow)}".`,
      grid.sizes[flow.grid.length].place,
    );
  }
  if (grid && reachable(sizes).some(({ kind }) => kind === 'p'))
    throw new InputError('The grid cannot depend on a parameter. Give a number, or name it with "let".', grid.place);
  checkParametersServe(flow, model);
  const given = [...evaluate(graph, sizes, (input) => input)];
  given.forEach((size, position) => checkResolution(flow, size, grid?.sizes[position].place, position));
  // The first range is the one varied, so a built-in one must not come before the model's.
  const firstRanged = parameters.slice(0, flow.parameters.length).findIndex(({ range }) => range);

  return {
    kind: 'flow',
    flow: name,
    grid: { resolution: given.at(0) ?? flow.grid[0].usual, given, place: grid?.sizes[0].place ?? use.place },
    title: model.title ?? flow.title,
    unknowns: flow.unknowns,
    parameters: parameters.map((parameter, index) =>
      index < firstRanged ? parameter : withOwnRange(parameter, flow.parameters.at(index)),
    ),
    parameterValues,
    variable: flow.parameters.map((parameter) => parameter.name),
    measures: flow.measures,
    dynamics: flow.steadyOnly ? 'none' : 'flow',
    ignoresCase: false,
    notes,
  };
}
