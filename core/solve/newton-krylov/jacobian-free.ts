// The same Problem with its Jacobian never factorised, so that every solver and the one stepper become Newton-GMRES.
import { InputError } from '../../errors';
import type { Linearisation } from '../../linear/linearisation';
import { withChanges } from '../../with-changes';
import type { Problem } from '../problem';
import { KrylovFactorisation, type Preconditioner } from './krylov-factorisation';
import { emptyKrylovTally, type KrylovTally } from './recycling-gmres';
import { implicitSolveNear } from './stiff-part';
import type { Splitting, TimeStepped } from './time-step';

export interface JacobianFreeOptions {
  /** For a flow that has a time stepper of its own; by default 'ips'. */
  readonly splitting?: Splitting;
  /** Δt. By default it is long beside the problem's own times. */
  readonly step?: number;
  readonly tally?: KrylovTally;
  /** Hears the splitting's defect in each state that is stored. */
  readonly noteDefect?: (defect: number) => void;
  /** On a periodic domain, changes only the waves and patterns: uniform states need eigenvalues to show their onset. */
  readonly wavesOnly?: boolean;
}

/** A solve may take so many iterations more than twice the first before L is taken anew. */
const SLACK = 40;

export function jacobianFree(problem: Problem, options: JacobianFreeOptions = {}): Problem {
  if (!problem.grid)
    throw new InputError(
      'Newton-GMRES is preconditioned by the stiff linear part of partial differential equations, and this model has none. Use the default method.',
    );
  const { splitting, step, tally = emptyKrylovTally(), noteDefect, wavesOnly } = options;
  if (splitting && !problem.timeStepped)
    throw new InputError(`The splitting "${splitting}" belongs to "use convection". Leave it out for this model.`);
  const stepped = problem.timeStepped?.(splitting ?? 'ips', step);
  const stepping: TimeStepped | undefined = stepped && {
    ...stepped,
    stored(state, p) {
      noteDefect?.(stepped.defect(state, p));
      return stepped.stored(state, p);
    },
    problem: solvedByGmres(stepped.problem, { tally, preconditioning: () => () => ({}) }),
  };
  return solvedByGmres(problem, { tally, wavesOnly, stepping, preconditioning: (each) => renewing(each, step) });
}

interface Wrapping {
  readonly tally: KrylovTally;
  readonly wavesOnly?: boolean;
  readonly stepping?: TimeStepped;
  readonly preconditioning: (problem: Problem) => (u: Float64Array, p: Float64Array) => Preconditioner;
}

/** The problem on every grid and in the moving frame. */
function solvedByGmres(home: Problem, { tally, wavesOnly, stepping, preconditioning }: Wrapping): Problem {
  const wrapped = new WeakMap<Problem, Problem>();
  function wrap(problem: Problem): Problem {
    const known = wrapped.get(problem);
    if (known) return known;
    const { grid, translation } = problem;
    const preconditioner = preconditioning(problem);
    const changed = withChanges(problem, {
      stepping,
      grid: grid && {
        ...grid,
        at(resolution) {
          const other = grid.at(resolution);
          return { problem: wrap(other.problem), transfer: (u) => other.transfer(u) };
        },
      },
      translation: translation && withChanges(translation, { frame: wrap(translation.frame) }),
      linearise(u, p) {
        const linearisation = problem.linearise(u, p);
        return translation && wavesOnly ? linearisation : iterative(linearisation, preconditioner(u, p), tally);
      },
    });
    wrapped.set(problem, changed);
    return changed;
  }
  return wrap(home);
}

function iterative(jacobian: Linearisation, preconditioner: Preconditioner, tally: KrylovTally): Linearisation {
  return withChanges(jacobian, {
    factorise: (scales, border = { columns: [], rows: [] }) =>
      new KrylovFactorisation(jacobian, scales, border, preconditioner, tally),
  });
}

/** One implicit solve serves until the parameters or the state have moved so far that GMRES labours. */
function renewing(problem: Problem, step?: number): (u: Float64Array, p: Float64Array) => Preconditioner {
  let current: Preconditioner | undefined;
  return (u, p) => {
    if (current) return current;
    let first = 0;
    const made: Preconditioner = {
      implicit: implicitSolveNear(problem, u, p.slice(), step),
      noteEffort(iterations) {
        first ||= iterations;
        if (current === made && !(iterations < 2 * first + SLACK)) current = undefined;
      },
    };
    return (current = made);
  };
}
