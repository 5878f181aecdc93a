// What it costs that a front or a pulse, which belongs on the whole line, is cut off at the ends of an interval.
import type { Interval, Truncation } from '../../solve/problem';
import type { FrontProblem } from './front-problem';
import { appended } from '../../linear/vector';

/** Tails flatter than this cost nothing that rounding does not. */
const flat = 1e-8;
/** A tail this steep is plainly cut off, even where the speed does not feel it. */
const steep = 0.02;
/** Relative errors from which on the user is warned, on the engine's grid and on the user's own. */
const notable = { chosen: 1e-6, given: 1e-4 };
/** On a spectral grid of the user's with a greater error, the wave feels the nodes. */
const coarse = 1e-4;
/** The walls' effect fades over less than this share of the interval. */
const reach = 1 / 8;

/**
 * On the whole line the speed would not depend on where the wave is held, so its change with that place measures the
 * error. Along a branch it is the distance in the plane of speed and parameter, which stays finite at a fold.
 */
function speedError(problem: FrontProblem, u: Float64Array, p: Float64Array, varied?: Interval): [number, number] {
  const scales = problem.scales(u, p, varied);
  const last = problem.size - 1;
  const factors = problem.linearise(u, p).factorise(scales);
  const response = (change: Float64Array): number => (factors.solve(change), change[last] / scales[last]);
  const byPlace = response(appended(new Float64Array(last), reach));
  const byParameter = new Float64Array(problem.size);
  if (varied) problem.parameterDerivative(u, p, varied.parameter, byParameter);
  const steepness = varied ? response(byParameter) * (varied.high - varied.low) : 0;
  return [Math.abs(byPlace) / Math.hypot(1, steepness), scales[last]];
}

const tooCoarse = (resolution: number): string =>
  `Grid ${resolution} is too coarse for the wave, so its speed has few correct digits. ` +
  'Give more nodes, or remove the "grid" line to have them chosen.';

export function truncationOf(problem: FrontProblem, u: Float64Array, p: Float64Array, varied?: Interval): Truncation {
  const { grid, family } = problem;
  const values = problem.load(u, p);
  const tails = problem.outline().tails(values);
  const tail = Math.max(...tails);
  const end = values.geometry.origins[0] + tails.indexOf(tail) * values.geometry.lengths[0];
  // The error of a spectral grid ripples through the tails too.
  const roughness = grid.spacing === null ? (grid.assess?.(u, p).error ?? 0) : 0;
  if (!grid.isChosen && roughness > coarse) return { error: 0, warning: tooCoarse(grid.resolution) };
  if (!(tail > Math.max(flat, Math.min(steep, 100 * roughness)))) return { error: 0 };
  const [error, speed] = speedError(problem, u, p, varied);
  const isFelt = error > notable[grid.isChosen ? 'chosen' : 'given'];
  if (!isFelt && tail < steep) return { error };
  const [{ name }] = family.frames.structure.model.coordinates;
  const where = tail < steep ? 'its ends' : `${name} = ${Number(end.toPrecision(6))}`;
  const cost = isFelt ? `The speed may be off by ${(error * speed).toPrecision(1)}` : 'The speed hardly feels that';
  return {
    error,
    warning: `The domain is too short for the wave, which has not come to rest at ${where}. ${cost}. Lengthen the domain.`,
  };
}
