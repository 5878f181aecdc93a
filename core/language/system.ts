import { InputError, type Place } from '../errors';
import { checkShape, type Declarations, declare, inDependencyOrder, type StatementOf } from './declarations';
import { evaluate, fold, Graph, type Node, reachable } from './graph';
import { Lowering } from './lower';
import type { Equation, Model } from './model';
import { removeSingularities } from './singularities/remove';
import type { Expression, ModelSyntax } from './syntax';

/** The parts of a model that are known without generating code. */
export type Description = Pick<
  Model,
  | 'title'
  | 'unknowns'
  | 'parameters'
  | 'measures'
  | 'equations'
  | 'dynamics'
  | 'ignoresCase'
  | 'defaultRange'
  | 'timeDependence'
  | 'notes'
  | 'parameterValues'
>;

/** A checked model, with its expressions as graph nodes. */
export interface System {
  readonly description: Description;
  readonly graph: Graph;
  readonly residuals: readonly Node[];
  readonly initials: readonly Node[];
  readonly measures: readonly Node[];
}

const indicesOf = (kind: 'u' | 'p', roots: readonly Node[]): number[] =>
  reachable(roots).flatMap((node) => (node.kind === kind ? [node.value] : []));

function finite(value: number, what: string, place: Place): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${what} is ${value}, not a finite number. Check the values that go into it.`, place);
}

function readParameters(
  graph: Graph,
  model: Declarations,
  lowering: Lowering,
): Pick<Model, 'parameters' | 'parameterValues' | 'notes'> {
  const fixed = (expression: Expression, { name, place }: StatementOf<'parameter'>): Node => {
    const [node] = removeSingularities(graph, [lowering.lower(expression)]);
    const [unknown] = indicesOf('u', [node]);
    if (unknown === undefined) return node;
    const cause = `The parameter "${name}" depends on the unknown "${model.unknowns[unknown].name}".`;
    throw new InputError(`${cause} Write "let ${name} = …" instead.`, place);
  };
  const formulas = lowering.definitions
    .filter((definition) => definition.kind === 'parameter')
    .map((parameter) => ({
      parameter,
      index: lowering.nodeOf(parameter).value,
      node: fixed(parameter.value, parameter),
    }));

  const parameterValues = (overrides: ReadonlyMap<number, number>): Float64Array => {
    const p = new Float64Array(formulas.length);
    for (const { parameter, index, node } of formulas) {
      const value = overrides.get(index) ?? evaluate(graph, node, (input) => p[input.value]);
      p[index] = finite(value, `The parameter "${parameter.name}"`, parameter.place);
    }
    return p;
  };
  const p = parameterValues(new Map());

  const parameters = model.parameters.map((parameter, index) => {
    const { name, range } = parameter;
    if (!range) return { name, value: p[index] };
    const [low, high] = range.map((end) => {
      const value = evaluate(graph, fixed(end, parameter), (input) => p[input.value]);
      return finite(value, `This end of the range of "${name}"`, end.place);
    });
    if (low < high) return { name, value: p[index], range: [low, high] as const };
    const fault = low === high ? 'is empty. Give two different ends.' : `is reversed. Write [${high}, ${low}].`;
    throw new InputError(`The range of "${name}" ${fault}`, range[0].place);
  });

  const notes = formulas.flatMap(({ parameter: { name, place }, node }) => {
    const varied = indicesOf('p', [node])
      .map((index) => parameters[index])
      .find(({ range }) => range);
    if (!varied) return [];
    const message = `${name} keeps its starting value while ${varied.name} is varied. Write "let ${name} = …" to make it follow.`;
    return [{ message, place }];
  });
  return { parameters, parameterValues, notes };
}

/** A starting value may use other unknowns, which then stand for their own starting values. */
function readInitials(graph: Graph, model: Declarations, lowering: Lowering): Node[] {
  const statements = model.unknowns.map(({ name }) => model.initials.get(name));
  const nodes = new Map([...model.initials.values()].map((init) => [init, lowering.lower(init.value)]));
  const nodeOf = (init: StatementOf<'init'> | undefined): Node => (init && nodes.get(init)) ?? graph.zero;
  const needs = (init: StatementOf<'init'>): StatementOf<'init'>[] =>
    indicesOf('u', [nodeOf(init)]).flatMap((index) => statements[index] ?? []);
  for (const init of inDependencyOrder(nodes.keys(), needs)) {
    const [formula] = removeSingularities(graph, [nodeOf(init)]);
    const substituted = fold<Node>(reachable([formula]), (node, operands) =>
      node.kind === 'u' ? nodeOf(statements[node.value]) : graph.rebuild(node, operands),
    );
    nodes.set(init, substituted(formula));
  }
  return statements.map(nodeOf);
}

function readEquations(graph: Graph, model: Declarations, lowering: Lowering): { equation: Equation; node: Node }[] {
  const algebraic = model.equations.map(({ left, right, place }) => {
    const defined = left.kind === 'name' || left.kind === 'call' ? left : undefined;
    if (defined?.kind === 'call' && defined.operands.every(({ kind }) => kind === 'name')) {
      if (!model.functions.has(defined.name) && model.unknowns.every(({ kind }) => kind !== 'variable')) {
        throw new InputError(`To define a function, write "let ${defined.name}(…) = …".`, place);
      }
    }
    return {
      equation: { label: `the equation on line ${place.line}`, place, evolves: false },
      node: graph.subtract(lowering.lower(left), lowering.lower(right)),
    };
  });
  let used = 0;
  return model.unknowns.map((unknown) =>
    unknown.kind === 'variable'
      ? algebraic[used++]
      : {
          equation: { label: `the equation for ${unknown.name}`, place: unknown.place, evolves: true },
          node: lowering.lower(unknown.value),
        },
  );
}

function checkUnknownsAppear(model: Declarations, residuals: readonly Node[]): void {
  if (model.equations.length === 0) return;
  const appearing = new Set(indicesOf('u', residuals));
  const absent = model.unknowns.find(({ kind }, index) => kind === 'variable' && !appearing.has(index));
  if (absent) {
    throw new InputError(`The unknown "${absent.name}" appears in no equation. Use it, or remove it.`, absent.place);
  }
}

/** Checks what the statements mean together, and builds their expressions. */
export function buildSystem(syntax: ModelSyntax): System {
  const model = declare(syntax.statements);
  const graph = new Graph();
  const lowering = new Lowering(graph, model);
  const rows = readEquations(graph, model, lowering);
  // A mistyped name explains a wrong count better than the count does, so names are resolved first.
  checkShape(model);
  const residuals = rows.map(({ node }) => node);
  checkUnknownsAppear(model, residuals);

  const { parameters, parameterValues, notes } = readParameters(graph, model, lowering);
  const initials = readInitials(graph, model, lowering);
  model.unknowns.forEach(({ name, place }, index) => {
    const value = evaluate(graph, initials[index], (input) => parameters[input.value].value);
    finite(value, `The starting value of "${name}"`, model.initials.get(name)?.place ?? place);
  });
  const evolution = model.unknowns.find(({ kind }) => kind !== 'variable')?.kind;
  const description: Description = {
    title: model.title,
    unknowns: model.unknowns.map(({ name }) => name),
    parameters,
    parameterValues,
    measures: model.measures.map(({ name }) => name),
    equations: rows.map(({ equation }) => equation),
    dynamics: evolution === 'rate' ? 'flow' : evolution === 'next' ? 'map' : 'none',
    ignoresCase: syntax.ignoresCase,
    defaultRange: syntax.defaultRange,
    timeDependence: syntax.timeDependence,
    notes: [...syntax.notes, ...notes],
  };
  return { description, graph, residuals, initials, measures: model.measures.map((m) => lowering.nodeOf(m)) };
}
