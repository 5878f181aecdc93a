import { LARGE_SIZE } from '../solve/newton-chord';

/** How closely a branch is looked at. A point of a small problem costs microseconds, and one of a large problem seconds. */
export interface Effort {
  /** Steps begin tiny, and stay in proportion to λ near 0. */
  readonly lavish: boolean;
  /** Ordinary points keep the factors of a nearby Jacobian, and are solved to seven digits. */
  readonly thrifty: boolean;
  /** The most that the tangent may turn in a step, in radians. */
  readonly turn: number;
  /** The most by which the chord may miss the mean of the tangents, per unit length. A hidden S-bend shows there. */
  readonly defect: number;
  /** What the longest step is multiplied by. */
  readonly stride: number;
}

const LAVISH_SIZE = 100;

/** A cycle has many unknowns, yet its factorisation is cheap. */
export const effortForCycles: Effort = { lavish: false, thrifty: false, turn: 0.25, defect: 0.012, stride: 1.5 };

/** A problem on a grid is never lavish, since its size may grow along the branch. */
export function effortFor(size: number, hasGrid: boolean): Effort {
  const coarseness = Math.min(Math.max(size / LAVISH_SIZE, 1) ** 0.25, 4);
  const turn = 0.15 * coarseness;
  const lavish = size < LAVISH_SIZE && !hasGrid;
  // On a circle the defect is turn²/12.
  return {
    lavish,
    thrifty: size >= LARGE_SIZE,
    turn,
    defect: (turn ** 2 / 7.5) * coarseness ** 0.85,
    stride: lavish ? 1 : 2.5 * coarseness,
  };
}
