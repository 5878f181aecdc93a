// A multiplier held at 1 or −1, or a pair held on the unit circle: folds, period doublings and tori of cycles.
import { lazily } from '../../lazily';
import type { Complex } from '../../linear/linearisation';
import { addScaled, dot, norm } from '../../linear/vector';
import type { Conditions, Defining, Evaluation, Place } from '../curves/conditions';
import { torusPoints } from '../curves/eigenvalue-pair';
import type { CycleProblem } from '../cycle/cycle-problem';
import { bendingOfCycle } from './bending';
import { FloquetBordering, LEAST_COSINE } from './floquet-bordering';
import { isBottleneck, lingering } from './lingering';
import { vanishingDivergence } from './planar-fold';
import { atEnd, responseToEnd, type Twist } from './twisted-matrix';

interface Critical {
  twist(own: Float64Array): Twist;
  /** By the one unknown of its own, if it has one. */
  twistSlope?(own: Float64Array): Twist;
  /** The row that says how far a change slips along the orbit. */
  gauge(cycle: CycleProblem, place: Place): Float64Array;
}

/** A cycle that lingers more deeply is all but homoclinic. */
const DEEPEST = 15;
/** Where no multiplier is so near the one that is held, the condition has lost its meaning. */
const DRIFT = 0.05;

const isForced = ({ orbit }: CycleProblem): boolean => !orbit.leastSpeed;

const isPlanar = (cycle: CycleProblem): boolean =>
  cycle.mesh.unknowns === 2 && !isForced(cycle) && !cycle.collocation.evolves.includes(false);

function noSlip({ mesh }: CycleProblem): Float64Array {
  return new Float64Array(mesh.period + 1).fill(1, mesh.period);
}

/** The cycle's own equation for its period: the phase condition, unless it is forced. */
function periodRow(cycle: CycleProblem, { u, p }: Place): Float64Array {
  const { size, mesh } = cycle;
  const row = new Float64Array(size);
  cycle.linearise(u, p).applyTransposed(new Float64Array(size).fill(1, mesh.period, mesh.period + 1), row);
  return row.slice(0, mesh.period + 1);
}

const heading = ({ mesh, sizes }: CycleProblem, u: Float64Array): Float64Array => {
  const slopes = mesh.slopes(u);
  return sizes.map((size, j) => slopes[j] / size);
};

/** A Poincaré section at the first node. With an integral in its place, some z would pass for a multiplier. */
function section(cycle: CycleProblem, place: Place): Float64Array {
  if (isForced(cycle)) return noSlip(cycle);
  const normal = heading(cycle, place.u);
  const row = new Float64Array(cycle.mesh.period + 1);
  row.set(normal.map((entry, j) => entry / (cycle.sizes[j] * norm(normal))));
  return row;
}

function conditionsOf(critical: Critical, cycle: CycleProblem, reference: Place, scales: Float64Array): Conditions {
  const { collocation, mesh } = cycle;
  const borders = lazily(() => {
    const jacobian = collocation.linearise(reference.u, reference.p);
    return new FloquetBordering(
      cycle,
      scales,
      critical.gauge(cycle, reference),
      jacobian,
      critical.twist(reference.own),
    );
  });
  function hasLeftSection(u: Float64Array): boolean {
    const [before, now] = [heading(cycle, reference.u), heading(cycle, u)];
    return critical.gauge === section && !isForced(cycle) && dot(before, now) < LEAST_COSINE * norm(before) * norm(now);
  }

  function at({ u, own, p }: Place): Evaluation {
    const [jacobian, twist] = [collocation.linearise(u, p), critical.twist(own)];
    const vectors = borders().solve(jacobian, twist);
    const { g, right, left } = vectors;
    const bendings = lazily(() =>
      atEnd(twist, right, mesh.unknowns).map((end, b) => bendingOfCycle(jacobian, scales, right[b], end)),
    );
    function byOwn(parts: Float64Array[]): number[] {
      const ends = critical.twistSlope && atEnd(critical.twistSlope(own), right, mesh.unknowns);
      return ends ? [-ends.reduce((sum, end, b) => sum + responseToEnd(jacobian, parts[b], end), 0)] : [];
    }
    return {
      values: g,
      gradients: () =>
        left().map((parts) => ({
          state: bendings().reduce<Float64Array>(
            (sum, bending, b) => addScaled(sum, -1, bending.byState(parts[b])),
            new Float64Array(cycle.size),
          ),
          own: byOwn(parts),
        })),
      slopes(parameter) {
        const changes = bendings().map((bending) => bending.byParameter(parameter));
        return left().map((parts) => -changes.reduce((sum, change, b) => sum + dot(change, parts[b]), 0));
      },
      isStale: () => borders().hasTurned(vectors) || hasLeftSection(u),
    };
  }
  return { scales: critical.twistSlope ? [1] : [], at, termSizes: () => borders().termSizes };
}

