import { InputError } from '../errors';
import type { Factorisation, Linearisation } from './linearisation';

type Stored = Linearisation & Required<Pick<Linearisation, 'jacobian' | 'factoriseRealShifted'>>;

/** Factorises J − shift·M, which some can do without holding J as one matrix. */
export function factoriseRealShifted(linearisation: Linearisation, scales: Float64Array, shift: number): Factorisation {
  return (
    linearisation.factoriseRealShifted?.(scales, shift) ?? stored(linearisation).factoriseRealShifted(scales, shift)
  );
}

/** For a method that needs the Jacobian as one matrix, and not just its products and solves. */
export function stored(linearisation: Linearisation): Stored {
  if (linearisation.jacobian && linearisation.factoriseRealShifted) return linearisation as Stored;
  throw new InputError(
    'This method needs the entries of the Jacobian, which this model does not form. Choose another.',
  );
}
