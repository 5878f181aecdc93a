import type { Model } from '../../language/model';
import { type Interval, parametersWithin, type Problem } from '../../solve/problem';
import { findLaws } from './find-laws';
import { type Anchor, holdLaws } from './hold-laws';
import { OdeProblem } from './ode-problem';
import { steadyModel } from './steady-model';

/** Where in the varied range the structure of the equations is examined: first at values that are nothing special. */
export const rangeFractions = [0.5772156649, 0.1415926536, 0.8284271247, 0.0137, 0.9871];

/** The problem of a model's steady states near the parameters p, and its conservation laws in words. */
export function steadyProblem(
  source: Model,
  p: Float64Array,
  varied?: Interval,
  anchor?: Anchor,
): { problem: Problem; laws: readonly string[] } {
  const parameterSets = varied ? rangeFractions.map((fraction) => parametersWithin(p, varied, fraction)) : [p];
  const model = steadyModel(source);
  const problem = new OdeProblem(model, parameterSets[0]);
  const laws = findLaws(model, problem, parameterSets);
  if (laws.length === 0) return { problem, laws: [] };
  const held = holdLaws(model, laws, p, anchor, varied?.parameter);
  return { problem: new OdeProblem(held.model, parameterSets[0]), laws: held.descriptions };
}
