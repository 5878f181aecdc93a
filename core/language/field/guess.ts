import { InputError } from '../../errors';
import { checkInitialNames, type Declarations, inDependencyOrder, type StatementOf } from '../declarations';
import type { Node } from '../graph';
import type { Lowering } from '../lower';
import { removeSingularities } from '../singularities/remove';
import { substitute } from '../walk';
import type { Quantity, Space } from './space';

type Init = StatementOf<'init'>;

/** A formula in the coordinates for each unknown. Another unknown stands for its own guess, in derivatives too. */
export function readGuess(space: Space, model: Declarations, lowering: Lowering): Node[] {
  checkInitialNames(model);
  const { graph } = space;
  const statements = model.unknowns.map(({ name }) => model.initials.get(name));
  const nodes = new Map([...model.initials.values()].map((init) => [init, lowering.lower(init.value)]));
  const nodeOf = (init: Init | undefined): Node => (init && nodes.get(init)) ?? graph.zero;
  const sourceOf = (quantity: Quantity): Init | undefined => {
    if (quantity.kind === 'scalar') return statements[space.fields.length + quantity.scalar];
    return quantity.kind === 'jet' ? statements[quantity.field] : undefined;
  };
  const needs = (init: Init): Init[] => space.reads(nodeOf(init)).flatMap((quantity) => sourceOf(quantity) ?? []);
  for (const init of inDependencyOrder(nodes.keys(), needs)) {
    const { name, place } = init;
    const guess = substitute(graph, removeSingularities(graph, [nodeOf(init)])[0], (index) => {
      const quantity = space.quantities[index];
      if (quantity.kind === 'coordinate') return undefined;
      if (quantity.kind === 'scalar') return nodeOf(sourceOf(quantity));
      if (quantity.kind !== 'jet')
        throw new InputError(
          'A guess cannot take a number from a field. Write it in the coordinates and parameters.',
          place,
        );
      const axes = quantity.orders.flatMap((order, axis) => Array<number>(order).fill(axis));
      return space.named(nodeOf(sourceOf(quantity)), { axes, primes: 0, isNormal: false }, place);
    });
    nodes.set(init, model.scalars.has(name) ? space.number(guess, `The guess for the scalar "${name}"`, place) : guess);
  }
  return statements.map(nodeOf);
}
