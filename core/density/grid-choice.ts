// Whether a grid resolves a density, and the search for one that does.
import { factoriseDense } from '../linear/dense-lu';
import { dot, maxNorm } from '../linear/vector';
import { newtonCorrection } from '../solve/equation-by-equation/curve';
import { entriesAt, misfit } from '../solve/equation-by-equation/staged-system';
import { type Independent, minimiseDual } from './dual-newton';
import { productGrid, type Quadrature, smolyakGrid, smolyakSize } from './grids';
import { type Constraints, type DensityPoint, MomentSystem } from './moment-system';
import { gaussRule, type Shape } from './rules';

export const highestLevel = 14;
export const mostNodes = 1_100_000;
/** By dimension, from 1. */
const firstLevels = [7, 11, 9, 8, 8, 8, 8];
const firstPointsPerAxis = [0, 48, 16, 10, 7, 6, 5];
/** Nodes times constraints. Beyond it the stages take more than a few seconds. */
const mostStageWork = 4e6;

/** A grid, not yet built. */
export interface Rung {
  /** Of a sparse grid; 0 for a product grid. */
  readonly level: number;
  readonly pointsPerAxis?: number;
  readonly size: number;
  build(): Quadrature;
  finer(): Rung;
}

export function sparseRung(dimension: number, level: number): Rung {
  return {
    level,
    size: smolyakSize(dimension, level),
    build: () => smolyakGrid(dimension, level),
    finer: () => sparseRung(dimension, level + 1),
  };
}

function productRung(shapes: readonly Shape[], pointsPerAxis: number): Rung {
  return {
    level: 0,
    pointsPerAxis,
    size: pointsPerAxis ** shapes.length,
    build: () => productGrid(shapes.map((shape) => gaussRule(shape, pointsPerAxis))),
    finer: () => productRung(shapes, Math.round(pointsPerAxis * 3 ** (1 / shapes.length))),
  };
}

export interface Check {
  /** Null if the finer grid gives the density no positive integral. */
  readonly finerError: number | null;
  /** About how much the density would change on the finer grid, as the root mean square change of its logarithm. */
  readonly doubt: number;
  /** Likewise the largest change of a multiplier. */
  readonly shift: number;
}

export function checkOnFinerGrid(
  constraints: Constraints,
  rung: Rung,
  point: DensityPoint,
  kept: readonly number[],
): Check {
  const finer = new MomentSystem(constraints, rung.finer().build()).at(point.x);
  if (!finer) return { finerError: null, doubt: Infinity, shift: Infinity };
  const correction = newtonCorrection(finer, kept, factoriseDense(point.jacobian(kept)));
  const distance = Math.sqrt(Math.abs(dot(correction, entriesAt(finer.residuals, kept))));
  const doubt = Math.max(distance, Math.abs(finer.logZ - point.logZ));
  return { finerError: misfit(finer, kept), doubt: doubt >= 0 ? doubt : Infinity, shift: maxNorm(correction) };
}

/** Multipliers that meet every possible constraint on a grid. */
export interface Fit extends Check {
  readonly rung: Rung;
  readonly lambda: Float64Array;
}

export interface GridChoice {
  /** The best grid on which the stages are affordable. */
  readonly forStages: Rung;
  /** The best fit on any grid. */
  readonly best?: Fit;
}

/**
 * Tries sparse grids while they show promise, and then products of Gauss rules, whose weights are positive, until the
 * doubt is within `target`. Tells each grid as it is tried.
 */
export function* chooseGrid(
  constraints: Constraints,
  independent: Independent,
  target: number,
): Generator<Rung, GridChoice> {
  const { shapes } = independent;
  const dimension = shapes.length;
  const zero = new Float64Array(constraints.list.length);
  const isAffordable = ({ size }: Rung): boolean => size * zero.length <= mostStageWork;
  const firsts = [sparseRung(dimension, firstLevels[dimension - 1])];
  if (dimension > 1) firsts.push(productRung(shapes, firstPointsPerAxis[dimension - 1]));
  let forStages = firsts[0];
  let stageDoubt = Infinity;
  let best: Fit | undefined;
  for (const first of firsts) {
    const isLastKind = first === firsts[firsts.length - 1];
    for (let rung = first; rung.level <= highestLevel && rung.size <= mostNodes; rung = rung.finer()) {
      const suitsStages = rung === first || isAffordable(rung);
      if ((!suitsStages && !isLastKind) || (rung.pointsPerAxis ?? 0) > 500) break;
      yield rung;
      const system = new MomentSystem(constraints, rung.build());
      const lambda = minimiseDual(system, [zero, independent.lambda, ...(best ? [best.lambda] : [])]);
      const point = lambda && system.at(lambda);
      const fit = point && { rung, lambda, ...checkOnFinerGrid(constraints, rung, point, constraints.possible) };
      const doubt = fit?.doubt ?? Infinity;
      // Where nothing is resolved, the stages do best with positive weights.
      const isBetter = stageDoubt > 1 ? isLastKind || doubt <= 1 : doubt < stageDoubt;
      if (suitsStages && isBetter) [forStages, stageDoubt] = [rung, doubt];
      if (doubt < (best?.doubt ?? Infinity) && (isLastKind || doubt <= 1)) best = fit;
      if (doubt <= target) return { forStages, best };
      if (!isLastKind && !(doubt < 0.01)) break;
    }
  }
  return { forStages, best };
}
