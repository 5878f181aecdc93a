// Checks what the statements of a model on a domain mean together, and compiles them.
import { InputError } from '../../errors';
import { lazily } from '../../lazily';
import { compileFormulas } from '../compile';
import { type Declarations, declare } from '../declarations';
import { single } from '../flow-model';
import { Graph, type Node } from '../graph';
import { limits } from '../limits';
import { Lowering } from '../lower';
import type { Equation } from '../model';
import { readParameters } from '../parameters';
import type { ModelSyntax } from '../syntax';
import { substitute } from '../walk';
import { oneSidedNotes, readConditions, shareConditions } from './boundaries';
import { polynomialDegree } from './degree';
import { readEquations } from './equations';
import type { FieldInput, FieldModel, Functional, Pointwise } from './field-model';
import { Geometry, positions } from './geometry';
import { readGrid } from './grid';
import { readGuess } from './guess';
import { readMeasures } from './measures';
import { type Point, Space } from './space';
import { inflowConditions, inMovingFrame, refusePlaces, speedOf, waveAxis, withSpeed } from './wave';

export const outline = ({ label, place, evolves }: Equation): Equation => ({ label, place, evolves });

/** Lays out the inputs that `roots` use, and compiles formulas to read that layout. */
class Layout {
  readonly inputs: FieldInput[] = [];
  readonly functionals: Functional[] = [];
  readonly points: Point[] = [];
  private readonly renumbered = new Map<number, Node>();

  constructor(
    private readonly space: Space,
    model: Declarations,
    roots: readonly Node[],
  ) {
    const { graph } = space;
    const used = new Set(space.closure(roots));
    space.quantities.forEach((quantity, index) => {
      if (index >= model.unknowns.length + space.axes.length && !used.has(index)) return;
      this.renumbered.set(index, graph.input('u', this.inputs.length));
      if (!('place' in quantity)) return void this.inputs.push(quantity);
      this.inputs.push({ kind: 'functional', functional: this.functionals.length });
      if (quantity.kind !== 'point')
        return void this.functionals.push({ ...quantity, operand: this.compile([quantity.operand]) });
      this.points.push(quantity);
      this.functionals.push({ ...quantity, position: positions(graph, quantity.position) });
    });
  }

  compile(formulas: readonly Node[]): Pointwise {
    const { graph } = this.space;
    return compileFormulas(
      graph,
      formulas.map((formula) => substitute(graph, formula, (index) => this.renumbered.get(index))),
    );
  }
}

export function checkSize(things: readonly Pick<Equation, 'place'>[], limit: number, noun: string): void {
  if (things.length > limit)
    throw new InputError(`A model on a domain may have at most ${limit} ${noun}.`, things[limit].place);
}

