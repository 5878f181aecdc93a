// The density of greatest entropy that has the moments of some samples, or given ones.
import { type Independent, independentDensity } from '../density/dual-newton';
import {
  type Check,
  checkOnFinerGrid,
  chooseGrid,
  type GridChoice,
  type Rung,
  sparseRung,
} from '../density/grid-choice';
import { marginalsOf } from '../density/marginals';
import { type Constraints, type DensityPoint, MomentSystem } from '../density/moment-system';
import { ComputationError } from '../errors';
import { eigenvalues } from '../linear/eigenvalues';
import { dot } from '../linear/vector';
import { misfit } from '../solve/equation-by-equation/staged-system';
import { parseStepRule, type StageOptions, trackStages } from '../solve/equation-by-equation/tracker';
import { densityDoubts } from './density-doubts';
import { type DensityPlan, planDensity } from './density-plan';
import type { DensityEvent, DensityRequest, Marginal } from './density-records';

/** The doubt at which the search for a grid ends. Samples are themselves far less certain. */
const targets = { moments: 1e-8, samples: 1e-3 };
/** Passes times nodes, for samples that no grid resolves: more work would not make the result trustworthy. */
const unresolvedWork = 1.5e7;
/** The fractions of the work at which the stages begin and end. */
const [stagesBegin, stagesEnd] = [0.2, 0.85];

interface Solved extends Check {
  readonly rung: Rung;
  readonly point: DensityPoint;
  readonly kept: readonly number[];
  readonly discarded: ReadonlyMap<number, string>;
}

/** Bad input is thrown before the first event. */
export function* computeDensity(request: DensityRequest): Generator<DensityEvent> {
  const { data, settings } = request;
  const options = { step: parseStepRule(settings.step), seed: settings.seed };
  const plan = planDensity(request);
  const { constraints } = plan;
  yield { type: 'header', unknowns: constraints.list.map(({ name }) => name), stages: constraints.list.length };
  const independent = independentDensity(constraints);
  const choice: GridChoice =
    settings.level === undefined
      ? yield* searchGrids(constraints, independent, targets[data.kind])
      : { forStages: sparseRung(data.names.length, settings.level) };
  const isUnresolved = data.kind === 'samples' && settings.level === undefined && (choice.best?.doubt ?? Infinity) > 1;
  const passesInAll = isUnresolved && options.step === 'total' ? unresolvedWork / choice.forStages.size : Infinity;
  const solved = yield* solveOn(constraints, choice, { ...options, passesInAll });
  yield* describe(request, plan, independent, solved);
}

function* searchGrids(
  constraints: Constraints,
  independent: Independent,
  target: number,
): Generator<DensityEvent, GridChoice> {
  const search = chooseGrid(constraints, independent, target);
  for (let tried = 0; ; tried++) {
    const { done, value } = search.next();
    if (done) return value;
    yield { type: 'progress', text: `Trying ${value.size} nodes`, fraction: (stagesBegin * tried) / (tried + 2) };
  }
}

function* solveOn(
  constraints: Constraints,
  { forStages, best }: GridChoice,
  options: StageOptions,
): Generator<DensityEvent, Solved> {
  const { list, possible } = constraints;
  const system = new MomentSystem(constraints, forStages.build());
  const stages = trackStages(system, pointOf(system, new Float64Array(list.length)), options);
  let next = stages.next();
  for (; !next.done; next = stages.next()) {
    const event = next.value;
    yield event;
    if (event.type !== 'stage') continue;
    const fraction = stagesBegin + ((stagesEnd - stagesBegin) * event.stage) / list.length;
    yield { type: 'progress', text: `Constraint ${event.stage + 1} of ${list.length}`, fraction };
  }
  const { kept, discarded } = next.value;
  if (best && (best.rung !== forStages || kept.length < possible.length)) {
    const point = pointOf(new MomentSystem(constraints, best.rung.build()), best.lambda);
    return {
      ...best,
      point,
      kept: possible,
      discarded: new Map([...discarded].filter(([j]) => !possible.includes(j))),
    };
  }
  const point = pointOf(system, next.value.point.x);
  return {
    rung: forStages,
    point,
    kept,
    discarded,
    ...(best ?? checkOnFinerGrid(constraints, forStages, point, kept)),
  };
}

function pointOf(system: MomentSystem, lambda: Float64Array): DensityPoint {
  const point = system.at(lambda);
  if (!point) throw new ComputationError('The grid gives the density no positive integral. Try another level.');
  return point;
}

function* describe(
  { data: { names }, settings }: DensityRequest,
  { constraints, ranges, samples }: DensityPlan,
  { shapes }: Independent,
  solved: Solved,
): Generator<DensityEvent> {
  const { rung, point, kept, discarded } = solved;
  const monomials = constraints.list.map(({ exponents }) => exponents);
  const marginals: Marginal[] = [];
  let marginalGap = 0;
  for (const { marginal, logZ } of marginalsOf({ monomials, lambda: point.x, ranges, shapes, samples })) {
    marginals.push(marginal);
    marginalGap = Math.max(marginalGap, Math.abs(logZ - point.logZ));
    const done = (2 * marginals.length) / (names.length * (names.length + 1));
    yield { type: 'progress', text: 'Marginals', fraction: stagesEnd + (1 - stagesEnd) * done };
  }
  const result = {
    names,
    ranges,
    level: rung.level,
    pointsPerAxis: rung.pointsPerAxis,
    nodeCount: rung.size,
    multipliers: constraints.list.map(({ exponents, target }, j) => {
      const multiplier = { exponents, value: point.x[j], kept: !discarded.has(j), target, achieved: point.moments[j] };
      return discarded.has(j) ? { ...multiplier, reason: discarded.get(j) } : multiplier;
    }),
    logZ: point.logZ,
    entropy: point.logZ - dot(point.x, point.moments),
    momentError: misfit(point, kept),
    finerMomentError: solved.finerError,
    condition: conditionOf(point, kept),
    marginals,
  };
  const evidence = { ...solved, samples, marginalGap, isLevelNamed: settings.level !== undefined };
  yield { type: 'density', result: { ...result, warnings: [...densityDoubts(result, evidence)] } };
}

function conditionOf(point: DensityPoint, kept: readonly number[]): number {
  if (kept.length === 0) return 1;
  const sizes = eigenvalues(point.jacobian(kept)).eigenvalues.map(({ re, im }) => Math.hypot(re, im));
  return Math.min(Math.max(...sizes) / Math.min(...sizes), Number.MAX_VALUE) || 1;
}
