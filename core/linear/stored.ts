import { InputError } from '../errors';
import type { Linearisation } from './linearisation';

type Stored = Linearisation & Required<Pick<Linearisation, 'jacobian' | 'factoriseRealShifted'>>;

/** For a method that needs the Jacobian as one matrix, and not just its products and solves. */
export function stored(linearisation: Linearisation): Stored {
  if (linearisation.jacobian && linearisation.factoriseRealShifted) return linearisation as Stored;
  throw new InputError(
    'This method needs the entries of the Jacobian, which this model does not form. Choose another.',
  );
}
