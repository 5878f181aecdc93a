// The part of the phase plane that is shown with a point of a diagram.
import { extent } from 'd3-array';
import { evolvingProblem } from '../problems/problem-of';
import { type Limits, type PhasePlane, phasePlane } from './phase-plane';
import type { Prepared } from './prepare';
import type { SolutionView } from './records';
import type { InspectRequest } from './requests';

/** Of the extent, on each side. */
const padding = 0.2;
/** Relative to an unknown's scale, an extent below this is rounding. */
const flat = 1e-8;

const extentOf = (values: Iterable<number>): Limits => extent(values) as Limits;

/** For an autonomous flow in two variables: round a cycle, or else over all that the diagram reaches. */
export function planeAt(
  { model, parameters }: Prepared,
  { extents, critical }: InspectRequest,
  view: SolutionView,
): PhasePlane | undefined {
  if (model.kind !== 'ode' || model.dynamics !== 'flow' || model.timeDependence) return undefined;
  if (model.unknowns.length !== 2 || model.equations.some(({ evolves }) => !evolves)) return undefined;
  const { problem } = evolvingProblem(model, parameters);
  const u = view.values.slice(0, 2);
  const scales = problem.scales(u, parameters);
  const hasWidth = ([low, high]: Limits, k: number): boolean => high - low > flat * scales[k];
  const own = [0, 1].map((k) => extentOf(view.kind === 'fields' ? view.pictures[k].values : [u[k]]));
  const moves = own.some(hasWidth);
  const [across, up] = own.map((ofPoint, k): Limits => {
    const whole = extentOf([u[k], ...(extents?.[k] ?? [])]);
    const [low, high] = [ofPoint, whole].find((each) => hasWidth(each, k)) ?? [u[k] - scales[k], u[k] + scales[k]];
    return [low - padding * (high - low), high + padding * (high - low)];
  });
  const known = { position: [u[0], u[1]] as const, ...(critical && { stability: 'critical' as const }) };
  return phasePlane(problem, parameters, [across, up], moves ? undefined : known);
}