/** With `movingAlong`, the model's `frame` along that coordinate. */
export function buildFieldModel(syntax: ModelSyntax, movingAlong?: number): FieldModel {
  const { notes, ignoresCase, defaultRange } = syntax;
  const speed = speedOf(syntax.statements);
  const statements = withSpeed(syntax.statements, speed, movingAlong !== undefined);
  const model = declare(statements);
  const written = statements.filter((statement) => statement.kind === 'condition');
  checkSize(model.unknowns, limits.fields, 'unknowns');
  checkSize([...model.equations, ...written], limits.conditions, 'equations and conditions');
  const graph = new Graph();
  const space = new Space(graph, model);
  const lowering = new Lowering(graph, model, space);
  const { parameters, parameterValues } = readParameters(graph, model, lowering);
  const p = parameterValues(new Map());
  const geometry = new Geometry(space, model.coordinates, lowering, p);

  // A mistyped name or place explains a wrong count better than the count does, so conditions are counted last.
  const { fieldRows, scalarRates, relations } = readEquations(space, model, lowering);
  const conditions = readConditions(geometry, lowering, written);
  const speedNode = movingAlong === undefined ? graph.zero : graph.input('p', parameters.length - 1);
  const measures = new Map([
    ...(speed ? [[speed.name, speedNode] as const] : []),
    ...readMeasures(geometry, model, lowering, syntax),
  ]);
  const axis = speed ? waveAxis(syntax.statements, speed) : 0;
  if (speed) refusePlaces(space, [...fieldRows, ...scalarRates.filter((rate) => rate !== undefined)], axis);
  const guess = readGuess(space, model, lowering);
  const inflows = speed ? inflowConditions(geometry, fieldRows, conditions, guess) : [];
  geometry.check(
    p,
    space.quantities.filter((quantity) => quantity.kind === 'point'),
  );
  const scalars = model.unknowns.slice(space.fields.length);
  const { placed, spare } = shareConditions(
    geometry,
    fieldRows,
    conditions.filter((condition) => !inflows.includes(condition)),
    relations,
    scalars.filter(({ kind }) => kind === 'variable'),
  );
  let used = 0;
  const scalarRows = scalarRates.map((rate) => rate ?? spare[used++]);

  const residuals = [...fieldRows, ...placed, ...scalarRows].map(({ node }) => node);
  const read = space.closure(residuals).map((index) => space.quantities[index]);
  const idle = scalars.find(
    ({ kind }, i) => kind === 'variable' && !read.some((q) => q.kind === 'scalar' && q.scalar === i),
  );
  if (idle) throw new InputError(`The scalar "${idle.name}" appears in no equation. Use it, or remove it.`, idle.place);
  const moved =
    movingAlong === undefined ? fieldRows : inMovingFrame(geometry, fieldRows, movingAlong, speedNode, inflows);
  const rates = moved.map(({ node }) => node);
  const layout = new Layout(space, model, [...residuals, ...rates, ...measures.values()]);
  const frames = space.axes.map((_, along) =>
    lazily(() => {
      const moving = buildFieldModel(syntax, along);
      return Object.assign(moving, { velocities: built.velocities, complex: built.complex, clock: built.clock });
    }),
  );
  const guessedSpeed = (values: Float64Array): number =>
    frames[axis]().parameterValues(new Map(values.subarray(0, parameters.length).entries()))[parameters.length];
  const grid = single(statements, 'grid');

  const built: FieldModel = {
    kind: 'field',
    title: model.title,
    unknowns: model.unknowns.map(({ name }) => name),
    parameters,
    parameterValues,
    measures: [...measures.keys()],
    dynamics: model.unknowns.some(({ kind }) => kind === 'rate') ? 'flow' : 'none',
    ignoresCase,
    defaultRange,
    notes: [...notes, ...oneSidedNotes(fieldRows, placed)],
    coordinates: model.coordinates.map(({ name, periodic, place }, axis) => ({
      name,
      periodic,
      place,
      ends: positions(graph, geometry.ends[axis]),
    })),
    fields: space.fields,
    scalars: scalars.map(({ name }) => name),
    grid: grid && readGrid(grid, model.coordinates, lowering),
    inputs: layout.inputs,
    functionals: layout.functionals,
    equations: fieldRows.map((row) => ({ ...outline(row), orders: row.orders, leadingField: row.leadingField })),
    interior: layout.compile(rates),
    boundaries: geometry.sides.map(({ axis, end }) => {
      const here = placed.filter(({ side }) => side.axis === axis && side.end === end);
      return {
        axis,
        end,
        formulas: layout.compile(here.map(({ node }) => node)),
        conditions: here.map(({ equation, place }) => ({ equation, place })),
      };
    }),
    scalarEquations: scalarRows.map(outline),
    scalarFormulas: layout.compile(scalarRows.map(({ node }) => node)),
    measureFormulas: layout.compile([...measures.values()]),
    guess: layout.compile(guess),
    degree: polynomialDegree(space, residuals),
    dependsOnCoordinate: space.axes.map((_, axis) =>
      read.some((q) => q.kind === 'point' || (q.kind === 'coordinate' && q.axis === axis)),
    ),
    wave:
      speed && movingAlong === undefined
        ? { name: speed.name, place: speed.place, axis, guess: guessedSpeed }
        : undefined,
    frame: (along) => frames[along](),
    checkGeometry: (values) => geometry.check(values, layout.points),
  };
  // Building the frame checks the guess at the speed.
  if (built.wave) built.frame(axis);
  return built;
}
