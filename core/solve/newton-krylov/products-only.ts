import { ComputationError } from '../../errors';
import type { Operator } from '../../linear/krylov/arnoldi';
import type { Linearisation } from '../../linear/linearisation';

function refuse(): never {
  throw new ComputationError(
    'This needs the Jacobian, which a time stepper lacks. Turn the Jacobian-free setting off.',
  );
}

/** A Jacobian that is known only by its products, as that of a time step is. `jacobianFree` lets it solve too. */
export function productsOnly(size: number, apply: Operator): Linearisation {
  return {
    size,
    apply,
    applyTransposed: refuse,
    applyMass: refuse,
    factorise: refuse,
    factoriseShifted: refuse,
    spectrum: refuse,
  };
}
