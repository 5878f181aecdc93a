// All constraints at once: the multipliers minimise the convex function ln Z − λ·f. This is far cheaper than the stages
// where it works, so it serves to try out grids, but where it fails it cannot say which constraint is at fault.
import { factoriseDense } from '../linear/dense-lu';
import { dot } from '../linear/vector';
import { newtonCorrection } from '../solve/equation-by-equation/curve';
import { entriesAt, misfit, moved, tolerance } from '../solve/equation-by-equation/staged-system';
import { polished } from '../solve/equation-by-equation/tracker';
import { productGrid } from './grids';
import { Constraints, type DensityPoint, MomentSystem } from './moment-system';
import { degreeOf } from './monomials';
import { clenshawCurtis, type Shape } from './rules';

/** The function's least value is the entropy, and no grid resolves a density with less than this for each coordinate. */
const leastEntropy = -12;
/** A large grid gets fewer iterations. */
const mostNodeVisits = 4e7;

/** The multipliers that meet every possible constraint, from the best of the starts; nothing if they are not found. */
export function minimiseDual(system: MomentSystem, starts: readonly Float64Array[]): Float64Array | undefined {
  const { targets, possible } = system.constraints;
  const dual = (point?: DensityPoint): number => (point ? point.logZ - dot(point.x, targets) : Infinity);
  let point = starts.map((start) => system.at(start)).reduce((a, b) => (dual(b) < dual(a) ? b : a));
  const iterations = Math.max(25, Math.min(400, mostNodeVisits / system.grid.weights.length));
  let damping = 1;
  for (let iteration = 0; point && iteration < iterations; iteration++) {
    if (misfit(point, possible) <= tolerance) return polished(system, point, possible).x;
    const correction = newtonCorrection(point, possible, factoriseDense(point.jacobian(possible)));
    const decrement = dot(correction, entriesAt(point.residuals, possible));
    if (!(decrement > 0) || point.disproof || dual(point) < leastEntropy * system.grid.layers.length) return undefined;
    let next: DensityPoint | undefined;
    for (damping = Math.min(1, 4 * damping); ; damping /= 2) {
      if (damping < 1e-9) return undefined;
      next = system.at(moved(point.x, possible, -damping, correction));
      const rounding = 1e-13 * (1 + Math.abs(point.logZ)) + 1e-15 * Math.sqrt(dot(point.x, point.x));
      if (dual(next) <= dual(point) - 0.1 * damping * decrement + rounding) break;
    }
    point = next;
  }
  return undefined;
}

/** The density that meets only the constraints on single coordinates, and so is a product. */
export interface Independent {
  readonly lambda: Float64Array;
  /** Its factors, each with a peak of about 1. */
  readonly shapes: readonly Shape[];
}

/** Keeps some points of a rule in the tails, where the whole density may have mass that the product has not. */
const shapeFloor = 1e-9;

export function independentDensity({ list, possible }: Constraints): Independent {
  const lambda = new Float64Array(list.length);
  const rule = clenshawCurtis(11);
  const shapes = list[0].exponents.map((_, axis): Shape => {
    const own = possible.filter((j) => list[j].exponents[axis] === degreeOf(list[j].exponents));
    const powers = own.map((j) => list[j].exponents[axis]);
    const alone = new Constraints(own.map((j, k) => ({ ...list[j], exponents: [powers[k]] })));
    const fit = minimiseDual(new MomentSystem(alone, productGrid([rule])), [new Float64Array(own.length)]);
    if (!fit) return () => 1;
    own.forEach((j, k) => (lambda[j] = fit[k]));
    const exponent = (x: number): number => powers.reduce((sum, power, k) => sum + fit[k] * x ** power, 0);
    const peak = Math.max(...rule.points.map(exponent));
    return (x) => Math.exp(exponent(x) - peak) + shapeFloor;
  });
  return { lambda, shapes };
}
