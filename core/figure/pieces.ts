// Cuts a branch into stretches that are each drawn with one kind of line.
import { type Branch, type Diagram, isCurve } from '../analyses/records';
import type { CurveLine, Line, Stability } from './appearance';
import type { Curve, Position } from './describe';

/** Neighbouring pieces share their end points. */
export interface Piece {
  readonly stability: Stability;
  /** On a curve in two parameters, which has no stability. */
  readonly follows?: CurveLine;
  /** `points[k]` is the branch's point of index `firstIndex + k`. */
  readonly firstIndex: number;
  /** Finite, but not clipped to the limits: see `clipPolyline`. */
  readonly points: readonly Position[];
}

type Look = Pick<Piece, 'stability' | 'follows'>;

export const lineOf = ({ stability, follows }: Look): Line => follows ?? stability;

/** Those of both edges, and those between. */
export const allPieces = ({ pieces, lower = [], inner = [] }: Curve): Piece[] => [...pieces, ...lower, ...inner];

export const isFinitePosition = ([x, y]: Position): boolean => Number.isFinite(x) && Number.isFinite(y);

/** What the solid and the dashed line stand for. A ground state at fixed mass has a Morse index of at most 1. */
const lineMeanings = {
  stability: { mostForSolid: 0, stable: 'Stable', unstable: 'Unstable' },
  index: { mostForSolid: 1, stable: 'Morse index 0 or 1', unstable: 'Morse index 2 or more' },
};
export const lineMeaning = ({ header }: Diagram): (typeof lineMeanings)['stability'] =>
  lineMeanings[header.countsIndex ? 'index' : 'stability'];

/** At a special point the Lyapunov coefficient is 0, infinite or undefined, so the segment's other end decides. */
function hopfLine({ special }: Diagram, { id, points: { extras, indices } }: Branch, rows: number[]): CurveLine {
  const isSpecial = (row: number): boolean =>
    special.some(({ branch, index }) => branch === id && index === indices[row]);
  const [lyapunov] = [...rows.filter((row) => !isSpecial(row)), ...rows]
    .map((row) => extras?.[2 * row + 1] ?? NaN)
    .filter((value) => Math.abs(value) > 0);
  return lyapunov < 0 ? 'supercritical' : lyapunov > 0 ? 'subcritical' : 'HB';
}

function lookBetween(diagram: Diagram, branch: Branch, row: number, next: number): Look {
  const { kind, points } = branch;
  if (isCurve(kind))
    return { stability: 'unknown', follows: kind === 'HB' ? hopfLine(diagram, branch, [row, next]) : kind };
  const [a, b] = [points.unstable[row], points.unstable[next]];
  if (Math.max(a, b) > lineMeaning(diagram).mostForSolid) return { stability: 'unstable' };
  return { stability: a >= 0 && b >= 0 ? 'stable' : 'unknown' };
}

/** `positions` has one for each of the branch's points. */
export function splitIntoPieces(diagram: Diagram, branch: Branch, positions: readonly Position[]): Piece[] {
  const drawn = positions.map(isFinitePosition);
  const pieces: Piece[] = [];
  let open: (Piece & { points: Position[] }) | undefined;
  positions.forEach((position, row) => {
    if (!drawn[row]) open = undefined;
    else if (drawn[row + 1] || !open) {
      // A point with no drawn neighbour is a piece of its own.
      const next = drawn[row + 1] ? row + 1 : row;
      const look = lookBetween(diagram, branch, row, next);
      if (!open || lineOf(open) !== lineOf(look))
        pieces.push((open = { ...look, firstIndex: branch.points.indices[row], points: [position] }));
      if (next > row) open.points.push(positions[next]);
    }
  });
  return pieces;
}
