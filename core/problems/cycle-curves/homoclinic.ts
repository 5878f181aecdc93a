// Homoclinic orbits as cycles of a long period, which each chart holds fixed. From one chart to the next the time spent
// at the saddle is renewed, so that the cycle passes it about equally closely all along the curve.
import { lazily } from '../../lazily';
import type { Defining } from '../curves/conditions';
import { type CycleProblem, meshOf } from '../cycle/cycle-problem';
import { isBottleneck, lingering } from './lingering';
import { depthsOf, RESTING_DEPTH, restsOf, shareOf, sharesOfGrowth, stretching } from './rests';

/** At a depth of 12 the cycle passes within 3e-7 of its swing, and the parameters' error is between that and its square. */
const DEPTH = { least: 12, low: 14, wanted: 16, high: 18.5 };
/** Between several saddles the time divides by logarithms of tiny distances, which Newton's method cannot move far. */
const MOST_STRETCH = { one: 1.6, several: 1.04 };
const MOST_SPREAD = 9;

export const homoclinics: Defining = {
  ownCount: 0,
  around(base, reference) {
    const { mesh, size } = base as CycleProblem;
    const period = reference.u[mesh.period];
    const least = lazily(() => Math.min(DEPTH.least, lingering(mesh, reference.u).depth - 0.25));
    return {
      scales: [],
      at: ({ u }) => ({
        // Where the period is too short the chart has no solutions, so no step outruns the renewals.
        values: [lingering(mesh, u).depth > least() ? u[mesh.period] - period : period],
        gradients: () => [{ state: new Float64Array(size).fill(1, mesh.period, mesh.period + 1), own: [] }],
        slopes: () => [0],
      }),
      termSizes: () => [period],
    };
  },

  renew(base, place, parameter) {
    const [cycle, { u, p }] = [base as CycleProblem, place];
    const { mesh } = cycle;
    const rests = restsOf(mesh, u, base.orbit?.saddles?.(u, p).length || 1);
    const depths = depthsOf(mesh, u, rests);
    // The shallowest rest sets the error, but the deepest must stay clear of rounding.
    const depth = Math.max(Math.min(...depths), Math.max(...depths) - MOST_SPREAD);
    if (depth > DEPTH.low && depth < DEPTH.high) return null;
    const shares = sharesOfGrowth(cycle, place, parameter, rests);
    const paces = rests.map((rest, k) => Math.max(shares[k], 0) / shareOf(mesh, rest));
    const wanted = (DEPTH.wanted - RESTING_DEPTH) / Math.max(depth - RESTING_DEPTH, 1);
    const most = rests.length > 1 ? MOST_STRETCH.several : MOST_STRETCH.one;
    const growth = Math.min(most, Math.max(1 / most, wanted)) - 1;
    return stretching(
      mesh,
      rests,
      paces.map((pace) => 1 + (growth * pace) / Math.max(...paces)),
    );
  },

  conformed(u, reference) {
    const mesh = meshOf(u);
    const rests = restsOf(mesh, u, 1);
    const growth = reference[meshOf(reference).period] / u[mesh.period] - 1;
    return stretching(mesh, rests, [Math.max(0.05, 1 + growth / shareOf(mesh, rests[0]))])(u);
  },
  looseness: 100,

  endAt: (base, { u }) => (isBottleneck(lingering((base as CycleProblem).mesh, u)) ? 'SNIC' : undefined),
};
