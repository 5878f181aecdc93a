// The pieces of an exploration that depend on nothing found meanwhile, so that another thread can do them.
// Each is plain data, and gives the same result wherever and whenever it is done.
import { searchSolutions } from '../solve/search';
import { isCopyOf } from './copies';
import { withLambda, type Curve } from './curve';
import { followBranch, type BranchControl } from './follow';
import type { EndReason } from './kinds';
import { pointAt } from './point';
import type { Station } from './station';

export type Task =
  /** Follow a branch from the ordinary point x. */
  | {
      readonly kind: 'side';
      readonly x: Float64Array;
      readonly direction: Float64Array;
      readonly control: BranchControl;
    }
  /** Look for solutions at one value of λ other than the `known` states. */
  | {
      readonly kind: 'search';
      readonly lambda: number;
      readonly known: readonly Float64Array[];
      readonly tries: number;
      readonly seed: number;
    };

/** A task's results as they come. Leaving them unread, by `return`, calls the task off. */
export type Errand = Generator<Station, EndReason>;

/** Offers a task to other threads. If none has begun it by the time its results are wanted, they come from `here`. */
export type Crew = (task: Task, here: Errand) => Errand;

/** Bumps on a graph combine in so many ways that its search must also end while it is still finding some. */
const TRIES_PER_KIND = 5;

export function* perform(family: Curve, task: Task): Errand {
  if (task.kind === 'side') {
    const curve = family.of(task.x);
    const metric = curve.metricAt(task.x);
    curve.forgetSpectra();
    return yield* followBranch(curve, pointAt(curve, metric, task.x, metric.dual(task.direction)), task.control);
  }
  const { lambda, known, tries, seed } = task;
  const parameters = family.parametersAt(family.join(family.scales, lambda)).slice();
  const seen = known.map((u) => withLambda(u, lambda));
  let room = family.problem.moments ? Math.ceil(tries / TRIES_PER_KIND) : Infinity;
  for (const u of searchSolutions(family.problem, parameters, { known, tries, seed, varied: family.interval })) {
    const x = withLambda(u, lambda);
    if (seen.some(isCopyOf(family, x))) continue;
    seen.push(x);
    yield { x, unstable: null };
    if (--room === 0) return 'point-limit';
  }
  return 'range';
}
