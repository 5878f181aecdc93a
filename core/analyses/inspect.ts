import { maxNorm } from '../linear/vector';
import { Equations, hasFiniteJacobian } from '../solve/rounding';
import { prepare } from './prepare';
import type { InspectRequest, PointDetails, PointPreview } from './requests';
import { leastStableFirst } from './spectrum';

/** Above this many unknowns, eigenvalues take long enough to be noticed. */
const largeSize = 150;

type Prepared = ReturnType<typeof prepare>;

/** The varied range decides which sums are conserved, so the spectrum is the one that the diagram counted. */
const prepareAt = ({ model, settings, point }: InspectRequest): Prepared =>
  prepare(model, undefined, settings.vary ?? [], point);

function solutionAt({ problem, parameters }: Prepared, state: Float64Array): Omit<PointDetails, 'spectrum'> {
  const residual = maxNorm(new Equations(problem, parameters).residual(state));
  return { view: problem.view(state, parameters), residual };
}

function spectrumAt({ problem, parameters, varied }: Prepared, state: Float64Array): PointDetails['spectrum'] {
  if (problem.dynamics === 'none') return null;
  const linearisation = problem.linearise(state, parameters);
  const scales = problem.scales(state, parameters, varied);
  const eigenvalues = hasFiniteJacobian(linearisation, scales)
    ? linearisation.spectrum(scales, { whole: problem.dynamics === 'map' }).eigenvalues
    : [];
  const kind = problem.dynamics === 'map' ? 'multipliers' : 'eigenvalues';
  const partial = problem.size > largeSize && eigenvalues.length < problem.size;
  return { kind, values: leastStableFirst(problem, eigenvalues), ...(partial && { partial }) };
}

/** All that is known of one point of a diagram. */
export function inspectPoint(request: InspectRequest): PointDetails {
  const prepared = prepareAt(request);
  return { ...solutionAt(prepared, request.point.state), spectrum: spectrumAt(prepared, request.point.state) };
}

/** What can be said of the point at once. */
export function previewPoint(request: InspectRequest): PointPreview {
  const prepared = prepareAt(request);
  const { size, dynamics, grid } = prepared.problem;
  const spectrumLeftOut = dynamics !== 'none' && size > largeSize;
  return {
    ...solutionAt(prepared, request.point.state),
    spectrum: spectrumLeftOut ? null : spectrumAt(prepared, request.point.state),
    spectrumLeftOut,
    resolution: grid?.resolution ?? null,
  };
}

export const pointSpectrum = (request: InspectRequest): PointDetails['spectrum'] =>
  spectrumAt(prepareAt(request), request.point.state);
