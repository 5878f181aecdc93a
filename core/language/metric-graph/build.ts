// Checks what the statements of a model on a metric graph mean together, and compiles them.
import { InputError, type Place } from '../../errors';
import { type Declarations, declare, type StatementOf } from '../declarations';
import { differentiate } from '../derivatives';
import { checkSize, outline } from '../field/build';
import { polynomialDegree } from '../field/degree';
import { type FieldRow, readEquations } from '../field/equations';
import { writtenMeasures } from '../field/measures';
import { single } from '../flow-model';
import { Graph, type Node } from '../graph';
import { limits } from '../limits';
import { Lowering } from '../lower';
import { readParameters } from '../parameters';
import type { ModelSyntax, Statement } from '../syntax';
import { EdgeSpace, edgeTermOf } from './edge-space';
import { Formulas } from './formulas';
import type { GraphModel } from './graph-model';
import { edgeCoordinate, edgeDomain } from './implied';
import { type DataShare, Numbers, readMetric } from './numbers';
import { Skeleton } from './skeleton';

const fewestPoints = 2;

function objection(statement: Statement): string | undefined {
  if (statement.kind === 'coordinate') return 'so it cannot have a "domain" too. Remove one of the two.';
  if (statement.kind === 'use') return 'so it cannot "use" a built-in flow. Remove one of the two.';
  if (statement.kind === 'condition') return 'whose conditions are at vertices. Write "vertex a: dirichlet".';
  if (statement.kind === 'variable' && statement.isScalar) return 'which takes no "scalar". Make it a parameter.';
  if ('name' in statement && statement.name === edgeCoordinate && !['edge', 'vertex'].includes(statement.kind))
    return `where ${edgeCoordinate} is the distance along an edge. Choose another name.`;
  return undefined;
}

function declareOnGraph(statements: readonly Statement[], place: Place): Declarations {
  for (const statement of statements) {
    const fault = objection(statement);
    if (fault) throw new InputError(`Line ${place.line} puts this model on a graph, ${fault}`, statement.place);
  }
  const model = declare([...statements, edgeDomain(place)]);
  checkSize(model.unknowns, limits.fields, 'unknowns');
  return model;
}

function readRows(space: EdgeSpace, model: Declarations, lowering: Lowering): FieldRow[] {
  const { fieldRows, relations } = readEquations(space, model, lowering);
  if (relations.length > 0)
    throw new InputError(
      'This equation does not hold along the edges. For a condition, write "vertex a: dirichlet = 1".',
      relations[0].place,
    );
  for (const quantity of space.reads(...fieldRows.map(({ node }) => node)))
    if ('place' in quantity)
      throw new InputError(
        'On a graph, integrals, extremes and values at vertices belong in measures. Take this out of the equation.',
        quantity.place,
      );
  const low = fieldRows.find(({ orders }) => orders[0] === 1);
  if (!low && fieldRows.some(({ orders }) => orders[0] === 2)) return fieldRows;
  const { label, orders, place } = low ?? fieldRows[0];
  const cause = `Vertex conditions need equations of order 2 in x, but ${label} is of order ${orders[0]}.`;
  throw new InputError(`${cause} Add a term such as lap(${space.fields[0]}).`, place);
}

/** A potential that the equations pass over would give a wrong answer in silence. */
function checkTermsServe(space: EdgeSpace, { edges }: Skeleton, residuals: readonly Node[]): void {
  const used = new Set(space.reads(...residuals).map((quantity) => edgeTermOf(quantity)?.name));
  const [u] = space.fields;
  const mends = { potential: `lap(${u}), which is ${u}_xx - potential*${u}`, source: `lap(${u}) = source` };
  for (const name of ['potential', 'source'] as const) {
    const given = used.has(name) ? undefined : edges.find(({ clauses }) => clauses[name])?.clauses[name];
    if (given)
      throw new InputError(`No equation uses this edge's ${name}. Write ${mends[name]}, or remove it.`, given.place);
  }
}

/** The measures as written. Without any: each field's mass and extremes. */
function readMeasures(
  space: EdgeSpace,
  model: Declarations,
  lowering: Lowering,
  syntax: ModelSyntax,
): Map<string, Node> {
  const { graph, fields } = space;
  return writtenMeasures(space, model, lowering, syntax, (name, u, place) => [
    [fields.length > 1 ? `${name}_mass` : 'mass', space.reduce('integral', graph.raise(u, 2), place)],
    [`${name}_max`, space.reduce('max', u, place)],
    [`${name}_min`, space.reduce('min', u, place)],
  ]);
}

function readGrid({ method = 'chebyshev', sizes, place }: StatementOf<'grid'>, numbers: Numbers): GraphModel['grid'] {
  if ((method !== 'difference' && method !== 'chebyshev') || sizes.length > 1) {
    const offer = '"grid difference 20" for cells per unit length, or "grid chebyshev 16" for points per edge';
    throw new InputError(`A graph has no such grid. Write ${offer}.`, place);
  }
  const least = method === 'difference' ? 1 : fewestPoints;
  return { method, size: sizes.length > 0 ? numbers.count(sizes[0], 'The grid', least) : undefined, place };
}

/** @param place That of the first statement about the graph. */
export function buildGraphModel(syntax: ModelSyntax, place: Place): GraphModel {
  const { statements, notes, ignoresCase, defaultRange } = syntax;
  const model = declareOnGraph(statements, place);
  const graph = new Graph();
  const space = new EdgeSpace(graph, model);
  const lowering = new Lowering(graph, model, space);
  const { parameters, parameterValues } = readParameters(graph, model, lowering);
  const numbers = new Numbers(space, lowering);
  const skeleton = new Skeleton(statements, numbers.count);
  const clock = syntax.time === 'parameter' ? graph.input('p', parameters.length - 1) : undefined;
  const metric = readMetric(
    skeleton,
    numbers,
    space.fields.map((name): DataShare => {
      const isVelocity = syntax.velocities?.some(([, velocity]) => velocity === name);
      return {
        part: syntax.complex?.some(({ im }) => im === name) ? 'imaginaryData' : 'data',
        change: (node) =>
          isVelocity ? differentiate(graph, [node], (input) => (input === clock ? graph.one : undefined))[0] : node,
      };
    }),
  );
  metric.shape(parameterValues(new Map()));

  const rows = readRows(space, model, lowering);
  const residuals = rows.map(({ node }) => node);
  checkTermsServe(space, skeleton, residuals);
  const measures = readMeasures(space, model, lowering, syntax);
  const vertices = space.resolveVertices(skeleton.vertexIndices);
  const formulas = new Formulas(space, model, lowering, residuals, [...measures.values()], vertices);
  const grid = single(statements, 'grid');

  return {
    kind: 'graph',
    title: model.title,
    unknowns: space.fields,
    fields: space.fields,
    equations: rows.map(outline),
    dynamics: rows.some(({ evolves }) => evolves) ? 'flow' : 'none',
    measures: [...measures.keys()],
    ...{ parameters, parameterValues, notes, ignoresCase, defaultRange },
    ...metric,
    edges: skeleton.edges.map((edge) => ({
      formulas: formulas.of(edge),
      points: edge.clauses.points && numbers.count(edge.clauses.points, 'The number of points', fewestPoints),
      place: edge.place,
    })),
    vertexPlaces: skeleton.vertices.map((vertex) => vertex.place),
    grid: grid && readGrid(grid, numbers),
    inputs: formulas.inputs,
    functionals: formulas.functionals,
    measureFormulas: formulas.measures,
    degree: polynomialDegree(space, residuals),
  };
}
