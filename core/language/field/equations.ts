// Sorts the equations of a model on a domain, and finds their orders.
import { InputError, type Place } from '../../errors';
import type { Declarations } from '../declarations';
import type { Node } from '../graph';
import type { Lowering } from '../lower';
import type { Equation } from '../model';
import { counted, listed } from '../wording';
import { assign, forbidden } from './assignment';
import type { FieldEquation, Jet } from './field-model';
import { type Space, totalOrder } from './space';

export interface Row extends Equation {
  readonly node: Node;
}

export interface FieldRow extends Row, FieldEquation {
  /** The leading field along each coordinate. */
  readonly leaders: readonly number[];
}

export const rowAt = (node: Node, place: Place, noun = 'equation'): Row => ({
  node,
  place,
  label: `the ${noun} on line ${place.line}`,
  evolves: false,
});

/**
 * Gives each equation a field of its own, so that the orders add up to the most they can. That sum is the order of
 * the system (Jacobi's bound), and so the number of conditions it takes.
 */
function lead(space: Space, rows: readonly Row[], orderOf: (jet: Jet) => number): { field: number; order: number }[] {
  const orders = rows.map(({ node, evolves }, i) => {
    const highest = rows.map((_, field): number => (evolves && field === i ? 0 : -1));
    for (const jet of space.jets(node)) highest[jet.field] = Math.max(highest[jet.field], orderOf(jet));
    return highest;
  });
  const fields = assign(rows.length, rows.length, (i, field) =>
    orders[i][field] < 0 ? forbidden : -1000 * orders[i][field] - (i !== field ? 0 : rows[i].evolves ? 2 : 1),
  );
  const idle = fields.indexOf(-1);
  if (idle < 0) return fields.map((field, i) => ({ field, order: orders[i][field] }));
  const name = space.fields.find((_, field) => !fields.includes(field));
  throw new InputError(
    `No equation determines the field "${name}". Use it in this one, or make it a scalar or a parameter.`,
    rows[idle].place,
  );
}

function checkCount(free: readonly { name: string; place: Place }[], rows: readonly Row[], space: Space): void {
  const surplus = rows.length - free.length;
  const { fields } = space;
  const counts = `${counted(fields.length + surplus, 'equation')} for ${counted(fields.length, 'field')} (${listed(fields)})`;
  if (surplus > 0)
    throw new InputError(
      `Too many equations: ${counts}. Declare more fields with "var", or start a boundary condition with "at".`,
      rows[free.length].place,
    );
  if (surplus < 0)
    throw new InputError(
      `Too few equations: ${counts}. Add ${counted(-surplus, 'equation')}, or declare an unknown number with "scalar".`,
      free[rows.length].place,
    );
}

/** The equation of each field; that of each scalar that evolves; and the other equations between numbers. */
export function readEquations(
  space: Space,
  model: Declarations,
  lowering: Lowering,
): { fieldRows: FieldRow[]; scalarRates: (Row | undefined)[]; relations: Row[] } {
  const rates = model.unknowns.map((unknown): Row | undefined => {
    const { name, place } = unknown;
    if (unknown.kind === 'variable') return undefined;
    if (unknown.kind === 'next')
      throw new InputError(`A map cannot have a domain. Write ${name}_t = … for an evolution.`, place);
    const node = lowering.lower(unknown.value);
    if (model.scalars.has(name)) space.number(node, `The rate of the scalar "${name}"`, place);
    return { node, place, label: `the equation for ${name}`, evolves: true };
  });
  const written = model.equations.map(({ left, right, place }) =>
    rowAt(space.graph.subtract(lowering.lower(left), lowering.lower(right)), place),
  );
  const count = space.fields.length;
  if (count === 0)
    throw new InputError(
      'The domain has no field on it. Write an equation such as u_t = u_xx, or "var u" and an equation.',
      model.coordinates[0].place,
    );
  const constraints = written.filter(({ node }) => space.varies(node));
  checkCount(
    model.unknowns.slice(0, count).filter(({ kind }) => kind === 'variable'),
    constraints,
    space,
  );

  let used = 0;
  const inOrder = rates.slice(0, count).map((rate) => rate ?? constraints[used++]);
  const leading = new Map(lead(space, inOrder, totalOrder).map(({ field }, i) => [inOrder[i], field]));
  // A constraint goes with its leading field, unless that evolves.
  const homeless = constraints.filter((row) => rates[leading.get(row) ?? 0]);
  used = 0;
  const rows = inOrder.map(
    (_, field) => rates[field] ?? constraints.find((row) => leading.get(row) === field) ?? homeless[used++],
  );
  const along = space.axes.map((_, axis) => lead(space, rows, ({ orders }) => orders[axis]));
  return {
    fieldRows: rows.map((row, i) => ({
      ...row,
      leadingField: along.length === 1 ? along[0][i].field : (leading.get(row) ?? i),
      leaders: along.map((leaders) => leaders[i].field),
      orders: along.map((leaders) => leaders[i].order),
    })),
    scalarRates: rates.slice(count),
    relations: written.filter((row) => !constraints.includes(row)),
  };
}
