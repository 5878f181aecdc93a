// The cycles of a map: born where a fixed point or a shorter cycle doubles.
import type { KnownSpecial } from '../continuation/atlas';
import { type Curve, lambdaOf, withLambda } from '../continuation/curve';
import type { Source } from '../continuation/offshoot';
import { MapCycleProblem, pointsOf, stateOf } from '../problems/cycle/map-cycle-problem';
import { mapCycleJacobian } from '../problems/cycle/map-jacobian';
import type { OdeProblem } from '../problems/ode/ode-problem';
import { cycleLineage, nullVector } from './cycles';
import type { Lineage } from './lineage';

function atDoubling(steady: OdeProblem, parent: Curve, { id, x }: KnownSpecial, points: Float64Array[]): Source {
  const sizes = parent.metricAt(x).scales.slice(0, steady.size);
  const scales = stateOf(points.map(() => sizes));
  const twisted = mapCycleJacobian(steady, points.length, -1)(points, parent.parametersAt(x));
  const mode = nullVector(twisted, scales).subarray(0, -2);
  const direction = Float64Array.of(...mode, ...mode.map((entry) => -entry), 0, 0, 0);
  return { special: id, x: withLambda(stateOf([...points, ...points]), lambdaOf(x)), direction };
}

export function mapCycleLineage(steady: OdeProblem): Lineage {
  return {
    ...cycleLineage(steady),
    problemAround: (state, p) => new MapCycleProblem(steady, state.slice(), p),
    sources(parent, origin, from) {
      if (origin.type !== 'PD' || (from && from !== 'cycle')) return [];
      const u = parent.state(origin.x);
      return [atDoubling(steady, parent, origin, from ? pointsOf(u) : [u])];
    },
    shrunk(x) {
      const points = pointsOf(x.subarray(0, -1));
      if (points.length <= 2) return { x: withLambda(points[0], lambdaOf(x)) };
      return { form: 'cycle', x: withLambda(stateOf(points.slice(0, Math.ceil(points.length / 2))), lambdaOf(x)) };
    },
  };
}
