// What a search must know of a point that it has reached: is it a root, is it isolated, has it been seen before?
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, norm, scale } from '../linear/vector';
import type { Root } from './deflation';
import { lengthOf, offset, withinOneTurn } from './distance';
import { byChords, factoriseAt, newton } from './newton';
import type { Interval } from './problem';
import { type Equations, flatLevel, grownScales, roundingLevel, scaledMaxNorm } from './rounding';

/** How far a root is pushed to see whether it lies on a continuous family. */
const push = 0.03;

export function rootAt({ problem, p }: Equations, u: Float64Array, varied?: Interval): Root {
  return { u, sizes: grownScales(problem.scales(u, p, varied), u) };
}

/** The true root beside `near`, to the last digits. Poles, asymptotes and underflow give none. */
export function exactRoot(equations: Equations, near: Float64Array, scales: Float64Array): Float64Array | undefined {
  const { problem, p } = equations;
  if (problem.grid) return rootOnGrid(equations, near, grownScales(scales, near));
  const { u, converged } = newton(equations, withinOneTurn(problem, near), scales, 80);
  if (!converged || equations.isPole(u) || equations.isVacuous(u, scales)) return undefined;
  const guess = problem.guess(p);
  if (equations.isDrowned(u, equations.typicalSizes(guess, scales))) return undefined;
  const origins = [guess, new Float64Array(u.length)];
  return origins.some((origin) => equations.hasEscaped(u, origin, scales)) ? undefined : withinOneTurn(problem, u);
}

/** A field's nodes share their rounding errors, so corrections are the judge and not each residual. */
function rootOnGrid(equations: Equations, near: Float64Array, sizes: Float64Array): Float64Array | undefined {
  if (equations.backwardError(near) <= roundingLevel) return equations.isVacuous(near, sizes) ? undefined : near;
  const chords = byChords(equations, near, sizes);
  const { u, converged } = chords.converged ? chords : newton(equations, near, sizes, 12);
  if (!converged) return undefined;
  const snapped = u.map((value, j) => (Math.abs(value) < 1e-11 * sizes[j] ? 0 : value));
  if (equations.backwardError(snapped) <= roundingLevel) return snapped;
  const typical = equations.typicalSizes(sizes, sizes);
  const isSmall = scaledMaxNorm(equations.residual(u), grownScales(typical, equations.typicalSizes(u, sizes))) < 1e-9;
  return isSmall ? u : undefined;
}

/** Rounding blurs a multiple root, so two that are close are one if F vanishes between them too. */
export function isSameRoot(equations: Equations, { u, sizes }: Root, other: Float64Array): boolean {
  const { problem } = equations;
  const way = offset(problem, u, other);
  const distance = scaledMaxNorm(way, sizes);
  if (problem.grid) return distance < 1e-4;
  if (!(distance < 1e-2)) return false;
  if (way.every((change, j) => Math.abs(change) <= 1e-9 * Math.abs(u[j]))) return true;
  const between = addScaled(u.slice(), 0.382, way);
  if (equations.backwardError(between) <= 4 * roundingLevel) return true;
  const lowest = slide(equations, { u: between, sizes }, way, nullVectors(equations, { u: between, sizes }).left);
  return distance < 1e-13 || equations.backwardError(lowest) <= 4 * roundingLevel;
}

/** Another root close by on a continuous family, if the root lies on one. */
export function neighbourOnFamily(equations: Equations, root: Root): Float64Array | undefined {
  const { problem } = equations;
  const { u, sizes } = root;
  const { right, left } = nullVectors(equations, root);
  const moved = slide(equations, { u: addScaled(u.slice(), push, right), sizes }, right, left);
  if (!(lengthOf(problem, sizes, offset(problem, u, moved)) < 30 * push)) return undefined;
  if (!problem.grid) return equations.backwardError(moved) <= flatLevel ? moved : undefined;
  const typical = equations.typicalSizes(sizes, sizes);
  const misfit = (state: Float64Array): number => norm(equations.residual(state).map((value, i) => value / typical[i]));
  const stretched = u.map((value, j) => value + push * (value + right[j] * (1 + right[j] / sizes[j])));
  return misfit(moved) < 1e-7 * misfit(stretched) ? moved : undefined;
}

/** The direction in which F changes least, and the change that J is least able to make: by inverse iteration. */
function nullVectors(equations: Equations, { u, sizes }: Root): { right: Float64Array; left: Float64Array } {
  const random = seededRandom(1);
  const typical = equations.typicalSizes(sizes, sizes);
  const jacobian = factoriseAt(equations, u, sizes);
  const dual = sizes.map((size) => random() / size);
  jacobian.solveTransposed(dual);
  const left = dual.map((value, i) => value * typical[i] * typical[i]);
  const right = scale(left, 1 / scaledMaxNorm(left, typical)).slice();
  jacobian.solve(right);
  return { right: scale(right, 1 / scaledMaxNorm(right, sizes)), left };
}

/** Solves F + σ·slack = 0 on the plane through a point and across `direction`. It is regular at a singular root. */
function slide(equations: Equations, { u, sizes }: Root, direction: Float64Array, slack: Float64Array): Float64Array {
  const { problem, p } = equations;
  const reach = scaledMaxNorm(direction, sizes);
  const row = Float64Array.from([
    ...direction.map((value, j) => (problem.weights[j] * value) / reach / sizes[j] ** 2),
    0,
  ]);
  const borderedSizes = Float64Array.from([...sizes, 1]);
  const point = u.slice();
  for (let iteration = 0; iteration < 6; iteration++) {
    const step = new Float64Array(u.length + 1);
    problem.residual(point, p, step);
    problem
      .linearise(point, p)
      .factorise(borderedSizes, { columns: [slack], rows: [row] })
      .solve(step);
    if (!allFinite(step)) break;
    addScaled(point, -1, step);
    if (scaledMaxNorm(step.subarray(0, u.length), sizes) < 1e-10) break;
  }
  return point;
}
