// Reads the boundary conditions, and gives each to an equation or a scalar.
import { InputError } from '../../errors';
import type { StatementOf } from '../declarations';
import type { Lowering } from '../lower';
import type { ModelSyntax } from '../syntax';
import { substitute } from '../walk';
import { checkScalars, type Condition, type Placed, type Scalar, Sharing } from './conditions';
import { type FieldRow, type Row, rowAt } from './equations';
import type { Geometry } from './geometry';

export function readConditions(
  geometry: Geometry,
  lowering: Lowering,
  statements: readonly StatementOf<'condition'>[],
): Condition[] {
  const { space } = geometry;
  return statements.flatMap((statement) =>
    geometry.sidesOf(statement).map((side) => {
      const { left, right, at, place } = statement;
      space.side = side;
      const node = space.graph.subtract(lowering.lower(left), lowering.lower(right));
      space.side = undefined;
      const jets = space.jets(node);
      const isOnRectangle = space.axes.length > 1;
      if (isOnRectangle ? jets.length === 0 : space.reads(node).every(({ kind }) => kind === 'coordinate'))
        throw new InputError(`This condition holds no field. Write one such as ${space.fields[0]} = 0.`, place);
      const isTangential =
        isOnRectangle && jets.every(({ orders }) => orders[side.axis] === 0 && orders[1 - side.axis] > 0);
      if (!at && isTangential) {
        const cause = `At ${geometry.describe(side)}, ${space.nameOf(jets[0])} is a derivative along the boundary.`;
        throw new InputError(
          `${cause} Write ${space.fields[jets[0].field]}_n for the outward normal derivative.`,
          place,
        );
      }
      return { ...rowAt(node, place, 'condition'), side };
    }),
  );
}

/** On an interval, u(0) = 1 is a boundary condition too. Values at a condition's own end become local. */
function localise(geometry: Geometry, condition: Condition): Condition {
  const { space } = geometry;
  const ends = space
    .reads(condition.node)
    .flatMap((quantity) => (quantity.kind === 'point' && geometry.endOf(quantity)) || []);
  const side =
    (space.varies(condition.node) ? condition.side : undefined) ??
    ends.find((end) => end === condition.side) ??
    ends.at(0);
  const node = substitute(space.graph, condition.node, (index) => {
    const quantity = space.quantities[index];
    return side && quantity.kind === 'point' && geometry.endOf(quantity) === side ? space.jet(quantity.jet) : undefined;
  });
  return { ...condition, node, side };
}

/** The conditions on the boundary, and an equation for each of `scalars`. `relations` are equations between numbers. */
export function shareConditions(
  geometry: Geometry,
  rows: readonly FieldRow[],
  conditions: readonly Condition[],
  relations: readonly Row[],
  scalars: readonly Scalar[],
): { placed: Placed[]; spare: readonly Row[] } {
  const { space, ends } = geometry;
  const empty = relations.find(({ node }) => space.reads(node).length === 0);
  if (empty)
    throw new InputError('This equation holds no unknown. To give a value, write "par" or "let".', empty.place);
  if (ends.length > 1) {
    const placed = ends.flatMap(
      (_, axis) =>
        new Sharing(geometry, rows, axis).share(
          conditions.filter(({ side }) => side?.axis === axis),
          [],
        ).placed,
    );
    checkScalars(scalars, relations);
    return { placed, spare: relations };
  }
  const all = [...conditions, ...relations]
    .map((condition) => localise(geometry, condition))
    .sort((a, b) => a.place.line - b.place.line);
  const { placed, spare } = new Sharing(geometry, rows, 0).share(all, scalars);
  return {
    placed,
    spare: spare.map((row) =>
      row.side ? { ...row, node: space.at(row.node, [ends[0][row.side.end]], row.place) } : row,
    ),
  };
}

/** Marching in space is well posed, but not as the boundary of an evolution. */
export function oneSidedNotes(rows: readonly FieldRow[], placed: readonly Placed[]): ModelSyntax['notes'] {
  return rows.flatMap(({ evolves, orders, label, place }, equation) => {
    const ends = placed.flatMap((condition) => (condition.equation === equation ? [condition.side.end] : []));
    if (!evolves || orders.length > 1 || ends.length < 2 || ends.includes(ends[0] === 0 ? 1 : 0)) return [];
    const message = `All conditions of ${label} are at one end. Its steady states are sound, but its evolution is ill posed, so their stability means nothing.`;
    return [{ message, place }];
  });
}
