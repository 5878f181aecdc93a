import { maxNorm } from '../linear/vector';
import { Equations, hasFiniteJacobian } from '../solve/rounding';
import { prepare } from './prepare';
import type { InspectRequest, PointDetails } from './requests';
import { leastStableFirst } from './spectrum';

/** What the inspector shows of one point of a diagram. */
export function inspectPoint({ model, settings, point }: InspectRequest): PointDetails {
  // The varied range decides which sums are conserved, so the spectrum is the one that the diagram counted.
  const { problem, parameters, varied } = prepare(model, undefined, settings.vary ?? [], point);
  const view = problem.view(point.state, parameters);
  const residual = maxNorm(new Equations(problem, parameters).residual(point.state));
  if (problem.dynamics === 'none') return { view, residual, spectrum: null };

  const linearisation = problem.linearise(point.state, parameters);
  const scales = problem.scales(point.state, parameters, varied);
  const eigenvalues = hasFiniteJacobian(linearisation, scales)
    ? linearisation.spectrum(scales, { whole: problem.dynamics === 'map' }).eigenvalues
    : [];
  const kind = problem.dynamics === 'map' ? 'multipliers' : 'eigenvalues';
  return { view, residual, spectrum: { kind, values: leastStableFirst(problem, eigenvalues) } };
}
