// A branch of cycles is followed on meshes that are good enough to draw it. A point that is reported is solved again.
import { Arc } from './arc';
import type { Curve } from './curve';
import type { Point } from './point';
import { regrid } from './regrid';
import type { Stop } from './station';

/** How far along the branch the slope of a multiplier is measured, and the most that the point may then move. */
const PROBE = 1e-7;
const FARTHEST = 1e-4;
/** Beyond this error of the trivial multiplier the mesh is doubled, unless it has so many intervals already. */
const TRIVIAL_ERROR = 1e-7;
const MOST_TO_DOUBLE = 400;

function criticalRate({ modes }: Point): number {
  return modes.reduce((nearest, { rate }) => (Math.abs(rate) < Math.abs(nearest) ? rate : nearest), Infinity);
}

/** It changes sign with a multiplier at −1, and is smooth also where two meet there, as they do without damping. */
function flipTest({ modes }: Point): number {
  return modes.reduce(
    (product, { eigenvalue: { re, im } }) =>
      (product * (im ? Math.hypot(2 + re, im) : 2 + re)) / Math.hypot(1, 1 + re, im),
    1,
  );
}

/** One secant step to where the multiplier is on the unit circle. At a fold λ stands still, and needs none. */
function onUnitCircle(curve: Curve, point: Point, test: (point: Point) => number): Point | null {
  const arc = new Arc(curve, curve.metricAt(point.x), point);
  const at = (sigma: number): Point | null => {
    const found = Math.abs(sigma) < FARTHEST ? arc.correct(arc.alongTangent(sigma), FARTHEST) : 'diverged';
    return typeof found === 'string' ? null : found;
  };
  const [rate, ahead] = [test(point), at(PROBE)];
  const moved = ahead && at((PROBE * rate) / (rate - test(ahead)));
  return moved && Math.abs(test(moved)) <= Math.abs(rate) ? moved : null;
}

function movedTo(curve: Curve, point: Point, intervals: number, pinned: boolean): Point | null {
  const moved = regrid(curve, point, intervals, pinned);
  const fine = curve.on(intervals);
  if (!moved || !fine.inRange(moved.x)) return null;
  return fine.metricAt(moved.x).distance(moved.x, fine.adopt(point.x)) > FARTHEST ? null : moved;
}

/** On a finer mesh, and on one finer still if the trivial multiplier shows that the others need it. */
function withSureMultipliers(curve: Curve, point: Point): Point {
  const { finer } = curve.assess(point.x);
  const moved = (finer && movedTo(curve, point, finer, true)) || point;
  const fine = finer && moved !== point ? curve.on(finer) : curve;
  const intervals = fine.problem.grid?.resolution ?? Infinity;
  if (intervals > MOST_TO_DOUBLE || fine.problem.plane) return moved;
  const { scales } = fine.metricAt(moved.x);
  const { trivialError = 0 } = fine.jacobian(moved.x).state.spectrum(scales, { thorough: true });
  return (trivialError > TRIVIAL_ERROR && movedTo(curve, point, 2 * intervals, true)) || moved;
}

/** The stop on a finer mesh, if it is a special point or lies at a value that was asked for. */
export function polished(curve: Curve, stop: Stop, marks: readonly number[]): Stop {
  const { point, special, estimated } = stop;
  const isMarked = marks.includes(point.lambda);
  if (isMarked && !special && !estimated) return { ...stop, point: withSureMultipliers(curve, point) };
  const { finer } = curve.assess(point.x);
  if (!finer || estimated || !special) return stop;
  const moved = movedTo(curve, point, finer, false);
  const fine = curve.on(finer);
  if (!moved) return stop;
  const test = special.type === 'PD' && special.multiplicity === 1 ? flipTest : criticalRate;
  const found = special.type === 'LP' ? moved : onUnitCircle(fine, moved, test);
  if (!found) return stop;
  const error = found.error.map((entry) => 2 * entry);
  error[fine.size] +=
    Math.abs(found.lambda - point.lambda) / 100 + (special.type === 'LP' ? special.error[curve.size] : 0);
  return { ...stop, point: found, special: { ...special, error } };
}
