// Which resolutions there are, and how well one resolves a solution.
import type { Place } from '../../errors';
import { builtInFlows, checkResolution } from '../../language/flows';
import type { GridAssessment } from '../../solve/problem';
import { requireMemory } from '../memory';
import { modeOf } from './harmonics';
import { fields, sizeOf, type Field, type Layout, type Resolution } from './layout';

/** The values of Nx among which the engine chooses. */
export const ladder = [16, 32, 48, 72, 96, 128];

/** Beyond these tails the engine refines, the user is warned, and a branch ends. At 0.003 a speed may be 4% off. */
const TAIL = { wanted: 8e-5, doubtful: 1e-3, meaningless: 0.05 };
/** A tail in z spoils the measures this much less than one in x. */
const HARM_IN_Z = 0.2;
/** And their error is this much less than the tail, since Galerkin's method is exact to first order in it. */
const ERROR_PER_TAIL = 1 / 30;

/** The numbers of a `grid` line, of which there may be none, with Nx changed to `points` and the others in proportion. */
export function resolutionFor(given: readonly number[], points: number): Resolution {
  const size = (position: number, usual: number): number =>
    position < given.length ? Math.round((given[position] * points) / given[0]) : 2 * Math.round(usual / 2);
  const eta = { modes: Math.floor(points / 2), polynomials: size(1, 20 + points / 5.5) };
  // Velocity and temperature diffuse a hundred times as fast as the concentration, and need far fewer coefficients.
  // Whoever names a grid expects the digits that it would give to all fields, and so gets a few more.
  const least = given.length > 0 ? { points: 28, polynomials: 22 } : { points: 24, polynomials: 20 };
  const smooth = {
    modes: Math.min(eta.modes, Math.floor(size(2, Math.max(least.points, points / 3)) / 2)),
    polynomials: Math.min(eta.polynomials, size(3, Math.max(least.polynomials, points / 4))),
  };
  return { eta, psi: smooth, theta: smooth };
}

/** Roughly, of one real factorisation. */
export function factorBytes(resolution: Resolution): number {
  const { eta, psi } = resolution;
  const band = Math.min(2 * (psi.modes + 1) * eta.polynomials, sizeOf(resolution, ['eta']));
  return 8 * sizeOf(resolution) * (band + 2 * sizeOf(resolution, ['psi', 'theta']));
}

const numbersOf = ({ eta, psi }: Resolution): number[] => [
  2 * eta.modes,
  eta.polynomials,
  2 * psi.modes,
  psi.polynomials,
];

/** Refuses a grid that is too small, or too large for memory: three real factorisations and two complex ones. */
export function checkGrid(given: readonly number[], points: number, place?: Place): void {
  checkResolution(builtInFlows.convection, points, place);
  numbersOf(resolutionFor(given, points)).forEach((size, position) =>
    checkResolution(builtInFlows.convection, size, place, position),
  );
  requireMemory(points, (other) => 2e8 + 11 * factorBytes(resolutionFor(given, other)), place);
}

/** The share of a field that lies in its last two modes, and in its last four polynomials. */
export function tails(layout: Layout, u: Float64Array, field: Field): { x: number; z: number } {
  const { modes } = layout.resolution[field];
  let [all, x, z] = [0, 0, 0];
  layout.series(u, field).forEach((series, harmonic) =>
    series.forEach((coefficient, m) => {
      const square = coefficient ** 2 / (2 * m + 1);
      all += square;
      if (modeOf(harmonic) > modes - 2) x += square;
      if (m >= series.length - 4) z += square;
    }),
  );
  // What Newton's method leaves of a state of rest has no shape to resolve.
  return all < 1e-20 ? { x: 0, z: 0 } : { x: Math.sqrt(x / all), z: Math.sqrt(z / all) };
}

export function assess(layout: Layout, u: Float64Array, isChosen: boolean): GridAssessment {
  const [eta, psi, theta] = fields.map((field) => tails(layout, u, field));
  // One for each number of the grid line.
  const harms = [eta.x, HARM_IN_Z * eta.z, Math.max(psi.x, theta.x), HARM_IN_Z * Math.max(psi.z, theta.z)];
  const tail = Math.max(...harms);
  const numbers = numbersOf(layout.resolution);
  const finer = isChosen && tail > TAIL.wanted ? ladder.find((points) => points > numbers[0]) : undefined;
  const assessment = { error: ERROR_PER_TAIL * tail, resolved: tail < TAIL.meaningless, finer };
  if (finer || !(tail > TAIL.doubtful)) return assessment;

  const raised = numbers.map((size, k) => (harms[k] > TAIL.wanted ? 2 * size : size));
  const line = [Math.max(raised[0], raised[2]), Math.max(raised[1], raised[3]), raised[2], raised[3]];
  const shown = Math.max(harms[2], harms[3]) > TAIL.doubtful ? 4 : 2;
  const doubt =
    `Grid ${numbers[0]} × ${numbers[1]} is too coarse: the spectral tail holds ${(100 * tail).toPrecision(2)}% of the ` +
    `solution, so values may be off and special points false. Try "grid ${line.slice(0, shown).join(' ')}"` +
    (isChosen ? '.' : ', or remove the grid line to have one chosen.');
  return { ...assessment, doubt };
}
