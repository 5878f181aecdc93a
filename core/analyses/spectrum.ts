import { ComputationError, InputError } from '../errors';
import type { Complex } from '../linear/linearisation';
import { distinctEigenvalues } from '../solve/multiplicity';
import type { Problem } from '../solve/problem';
import { hasFiniteJacobian } from '../solve/rounding';
import { prepare } from './prepare';
import type { SpectrumRequest, SpectrumResult } from './requests';
import { startingSolution } from './starting-solution';

/** The leading eigenvalues, or for a map the multipliers, at the solution found from the model's guess. */
export function computeSpectrum({ model, set, seed, count }: SpectrumRequest): SpectrumResult {
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`The number of eigenvalues must be a whole number, 1 or more, not ${count}.`);
  const { problem: home, parameters } = prepare(model, set);
  const { problem, u, doubt: unresolved } = startingSolution(home, parameters, { seed });
  if (unresolved) throw new ComputationError(unresolved);
  const linearisation = problem.linearise(u, parameters);
  const scales = problem.scales(u, parameters);
  if (!hasFiniteJacobian(linearisation, scales))
    throw new ComputationError(
      'The equations have no derivative at the solution found, so it has no eigenvalues. ' +
        'To reach another solution, give a guess near it with "init".',
    );
  const { values, doubt } = distinctEigenvalues(linearisation, scales, { count, whole: problem.dynamics === 'map' });
  if (doubt) throw new ComputationError(doubt);
  return { eigenvalues: leastStableFirst(problem, values).slice(0, count) };
}

/** The eigenvalues of a linearisation as the user knows them: by real part, or as a map's multipliers by modulus. */
export function leastStableFirst<Value extends Complex>({ dynamics }: Problem, values: readonly Value[]): Value[] {
  const isMap = dynamics === 'map';
  const growth = ({ re, im }: Complex): number => (isMap ? Math.hypot(re, im) : re);
  return values
    .map((value) => ({ ...value, re: value.re + Number(isMap) }))
    .sort((a, b) => growth(b) - growth(a) || b.re - a.re || Math.abs(a.im) - Math.abs(b.im) || b.im - a.im);
}
