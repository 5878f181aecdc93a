// A diagram whose branches are followed by Newton-GMRES, and the account that it gives of itself.
import { InputError } from '../errors';
import { jacobianFree } from '../solve/newton-krylov/jacobian-free';
import { emptyKrylovTally } from '../solve/newton-krylov/recycling-gmres';
import { type Splitting, splittings } from '../solve/newton-krylov/time-step';
import type { Problem } from '../solve/problem';
import type { DiagramEvent } from './records';
import type { DiagramSettings } from './requests';

const defectInWords = { ips: 'slip on the plates', kio: 'divergence' };

export interface Route {
  readonly problem: Problem;
  /** Whether the model's own steady states have eigenvalues. */
  readonly hasSpectrum: boolean;
  /** The events, and then what there is to say of how they were computed. */
  readonly accounted: (...streams: Iterable<DiagramEvent>[]) => Generator<DiagramEvent>;
}

/** The problem as the settings want it solved. `parameters` and `varied` say where its points lie. */
export function routeFor(given: Problem, settings: DiagramSettings, parameters: Float64Array, varied: number): Route {
  const choice = settings.jacobianFree;
  if (!choice) return { problem: given, hasSpectrum: given.dynamics !== 'none', accounted: inTurn };
  if (choice !== true && !splittings.includes(choice))
    throw new InputError(`There is no splitting "${choice}". Choose ${splittings.join(' or ')}.`);
  const splitting = choice === true ? undefined : choice;
  const tally = emptyKrylovTally();
  const problem = jacobianFree(given, { splitting, tally, wavesOnly: true });

  function* accounted(...streams: Iterable<DiagramEvent>[]): Generator<DiagramEvent> {
    const used = splitting ?? 'ips';
    let defect = 0;
    for (const event of inTurn(...streams)) {
      if (event.type === 'points')
        event.points.states.forEach((state, row) => {
          const p = parameters.map((value, i) => (i === varied ? event.points.varied[row] : value));
          defect = Math.max(defect, defectOfWave(given, used, state, p));
        });
      yield event;
    }
    const { solves, iterations, failures } = tally;
    if (solves === 0) return;
    const sentences = [
      `${given.translation ? 'Waves and patterns' : 'Branches'} were followed by Newton-GMRES, which gives no stability and no Hopf points.`,
      `It took ${iterations} iterations for ${solves} linear solves${failures > 0 ? `, of which ${failures} did not converge` : ''}.`,
      defect > 0 &&
        `With the ${used.toUpperCase()} splitting the r.m.s. ${defectInWords[used]} was at most ${defect.toPrecision(2)} of the velocity.`,
    ];
    yield { type: 'warning', text: sentences.filter(Boolean).join(' ') };
  }
  return { problem, hasSpectrum: given.dynamics !== 'none' && given.translation !== undefined, accounted };
}

function* inTurn(...streams: Iterable<DiagramEvent>[]): Generator<DiagramEvent> {
  for (const stream of streams) yield* stream;
}

/** A wave's state ends with its speed, which is its frame's last parameter. */
function defectOfWave(
  { translation, size }: Problem,
  splitting: Splitting,
  state: Float64Array,
  p: Float64Array,
): number {
  if (state.length !== size + 1) return 0;
  return translation?.frame.timeStepped?.(splitting).defect(state, Float64Array.of(...p, state[size])) ?? 0;
}
