// The stiff linear part of a problem that names none: its linearisation at a uniform state.
import type { Linearisation } from '../../linear/linearisation';
import { seededRandom } from '../../linear/random';
import { norm } from '../../linear/vector';
import type { Problem } from '../problem';
import { scaledMaxNorm } from '../rounding';
import type { ImplicitSolve } from './time-step';

/** Δt in units of the time in which a smooth change of state evolves. */
const LONG_STEP = 100;
/** An L that leaves the preconditioned Jacobian larger than this is all but singular. */
const GREATEST_GAIN = 1e3;

/** The implicit solve for states near u. Where a uniform state is degenerate, L is the linearisation at u itself. */
export function implicitSolveNear(problem: Problem, u: Float64Array, p: Float64Array, step?: number): ImplicitSolve {
  if (problem.implicitSolve) return problem.implicitSolve(p, step);
  const scales = problem.scales(u.subarray(0, problem.size), p);
  const smooth = problem.smoothState?.(seededRandom(1), 1).map((entry, i) => entry * scales[i]);
  const here = problem.linearise(u, p);
  const rate = step ? 1 / step : smooth ? rateOf(here, smooth, scales) / LONG_STEP : 0;
  const factorise = (linear: Linearisation): ReturnType<Linearisation['factorise']> =>
    linear.factoriseRealShifted?.(scales, rate) ?? linear.factorise(scales);

  const uniform = factorise(problem.linearise(uniformState(problem, u, p), p));
  const response = new Float64Array(problem.size);
  here.apply(smooth ?? scales, response);
  uniform.solve(response);
  return !uniform.singular && scaledMaxNorm(response, scales) < GREATEST_GAIN ? uniform : factorise(here);
}

/** Each field at its mean. */
function uniformState(problem: Problem, u: Float64Array, p: Float64Array): Float64Array {
  const owners = problem.owners?.();
  if (!owners) return problem.guess(p);
  const sums = new Map<number, { total: number; weight: number }>();
  problem.weights.forEach((weight, i) => {
    const sum = sums.get(owners[i]) ?? { total: 0, weight: 0 };
    sums.set(owners[i], { total: sum.total + weight * u[i], weight: sum.weight + weight });
  });
  return owners.map((owner, i) => {
    const sum = sums.get(owner);
    return owner >= 0 && sum ? sum.total / sum.weight : u[i];
  });
}

/** |J v| / |M v| over the equations that have a time derivative. */
function rateOf(linearisation: Linearisation, v: Float64Array, scales: Float64Array): number {
  const [change, mass] = [new Float64Array(v.length), new Float64Array(v.length)];
  linearisation.apply(v, change);
  linearisation.applyMass(v, mass);
  const size = (w: Float64Array): number => norm(w.map((entry, i) => (mass[i] === 0 ? 0 : entry / scales[i])));
  return size(change) / size(mass) || 0;
}
