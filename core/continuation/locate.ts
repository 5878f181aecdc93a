import { findZero } from '../solve/bracket';
import type { Arc } from './arc';
import type { Point } from './point';

/** Two points of an arc, and a way to get any between them. */
export interface Piece {
  readonly arc: Arc;
  readonly left: Point;
  readonly right: Point;
  /** A branch point lies within, so points between are interpolated and not corrected. */
  readonly singular: boolean;
}

export function pointWithin({ arc, left, right, singular }: Piece, sigma: number): Point | null {
  return singular ? arc.estimate(left, right, sigma) : arc.sample(left, right, sigma);
}

export interface Zero {
  readonly point: Point;
  readonly error: Float64Array;
  /** What is left of the test function, as a fraction of its change over the piece. It stays large at a jump. */
  readonly remainder: number;
}

/** Where `test`, whose rounding error is `noise`, changes sign within a piece. */
export function locateZero(piece: Piece, test: (point: Point) => number, noise: number): Zero {
  const { arc, left, right } = piece;
  const evaluate = (point: Point | null, at: number): { at: number; value: number; point: Point } | null =>
    point && { at, value: test(point), point };
  const first = { at: arc.sigma(left), value: test(left), point: left };
  const second = { at: arc.sigma(right), value: test(right), point: right };
  const width = second.at - first.at;
  const change = Math.abs(second.value - first.value);
  const tolerance = 1e-12 * width + Math.min(arc.metric.norm(left.error), 1e-12) / 4;
  const { point, value } = findZero((at) => evaluate(pointWithin(piece, at), at), first, second, tolerance);

  const along = Math.min(width, ((Math.abs(value) + noise) / change) * width);
  const rounding = piece.singular ? left.error : point.error;
  const velocity = arc.velocity(piece.singular ? left : point);
  return {
    point,
    error: rounding.map((entry, i) => 2 * entry + along * Math.abs(velocity[i])),
    remainder: Math.abs(value) / change,
  };
}
