import { ComputationError } from '../errors';
import type { Complex } from '../linear/linearisation';
import { maxNorm } from '../linear/vector';
import { Equations, hasFiniteJacobian } from '../solve/rounding';
import { homotopyResidual, leavesModel } from './homotopy-plan';
import { leavingAt } from './leaving';
import { criticalMode } from './mode';
import { planeAt } from './plane-window';
import { prepare } from './prepare';
import type { InspectRequest, PointDetails, PointPreview } from './requests';
import { leastStableFirst } from './spectrum';

/** Above this many unknowns, eigenvalues take long enough to be noticed. */
const largeSize = 150;
const stableModes = 10;

type Prepared = ReturnType<typeof prepare>;

/** The varied range decides which sums are conserved, so the spectrum is the one that the diagram counted. */
const prepareAt = ({ model, settings, point }: InspectRequest): Prepared =>
  leavesModel(settings)
    ? prepare(model, undefined, undefined, { ...point, parameters: point.parameters.subarray(0, -1) })
    : prepare(model, undefined, settings.vary ?? [], point);

function modeAt(
  { problem, parameters, varied }: Prepared,
  { settings, point, critical }: InspectRequest,
): PointDetails['mode'] {
  if (leavesModel(settings)) return undefined;
  try {
    return critical && criticalMode(problem, point, problem.scales(point.state, parameters, varied), critical);
  } catch (error) {
    // The rest of the point is worth showing without it.
    if (error instanceof ComputationError) return undefined;
    throw error;
  }
}

function solutionAt(prepared: Prepared, request: InspectRequest): Omit<PointDetails, 'spectrum'> {
  const [{ problem, parameters }, { state }] = [prepared, request.point];
  const mode = modeAt(prepared, request);
  const residual = leavesModel(request.settings)
    ? homotopyResidual(request, request.point)
    : maxNorm(new Equations(problem, parameters).residual(state));
  const view = problem.view(state, parameters);
  const plane = leavesModel(request.settings) ? undefined : planeAt(prepared, request, view);
  return { view, residual, ...(plane && { plane }), ...(mode && { mode }) };
}

/** The fast modes of a grid say nothing about the equations, and would squeeze the others into a point. */
function slowModes(eigenvalues: readonly Complex[]): Complex[] {
  const count = eigenvalues.filter(({ re }) => re >= 0).length + stableModes;
  return eigenvalues.filter((value, place) => place < count || value.re === eigenvalues[count - 1].re);
}

function spectrumAt(
  { problem, parameters, varied }: Prepared,
  { settings, point: { state } }: InspectRequest,
): PointDetails['spectrum'] {
  if (problem.dynamics === 'none' || leavesModel(settings)) return null;
  const linearisation = problem.linearise(state, parameters);
  const scales = problem.scales(state, parameters, varied);
  const { eigenvalues, multipliers, trivialError } = hasFiniteJacobian(linearisation, scales)
    ? linearisation.spectrum(scales, { whole: problem.dynamics === 'map', thorough: true })
    : { eigenvalues: [] };
  const kind = problem.dynamics === 'map' ? 'multipliers' : 'eigenvalues';
  const all = multipliers ?? leastStableFirst(problem, eigenvalues);
  const values = problem.grid && problem.dynamics === 'flow' ? slowModes(all) : all;
  const partial =
    values.length < all.length || (!problem.orbit && problem.size > largeSize && all.length < problem.size);
  return { kind, values, ...(partial && { partial }), ...(trivialError !== undefined && { trivialError }) };
}

/** All that is known of one point of a diagram. */
export function inspectPoint(request: InspectRequest): PointDetails {
  const prepared = prepareAt(request);
  return { ...solutionAt(prepared, request), spectrum: spectrumAt(prepared, request) };
}

/** What can be said of the point at once. */
export function previewPoint(request: InspectRequest): PointPreview {
  const prepared = prepareAt(request);
  const { size, dynamics, grid, orbit } = prepared.problem;
  const spectrumLeftOut = dynamics !== 'none' && !orbit && size > largeSize && !leavesModel(request.settings);
  const leaving = leavingAt(prepared, request);
  return {
    ...(leaving.length > 0 && { leaving }),
    ...solutionAt(prepared, request),
    spectrum: spectrumLeftOut ? null : spectrumAt(prepared, request),
    spectrumLeftOut,
    resolution: orbit ? null : (grid?.resolution ?? null),
  };
}

export const pointSpectrum = (request: InspectRequest): PointDetails['spectrum'] =>
  spectrumAt(prepareAt(request), request);
