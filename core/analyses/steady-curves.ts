// The curves in two parameters through the special points of steady states, and of a map's fixed points.
import type { KnownSpecial } from '../continuation/atlas';
import { toModes } from '../continuation/modes';
import type { Defining, Rectangle } from '../problems/curves/conditions';
import { curveAround, joined } from '../problems/curves/curve-problem';
import { hopfPoints, torusPoints } from '../problems/curves/eigenvalue-pair';
import { flips, folds, isFlow } from '../problems/curves/real-eigenvalue';
import type { Problem } from '../solve/problem';
import type { Lineage } from './lineage';
import { curveKindInWords, curveKindOf, holdsCycles, type Form } from './records';

/** What a diagram in two parameters tells its curves. */
export interface CurveOptions {
  readonly varied: Rectangle;
  /** Eigenvalues are computed. */
  readonly stability: boolean;
}

interface Kind {
  readonly form: Form;
  readonly defining: Defining;
  /** The conditions' own unknowns at a frequency, which is asked for only if it is needed. */
  own(frequency: () => number): number[];
  /** The frequency on this kind of curve where it meets the curve of the form `from`; undefined if it does not. */
  meets?(origin: KnownSpecial, from: Form): number | undefined;
}

/** That of the pair nearest to being critical; 0 if none is, as at a Bogdanov-Takens point. */
function criticalFrequency(family: Problem, u: Float64Array, p: Float64Array): number {
  const spectrum = family.linearise(u, p).spectrum(family.scales(u, p), { whole: family.dynamics === 'map' });
  const [mode] = toModes(spectrum, family.dynamics === 'map', 0, false)
    .filter(({ rate, frequency, eigenvalue }) => eigenvalue.im > 0 && Math.abs(rate) < 1e-4 * frequency)
    .sort((a, b) => Math.abs(a.rate) - Math.abs(b.rate));
  return mode?.frequency ?? 0;
}

function kindsOf(steady: Problem, stability: boolean): Kind[] {
  // At the walls of a domain that stands for an unbounded one, crossings say nothing of the solution.
  const watchesSpectrum = stability && !steady.isAtWalls;
  const fold: Kind = {
    form: 'LP',
    defining: folds(watchesSpectrum),
    own: () => [],
    meets: ({ type }, from) => (from === 'HB' && (type === 'BT' || type === 'ZH') ? 0 : undefined),
  };
  const hopf: Kind = {
    form: 'HB',
    defining: hopfPoints(watchesSpectrum),
    own: (omega) => [omega() ** 2],
    meets: ({ type, omega, secondOmega }, from) =>
      from === 'HB' ? secondOmega : type === 'BT' ? 0 : type === 'ZH' ? omega : undefined,
  };
  if (steady.dynamics !== 'map') return isFlow(steady) ? [fold, hopf] : [fold];
  return [
    fold,
    { form: 'fixed-PD', defining: flips, own: () => [] },
    { form: 'fixed-NS', defining: torusPoints, own: (angle) => [2 * Math.sin(angle() / 2) ** 2] },
  ];
}

export function steadyCurveLineages(steady: Problem, { varied, stability }: CurveOptions): Lineage[] {
  return kindsOf(steady, stability).map(({ form, defining, own, meets }): Lineage => {
    const kind = curveKindOf(form) ?? 'LP';
    const stateOf = (u: Float64Array, p: Float64Array, frequency: () => number): Float64Array =>
      joined(u, own(frequency), [p[varied.second.parameter]]);
    return {
      form,
      describe: () => curveKindInWords[kind].replace(/^[FP]/, (letter) => letter.toLowerCase()),
      problemAround: (state, p) => curveAround(steady, defining, varied, state, p),
      entered: (u, p, extras) => stateOf(u, p, () => extras?.[0] ?? criticalFrequency(steady, u, p)),
      stored: (state) => state.slice(0, -1 - defining.ownCount),
      isWanted: ({ type }, settings) => type === kind || settings.switchBranches !== false,
      sources: () => [],
      curvesThrough(parent, origin, from) {
        const { x, type, multiplicity, omega = 0 } = origin;
        const isOwn = from === undefined && type === kind && multiplicity === 1;
        const frequency = isOwn
          ? omega
          : from && curveKindOf(from) && !holdsCycles(from)
            ? meets?.(origin, from)
            : undefined;
        if (frequency === undefined) return [];
        const u = x.subarray(0, parent.problem.plane?.baseSize ?? parent.size);
        return [
          joined(
            stateOf(u, parent.allParametersAt(x), () => frequency),
            x.subarray(-1),
          ),
        ];
      },
    };
  });
}
