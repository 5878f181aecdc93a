// Powell's dogleg on ½‖F‖², as in Nocedal and Wright, "Numerical Optimization" (2006), chapter 11.
// Unknowns are divided by their scales and equations by the size of their terms.
import type { Linearisation } from '../linear/linearisation';
import { addScaled, allFinite, difference, dot, norm, scale } from '../linear/vector';
import { type Attempt, newton } from './newton';
import { type Equations, grownScales } from './rounding';

const smallestRadius = 1e-10;

/** The scaled Jacobian. */
interface Operator {
  apply(x: Float64Array): Float64Array;
  applyTransposed(y: Float64Array): Float64Array;
}

export function trustRegion(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  iterations = 200,
): Attempt {
  const weights = equations.typicalSizes(start, scales).map((size) => 1 / size);
  const weighted = (u: Float64Array): Float64Array => times(equations.residual(u), weights);
  let u = start;
  let residual = weighted(u);
  let radius = 1;
  for (let iteration = 0; iteration < iterations && radius > smallestRadius; iteration++) {
    const sizes = grownScales(scales, u);
    const linearisation = equations.problem.linearise(u, equations.p);
    const jacobian = scaledOperator(linearisation, weights, sizes);
    const factorisation = linearisation.factorise(sizes);
    const step = scale(equations.residual(u), -1);
    factorisation.solve(step);
    const regular = !factorisation.singular && allFinite(step);
    const full = regular ? step.map((change, j) => change / sizes[j]) : leastSquares(jacobian, residual, 50);
    if (!(norm(full) > 1e-6)) break;
    const cauchy = leastSquares(jacobian, residual, 1);

    while (radius > smallestRadius) {
      const move = dogleg(cauchy, full, radius);
      const trial = addScaled(u.slice(), 1, times(move, sizes));
      const trialResidual = weighted(trial);
      const change = jacobian.apply(move);
      const predicted = -2 * dot(residual, change) - dot(change, change);
      const ratio = (dot(residual, residual) - dot(trialResidual, trialResidual)) / Math.abs(predicted);
      if (ratio > 0.75) radius = Math.max(radius, 2 * norm(move));
      else if (!(ratio >= 0.25)) radius = Math.min(radius, norm(move)) / 2;
      if (ratio > 1e-4) {
        [u, residual] = [trial, trialResidual];
        break;
      }
    }
  }
  return newton(equations, u, scales, iterations / 2);
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value * b[i]);
}

function scaledOperator(linearisation: Linearisation, weights: Float64Array, sizes: Float64Array): Operator {
  const out = new Float64Array(sizes.length);
  return {
    apply(x) {
      linearisation.apply(times(x, sizes), out);
      return times(out, weights);
    },
    applyTransposed(y) {
      linearisation.applyTransposed(times(y, weights), out);
      return times(out, sizes);
    },
  };
}

/** Conjugate gradients on the normal equations for the shortest x that minimises ‖F + J x‖. One step gives Cauchy's. */
function leastSquares(jacobian: Operator, residual: Float64Array, steps: number): Float64Array {
  const x = new Float64Array(residual.length);
  const rest = scale(residual.slice(), -1);
  const direction = jacobian.applyTransposed(rest);
  let slope = dot(direction, direction);
  const enough = 1e-20 * slope;
  for (let step = 0; step < steps && slope > enough; step++) {
    const image = jacobian.apply(direction);
    const length = slope / dot(image, image);
    addScaled(x, length, direction);
    const descent = jacobian.applyTransposed(addScaled(rest, -length, image));
    const nextSlope = dot(descent, descent);
    addScaled(scale(direction, nextSlope / slope), 1, descent);
    slope = nextSlope;
  }
  return x;
}

/** The point where the path 0 → cauchy → full leaves the region, or its end. */
function dogleg(cauchy: Float64Array, full: Float64Array, radius: number): Float64Array {
  if (norm(full) <= radius) return full;
  if (norm(cauchy) >= radius) return scale(cauchy.slice(), radius / norm(cauchy));
  const leg = difference(full, cauchy);
  scale(leg, 1 / norm(leg));
  const along = dot(cauchy, leg);
  const length = Math.sqrt(along * along + radius * radius - dot(cauchy, cauchy)) - along;
  return addScaled(cauchy.slice(), length, leg);
}
