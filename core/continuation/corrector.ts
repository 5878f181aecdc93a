import { solveLoosely } from '../linear/linearisation';
import { addScaled, allFinite } from '../linear/vector';
import type { ChordFailure } from '../solve/newton-chord';
import type { Curve } from './curve';
import type { Metric } from './metric';
import { border, keepZeros, Point, roundingError, type Bordered } from './point';
import { solveRoughly } from './rough-corrector';

export type CorrectorFailure = ChordFailure;

const TOLERANCE = 1e-13;
/** A cycle's mesh costs it more than this, and its equations are alike in size. */
const CYCLE_TOLERANCE = 1e-11;
const MOST_FACTORISATIONS = 6;
/** Old factors are kept while each correction is at most this fraction of the last. */
const CHORD_CONTRACTION = 0.1;

/**
 * Solves F(x) = 0 in the plane through `guess` that is normal to `row`, by Newton and chord steps, moving no
 * farther than `radius`. The point's Jacobian is taken at the converged solution.
 */
export function correct(
  curve: Curve,
  metric: Metric,
  guess: Float64Array,
  row: Float64Array,
  radius: number,
): Point | CorrectorFailure {
  const begun = curve.effort.thrifty ? solveRoughly(curve, metric, guess, row, radius) : { x: guess.slice() };
  if (typeof begun === 'string') return begun;
  const { x } = begun;
  const step = new Float64Array(x.length);
  const terms = new Float64Array(curve.size);
  const evaluate = (): boolean => {
    curve.residual(x, step);
    step[curve.size] = 0;
    return allFinite(step);
  };
  const advance = ({ factorisation }: Bordered): number => {
    solveLoosely(factorisation, step);
    keepZeros(step, x, metric);
    addScaled(x, -1, step);
    return metric.norm(step);
  };

  let last = Infinity;
  let logDeterminant = NaN;
  const isCycle = curve.problem.orbit !== undefined;
  let known: Float64Array | undefined;
  for (let count = 1; count <= MOST_FACTORISATIONS; count++) {
    if (!evaluate()) return 'undefined';
    if (!known) curve.termSizes(x, terms);
    // An entry far below its scale may be negligible in the metric and still matter to an equation.
    const balanced = isCycle || terms.every((size, i) => Math.abs(step[i]) <= 1e-13 * size);
    const bordered = border(curve.jacobian(x), row, metric);
    if (bordered.factorisation.singular) return 'singular';
    const settled = balanced || Math.abs(bordered.factorisation.logDeterminant - logDeterminant) < 1e-9;
    ({ logDeterminant } = bordered.factorisation);
    const error = known ?? roundingError(curve, metric, x, terms, bordered);
    if (isCycle) known = error;
    const tolerance = (isCycle ? CYCLE_TOLERANCE : TOLERANCE) + 4 * metric.norm(error);
    let size = advance(bordered);
    if (!Number.isFinite(size + tolerance)) return 'undefined';

    const stagnant = size > last / 2;
    if (settled && (size <= tolerance || (stagnant && size < 1e-6 * radius))) {
      for (let i = 0; i < x.length; i++) error[i] = Math.max(error[i], Math.abs(step[i]));
      return new Point(curve, metric, x, bordered, error);
    }
    if (size > last && size > tolerance) return 'diverged';
    last = size;

    for (let contraction = 0; contraction <= CHORD_CONTRACTION && size > tolerance;) {
      if (!(metric.distance(x, guess) <= radius + tolerance)) return 'diverged';
      if (!evaluate()) return 'undefined';
      const before = size;
      size = advance(bordered);
      contraction = size / before;
      if (!(contraction < 0.5) && size > 1e-6 * radius + tolerance) return 'diverged';
      if (size * contraction < tolerance / 10) break;
    }
  }
  return 'diverged';
}

/** Whether each residual is within this fraction of its terms. */
export function solves(curve: Curve, x: Float64Array, tolerance: number): boolean {
  const residual = new Float64Array(curve.size);
  const terms = new Float64Array(curve.size);
  curve.residual(x, residual);
  curve.termSizes(x, terms);
  return allFinite(residual) && residual.every((entry, i) => Math.abs(entry) <= tolerance * terms[i]);
}

/** Sets to 0 the entries of x that are within `margins` of it, if the equations then hold to rounding. */
export function snapToZero(curve: Curve, x: Float64Array, margins: Float64Array): Float64Array {
  const snapped = x.map((entry, i) => (Math.abs(entry) <= margins[i] ? 0 : entry));
  return solves(curve, snapped, 1e-12) ? snapped : x;
}
