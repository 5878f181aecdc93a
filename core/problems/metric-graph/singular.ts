// A linear problem with a source has one solution only if 0 is no eigenvalue of its operator.
import { InputError } from '../../errors';
import { seededRandom } from '../../linear/random';
import { maxNorm, scale } from '../../linear/vector';
import type { Interval, Problem } from '../../solve/problem';
import { parameterSets } from '../field/scales';
import { GraphProblem } from './graph-problem';

/** An eigenvalue counts as 0 below this share of the rate of the slowest modes, */
const negligibleRate = 1e-9;
/** or below this multiple of what rounding does to it. */
const roundingMargin = 10;

const isLinearGraph = (problem: Problem): problem is GraphProblem =>
  problem instanceof GraphProblem && (problem.degree ?? Infinity) <= 1;

function isForced(problem: GraphProblem, p: Float64Array): boolean {
  const image = new Float64Array(problem.size);
  problem.residual(new Float64Array(problem.size), p, image);
  return maxNorm(image) > 0;
}

function isSingular(problem: GraphProblem, p: Float64Array): boolean {
  const { size, weights, family } = problem;
  const [zero, image] = [new Float64Array(size), new Float64Array(size)];
  const { linearisation, hint } = problem.discretisation().linearise(zero, p, family.typicalSizes);
  const scales = problem.scales(zero, p);
  const factorisation = linearisation.factorise(scales);
  const sizeOf = (v: Float64Array): number => maxNorm(v.map((value, i) => value / scales[i]));
  const random = seededRandom(1);
  const mode = scales.map((unit) => unit * (1 + random()));
  let eigenvalue = NaN;
  for (let step = 0; step < 3; step++) {
    linearisation.applyMass(mode, image);
    factorisation.solve(image);
    eigenvalue = sizeOf(mode) / sizeOf(image);
    mode.set(scale(image, eigenvalue));
  }
  problem.termSizes(mode, p, image);
  const rounding = Number.EPSILON * weights.reduce((sum, weight, i) => sum + (weight * image[i]) / scales[i], 0);
  return eigenvalue < negligibleRate * hint.rate + roundingMargin * rounding;
}

/** Without a source a singular problem has solutions, and Newton's method ends at any one of them. */
export function uniquenessDoubts(problem: Problem, p: Float64Array): string[] {
  if (!isLinearGraph(problem) || !isSingular(problem, p)) return [];
  return [
    'This solution is one of infinitely many, since 0 is an eigenvalue of the operator, and need not keep the total ' +
      'of the guess. Use "simulate" for the state that a start settles to, or "spectrum" for the modes that can be added.',
  ];
}

/** For steady analyses: such a model may still evolve. It passes if varying a parameter moves the eigenvalue. */
export function refuseSingularPoisson(problem: Problem, p: Float64Array, varied?: Interval): void {
  if (!isLinearGraph(problem)) return;
  if (
    ![p, ...(varied ? parameterSets(p, varied) : [])].every((set) => isForced(problem, set) && isSingular(problem, set))
  )
    return;
  const { shape, model } = problem.family.structure;
  const isAllKirchhoff = shape.vertices.every(({ condition, alpha }) => condition === 'robin' && alpha === 0);
  const cause = isAllKirchhoff
    ? ', as it is when every vertex is Kirchhoff and there is no potential: a constant can then be added to any solution'
    : ', at a resonance or on a part of the graph with only Kirchhoff vertices';
  throw new InputError(
    `This Poisson problem is singular, so it has no solution or infinitely many: 0 is an eigenvalue of its operator${cause}. ` +
      'Make a vertex "dirichlet" or "robin", or change a potential or a length.',
    model.equations[0].place,
  );
}
