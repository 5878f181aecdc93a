// Which resolutions there are, and how well one resolves a solution.
import type { Place } from '../../errors';
import { builtInFlows, checkResolution } from '../../language/flows';
import type { GridAssessment } from '../../solve/problem';
import { requireMemory } from '../memory';
import { modeOf } from './harmonics';
import { fields, sizeOf, type Field, type Layout, type Resolution } from './layout';

/** The values of Nx among which the engine chooses. */
export const ladder = [16, 24, 32, 44, 56, 72, 88];

/** The numbers of a `grid` line, of which there may be none, with Nx changed to `points` and the others in proportion. */
export function resolutionFor(given: readonly number[], points: number): Resolution {
  const [, inZ, flowPoints, flowInZ] = given.map((size) => Math.round((size * points) / given[0])) as (
    number | undefined
  )[];
  const eta = { modes: Math.floor(points / 2), polynomials: inZ ?? 2 * Math.round(6 + points / 3) };
  // Velocity and temperature diffuse a hundred times as fast as the concentration, and need far fewer coefficients.
  const smooth = (modes: number, polynomials: number) => ({
    modes: Math.min(eta.modes, flowPoints === undefined ? modes : Math.floor(flowPoints / 2)),
    polynomials: Math.min(eta.polynomials, flowInZ ?? polynomials),
  });
  const polynomials = 2 * Math.round(8 + points / 16);
  return {
    eta,
    psi: smooth(Math.round(8 + points / 14), polynomials),
    theta: smooth(Math.round(8 + points / 14), polynomials),
  };
}

export function factorBytes(resolution: Resolution): number {
  const { eta, psi } = resolution;
  const band = Math.min(2 * (psi.modes + 1) * eta.polynomials, sizeOf(resolution, ['eta']));
  return 8 * sizeOf(resolution) * (band + 2 * sizeOf(resolution, ['psi', 'theta']));
}

/** Refuses a grid that is too small, or too large for memory: two real factorisations and two complex ones. */
export function checkGrid(given: readonly number[], points: number, place?: Place): void {
  const { eta, psi } = resolutionFor(given, points);
  [points, eta.polynomials, 2 * psi.modes, psi.polynomials].forEach((size, position) =>
    checkResolution(builtInFlows.convection, size, place, position),
  );
  requireMemory(points, (other) => 2e8 + 11 * factorBytes(resolutionFor(given, other)), place);
}

/** The share of a field that lies in its last two modes, and in the last profile of each harmonic. */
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
  return { x: Math.sqrt(x / all) || 0, z: Math.sqrt(z / all) || 0 };
}

export function assess(layout: Layout, u: Float64Array, points: number, isChosen: boolean): GridAssessment {
  const error = Math.max(...fields.flatMap((field) => Object.values(tails(layout, u, field))));
  return {
    error,
    resolved: error < 0.05,
    finer: isChosen && error > 1e-4 ? ladder.find((next) => next > points) : undefined,
  };
}
