// One real eigenvalue held fixed, by the condition g(z) = 0: a fold, or the period doubling of a map's fixed point.
// The tests are those of Kuznetsov, "Elements of Applied Bifurcation Theory" (1998), chapter 10.
import { lazily } from '../../lazily';
import { dot, scale } from '../../linear/vector';
import type { Test } from '../../solve/plane';
import type { Problem } from '../../solve/problem';
import { bendingAlong } from './bending';
import { Bordering, nullVectorsAt, timesMass } from './bordering';
import type { Conditions, Defining, Evaluation, Place } from './conditions';
import { crossingTests, OtherModes } from './other-modes';

export const isFlow = (problem: Problem): boolean => problem.dynamics === 'flow' && !problem.countsIndex;

function holding(eigenvalue: number, watchesSpectrum: boolean): Defining {
  const z = { re: eigenvalue, im: 0 };
  const around = (base: Problem, reference: Place, scales: Float64Array): Conditions => {
    const borders = new Bordering(base, reference, scales);
    borders.fit(base.linearise(reference.u, reference.p), z);
    const others = new OtherModes(scales);

    function at(place: Place): Evaluation {
      const jacobian = base.linearise(place.u, place.p);
      const { g, right, left } = nullVectorsAt(jacobian, scales, borders, z);
      const [q, p] = [right.re, left.re];
      const bending = lazily(() => bendingAlong(base, place, scales, q));

      function cusp(): Test {
        const meaning = { special: { type: 'CP' } } as const;
        const size = borders.termSize(place);
        if (!base.secondDerivative) return { value: dot(bending().byState(p), q), noise: 1e-10 * size, meaning };
        const quadratic = new Float64Array(base.size);
        base.secondDerivative(place.u, place.p, q, q, quadratic);
        return { value: dot(p, quadratic), noise: 1e-15 * size, meaning };
      }

      function doubleZero(): Test {
        const mass = timesMass(jacobian, q);
        const size = dot(p.map(Math.abs), mass.map(Math.abs));
        return { value: dot(p, mass), noise: 1e-14 * size, meaning: { special: { type: 'BT' } } };
      }

      const zeroHopf = (): Test[] =>
        crossingTests(others.beside(jacobian, [z]), (omega) =>
          omega > 0 ? { special: { type: 'ZH', omega } } : undefined,
        );

      return {
        values: [g.re],
        gradients: () => [{ state: scale(bending().byState(p), -1), own: [] }],
        slopes: (parameter) => [-dot(p, bending().byParameter(parameter))],
        tests: () =>
          eigenvalue === 0
            ? [cusp(), ...(isFlow(base) ? [doubleZero(), ...(watchesSpectrum ? zeroHopf() : [])] : [])]
            : [],
        isStale: () => borders.hasTurned(q, p),
      };
    }
    return { scales: [], at, termSizes: (place) => [borders.termSize(place)] };
  };
  return { ownCount: 0, around };
}

export const folds = (watchesSpectrum: boolean): Defining => holding(0, watchesSpectrum);

/** The eigenvalues of a map's problem are its multipliers less 1. */
export const flips: Defining = holding(-2, false);
