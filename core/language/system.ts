import { InputError } from '../errors';
import { checkShape, type Declarations, declare, inDependencyOrder, type StatementOf } from './declarations';
import { Graph, type Node } from './graph';
import { Lowering } from './lower';
import type { Equation, Model, ModelOutline } from './model';
import { finite, readParameters } from './parameters';
import { removeSingularities } from './singularities/remove';
import type { ModelSyntax } from './syntax';
import { statedPeriod } from './timing';
import { evaluate, inputsOf, substitute } from './walk';

/** The parts of a model that are known without generating code. */
export type Description = ModelOutline & Pick<Model, 'equations'>;

/** A checked model, with its expressions as graph nodes. */
export interface System {
  readonly description: Description;
  readonly graph: Graph;
  readonly residuals: readonly Node[];
  readonly initials: readonly Node[];
  readonly measures: readonly Node[];
  /** That of the forcing, if the model states it. */
  readonly period?: Node;
}

/** A starting value may use other unknowns, which then stand for their own starting values. */
function readInitials(graph: Graph, model: Declarations, lowering: Lowering): Node[] {
  const statements = model.unknowns.map(({ name }) => model.initials.get(name));
  const nodes = new Map([...model.initials.values()].map((init) => [init, lowering.lower(init.value)]));
  const nodeOf = (init: StatementOf<'init'> | undefined): Node => (init && nodes.get(init)) ?? graph.zero;
  const needs = (init: StatementOf<'init'>): StatementOf<'init'>[] =>
    inputsOf('u', [nodeOf(init)]).flatMap((index) => statements[index] ?? []);
  for (const init of inDependencyOrder(nodes.keys(), needs)) {
    const [formula] = removeSingularities(graph, [nodeOf(init)]);
    nodes.set(
      init,
      substitute(graph, formula, (index) => nodeOf(statements[index])),
    );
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
    const [first, second] = [left, right].map((side) =>
      side.kind === 'name' ? model.unknowns.findIndex(({ name }) => name === side.name) : -1,
    );
    const gives = first >= 0 ? { unknown: first, sign: 1 } : second >= 0 && { unknown: second, sign: -1 };
    return {
      equation: { label: `the equation on line ${place.line}`, place, evolves: false, ...(gives && { gives }) },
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
  const appearing = new Set(inputsOf('u', residuals));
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

  const { parameters, parameterValues } = readParameters(graph, model, lowering);
  const initials = readInitials(graph, model, lowering);
  const values = evaluate(graph, initials, (input) => graph.constant(parameters[input.value].value));
  model.unknowns.forEach(({ name, place }, index) => {
    finite(values[index], `The starting value of "${name}"`, model.initials.get(name)?.place ?? place);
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
    notes: syntax.notes,
  };
  const [measures, period] = [model.measures.map((m) => lowering.nodeOf(m)), model.values.get(statedPeriod)];
  if (period && !syntax.timeDependence)
    throw new InputError(
      '"period" gives the period of a forcing, but no equation uses the time t. Remove this line.',
      period.place,
    );
  return { description, graph, residuals, initials, measures, period: period && lowering.nodeOf(period) };
}