function multipliersLessOne(cycle: CycleProblem, u: Float64Array, p: Float64Array): readonly Complex[] {
  return cycle.linearise(u, p).spectrum(cycle.scales(u), { whole: true }).eigenvalues;
}

/**
 * Where the parameters hardly depend on the period, every cycle looks like a fold, and the mesh's own error decides
 * which one the bordered system takes. The multipliers know better.
 */
function hasDrifted(cycle: CycleProblem, { u, own, p }: Place, critical: Critical): boolean {
  const [[re, negativeSquare = 0]] = critical.twist(own);
  const im = Math.sqrt(Math.abs(negativeSquare));
  return multipliersLessOne(cycle, u, p).every((value) => Math.hypot(1 + value.re - re, value.im - im) > DRIFT);
}

function holding(critical: Critical): Defining {
  const usesTrace = (cycle: CycleProblem): boolean => critical.gauge === periodRow && isPlanar(cycle);
  return {
    ownCount: critical.twistSlope ? 1 : 0,
    around(base, reference, scales) {
      const cycle = base as CycleProblem;
      return usesTrace(cycle)
        ? vanishingDivergence(cycle, reference, scales)
        : conditionsOf(critical, cycle, reference, scales);
    },
    endAt(base, place, direction) {
      const cycle = base as CycleProblem;
      if (!usesTrace(cycle) && hasDrifted(cycle, place, critical))
        return base.orbit?.saddles?.(place.u, place.p).length ? 'period' : 'unresolved';
      if (isForced(cycle) || !(cycle.period(direction) > 0)) return undefined;
      const pace = lingering(cycle.mesh, place.u);
      return pace.depth > DEEPEST || isBottleneck(pace) ? 'period' : undefined;
    },
    whyUnresolved: 'Its cycles are too sensitive for the critical multiplier to be held, as in a canard explosion.',
  };
}

export const cycleFolds = holding({ twist: () => [[1]], gauge: periodRow });

export const doublings = holding({ twist: () => [[-1]], gauge: noSlip });

/**
 * Their own unknown is κ = 1 − cos θ. The parts are those of 1 and of i sin θ, which stay regular where the pair meets
 * at 1 or −1. There the curve ends: beyond lie neutral saddles.
 */
export const tori: Defining = {
  ...holding({
    twist: ([kappa]) => [
      [1 - kappa, kappa * (kappa - 2)],
      [1, 1 - kappa],
    ],
    twistSlope: ([kappa]) => [
      [-1, 2 * kappa - 2],
      [0, -1],
    ],
    gauge: section,
  }),
  bounds: torusPoints.bounds,
};

/** κ of the two multipliers that are nearest to being a pair on the unit circle. */
export function torusTurn(cycle: CycleProblem, u: Float64Array, p: Float64Array): number {
  const eigenvalues = multipliersLessOne(cycle, u, p);
  const misfit = (a: Complex, b: Complex): number =>
    Math.abs(Math.hypot(1 + a.re, a.im) - 1) + Math.hypot(a.re - b.re, a.im + b.im);
  const pairs = eigenvalues.flatMap((a, k) => eigenvalues.slice(k + 1).map((b) => [a, b] as const));
  const [nearest] = pairs.sort((one, other) => misfit(...one) - misfit(...other));
  return nearest ? Math.min(2, Math.max(0, -(nearest[0].re + nearest[1].re) / 2)) : NaN;
}
