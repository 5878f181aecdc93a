// A diagram whose branches are followed by Newton-GMRES, and the account that it gives of itself.
import { InputError } from '../errors';
import { jacobianFree } from '../solve/newton-krylov/jacobian-free';
import { emptyKrylovTally } from '../solve/newton-krylov/recycling-gmres';
import { splittings } from '../solve/newton-krylov/time-step';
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

/** The problem as the settings want it solved. */
export function routeFor(given: Problem, { jacobianFree: choice }: DiagramSettings): Route {
  if (!choice) return { problem: given, hasSpectrum: given.dynamics !== 'none', accounted: inTurn };
  if (choice !== true && !splittings.includes(choice))
    throw new InputError(`There is no splitting "${choice}". Choose ${splittings.join(' or ')}.`);
  const splitting = choice === true ? undefined : choice;
  const tally = emptyKrylovTally();
  let defect = 0;
  const noteDefect = (value: number): void => void (defect = Math.max(defect, value));
  const problem = jacobianFree(given, { splitting, tally, noteDefect, wavesOnly: true });

  function* accounted(...streams: Iterable<DiagramEvent>[]): Generator<DiagramEvent> {
    yield* inTurn(...streams);
    const used = splitting ?? 'ips';
    const { solves, iterations, failures } = tally;
    if (solves === 0) return;
    const sentences = [
      `${given.translation ? 'Waves and patterns' : 'Branches'} were followed by Newton-GMRES, which gives no stability and no Hopf points.`,
      `It took ${iterations} iterations for ${solves} linear solves${failures > 0 ? `, of which ${failures} did not converge` : ''}.`,
      defect > 0 &&
        `With the ${used.toUpperCase()} splitting the r.m.s. ${defectInWords[used]} was at most ${defect.toExponential(1)} of the velocity.`,
    ];
    yield { type: 'warning', text: sentences.filter(Boolean).join(' ') };
  }
  return { problem, hasSpectrum: given.dynamics !== 'none' && given.translation !== undefined, accounted };
}

function* inTurn(...streams: Iterable<DiagramEvent>[]): Generator<DiagramEvent> {
  for (const stream of streams) yield* stream;
}
