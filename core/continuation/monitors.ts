// What lies within a step of a curve in two parameters: its turning points, its bounds, and the zeros of its test functions.
import type { Bound, Sighting, Test } from '../solve/plane';
import type { Arc } from './arc';
import type { Curve } from './curve';
import { locateZero, pointWithin, type Piece } from './locate';
import { FLAT, type Point } from './point';
import type { Stop } from './station';

/** As a share of an unknown's scale: a curve that runs along a bound must not end there by rounding. */
const ON_BOUND = 1e-11;
/** As a share of a step: stops so near each other are one. */
const TOGETHER = 1e-6;

/** 1 or −1; 0 if rounding hides which; NaN where the test is not defined. */
export const signOfTest = ({ value, noise }: Test): number => (Math.abs(value) <= noise ? 0 : Math.sign(value));

const boundsOf = ({ problem }: Curve): readonly Bound[] => problem.plane?.bounds ?? [];

/** How far x lies beyond a bound, in its unknown's scale. */
const excess = ({ scales }: Curve, { index, value, side }: Bound, x: Float64Array): number =>
  (side * (x[index] - value)) / scales[index];

/** The slope of one entry of x along the curve, in its scale; 0 if it is all but constant. */
export function slopeOf(curve: Curve, { x, tangent }: Point, index: number): number {
  const metric = curve.metricAt(x);
  const slope = tangent[index] / metric.scales[index] / metric.norm(tangent);
  return Math.abs(slope) < FLAT ? 0 : slope;
}

/** The bounds towards which the curve is heading. */
export const boundsAhead = (curve: Curve, point: Point): Bound[] =>
  boundsOf(curve).filter(({ index, side }) => side * slopeOf(curve, point, index) > 0);

/** The bound through which the curve leaves at this point. */
export const boundLeft = (curve: Curve, point: Point): Bound | undefined =>
  boundsAhead(curve, point).find((bound) => excess(curve, bound, point.x) >= 0);

/** Whether a curve that cannot be followed further has all but reached the edge of a range, where equations often degenerate. */
export function isAtEdge(curve: Curve, x: Float64Array, margin = 1e-4): boolean {
  const { size, span, interval, problem } = curve;
  const gaps = [
    ...[interval.low, interval.high].map((end) => (end - x[size]) / span),
    ...boundsOf(curve).flatMap((bound) => (bound.meaning.end === 'range' ? [excess(curve, bound, x)] : [])),
  ];
  return problem.plane !== undefined && gaps.some((gap) => Math.abs(gap) < margin);
}

/** Tells when a curve only tends to an edge: long steps move its state or frequency, and neither parameter. */
export class EdgeWatch {
  private idleSteps = 0;

  isReachedBy(arc: Arc, from: Point, to: Point): boolean {
    const { size, span, scales } = arc.curve;
    const moved = Math.hypot((to.lambda - from.lambda) / span, (to.x[size - 1] - from.x[size - 1]) / scales[size - 1]);
    const isIdle = isAtEdge(arc.curve, to.x, 1e-5) && arc.sigma(to) > 1e-3 && moved < 1e-5 * arc.sigma(to);
    this.idleSteps = isIdle ? this.idleSteps + 1 : 0;
    return this.idleSteps >= 3;
  }
}

/** Where the range of a rate ends at 0, an equation vanishes and eigenvalues with it. That is no special point. */
function degenerates({ arc, left }: Piece, point: Point): boolean {
  const fall = left.factorisation.logDeterminant - point.factorisation.logDeterminant;
  return isAtEdge(arc.curve, point.x, 1e-7) && !(fall < 1.5);
}

/** Puts a parameter exactly on the end of its range, if only rounding keeps it off. */
export function snapToEdges(curve: Curve, x: Float64Array): void {
  const { size, span, interval } = curve;
  x[size] = [interval.low, interval.high].find((end) => Math.abs(x[size] - end) < 1e-14 * span) ?? x[size];
  for (const bound of boundsOf(curve))
    if (bound.index === size - 1 && Math.abs(excess(curve, bound, x)) < 1e-14) x[bound.index] = bound.value;
}

function sighted(point: Point, { special, end }: Sighting, error: Float64Array, estimated: boolean): Stop {
  return { point, estimated, end, special: special && { ...special, multiplicity: 1, error } };
}

/** Where λ turns, so that it is monotone between stops; and where a bounded unknown turns within reach of its bound. */
function turningPoints(piece: Piece): Stop[] {
  const { arc, left, right, singular } = piece;
  const { curve } = arc;
  const width = arc.sigma(right) - arc.sigma(left);
  const isNear = ({ index, value }: Bound): boolean =>
    Math.abs(left.x[index] - value) < width * Math.abs(arc.velocity(left)[index]);
  const near = boundsOf(curve).filter(isNear);
  return [...new Set([curve.size, ...near.map(({ index }) => index)])]
    .filter((index) => !singular && slopeOf(curve, left, index) * slopeOf(curve, right, index) < 0)
    .map((index) => ({ point: locateZero(piece, (point) => arc.velocity(point)[index], 0).point }));
}

