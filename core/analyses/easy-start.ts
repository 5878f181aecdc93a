import { followToEdge } from '../continuation/follow';
import { findStart } from '../continuation/start';
import { ComputationError } from '../errors';
import type { Interval, Problem } from '../solve/problem';
import { diagramDefaults } from './requests';

/** Easy parameters have no units. So near to the easy value there is no branch to follow. */
const negligible = Number.EPSILON;

/** The best guess at a solution: the problem's own, or what continuation from its easy parameter value leads to. */
export function bestGuess(problem: Problem, p: Float64Array): Float64Array {
  const { easy } = problem;
  if (!easy || Math.abs(p[easy.parameter] - easy.value) < negligible) return problem.guess(p);
  const { parameter, value } = easy;
  const target = p[parameter];
  const interval = { parameter, low: Math.min(value, target), high: Math.max(value, target) };
  const parameters = p.map((own, index) => (index === parameter ? value : own));
  const { curve, point } = findStart({ ...diagramDefaults, problem, parameters, interval, stability: false });
  const towards = target > value ? point : point.reversed();
  const x = point.lambda === target ? point.x : followToEdge(curve, towards, target, diagramDefaults.maxStep);
  if (x) return x.slice(0, problem.size);
  const name = problem.parameterNames[parameter];
  throw new ComputationError(
    `The branch from ${name} = ${value} does not reach ${name} = ${target}. ` +
      `Compute its diagram to see where it ends${problem.grid ? ', or try a finer grid' : ''}.`,
  );
}

/** Where a diagram starts. If the easy parameter is the varied one, the branch itself leads away from its easy value. */
export function easyStart(
  problem: Problem,
  p: Float64Array,
  varied: Interval,
): { parameters: Float64Array; guess?: Float64Array } {
  const { easy } = problem;
  if (!easy) return { parameters: p };
  if (easy.parameter !== varied.parameter) return { parameters: p, guess: bestGuess(problem, p) };
  return { parameters: p.map((own, index) => (index === easy.parameter ? easy.value : own)) };
}
