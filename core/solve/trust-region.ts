// Powell's dogleg on ½‖F‖², as in Nocedal and Wright, "Numerical Optimization" (2006), chapter 11.
// Unknowns are divided by their scales and equations by the size of their terms.
import type { Factorisation, Linearisation } from '../linear/linearisation';
import { addScaled, allFinite, difference, dot, norm, scale } from '../linear/vector';
import { type Attempt, newton } from './newton';
import type { Equations } from './rounding';

const smallestRadius = 1e-10;

interface Operator {
  apply(x: Float64Array): Float64Array;
  applyTransposed(y: Float64Array): Float64Array;
}

/** A factor m(u) > 0 of the equations. */
export interface Multiplier {
  logarithm(u: Float64Array): number;
  /** The gradient of ln m. */
  gradient(u: Float64Array): Float64Array;
}

export interface DescentOptions {
  readonly iterations: number;
  /** Descends on m F instead of F. */
  readonly multiplier?: Multiplier;
  /** The residual is measured after solving with this, which undoes the size of high derivatives. */
  readonly preconditioner?: Factorisation;
  /** The first radius, in scaled unknowns. */
  readonly radius?: number;
  /** Gives up after this many steps in a row that gain little. */
  readonly patience?: number;
}

export function trustRegion(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  iterations = 200,
): Attempt {
  return newton(equations, descend(equations, start, scales, { iterations }).u, scales, iterations / 2);
}

/** It has converged when Newton's step is short, which leaves the last digits to be gained. */
export function descend(
  equations: Equations,
  start: Float64Array,
  scales: Float64Array,
  { iterations, multiplier, preconditioner, radius = 1, patience = Infinity }: DescentOptions,
): Attempt {
  const weigh = preconditioner
    ? inverseOf(
        preconditioner,
        equations.problem.weights.map((weight, j) => Math.sqrt(weight) / scales[j]),
      )
    : diagonal(equations.typicalSizes(start, scales).map((size) => 1 / size));
  let u = start;
  let values = equations.residual(u);
  let idle = 0;
  for (let iteration = 0; iteration < iterations && radius > smallestRadius && idle < patience; iteration++) {
    const sizes = equations.sizesAt(u, scales);
    const residual = weigh.apply(values);
    const linearisation = equations.problem.linearise(u, equations.p);
    // The Jacobian of m F is m (J + F wᵀ), with w = ∇ ln m. All is divided by m(u), which may be huge.
    const w = multiplier?.gradient(u);
    const logarithm = multiplier?.logarithm(u) ?? 0;
    const plain = scaledOperator(linearisation, weigh, sizes);
    const jacobian = w ? plusRankOne(plain, residual, times(w, sizes)) : plain;
    const factorisation = linearisation.factorise(sizes);
    const step = scale(values.slice(), -1);
    factorisation.solve(step);
    if (w) scale(step, 1 / (1 - dot(w, step)));
    const regular = !factorisation.singular && allFinite(step);
    const full = regular ? step.map((change, j) => change / sizes[j]) : leastSquares(jacobian, residual, 50);
    if (!(norm(full) > 1e-6)) return { u, converged: true };
    const cauchy = leastSquares(jacobian, residual, 1);
    const before = dot(residual, residual);

    while (radius > smallestRadius) {
      const move = dogleg(cauchy, full, radius);
      const trial = addScaled(u.slice(), 1, times(move, sizes));
      const trialValues = equations.residual(trial);
      const growth = multiplier ? Math.exp(multiplier.logarithm(trial) - logarithm) : 1;
      const after = (growth * norm(weigh.apply(trialValues))) ** 2;
      const change = jacobian.apply(move);
      const predicted = -2 * dot(residual, change) - dot(change, change);
      const ratio = (before - after) / Math.abs(predicted);
      if (ratio > 0.75) radius = Math.max(radius, 2 * norm(move));
      else if (!(ratio >= 0.25)) radius = Math.min(radius, norm(move)) / 2;
      if (ratio > 1e-4) {
        [u, values] = [trial, trialValues];
        idle = after > 0.9 * before && ratio < 0.75 ? idle + 1 : 0;
        break;
      }
    }
  }
  return { u, converged: false };
}

function times(a: Float64Array, b: Float64Array): Float64Array {
  const product = a.slice();
  for (let i = 0; i < a.length; i++) product[i] *= b[i];
  return product;
}

function diagonal(weights: Float64Array): Operator {
  const apply = (x: Float64Array): Float64Array => times(x, weights);
  return { apply, applyTransposed: apply };
}

/** diag(weights) A⁻¹. */
function inverseOf(matrix: Factorisation, weights: Float64Array): Operator {
  return {
    apply(x) {
      const solved = x.slice();
      matrix.solve(solved);
      return times(solved, weights);
    },
    applyTransposed(y) {
      const solved = times(y, weights);
      matrix.solveTransposed(solved);
      return solved;
    },
  };
}

function scaledOperator(linearisation: Linearisation, weigh: Operator, sizes: Float64Array): Operator {
  const out = new Float64Array(sizes.length);
  return {
    apply(x) {
      linearisation.apply(times(x, sizes), out);
      return weigh.apply(out);
    },
    applyTransposed(y) {
      linearisation.applyTransposed(weigh.applyTransposed(y), out);
      return times(out, sizes);
    },
  };
}

/** A + column · rowᵀ. */
function plusRankOne(operator: Operator, column: Float64Array, row: Float64Array): Operator {
  return {
    apply: (x) => addScaled(operator.apply(x), dot(row, x), column),
    applyTransposed: (y) => addScaled(operator.applyTransposed(y), dot(column, y), row),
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
