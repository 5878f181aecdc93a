// Where a domain stands for an unbounded one, the uniform state beside a solution may lose its stability. The walls turn
// that into crossings of eigenvalues, whose number and places depend on them and say nothing about the solution.
import { eigenvectors } from '../linear/eigenvectors';
import type { Curve } from './curve';
import type { Station } from './station';

/** The station without its special point, if the critical mode lives at the walls. */
export function withoutFarField(curve: Curve, station: Station): Station {
  const { problem } = curve;
  const { x, special } = station;
  if (!special || special.type === 'LP' || !problem.isAtWalls) return station;
  const linearisation = problem.linearise(x, curve.parametersAt(x));
  const scales = curve.state(curve.metricAt(x).scales);
  const { re, im } = eigenvectors(linearisation, scales, { re: 0, im: special.omega ?? 0 }).right;
  if (!problem.isAtWalls(re.map((entry, i) => Math.hypot(entry, im[i]) / scales[i]))) return station;
  const doubt =
    'The uniform state beside the wave changes its stability. That is no bifurcation of the wave, and is not listed; ' +
    'where that state is unstable, the number of unstable modes depends on the domain.';
  return { ...station, special: undefined, doubt };
}
