// What a search must know of a point that it has reached: is it a root, is it isolated, has it been seen before?
import { seededRandom } from '../linear/random';
import { addScaled, allFinite, scale } from '../linear/vector';
import type { Root } from './deflation';
import { innerProduct, lengthOf, offset, withinOneTurn } from './distance';
import { type Attempt, byChords, correction, factoriseAt, newton } from './newton';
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
  const attempt = newton(equations, withinOneTurn(problem, near), scales, 80);
  const guess = problem.guess(p);
  const origins = [guess, new Float64Array(guess.length)];
  const u = trueRoot(equations, attempt, { scales, origins, typicalSizes: equations.typicalSizes(guess, scales) });
  return u && !equations.isVacuous(u, scales) ? withinOneTurn(problem, u) : undefined;
}

interface Surroundings {
  readonly scales: Float64Array;
  /** Points from which the attempt may have run away. */
  readonly origins: readonly Float64Array[];
  /** The equations' terms there. */
  readonly typicalSizes: Float64Array;
}

/** Where an attempt ended, unless that is a pole, an asymptote, or a point at which huge terms drown the residual. */
export function trueRoot(
  equations: Equations,
  { u, converged }: Attempt,
  { scales, origins, typicalSizes }: Surroundings,
): Float64Array | undefined {
  if (!converged || equations.isPole(u)) return undefined;
  if (equations.isDrowned(u, typicalSizes)) return undefined;
  if (origins.some((origin) => equations.hasOutgrownSource(u, origin, scales))) return undefined;
  const hasEscaped = origins.some((origin) => equations.hasEscaped(u, origin, scales));
  if (equations.problem.grid || scaledMaxNorm(equations.residual(u), typicalSizes) <= 1e-9)
    return hasEscaped ? undefined : u;
  // Huge terms, as in (1 − x) exp(y) at x = 1, hide the residual; Newton's correction still tells where the root is.
  const root = u.slice();
  for (let iteration = 0; iteration < 8; iteration++) {
    const sizes = grownScales(scales, root);
    const jacobian = factoriseAt(equations, root, sizes);
    const step = correction(equations, jacobian, root);
    if (!jacobian.singular && scaledMaxNorm(step, sizes) < (iteration === 0 && !hasEscaped ? 1e-7 : 1e-11))
      return equations.backwardError(root) <= flatLevel ? root : undefined;
    addScaled(root, 1, step);
  }
  return undefined;
}

/** A field's nodes share their rounding errors, so corrections are the judge and not each residual. */
function rootOnGrid(equations: Equations, near: Float64Array, sizes: Float64Array): Float64Array | undefined {
  if (equations.backwardError(near) === 0) return equations.isVacuous(near, sizes) ? undefined : near;
  const chords = byChords(equations, near, sizes);
  const { u, converged } = chords.converged ? chords : newton(equations, near, sizes, near.length < 300 ? 25 : 8);
  if (!converged) return undefined;
  const root = { u, sizes: grownScales(sizes, u) };
  const snapped = withoutNoise(root, 1e-11);
  if (equations.backwardError(snapped) <= roundingLevel) return snapped;
  return misfit(equations, root) < 1e-9 ? u : undefined;
}

/** Rounding blurs a multiple root, so two that are close are one if F vanishes between them too. */
export function isSameRoot(equations: Equations, { u, sizes }: Root, other: Float64Array): boolean {
  const { problem } = equations;
  const way = offset(problem, u, other);
  const distance = scaledMaxNorm(way, sizes);
  if (!(distance < 1e-2)) return false;
  if (distance < (problem.grid ? 1e-6 : 1e-13)) return true;
  // High derivatives have such large terms that only corrections tell how sharp a root is.
  if (problem.grid)
    return [u, other].some(
      (end) => !(30 * scaledMaxNorm(correctionAt(equations, { u: end, sizes }), sizes) < distance),
    );
  if (way.every((change, j) => Math.abs(change) <= 1e-9 * Math.abs(u[j]))) return true;
  const between = { u: addScaled(u.slice(), 0.382, way), sizes };
  if (isFlat(equations, between, 4 * roundingLevel)) return true;
  const lowest = slide(equations, between, way, nullVectors(equations, between).left);
  return isFlat(equations, { u: lowest, sizes }, 4 * roundingLevel);
}

/** Whether a root lies on a continuous family. That is an orbit if it keeps the norm, as shifts of a pattern do. */
export function continuumKind(equations: Equations, root: Root): 'orbit' | 'other' | undefined {
  const { problem } = equations;
  const { u, sizes } = root;
  const { right, left } = nullVectors(equations, root);
  const moved = slide(equations, { u: addScaled(u.slice(), push, right), sizes }, right, left);
  if (!(scaledMaxNorm(offset(problem, u, moved), sizes) < 30 * push)) return undefined;
  if (problem.grid) {
    // A grid breaks a continuous symmetry slightly, so the test is against a step in no special direction.
    const stretched = u.map((value, j) => value + push * (value + right[j] * (1 + right[j] / sizes[j])));
    const [along, across] = [moved, stretched].map((state) => misfit(equations, { u: state, sizes }));
    const [before, after] = [u, moved].map((state) => lengthOf(problem, sizes, state));
    if (along < 1e-4 * across && Math.abs(after - before) < 1e-6 * before) return 'orbit';
    if (!(along < 1e-7 * across)) return undefined;
  } else if (!isFlat(equations, { u: moved, sizes }, flatLevel)) return undefined;
  // Huge terms make F seem flat too, but then Newton's corrections lead straight back.
  for (let step = 0; step < 3; step++) addScaled(moved, 1, correctionAt(equations, { u: moved, sizes }));
  return scaledMaxNorm(offset(problem, u, moved), sizes) < push / 100 ? undefined : 'other';
}

function correctionAt(equations: Equations, { u, sizes }: Root): Float64Array {
  return correction(equations, factoriseAt(equations, u, sizes), u);
}

/** Rounding flattens an asymptote into a family of roots. Unlike a true one, it ends on the way back to the guess. */
export function isAsymptote(equations: Equations, root: Root, guess: Root): boolean {
  const { problem } = equations;
  let { u } = root;
  for (let step = 0; step < 300; step++) {
    const sizes = grownScales(guess.sizes, u);
    const { right, left } = nullVectors(equations, { u, sizes });
    const along =
      innerProduct(problem, sizes, right, offset(problem, u, guess.u)) / lengthOf(problem, sizes, right) ** 2;
    if (!(Math.abs(along) > 0.3)) return false;
    u = slide(equations, { u: addScaled(u.slice(), 0.1 * Math.sign(along), right), sizes }, right, left);
    if (!isFlat(equations, { u, sizes }, flatLevel)) return true;
  }
  return true;
}

/** Whether F is within `level` of its terms, but for noise around zeros. */
function isFlat(equations: Equations, point: Root, level: number): boolean {
  return [point.u, withoutNoise(point, 1e-14)].some((u) => equations.backwardError(u) <= level);
}

/** The largest residual beside the terms of a field as large as `sizes`. */
function misfit(equations: Equations, { u, sizes }: Root): number {
  return scaledMaxNorm(equations.residual(u), equations.typicalSizes(sizes, sizes));
}

function withoutNoise({ u, sizes }: Root, level: number): Float64Array {
  return u.map((value, j) => (Math.abs(value) < level * sizes[j] ? 0 : value));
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
