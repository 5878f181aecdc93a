// The curves in two parameters through the special points of cycles, and through their homoclinic ends.
import type { KnownSpecial } from '../continuation/atlas';
import { correct } from '../continuation/corrector';
import { Curve, lambdaOf, withLambda } from '../continuation/curve';
import { type EndReason, toStepper } from '../continuation/kinds';
import type { Source } from '../continuation/offshoot';
import type { Defining } from '../problems/curves/conditions';
import { curveAround, type CurveProblem, joined } from '../problems/curves/curve-problem';
import { cycleFolds, doublings, tori, torusTurn } from '../problems/cycle-curves/critical-multiplier';
import { homoclinics } from '../problems/cycle-curves/homoclinic';
import type { CycleProblem } from '../problems/cycle/cycle-problem';
import { cycleAtHopfPoint } from './cycles';
import type { Lineage } from './lineage';
import { curveKindInWords, type SpecialType } from './records';
import type { CurveOptions } from './steady-curves';

const definings = { LPC: cycleFolds, PD: doublings, NS: tori, HOM: homoclinics } satisfies Record<string, Defining>;

/** "Compute diagram" follows the curves of cycles that have doubled at most so often. */
const MOST_DOUBLINGS = 1;
const LOOPS: readonly (EndReason | null)[] = ['homoclinic', 'heteroclinic'];

const isEarly = (ancestry: readonly SpecialType[]): boolean =>
  ancestry.filter((type) => type === 'PD').length <= MOST_DOUBLINGS;

/** The folds of cycles grow from it with no amplitude, and with neither parameter moving at first. */
function atGeneralisedHopfPoint(cycles: Lineage, parent: Curve, { id, x, omega = 0 }: KnownSpecial): Source {
  const { base } = parent.problem as CurveProblem;
  const [u, scales] = [x, parent.metricAt(x).scales].map((vector) => vector.subarray(0, base.size));
  const p = parent.allParametersAt(x);
  const { atRest, direction } = cycleAtHopfPoint(u, base.linearise(u, p), scales, omega);
  /** The fold's condition depends on the terms of second order, which a true cycle has. */
  function improve(guess: Float64Array): Float64Array {
    const state = guess.subarray(0, -2);
    const problem = cycles.problemAround(state, p, parent.interval);
    const curve = new Curve(problem, p, parent.interval, problem.scales(state, p));
    const rough = withLambda(state, lambdaOf(x));
    const metric = curve.metricAt(rough);
    const point = correct(curve, metric, rough, metric.dual(metric.unit(withLambda(direction, 0))), 0.05);
    return typeof point === 'string' ? guess : joined(curve.state(point.x), [x[x.length - 2], point.lambda]);
  }
  return { special: id, x: joined(atRest, x.subarray(-2)), direction: joined(direction, [0, 0]), improve };
}

/** `cycles` is the lineage of the cycles themselves. */
export function cycleCurveLineages(cycles: Lineage, { varied }: CurveOptions): Lineage[] {
  return (['LPC', 'PD', 'NS', 'HOM'] as const).map((form): Lineage => {
    const defining = definings[form];
    const stored = (state: Float64Array): Float64Array => state.slice(0, -1 - defining.ownCount);
    const entered = (u: Float64Array, p: Float64Array): Float64Array => {
      const own = form === 'NS' ? [torusTurn(cycles.problemAround(u, p, varied) as CycleProblem, u, p)] : [];
      return joined(u, own, [p[varied.second.parameter]]);
    };
    const through = (parent: Curve, x: Float64Array): Float64Array =>
      joined(entered(parent.state(x), parent.allParametersAt(x)), x.subarray(-1));
    return {
      form,
      describe: () => curveKindInWords[form].replace(/^[CPH]/, (letter) => letter.toLowerCase()),
      problemAround: (state, p) =>
        curveAround(cycles.problemAround(stored(state), p, varied), defining, varied, state, p),
      entered,
      stored,
      isWanted: ({ type }, settings, ancestry) =>
        type === 'GH' ? settings.cycles !== false && settings.switchBranches !== false : isEarly(ancestry),
      sources: (parent, origin, from) =>
        form === 'LPC' && from === 'HB' && origin.type === 'GH' && !parent.problem.grid
          ? [atGeneralisedHopfPoint(cycles, parent, origin)]
          : [],
      curvesThrough: (parent, { type, multiplicity, x }, from) =>
        form !== 'HOM' && from === 'cycle' && type === toStepper(form) && multiplicity === 1
          ? [through(parent, x)]
          : [],
      curveThroughEnd: (parent, x, reason, ancestry) =>
        form === 'HOM' && LOOPS.includes(reason) && isEarly(ancestry) ? through(parent, x) : undefined,
    };
  });
}
