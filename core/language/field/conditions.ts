// Shares the conditions out among the equations and the scalars, and refuses too few or too many.
import { InputError, type Place } from '../../errors';
import { differentiate } from '../derivatives';
import type { Node } from '../graph';
import { inputsOf } from '../walk';
import { counted } from '../wording';
import { assign, forbidden } from './assignment';
import type { FieldRow, Row } from './equations';
import type { Jet } from './field-model';
import type { Geometry } from './geometry';
import type { Side, Space } from './space';

/** A boundary condition, or without a side an equation between numbers. */
export interface Condition extends Row {
  readonly side?: Side;
}

export interface Placed extends Row {
  readonly side: Side;
  readonly equation: number;
}

export interface Scalar {
  readonly name: string;
  readonly place: Place;
}

/** Room for one condition in an equation, by preference at one end. */
interface Slot {
  readonly equation: number;
  readonly end: number | undefined;
  readonly insists: boolean;
}

/** The conditions along one coordinate. */
export class Sharing {
  private readonly space: Space;
  /** For each field, the equation that it leads. */
  private readonly led: readonly FieldRow[];
  /** For each field, those that act on it, itself included. */
  private readonly influences: readonly Set<number>[];

  constructor(
    private readonly geometry: Geometry,
    private readonly rows: readonly FieldRow[],
    private readonly axis: number,
  ) {
    this.space = geometry.space;
    this.led = [...rows].sort((a, b) => a.leaders[axis] - b.leaders[axis]);
    const direct = this.led.map(({ node }) => this.fieldsIn(node));
    this.influences = direct.map((_, field) => {
      const found = new Set([field]);
      for (const other of found) for (const next of direct[other]) found.add(next);
      return found;
    });
  }

  /** The conditions that take the place of equations on the boundary, and those left for the scalars. */
  share(conditions: readonly Condition[], scalars: readonly Scalar[]): { placed: Placed[]; spare: Condition[] } {
    const { axis, rows } = this;
    for (const condition of conditions) this.checkOrder(condition);
    const slots = rows.flatMap((row, equation) => {
      const order = this.orderOf(row);
      const insists = this.isElliptic(row);
      return Array.from({ length: order }, (_, k): Slot => ({
        equation,
        end: k < order - (order % 2) ? k % 2 : undefined,
        insists,
      }));
    });
    const costs = conditions.map((condition, i) => this.costs(condition, slots, i / conditions.length));
    const taken = assign(
      conditions.length,
      slots.length + scalars.length,
      (i, j) => costs[i][Math.min(j, slots.length)],
    );

    const vacant = slots.filter((_, j) => !taken.includes(j));
    const empty = vacant.at(0);
    const surplus = conditions.find((_, i) => taken[i] < 0);
    if (surplus) throw this.tooMany(surplus, conditions, empty, scalars);
    if (empty)
      throw this.tooFew(
        vacant.filter(({ equation }) => equation === empty.equation),
        scalars,
      );
    const spare = conditions.filter((_, i) => taken[i] >= slots.length);
    checkScalars(scalars, spare);
    const placed = conditions.flatMap((condition, i): Placed[] => {
      const slot = slots.at(taken[i]);
      return slot
        ? [{ ...condition, equation: slot.equation, side: condition.side ?? { axis, end: slot.end === 1 ? 1 : 0 } }]
        : [];
    });
    for (const end of [0, 1]) this.checkIndependent(conditions.filter(({ side }) => side?.end === end));
    return { placed, spare };
  }

  private orderOf({ orders }: FieldRow): number {
    return this.geometry.coordinates[this.axis].periodic ? 0 : orders[this.axis];
  }

  private diffuses(field: number): boolean {
    const row = this.rows[field];
    return row.evolves && row === this.led[field] && this.orderOf(row) > 1;
  }

  private isVelocity(field: number, position: number): boolean {
    const { evolves, node } = this.rows[position];
    return evolves && node === this.space.graph.input('u', field) && this.orderOf(this.led[position]) === 0;
  }

  private fieldsIn(node: Node): number[] {
    return this.space.closure([node]).flatMap((index) => {
      const quantity = this.space.quantities[index];
      return quantity.kind === 'jet' ? [quantity.field] : quantity.kind === 'point' ? [quantity.jet.field] : [];
    });
  }

  /** Such an equation takes half of its conditions on each of two opposite sides. */
  private isElliptic({ node, orders, leadingField: field }: FieldRow): boolean {
    const [order] = orders;
    if (orders.length < 2 || order !== orders[1] || order % 2 === 1) return false;
    const { space } = this;
    const slopes = [
      [order, 0],
      [0, order],
    ].flatMap((pure) => {
      const jet = space.jet({ field, orders: pure });
      return differentiate(space.graph, [node], (input) => (input === jet ? space.graph.one : undefined));
    });
    const [inX, inY] = this.geometry.values(slopes, undefined, 0.3);
    return inX * inY > 0;
  }

