// Folds and period doublings of cycles. A multiplier may sweep from 1e9 to −1e9 within a step too short to resolve, or
// pass 1 while the sign of λ's slope is only the mesh's own, as in a canard explosion. The characteristic polynomial at
// 1 and −1 is smooth all the same, and its signs tell what has happened.
import { locateZero, type Piece } from './locate';
import { countUnstable, signOf, type Mode } from './modes';
import { locateOscillations } from './oscillations';
import type { Point } from './point';
import type { Stop } from './station';

const LARGEST = 1e150;

/** Π (μ − `root`) over the multipliers. */
function characteristic({ modes }: Point, root: number): number {
  return modes.reduce((product, { eigenvalue: { re, im } }) => {
    const gap = re + 1 - root;
    return Math.max(-LARGEST, Math.min(LARGEST, product * (im === 0 ? gap : Math.hypot(gap, im))));
  }, 1);
}

const restsAtOne = (mode: Mode): boolean => signOf(mode) === 0 && Math.abs(mode.frequency) < 1e-3;

/** Whether the multipliers can tell: not where one stays at 1, as in a conservative system. */
export function multipliersTell({ arc, left, right, singular }: Piece): boolean {
  return arc.curve.problem.orbit !== undefined && !singular && ![...left.modes, ...right.modes].some(restsAtOne);
}

/** What lies within a piece of a branch of cycles. Null if that is too much for one step. */
export function locateByMultipliers(piece: Piece, stability: boolean, leap: boolean): Stop[] | null {
  const { arc, left, right } = piece;
  const changesSign = (root: number): boolean => characteristic(left, root) * characteristic(right, root) < 0;
  const zeroAt = (root: number): ReturnType<typeof locateZero> =>
    locateZero(piece, (point) => characteristic(point, root), 0);
  const [folds, doubles] = [changesSign(1), stability && changesSign(-1)];
  if (!folds && !doubles) return stability ? locateOscillations(piece) : [];
  const change = Math.abs(countUnstable(right.modes) - countUnstable(left.modes));
  if (stability && !leap && change > Number(folds) + Number(doubles)) return null;

  const stops: Stop[] = [];
  if (folds) {
    const isSteep = left.trend(arc.metric, 1) * right.trend(arc.metric, 1) < 0;
    const { point, error } = isSteep ? locateZero(piece, (at) => at.slope(arc.metric), 0) : zeroAt(1);
    stops.push({ point, special: { type: 'LP', multiplicity: 1, error } });
  }
  if (doubles) {
    const { point, error } = zeroAt(-1);
    stops.push({ point, special: { type: 'PD', multiplicity: 1, error } });
  }
  return stops;
}
