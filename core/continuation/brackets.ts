import type { Complex } from '../linear/linearisation';
import type { Arc } from './arc';
import { liesBetween, singularities } from './pencil';
import type { Point } from './point';

/** Two points of an arc, and the places σ = re + i·im between them at which the bordered matrix seems singular. */
export interface Bracket {
  readonly left: Point;
  readonly right: Point;
  readonly width: number;
  /** In order. Some may be artefacts of linear interpolation; those vanish in a narrower bracket. */
  readonly crossings: readonly Complex[];
}

export function bracket(arc: Arc, left: Point, right: Point): Bracket {
  const end = arc.sigma(right);
  const width = end - arc.sigma(left);
  const crossings = singularities(left, right, arc.metric)
    .filter(liesBetween)
    .map(({ re, im }) => ({ re: end + re * width, im: im * width }))
    .sort((a, b) => a.re - b.re);
  return { left, right, width, crossings };
}

/** The places that cut a window of half-width `margin` out around each crossing; windows that overlap become one. */
export function windowEdges(arc: Arc, { left, right, crossings }: Bracket, margin: number): number[] {
  const edges = crossings.flatMap(({ re }, k) => [
    ...(k === 0 || re - crossings[k - 1].re > 2.5 * margin ? [re - margin] : []),
    ...(k === crossings.length - 1 || crossings[k + 1].re - re > 2.5 * margin ? [re + margin] : []),
  ]);
  return edges.filter((edge) => edge > arc.sigma(left) + margin / 2 && edge < arc.sigma(right) - margin / 2);
}

/** The brackets between neighbours of `inner` and the ends. */
export function subdivide(arc: Arc, { left, right }: Bracket, inner: readonly Point[]): Bracket[] {
  return [...inner, right].map((point, k) => bracket(arc, k === 0 ? left : inner[k - 1], point));
}

/** Rounding in the matrix makes it singular anywhere within about this distance of a crossing. */
export function resolutionOf({ left, right, width }: Bracket): number {
  return (1e-11 + Math.min(left.blur, right.blur, 1e-4)) * width;
}

/** Every σ at which the matrix is singular on the cubic through a bracket's ends, in order and with multiplicity. */
export function crossingsOnCubic(arc: Arc, outer: Bracket): number[] {
  const tolerance = resolutionOf(outer) / 10;
  let budget = 200;
  const closeIn = (current: Bracket, before?: Bracket): number[] => {
    const { crossings, width } = current;
    const settled = crossings.every(({ re }) => before?.crossings.some((old) => Math.abs(old.re - re) < tolerance));
    const zeros = crossings.map(({ re }) => re);
    if (settled) return zeros;
    // The bracket's ends stand for what is not known, since the spread of the zeros counts as their error.
    const unsure = [arc.sigma(current.left), ...zeros, arc.sigma(current.right)];
    if (width < Math.max(1e-13, 30 * tolerance) || budget-- < 0) return unsure;
    // A zero of higher order is not where interpolation puts it, so a bracket that shrinks slowly is halved.
    const slow = before && width > before.width / 2;
    const places = slow
      ? [arc.sigma(current.left) + 0.47 * width]
      : windowEdges(arc, current, width / (50 * crossings.length));
    const inner = places.map((sigma) => arc.estimate(outer.left, outer.right, sigma));
    if (inner.some(({ factorisation }) => factorisation.singular)) return zeros;
    const found = subdivide(arc, current, inner).flatMap((part) => closeIn(part, current));
    // An artefact of interpolation vanishes at once; what vanishes only in a narrow bracket was lost in rounding.
    return found.length === 0 && width < 1e-3 * outer.width ? unsure : found;
  };
  return closeIn(outer);
}
