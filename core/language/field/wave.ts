// `wave speed c`, and the equations as seen from a frame that moves at the speed c.
import { InputError, type Place } from '../../errors';
import type { StatementOf } from '../declarations';
import { differentiate } from '../derivatives';
import { Formulas } from '../evolution/formulas';
import type { Node } from '../graph';
import type { Statement } from '../syntax';
import type { Condition } from './conditions';
import type { FieldRow, Row } from './equations';
import type { Geometry } from './geometry';
import type { Side, Space } from './space';

type Speed = StatementOf<'variable'>;

/** No model can write this name. */
const unnamedSpeed = 'wave speed';
/** A value given at the inflow acts as if from this share of the domain upstream. */
export const inflowGap = 1e-3;

export function speedOf(statements: readonly Statement[]): Speed | undefined {
  const [speed, second] = statements.filter((s): s is Speed => s.kind === 'variable' && s.isSpeed === true);
  if (second)
    throw new InputError(`There is already a wave speed on line ${speed.place.line}. Remove one.`, second.place);
  return speed;
}

/** The coordinate along which the waves travel. Refuses a model that can have none. */
export function waveAxis(statements: readonly Statement[], { name, place }: Speed): number {
  const coordinates = statements.filter((s) => s.kind === 'coordinate');
  if (coordinates.length === 0)
    throw new InputError('A wave needs a domain to travel along. Add one, as in "domain x in [-50, 50]".', place);
  const rates = statements.filter((s) => s.kind === 'rate');
  const own = statements.find((s) => s.kind === 'rate' && s.name === name);
  if (own) throw new InputError(`"${name}" is the wave speed, so it cannot evolve. Rename one of the two.`, own.place);
  if (rates.length === 0)
    throw new InputError('A wave needs an evolution equation, such as u_t = u_xx + u*(1 - u). Write one.', place);
  const axis = Math.max(0, coordinates.map((coordinate) => coordinate.name).indexOf('x'));
  const along = coordinates[axis].name;
  if (axis > 0)
    throw new InputError('Waves travel along x, which must come first. List x first in the "domain" line.', place);
  if (coordinates.length === 1 || coordinates[axis].periodic) return axis;
  throw new InputError(
    `On a rectangle, waves need a domain that is periodic in ${along}. Write "periodic" after the ends of ${along}.`,
    place,
  );
}

/** At rest the speed is 0. In the moving frame it is the last parameter, and its guess is its value. */
export function withSpeed(statements: readonly Statement[], speed: Speed | undefined, moves: boolean): Statement[] {
  const { name, place } = speed ?? { name: unnamedSpeed, place: statements[0].place };
  const guess = statements.find((s): s is StatementOf<'init'> => s.kind === 'init' && s.name === name);
  const others = statements.filter((s) => s !== speed && s !== guess);
  const zero = new Formulas(place).number(0);
  if (moves) return [...others, { kind: 'parameter', name, value: guess?.value ?? zero, place: guess?.place ?? place }];
  return speed ? [...others, { kind: 'let', name, value: zero, place }] : others;
}

/** A wave keeps its shape only where every place is like every other. */
export function refusePlaces(space: Space, rows: readonly Row[], axis: number): void {
  const x = space.axes[axis];
  for (const { node, label, place } of rows) {
    const read = space.closure([node]).map((index) => space.quantities[index]);
    const refuse = (cause: string, mend: string, where: Place): never => {
      const rule = `A travelling wave needs equations that are the same at every ${x}, but ${label} ${cause}.`;
      throw new InputError(`${rule} ${mend}, or the line "wave speed".`, where);
    };
    if (read.some((q) => q.kind === 'coordinate' && q.axis === axis)) refuse(`depends on ${x}`, `Remove ${x}`, place);
    const point = read.find((q) => q.kind === 'point');
    if (point) refuse('takes a value at a fixed point', 'Remove that value', point.place);
  }
}

/** A field with no derivative in its equation takes no condition at rest, but one at the inflow of a moving frame. */
const isCarried = ({ evolves, orders, leadingField }: FieldRow, field: number): boolean =>
  evolves && orders.length === 1 && orders[0] === 0 && leadingField === field;

/** Whether a condition is on one such field alone. */
function isInflow(space: Space, rows: readonly FieldRow[], { node }: Condition): boolean {
  const jets = space.jets(node);
  return jets.length === 1 && isCarried(rows[jets[0].field], jets[0].field);
}

/**
 * The conditions at the inflows. In w_t = u with u given at an end, the equation says nothing of w there, so that takes
 * its guess.
 */
export function inflowConditions(
  { space, sides }: Geometry,
  rows: readonly FieldRow[],
  conditions: readonly Condition[],
  guess: readonly Node[],
): Condition[] {
  const isGiven = (field: number, { end }: Side): boolean =>
    conditions.some(
      ({ node, side }) =>
        side?.end === end && space.jets(node).every((jet) => jet.field === field && jet.orders[0] === 0),
    );
  const defaults = rows.flatMap((row, field) => {
    if (!isCarried(row, field)) return [];
    const node = space.graph.subtract(space.jet({ field, orders: [0] }), guess[field]);
    const jets = space.jets(row.node);
    return sides
      .filter((side) => jets.every((jet) => isGiven(jet.field, side)))
      .map((side) => ({ ...row, node, side }));
  });
  return [...conditions.filter((condition) => isInflow(space, rows, condition)), ...defaults];
}

/**
 * u_x for the frame's term c u_x. At the end where a carried field flows in, the slope is that towards the value given
 * there, or else 0. So the grid is the same for both signs of c, and a value given at the outflow does no harm.
 */
function upwindSlope(geometry: Geometry, field: number, speed: Node, inflows: readonly Condition[]): Node {
  const { space } = geometry;
  const { graph } = space;
  const [low, high] = geometry.ends[0];
  const x = space.coordinate(space.axes[0]) as Node;
  const value = space.jet({ field, orders: [0] });
  const share = (part: number): Node => graph.multiply(graph.constant(part), graph.subtract(high, low));
  return [low, high].reduce(
    (inner, position, end) => {
      const outwards = (node: Node): Node => (end === 1 ? node : graph.negate(node));
      const given = inflows.find(
        ({ node, side }) => side?.end === end && space.reads(node).includes(space.reads(value)[0]),
      );
      const excess =
        given &&
        graph.divide(
          given.node,
          differentiate(graph, [given.node], (input) => (input === value ? graph.one : undefined))[0],
        );
      const slope = excess ? graph.divide(outwards(graph.negate(excess)), share(inflowGap)) : graph.zero;
      const isAtEnd = graph.apply('less', outwards(graph.subtract(position, x)), share(1e-12));
      const flowsIn = graph.apply('less', graph.zero, outwards(speed));
      return graph.apply('select', graph.multiply(isAtEnd, flowsIn), slope, inner);
    },
    space.jet({ field, orders: [1] }),
  );
}

/** Adds c u_x to the rate of each field u, or if none evolves to every equation. The equations keep their orders. */
export function inMovingFrame(
  geometry: Geometry,
  rows: readonly FieldRow[],
  axis: number,
  speed: Node,
  inflows: readonly Condition[],
): FieldRow[] {
  const { space } = geometry;
  return rows.map((row, field) => {
    if (!row.evolves && rows.some(({ evolves }) => evolves)) return row;
    const slope =
      isCarried(row, field) && geometry.sides.length > 0
        ? upwindSlope(geometry, field, speed, inflows)
        : space.jet({ field, orders: space.axes.map((_, other) => Number(other === axis)) });
    return { ...row, node: space.graph.add(row.node, space.graph.multiply(speed, slope)) };
  });
}
