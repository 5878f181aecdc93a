// The forms of solution that a problem has beside its steady states.
import { InputError } from '../errors';
import { meshOf } from '../problems/cycle/cycle-problem';
import { ForcedProblem } from '../problems/cycle/forcing';
import { pointsIn } from '../problems/cycle/map-cycle-problem';
import { OdeProblem } from '../problems/ode/ode-problem';
import { isPeriodic } from '../problems/wave/wave-problem';
import type { Problem } from '../solve/problem';
import { cycleCurveLineages } from './cycle-curves';
import { cycleLineage } from './cycles';
import { forcedCycleLineage } from './forced-cycles';
import type { Lineage } from './lineage';
import { mapCycleLineage } from './map-cycles';
import { curveKindOf, holdsCycles, type Form } from './records';
import type { SavedPoint } from './requests';
import { type CurveOptions, steadyCurveLineages } from './steady-curves';
import { steppedWaveLineage } from './stepped-waves';
import { waveLineage } from './waves';

export function lineagesOf(problem: Problem): Lineage[] {
  if (problem instanceof ForcedProblem) return [forcedCycleLineage(problem)];
  if (problem instanceof OdeProblem && problem.dynamics === 'map') return [mapCycleLineage(problem)];
  if (problem instanceof OdeProblem) return problem.dynamics === 'flow' ? [cycleLineage(problem)] : [];
  if (!isPeriodic(problem)) return [];
  return [problem.stepping ? steppedWaveLineage(problem, problem.stepping) : waveLineage(problem)];
}

/** Its curves in two parameters, in the order in which they are followed. */
export function curveLineagesOf(problem: Problem, options: CurveOptions): Lineage[] {
  const cycles = problem.dynamics === 'flow' && lineagesOf(problem).find(({ form }) => form === 'cycle');
  return [...steadyCurveLineages(problem, options), ...(cycles ? cycleCurveLineages(cycles, options) : [])];
}

/** A point of a curve in two parameters as the steady state or cycle that it holds. Any other stays as it is. */
export function underlyingPoint(point: SavedPoint): SavedPoint {
  const { state, parameters, form } = point;
  return curveKindOf(form) ? { state, parameters, ...(holdsCycles(form) && { form: 'cycle' }) } : point;
}

export function lineageFor(problem: Problem, form: Form): Lineage {
  const lineage = lineagesOf(problem).find((candidate) => candidate.form === form);
  if (lineage) return lineage;
  throw new InputError(`The point is a ${form}, and this model has none. Choose a point computed from this model.`);
}

/** A stored point's state in the variables in which its branch is followed. */
export function enteredState(problem: Problem, { state, parameters, form }: SavedPoint): Float64Array {
  return (form && lineageFor(problem, form).entered?.(state, parameters)) ?? state;
}

/** The state of the model's own unknowns at one moment of a point's solution. */
export function plainPoint({ state, parameters, form }: SavedPoint): SavedPoint {
  if (holdsCycles(form))
    return { state: pointsIn(state)?.[0] ?? state.subarray(0, meshOf(state).unknowns), parameters };
  return { state: form === 'wave' ? state.subarray(0, -1) : state, parameters };
}