  /** The cost of each slot, and then that of serving a scalar. Of equals, the condition written last is left over. */
  private costs({ node, side }: Condition, slots: readonly Slot[], lateness: number): number[] {
    const fields = this.fieldsIn(node);
    const inSlots = slots.map(({ equation, end, insists }) => {
      const row = this.rows[equation];
      const leader = row.leaders[this.axis];
      const isOwn = fields.includes(leader);
      // A condition on a field that the leader acts on will do, as one on ψ does for ω, but not between two that diffuse.
      const standsIn = (field: number): boolean =>
        this.isVelocity(leader, field) ||
        (this.influences[field].has(leader) &&
          !(this.diffuses(leader) && (this.diffuses(field) || this.orderOf(this.led[field]) === 0)));
      if (!isOwn && !fields.some(standsIn)) return forbidden;
      const isAstray = side !== undefined && end !== undefined && side.end !== end;
      if (isAstray && insists) return forbidden;
      return (isOwn ? 0 : 4) + (isAstray ? 6 : 0) + (side ? 0 : 20) + lateness / 10;
    });
    const order = Math.max(0, ...this.space.jets(node).map(({ orders }) => orders[this.axis]));
    return [...inSlots, side ? 40 - order / 5 + lateness / 20 : lateness / 10];
  }

  private checkOrder({ node, side, place }: Condition): void {
    if (!side) return;
    const limit = ({ field }: Jet): number => {
      const row = this.led[field];
      // In u' = v, a condition on u' is one on v.
      const standsAlone = this.orderOf(row) > 1 && row === this.rows[field];
      const fields = standsAlone ? [field] : [...this.influences[field]];
      return fields.reduce((sum, other) => sum + this.orderOf(this.led[other]), 0);
    };
    const high = this.space.jets(node).find((jet) => jet.orders[this.axis] >= Math.max(1, limit(jet)));
    if (!high) return;
    const cause = `A condition on ${this.space.nameOf(high)} is of too high an order: ${this.reason(this.led[high.field])}.`;
    throw new InputError(`${cause} Use only derivatives of lower order.`, place);
  }

  /** Two conditions on u alone, at one end, repeat or contradict each other. */
  private checkIndependent(conditions: readonly Condition[]): void {
    const reads = conditions.map(({ node }) =>
      inputsOf('u', [node]).filter((i) => this.space.quantities[i].kind !== 'coordinate'),
    );
    const inputs = [...new Set(reads.flat())];
    const taken = assign(reads.length, inputs.length, (i, j) => (reads[i].includes(inputs[j]) ? i : forbidden));
    const repeated = conditions.find((_, i) => taken[i] < 0);
    if (!repeated?.side) return;
    const cause = `Too many boundary conditions at ${this.geometry.describe(repeated.side)}: the others there already fix all that this one holds.`;
    throw new InputError(`${cause} Move it to the other end, or set another derivative.`, repeated.place);
  }

  private reason(row: FieldRow): string {
    return `${row.label} is of order ${row.orders[this.axis]} in ${this.space.axes[this.axis]}`;
  }

  private needs(row: FieldRow): string {
    const order = this.orderOf(row);
    const split = this.isElliptic(row) ? ` (${order / 2} on each side)` : '';
    return `${this.reason(row)}, so it needs ${counted(order, 'condition')}${split}`;
  }

  private where(end: number | undefined): string {
    return end === undefined ? '' : ` at ${this.geometry.describe({ axis: this.axis, end: end === 1 ? 1 : 0 })}`;
  }

  private tooFew(vacant: readonly Slot[], scalars: readonly Scalar[]): InputError {
    const row = this.rows[vacant[0].equation];
    const name = this.space.fields[row.leaders[this.axis]];
    const found = this.orderOf(row) - vacant.length;
    const additions = [0, 1, undefined].flatMap((end) => {
      const count = vacant.filter((slot) => slot.end === end).length;
      return count > 0 ? [`${count}${this.where(end) || ' at either end'}`] : [];
    });
    const example = found === 0 ? `, as in "${this.where(0).trim()}: ${name} = 0"` : '';
    const mend = `Add ${additions.join(' and ')}${example}.${scalars.length > 0 ? ' Each scalar needs one more.' : ''}`;
    return new InputError(
      `Too few boundary conditions for ${name}: ${this.needs(row)}, but has ${found}. ${mend}`,
      row.place,
    );
  }

  private tooMany(
    { node, side, place }: Condition,
    all: readonly Condition[],
    empty: Slot | undefined,
    scalars: readonly Scalar[],
  ): InputError {
    const field = this.fieldsIn(node).at(0);
    if (!side || field === undefined) return surplusRelation(place);
    const given = all.filter((other) => this.fieldsIn(other.node).includes(field)).length;
    const total = this.rows.reduce((sum, row) => sum + this.orderOf(row), scalars.length);
    const overall =
      this.rows.length + scalars.length > 1 ? ` The model needs ${total} in all, and has ${all.length}.` : '';
    let mend = `Remove one${this.space.axes.length === 1 ? ', or add an unknown number with "scalar"' : ''}.`;
    if (empty)
      mend = `One is missing for ${this.space.fields[this.rows[empty.equation].leaders[this.axis]]}${this.where(empty.end)}.`;
    const cause = `Too many boundary conditions for ${this.space.fields[field]}${this.where(side.end)}`;
    return new InputError(`${cause}: ${this.needs(this.led[field])}, and has ${given}.${overall} ${mend}`, place);
  }
}

const surplusRelation = (place: Place): InputError =>
  new InputError(
    'Too many conditions: no unknown is left for this one to determine. Remove it, or add an unknown number with "scalar".',
    place,
  );

export function checkScalars(scalars: readonly Scalar[], conditions: readonly Row[]): void {
  if (conditions.length > scalars.length) throw surplusRelation(conditions[scalars.length].place);
  if (conditions.length === scalars.length) return;
  const { name, place } = scalars[conditions.length];
  throw new InputError(
    `Too few conditions: the scalar "${name}" needs one of its own. Add one, such as integral(u^2) = 1, or make it a parameter.`,
    place,
  );
}