/** The stop on the first bound that the curve passes within a piece in which the bounded unknowns are monotone. */
function crossing(piece: Piece): Stop | undefined {
  const { arc, left, right, singular } = piece;
  const { curve } = arc;
  const onBound: typeof sighted = (point, meaning, ...rest) =>
    sighted(point, degenerates(piece, point) ? { end: 'range' } : meaning, ...rest);
  const passed = boundsOf(curve).filter((bound) => excess(curve, bound, right.x) > ON_BOUND);
  const stops = passed.map((bound) => {
    const { index, value, meaning } = bound;
    const { point, error } =
      excess(curve, bound, left.x) < 0
        ? locateZero(piece, ({ x }) => x[index] - value, 0)
        : { point: left, error: left.error };
    point.x[index] = value;
    return onBound(point, meaning, error, singular);
  });
  const landed = boundLeft(curve, right);
  const error = right.error.map((entry, i) => 2 * entry + 1e-14 * arc.metric.scales[i]);
  return inOrder(arc, stops).at(0) ?? (landed && onBound(right, landed.meaning, error, false));
}

function inOrder(arc: Arc, stops: Stop[]): Stop[] {
  return stops.sort((a, b) => arc.sigma(a.point) - arc.sigma(b.point));
}

/** Whether a piece begins where the curve was started, and whether it ends on the edge of the range. */
interface Position {
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** A test may be undefined on a bound, and still have a zero just within. */
function withDefinedEnds(piece: Piece, k: number): Piece {
  const { arc, left, right } = piece;
  const isDefined = ({ tests }: Point): boolean => !Number.isNaN(tests[k].value);
  if (isDefined(left) === isDefined(right)) return piece;
  const share = isDefined(left) ? 0.999 : 0.001;
  const inner = pointWithin(piece, (1 - share) * arc.sigma(left) + share * arc.sigma(right));
  if (!inner?.tests[k]) return piece;
  return isDefined(left) ? { ...piece, right: inner } : { ...piece, left: inner };
}

function zeroOf(whole: Piece, k: number, { isFirst, isLast }: Position): Stop[] {
  const piece = withDefinedEnds(whole, k);
  const { left, right, singular } = piece;
  const [before, after] = [left.tests[k], right.tests[k]];
  // Models are often written at their most degenerate point, and ranges often end there.
  for (const [counts, point, here, other] of [
    [isFirst, left, before, after],
    [isLast, right, after, before],
  ] as const) {
    const isZero = Math.abs(here.value) <= here.noise + 1e-10 * Math.abs(other.value);
    if (!counts || !isZero || Math.abs(signOfTest(other)) !== 1 || !here.meaning?.special) continue;
    const share = here.noise / Math.abs(other.value);
    const error = point.error.map((entry, i) => 2 * entry + (share + 1e-10) * Math.abs(right.x[i] - left.x[i]));
    return [sighted(point, { special: here.meaning.special }, error, singular)];
  }
  if (!(signOfTest(before) * signOfTest(after) < 0) || !(before.meaning ?? after.meaning)) return [];
  const noise = Math.min(before.noise, after.noise);
  const { point, error, remainder } = locateZero(piece, ({ tests }) => tests[k]?.value ?? NaN, noise);
  const { meaning, value } = point.tests[k];
  const isZero = remainder < 1e-3 || Math.abs(value) <= noise;
  // Where the curve meets another of its kind, the fold's quadratic term vanishes with no cusp.
  return meaning && isZero && !(singular && meaning.special?.type === 'CP')
    ? [sighted(point, meaning, error, singular)]
    : [];
}

function zeros(piece: Piece, position: Position): Stop[] {
  const [before, after] = [piece.left.tests, piece.right.tests];
  // The two eigenvalues of a pair give the same test.
  const repeats = (k: number): boolean => [before, after].every((tests) => tests[k].value === tests[k - 1]?.value);
  return before.flatMap((_, k) => (k >= after.length || repeats(k) ? [] : zeroOf(piece, k, position)));
}

/** The stops of a piece in order. The last is `last`, at its right end, unless the curve ends before. */
export function monitor(piece: Piece, last: Stop, isFirst: boolean): Stop[] {
  const { arc, left } = piece;
  const turns = inOrder(arc, turningPoints(piece));
  const frame = [...turns, last];
  let end: Stop | undefined;
  for (let k = 0; !end && k < frame.length; k++)
    end = crossing({ ...piece, left: frame[k - 1]?.point ?? left, right: frame[k].point });
  end ??= last;
  snapToEdges(arc.curve, end.point.x);

  const found = inOrder(
    arc,
    zeros({ ...piece, right: end.point }, { isFirst, isLast: end.end === 'range' && !degenerates(piece, end.point) }),
  );
  const [final, gap] = [arc.sigma(end.point), TOGETHER * (arc.sigma(last.point) - arc.sigma(left))];
  // At a cusp both parameters turn.
  for (const turn of turns) {
    const sigma = arc.sigma(turn.point);
    if (sigma < final - gap && found.every(({ point }) => Math.abs(arc.sigma(point) - sigma) > gap)) found.push(turn);
  }
  const atEnd = found.find(({ point }) => point === end.point);
  const stops = [
    ...inOrder(arc, found).filter((stop) => stop !== atEnd),
    { ...end, special: end.special ?? atEnd?.special },
  ];
  return stops.slice(0, stops.findIndex((stop) => stop.end) + 1 || undefined);
}
