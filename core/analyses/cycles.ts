// The periodic orbits of an ODE model: born at Hopf points, and doubled at period doublings.
import type { KnownSpecial } from '../continuation/atlas';
import { lambdaOf, withLambda, type Curve } from '../continuation/curve';
import type { Source } from '../continuation/offshoot';
import { eigenvectors } from '../linear/eigenvectors';
import type { Linearisation } from '../linear/linearisation';
import { seededRandom } from '../linear/random';
import { difference, maxNorm, scale } from '../linear/vector';
import { cycleAround, type CycleProblem, type Flow, meshOf } from '../problems/cycle/cycle-problem';
import { Mesh } from '../problems/cycle/mesh';
import type { OdeProblem } from '../problems/ode/ode-problem';
import type { Interval } from '../solve/problem';
import type { Lineage } from './lineage';

/** "Compute diagram" goes through so many doublings in a row. */
export const MOST_DOUBLINGS = 3;
const FIRST_INTERVALS = 8;

/** A Hopf point as a cycle with no amplitude, and the direction of growth, which changes neither period nor mesh. */
export function cycleAtHopfPoint(
  u: Float64Array,
  jacobian: Linearisation,
  scales: Float64Array,
  omega: number,
): { atRest: Float64Array; direction: Float64Array } {
  const { re, im } = eigenvectors(jacobian, scales, { re: 0, im: omega }).right;
  const mesh = Mesh.uniform(FIRST_INTERVALS, u.length);
  const turning = (time: number, out: Float64Array): void =>
    re.forEach((entry, j) => (out[j] = entry * Math.cos(2 * Math.PI * time) - im[j] * Math.sin(2 * Math.PI * time)));
  const atRest = mesh.state((2 * Math.PI) / omega, (_, out) => out.set(u));
  return { atRest, direction: mesh.state(0, turning).fill(0, mesh.period) };
}

function atHopfPoint(parent: Curve, { id, x, omega = 0 }: KnownSpecial): Source {
  const scales = parent.state(parent.metricAt(x).scales);
  const { atRest, direction } = cycleAtHopfPoint(parent.state(x), parent.jacobian(x).state, scales, omega);
  return { special: id, x: withLambda(atRest, lambdaOf(x)), direction: withLambda(direction, 0) };
}

/** The change of a cycle that comes back with the opposite sign, at a period doubling. */
export function flipMode(problem: CycleProblem, u: Float64Array, p: Float64Array): Float64Array {
  const scales = problem.scales(u).subarray(0, problem.mesh.period);
  return nullVector(problem.collocation.linearise(u, p).twisted(-1), scales);
}

/** By inverse iteration. */
export function nullVector(matrix: Linearisation, scales: Float64Array): Float64Array {
  const factors = matrix.factorise(scales);
  const random = seededRandom(1);
  const mode = scales.map((size) => size * random());
  for (let count = 0; count < 2; count++) {
    factors.solve(mode);
    scale(mode, 1 / maxNorm(mode.map((entry, at) => entry / scales[at])));
  }
  return mode;
}

function atDoubling(parent: Curve, { id, x }: KnownSpecial): Source {
  const problem = parent.problem as CycleProblem;
  const [u, { mesh }] = [parent.state(x), problem];
  const twice = mesh.doubled();
  const repeated = (nodes: Float64Array, sign: number, state: Float64Array): Float64Array => {
    for (let at = 0; at < mesh.period; at++) [state[at], state[mesh.period + at]] = [nodes[at], sign * nodes[at]];
    return state;
  };
  const doubled = repeated(
    u,
    1,
    twice.state(2 * problem.period(u), () => undefined),
  );
  const direction = repeated(flipMode(problem, u, parent.parametersAt(x)), -1, new Float64Array(twice.size + 1));
  return { special: id, x: withLambda(doubled, lambdaOf(x)), direction };
}

export function cycleLineage(steady: OdeProblem): Lineage {
  const flowNear = (state: Float64Array, p: Float64Array, varied?: Interval): Flow => ({
    model: steady.model,
    steady,
    typicalSizes: steady.scales(meshOf(state).mean(state), p, varied),
  });
  return {
    form: 'cycle',
    describe: ({ type }) => (type === 'PD' ? 'doubled cycles' : 'cycles'),
    problemAround: (state, p, varied) => cycleAround(flowNear(state, p, varied), state),
    isWanted: ({ type }, settings, ancestry) =>
      settings.cycles !== false &&
      (type === 'HB' ||
        (settings.switchBranches !== false && ancestry.filter((earlier) => earlier === 'PD').length < MOST_DOUBLINGS)),
    sources(parent, origin, from): Source[] {
      if (from === undefined && origin.type === 'HB') return [atHopfPoint(parent, origin)];
      return from === 'cycle' && origin.type === 'PD' ? [atDoubling(parent, origin)] : [];
    },
    shrunk(x) {
      const u = x.subarray(0, -1);
      const mesh = meshOf(u);
      const mean = mesh.mean(u);
      const distanceTo = (other: Float64Array): number => maxNorm(difference(u.subarray(0, mesh.period), other));
      const toRest = distanceTo(mesh.state(0, (_, out) => out.set(mean)));
      if (distanceTo(mesh.resample(mesh, u, 0.5)) > toRest / 10) return { x: withLambda(mean, lambdaOf(x)) };
      return { form: 'cycle', x: withLambda(mesh.firstPart(u, 2), lambdaOf(x)) };
    },
  };
}
