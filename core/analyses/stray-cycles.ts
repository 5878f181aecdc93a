// Cycles that no Hopf point in the range leads to. Where nothing that is drawn could hold the motion, a short simulation
// from beside an unstable steady state shows where it goes.
import type { Curve } from '../continuation/curve';
import { countUnstable, type Mode } from '../continuation/modes';
import { pointAt } from '../continuation/point';
import { ComputationError } from '../errors';
import { eigenvectors } from '../linear/eigenvectors';
import { addScaled, maxNorm } from '../linear/vector';
import { OdeProblem } from '../problems/ode/ode-problem';
import { habitOf } from './habits';
import { type Fate, settle } from './settle';
import { MOST_UNKNOWNS } from './unasked';

/** For a whole search, and for each of its simulations. Chaos uses up all of it. */
export const STRAY_BUDGET = { simulations: 3, steps: 4000 };
/** How far beside the steady state the motion starts, as a share of the unknowns' sizes. */
const NUDGE = 0.01;

export function mayHaveStrayCycles({ problem, size }: Curve): boolean {
  return problem instanceof OdeProblem && problem.dynamics === 'flow' && size >= 2 && size <= MOST_UNKNOWNS;
}

/** Along an eigenvector, so that constraints and conservation laws still hold. */
function nudged(curve: Curve, x: Float64Array, { eigenvalue }: Mode): Float64Array {
  const scales = curve.state(curve.metricAt(x).scales);
  const { re } = eigenvectors(curve.jacobian(x).state, scales, eigenvalue).right;
  return addScaled(curve.state(x).slice(), NUDGE / maxNorm(re.map((entry, j) => entry / scales[j])), re);
}

/** What becomes of the motion beside these steady states at λ. Undefined, at little cost, unless all of them are unstable. */
export function fateBeside(curve: Curve, states: readonly Float64Array[], lambda: number): Fate | undefined {
  try {
    const rests = states.map((u) => {
      const x = curve.join(u, lambda);
      const { modes } = pointAt(curve, curve.metricAt(x), x, curve.parameterRow());
      return { x, modes, unstable: countUnstable(modes) };
    });
    // A cycle winds about a state with a pair of unstable directions, and one side of a saddle may lead away.
    const [rest] = rests.sort((a, b) => (a.unstable % 2) - (b.unstable % 2));
    if (!rest || rests.some(({ unstable }) => unstable === 0)) return undefined;
    const habit = habitOf(curve.problem, curve.parametersAt(rest.x).slice());
    return habit && settle(habit, nudged(curve, rest.x, rest.modes[0]), { steps: STRAY_BUDGET.steps });
  } catch (error) {
    if (error instanceof ComputationError) return {};
    throw error;
  }
}
