// A root of a model, equation by equation. A model needs all of its equations, so a discard leads to another round.
import { InputError } from '../../errors';
import { seededRandom } from '../../linear/random';
import { addScaled } from '../../linear/vector';
import { newton } from '../newton';
import { trueRoot } from '../roots';
import { type Equations, grownScales } from '../rounding';
import { type Matching, matchUnknowns } from './matching';
import { ModelSystem, type Scaling } from './model-system';
import type { StageEvent } from './staged-system';
import { type StageOptions, trackStages } from './tracker';

/** The work grows as the fourth power of the number of unknowns. */
export const mostStagedUnknowns = 300;
/** The most unknowns, and evaluations of the equations, where the method is one of a chain. */
export const chainLimits = { unknowns: 30, evaluations: 2500 };

export interface StagedOptions extends StageOptions {
  /** Of the equations, in all rounds together. */
  readonly evaluations?: number;
}

export type StagedOutcome =
  | { readonly u: Float64Array; readonly rounds: number; readonly discards: number }
  | { readonly u?: undefined; readonly failure: string };

export function checkStagedSize(size: number): void {
  if (size > mostStagedUnknowns)
    throw new InputError(
      `The equation-by-equation method takes up to ${mostStagedUnknowns} unknowns, and this model has ${size}. ` +
        'Use a coarser grid or another method.',
    );
}

/**
 * The first round takes the equations as written, the second in reverse, and later ones at random from a moved guess.
 * Stages are numbered on through the rounds, and their events are in the model's own units and order.
 */
export function* solveByStages(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  options: StagedOptions = {},
): Generator<StageEvent, StagedOutcome> {
  const n = start.length;
  checkStagedSize(n);
  const random = seededRandom(options.seed ?? 1);
  const typicalSizes = equations.typicalSizes(start, scales);
  const budget = { evaluations: options.evaluations ?? (options.step === 'printed' ? 3e5 : 2e4) };
  const nudged = (u: Float64Array, spread: number): Float64Array =>
    u.map((value, j) => value + spread * scales[j] * random());
  let failure: string | undefined;
  let rounds = 0;
  for (let trial = 0; trial < (n <= chainLimits.unknowns ? 8 : 2) && budget.evaluations > 0; trial++) {
    if (trial === 1 && n === 1) continue;
    const ranks = start.map((_, i) => (trial === 0 ? i : trial === 1 ? -i : random()));
    const order = [...ranks.keys()].sort((i, k) => ranks[i] - ranks[k]);
    const from = trial < 2 ? start : nudged(start, 2 ** (trial - 3));
    const scaling = { scales: grownScales(scales, from), typicalSizes: equations.typicalSizes(from, scales) };
    const matching = matchingNear(equations, scaling, order, from, nudged(from, 0.1));
    const system = new ModelSystem(equations, scaling, matching, budget);
    const first = system.at(system.fromState(from));
    if (!first) continue;

    const stages = trackStages(system, first, options);
    const offset = n * rounds++;
    let next = stages.next();
    for (; !next.done; next = stages.next()) {
      const event = { ...next.value, stage: offset + next.value.stage };
      const k = next.value.stage;
      if (event.type === 'stage') yield { ...event, unknown: matching.unknowns[k] };
      else if (event.type === 'stage-end') yield { ...event, values: system.toState(event.values) };
      else {
        const misfit = event.misfit * scaling.typicalSizes[matching.equations[k]];
        yield { ...event, values: system.toState(event.values), misfit };
      }
    }
    const { point, discarded } = next.value;
    const attempt = newton(equations, system.toState(point.x), scales, 60);
    const u = trueRoot(equations, attempt, { scales, origins: [start], typicalSizes });
    if (u) return { u, rounds, discards: discarded.size };
    const [culprit] = discarded;
    if (culprit) failure ??= `The method had to discard ${system.names[culprit[0]]}. ${culprit[1]}`;
  }
  return { failure: failure ?? 'The stages ended at a pole or ran off along an asymptote.' };
}

/** Matches by the Jacobian at u, with a little of that nearby for the derivatives that happen to vanish at u. */
function matchingNear(
  equations: Equations,
  scaling: Scaling,
  order: readonly number[],
  u: Float64Array,
  nearby: Float64Array,
): Matching {
  const all = [...u.keys()];
  const system = new ModelSystem(equations, scaling, { equations: all, unknowns: all });
  const [here, there] = [u, nearby].map((state) => system.at(system.fromState(state))?.jacobian(all));
  if (here && there) addScaled(here.data, 1e-3, there.data);
  return here ? matchUnknowns(here, order) : { equations: order, unknowns: order };
}

/** The outcome, without the stages. */
export function outcomeOf(stages: Generator<StageEvent, StagedOutcome>): StagedOutcome {
  for (;;) {
    const { done, value } = stages.next();
    if (done) return value;
  }
}

export const stagedFailure = (failure: string): string =>
  `No solution was found. ${failure} Other orders of the equations and Newton's method did no better. ` +
  'There may be no solution at these parameter values. Try other values, another method or a closer guess with "init".';
