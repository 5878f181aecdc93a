// Finds all that lies within one step: first branch points, then folds between them, then Hopf points between those.
import type { Arc } from './arc';
import { locateBranchPoints, locateTouch } from './branch-points';
import { locateZero, pointWithin, type Piece } from './locate';
import { countUnstable } from './modes';
import { monitor } from './monitors';
import { locateByMultipliers, multipliersTell } from './multipliers';
import {
  countUnstableOscillations,
  locateOscillations,
  locateOscillationsByPlace,
  unexplainedChange,
} from './oscillations';
import { corank } from './pencil';
import type { Point } from './point';
import type { Stop } from './station';

export interface SurveyRequest {
  readonly arc: Arc;
  readonly from: Point;
  readonly to: Point;
  /** The last sign of dλ/ds that stood clear of rounding; 0 if there has been none. */
  readonly trend: number;
  readonly stability: boolean;
  readonly crossesSingularity: boolean;
  /** A very short step over a place that ordinary steps could not resolve. */
  readonly leap: boolean;
  /** No step came before it. */
  readonly isFirst?: boolean;
}

export interface Survey {
  /** In order, ending with the step's end. Between two special points there is always an ordinary one. */
  readonly stops: readonly Stop[];
  readonly trend: number;
}

/** Null if the step jumped between two branches that do not meet, or the determinant's sign is left unexplained. */
export function survey(request: SurveyRequest): Survey | null {
  const { arc, from, to, leap, stability } = request;
  // Beyond a pole lies another branch, unless the pole's residue vanishes on this one, as ever shorter steps show.
  if (arc.curve.hasPoleBetween(from.x, to.x)) return leap ? acrossPole(request) : null;
  // Where curves in two parameters cross nothing is sought, and over so short a step the cubic serves.
  if (arc.curve.problem.plane && leap && (request.crossesSingularity || from.orientation !== to.orientation))
    return { stops: monitor({ arc, left: from, right: to, singular: true }, { point: to }, false), trend: 0 };
  let frame: Stop[] = [];
  let warning: string | undefined;
  if (request.crossesSingularity) {
    const { stops, imperfect } = locateBranchPoints(arc, from, to, stability);
    if (imperfect && !leap) return null;
    frame = stops.some(({ special }) => special) ? stops : [];
    if (imperfect)
      warning = `Near ${arc.curve.describePlace(from.x)} two branches come too close to tell whether they meet.`;
  } else if (leap) frame = locateTouch(arc, from, to);

  const stops: Stop[] = [];
  let { trend } = request;
  let left = from;
  let branchPoints: Stop[] = [];
  for (const stop of [...frame, { point: to, warning }]) {
    if (stop.special) {
      branchPoints.push(stop);
      continue;
    }
    const piece = { arc, left, right: stop.point, singular: branchPoints.length > 0 };
    if (!piece.singular && !leap && left.orientation !== stop.point.orientation) return null;
    const next = stop.point.trend(arc.metric, arc.sigma(stop.point) - arc.sigma(left));
    if (arc.curve.problem.plane) {
      stops.push(...monitor(piece, { point: stop.point }, request.isFirst === true && left === from));
      if (stops[stops.length - 1].end) break;
    } else {
      let found: Stop[] | null;
      if (multipliersTell(piece)) found = locateByMultipliers(piece, stability, leap);
      else if (piece.singular) found = [...branchPoints, ...(stability ? locateOscillationsByPlace(piece) : [])];
      else if (trend * next < 0) found = aroundFold(piece, stability);
      else found = stability ? withoutFold(piece, leap) : [];
      if (!found) return null;
      stops.push(...separated(piece, found), stop);
    }
    trend = next || (piece.singular ? 0 : trend);
    left = stop.point;
    branchPoints = [];
  }
  return { stops, trend };
}

function acrossPole({ arc, from, to, stability }: SurveyRequest): Survey {
  const changes = stability && countUnstable(from.modes) !== countUnstable(to.modes);
  const warning = changes ? unexplainedChange(arc, to, 'the equations have a pole there') : undefined;
  return { stops: [{ point: to, warning }], trend: to.trend(arc.metric, 1e-4) };
}

function withoutFold(piece: Piece, leap: boolean): Stop[] {
  const byPlace = leap ? locateOscillationsByPlace(piece) : [];
  return byPlace.length > 0 ? byPlace : locateOscillations(piece);
}

function aroundFold(piece: Piece, stability: boolean): Stop[] {
  const { arc, left, right } = piece;
  const slope = (point: Point): number => point.slope(arc.metric);
  // At a very flat fold rounding may have turned the slope already.
  const { point, error } = slope(left) * slope(right) < 0 ? locateZero(piece, slope, 0) : { ...left, point: left };
  // A turn through a branch point that the pencil overlooked must not pass for a fold.
  const multiplicity = corank(point.jacobian, right, arc.metric);
  if (multiplicity > 0) return [{ point, estimated: true, special: { type: 'BP', multiplicity, error } }];
  const fold: Stop = { point, special: { type: 'LP', multiplicity: 1, error } };
  if (!stability) return [fold];
  const [least, most] = [countUnstable(left.modes), countUnstable(right.modes)].sort((a, b) => a - b);
  const alone = most - least <= 1 && countUnstable(point.modes, 1) === least;
  if (alone && countUnstableOscillations(left) === countUnstableOscillations(right)) return [fold];

  const sigma = arc.sigma(point);
  const gap = 1e-5 * Math.min(sigma - arc.sigma(left), arc.sigma(right) - sigma);
  const before = pointWithin(piece, sigma - gap) ?? left;
  const after = pointWithin(piece, sigma + gap) ?? right;
  return [
    ...locateOscillations({ ...piece, right: before }),
    fold,
    ...locateOscillationsByPlace({ ...piece, left: before, right: after }),
    ...locateOscillations({ ...piece, left: after }),
  ];
}

/** Puts stops in order, with an ordinary point between each two to carry the stability there. */
function separated(piece: Piece, found: Stop[]): Stop[] {
  const { arc } = piece;
  found.sort((a, b) => arc.sigma(a.point) - arc.sigma(b.point));
  return found.flatMap((stop, k) => {
    if (k === 0) return [stop];
    const [start, end] = [arc.sigma(found[k - 1].point), arc.sigma(stop.point)];
    const point = end - start > 1e-12 ? pointWithin(piece, (start + end) / 2) : null;
    return point ? [{ point, estimated: piece.singular }, stop] : [stop];
  });
}
