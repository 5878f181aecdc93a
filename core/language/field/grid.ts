import { InputError } from '../../errors';
import type { StatementOf } from '../declarations';
import { isConstant } from '../graph';
import type { Lowering } from '../lower';
import { counted } from '../wording';
import { type GridChoice, gridMethods } from './field-model';

const smallestGrid = 3;

export function readGrid(
  grid: StatementOf<'grid'>,
  coordinates: readonly StatementOf<'coordinate'>[],
  lowering: Lowering,
): GridChoice {
  const method = gridMethods.find((known) => known === grid.method);
  if (method === 'fourier' && !coordinates.some(({ periodic }) => periodic))
    throw new InputError(
      'A Fourier grid needs a periodic coordinate. Add "periodic" to the domain, or write "grid chebyshev".',
      grid.place,
    );
  const extra = grid.sizes.at(coordinates.length);
  if (extra)
    throw new InputError(
      `The domain has ${counted(coordinates.length, 'coordinate')}. Give one count for each, or one for all.`,
      extra.place,
    );
  const sizes = grid.sizes.map((size) => {
    const node = lowering.lower(size);
    if (!isConstant(node))
      throw new InputError(
        'The grid cannot depend on a parameter or an unknown. Give a number, or name it with "let".',
        size.place,
      );
    if (Number.isInteger(node.value) && node.value >= smallestGrid) return node.value;
    const fault = Number.isInteger(node.value) ? 'is too small' : 'is not a whole number';
    throw new InputError(`Grid ${node.value} ${fault}. Give a count such as 32.`, size.place);
  });
  return { method, sizes: sizes.length === 1 ? coordinates.map(() => sizes[0]) : sizes, place: grid.place };
}
