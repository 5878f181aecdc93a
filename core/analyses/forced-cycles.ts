// The cycles of a forced flow. It has no steady states for them to grow from, so they are found by simulating.
import { lambdaOf, withLambda } from '../continuation/curve';
import { seededRandom } from '../linear/random';
import { meshOf } from '../problems/cycle/cycle-problem';
import { forcedCycleAround, withBreaks } from '../problems/cycle/forced-cycle-problem';
import type { ForcedProblem } from '../problems/cycle/forcing';
import { Mesh } from '../problems/cycle/mesh';
import { cycleLineage } from './cycles';
import { forcedHabit } from './habits';
import type { Lineage } from './lineage';
import { corrected, settle } from './settle';

/** The search simulates for a short while, and once for so many of its tries. */
const SEARCH = { stretches: 3, triesEach: 8 };
const FIRST_INTERVALS = 12;

/** The cycle of the forcing's own period that Newton's method reaches from a constant state. */
export function responseNear(forced: ForcedProblem, u: Float64Array, p: Float64Array): Float64Array | undefined {
  const { breaks, period } = forced.forcing;
  const mesh = withBreaks(Mesh.uniform(FIRST_INTERVALS, u.length), breaks, 1);
  return corrected(
    forcedCycleAround(
      forced,
      mesh.state(period(p), (_, out) => out.set(u)),
      p,
    ),
    p,
  )?.u;
}

export function forcedCycleLineage(forced: ForcedProblem): Lineage {
  return {
    ...cycleLineage(forced),
    problemAround: (state, p) => forcedCycleAround(forced, state, p),
    shrunk(x) {
      const u = x.subarray(0, -1);
      return { form: 'cycle', x: withLambda(meshOf(u).firstPart(u, 2), lambdaOf(x)) };
    },
    *seek(p, tries, seed) {
      const random = seededRandom(seed);
      const [guess, sizes] = [forced.guess(p), forced.forcing.typicalSizes];
      for (let k = 0; k < tries / SEARCH.triesEach; k++) {
        // A guess that is not 0 keeps its sign, since it may be an amount.
        const start = guess.map((value, j) =>
          value ? value * 3 ** random() : (1 + 2 * (k % 2)) * sizes[j] * random(),
        );
        const { cycle = responseNear(forced, start, p) } = settle(forcedHabit(forced, p), start, {
          stretches: SEARCH.stretches,
        });
        if (cycle) yield cycle;
      }
    },
  };
}
