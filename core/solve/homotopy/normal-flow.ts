// The normal-flow tracker: Newton's method with the shortest step, and a new Jacobian each time.
import { addScaled, difference, norm } from '../../linear/vector';
import { Cubic, predict } from './hermite';
import { clamp, toleranceAfter, type Tracker } from './tracker';
import { errorAt, lambdaOf, type Knot, type ZeroCurve } from './zero-curve';

const mostIterations = 4;
const mostRounds = 20;
/** The contraction of the steps, of the residual and of the distance that the step length aims at. */
const ideal = { contraction: 0.5, residual: 0.01, distance: 0.5 };
const growth = { least: 0.1, most: 3 };

export interface Flow extends Knot {
  readonly converged: boolean;
  /** The guess and each point after it. */
  readonly iterates: readonly Float64Array[];
  /** |ρ| at each of them but the last. */
  readonly residuals: readonly number[];
}

/** Flows from a guess towards the curve; within the plane normal to `normal`, if that is given. */
export function flowToCurve(
  curve: ZeroCurve,
  guess: Knot,
  tolerance: number,
  iterations: number,
  normal?: Float64Array,
): Flow {
  let { y, tangent } = guess;
  const [iterates, residuals]: [Float64Array[], number[]] = [[y], []];
  while (residuals.length < iterations) {
    const frame = curve.frame(y, guess.tangent);
    if (!frame) return { y, tangent, converged: false, iterates, residuals };
    const rho = curve.residual(y);
    const change = frame.step(rho, normal);
    [y, tangent] = [addScaled(y.slice(), 1, change), frame.tangent];
    iterates.push(y);
    residuals.push(norm(rho));
    if (errorAt(y, change) <= tolerance) return { y, tangent, converged: true, iterates, residuals };
  }
  return { y, tangent, converged: curve.isExact(y), iterates, residuals };
}

export class NormalFlowTracker implements Tracker {
  readonly firstLength = 0.1;
  private before?: Knot;
  private tolerance: number;
  private factor = 1;

  constructor(private readonly curve: ZeroCurve) {
    this.tolerance = curve.options.arcTolerance;
  }

  step(from: Knot, length: number): Knot | null {
    const guess = { y: predict(this.before, from, length), tangent: from.tangent };
    const flow = flowToCurve(this.curve, guess, this.tolerance, mostIterations);
    if (!flow.converged) return null;
    this.factor = clamp(idealFactor(flow), growth.least, flow.residuals.length < mostIterations ? growth.most : 1);
    return { y: flow.y, tangent: flow.tangent };
  }

  accept(from: Knot, to: Knot): number {
    const chord = norm(difference(to.y, from.y));
    this.before = from;
    this.tolerance = toleranceAfter(from, to, chord, this.curve.options);
    return this.factor * chord;
  }

  finish(below: Knot, above: Knot): Float64Array | null {
    const { answerTolerance } = this.curve.options;
    const bracket = [below, above];
    for (let round = 0; round < mostRounds; round++) {
      const guess = { y: new Cubic(bracket[0], bracket[1]).crossing(1), tangent: bracket[0].tangent };
      const flow = flowToCurve(this.curve, guess, answerTolerance, 2);
      if (flow.residuals.length === 0) break;
      if (flow.converged && Math.abs(lambdaOf(flow) - 1) <= answerTolerance) return flow.y;
      bracket[Number(lambdaOf(flow) >= 1)] = flow;
    }
    return null;
  }
}

function idealFactor({ y, iterates: [first, second, third], residuals }: Flow): number {
  if (residuals.length < 2) return Infinity;
  const distance = (a: Float64Array, b: Float64Array): number => norm(difference(a, b));
  return Math.sqrt(
    Math.min(
      (ideal.contraction * distance(second, first)) / distance(third, second),
      (ideal.residual * residuals[0]) / residuals[1],
      (ideal.distance * distance(first, y)) / distance(second, y),
    ),
  );
}
