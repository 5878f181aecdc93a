// Hao and Harlim, "An equation-by-equation method for solving the multidimensional moment constrained maximum entropy
// problem" (2018).
import { InputError } from '../../errors';
import { factoriseDense } from '../../linear/dense-lu';
import { seededRandom } from '../../linear/random';
import { Curve, newtonCorrection } from './curve';
import { Stage } from './stage';
import { misfit, moved, type StagedPoint, type StagedSystem, type StageEvent, type StepRule } from './staged-system';

const finalSteps = 3;
const spent = 'A cap was reached: the stages before it used up the work allowed, so it was not tried.';

export interface StageOptions {
  readonly step?: StepRule;
  readonly seed?: number;
  /** Once the stages have taken so many passes together, the remaining equations are discarded. */
  readonly passesInAll?: number;
}

export interface Tracked {
  readonly point: StagedPoint;
  readonly kept: readonly number[];
  /** Why each of the others was discarded, by index. */
  readonly discarded: ReadonlyMap<number, string>;
}

export function parseStepRule(name: string = 'total'): StepRule {
  if (name === 'total' || name === 'printed') return name;
  throw new InputError(`There is no step rule "${name}". Choose total or printed.`);
}

export function* trackStages(
  system: StagedSystem,
  start: StagedPoint,
  { step = 'total', seed = 1, passesInAll = Infinity }: StageOptions = {},
): Generator<StageEvent, Tracked> {
  const random = seededRandom(seed);
  const kept: number[] = [];
  const discarded = new Map<number, string>();
  let point = start;
  let passes = 0;
  for (const [index, equation] of system.names.entries()) {
    yield { type: 'stage', stage: index, equation };
    const stage = new Stage(new Curve(system, [...kept], index), point, step, random);
    let reason = system.objection?.(index) ?? (passes < passesInAll ? undefined : spent);
    if (reason === undefined) {
      const end = yield* stage.follow();
      if (typeof end === 'string') reason = end;
      else point = end;
    }
    passes += stage.passes;
    if (reason === undefined) kept.push(index);
    else discarded.set(index, reason);
    yield { type: 'stage-end', stage: index, values: point.x.slice(), passes: stage.passes, discarded: reason ?? null };
  }
  return { point: polished(system, point, kept), kept, discarded };
}

/** Small residuals leave large errors in ill-conditioned unknowns, which a few whole Newton steps remove. */
export function polished(system: StagedSystem, start: StagedPoint, kept: readonly number[]): StagedPoint {
  let best = start;
  let point: StagedPoint | undefined = start;
  for (let step = 0; point && step < finalSteps; step++) {
    point = system.at(moved(point.x, kept, -1, newtonCorrection(point, kept, factoriseDense(point.jacobian(kept)))));
    if (point && misfit(point, kept) < misfit(best, kept)) best = point;
  }
  return best;
}
