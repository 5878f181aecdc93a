// Saad and Schultz, "GMRES: a generalized minimal residual algorithm for solving nonsymmetric linear systems" (1986).
import { addScaled, norm, scale } from '../vector';
import type { Operator } from './arnoldi';
import { orthonormalise, projectReal } from './basis';

export interface GmresOptions {
  /** Overwrites its argument with an approximate solution. It acts on the right, so the true residual is minimised. */
  readonly precondition?: (b: Float64Array) => void;
  /** Of the residual, relative to the right side. */
  readonly tolerance?: number;
  readonly restart?: number;
  readonly mostIterations?: number;
}

export interface GmresResult {
  readonly x: Float64Array;
  /** |b − A x| / |b|, computed afresh. It exceeds the tolerance if the iterations ran out or stagnated. */
  readonly residual: number;
  readonly iterations: number;
}

/** A cycle that leaves more of the residual than this has stagnated. */
const STAGNANT = 0.999;

/** Solves A x = b. */
export function gmres(apply: Operator, b: Float64Array, options: GmresOptions = {}): GmresResult {
  const { precondition, tolerance = 1e-10, restart = 50, mostIterations = 2000 } = options;
  const length = norm(b);
  let best = { x: new Float64Array(b.length) as Float64Array, residual: length && 1 };
  let remainder = b.slice();
  let iterations = 0;
  while (best.residual > tolerance && iterations < mostIterations) {
    const most = Math.min(restart, mostIterations - iterations, b.length);
    const { correction, steps } = cycle(apply, precondition, remainder, tolerance * length, most);
    iterations += steps;
    const x = addScaled(correction, 1, best.x);
    remainder = new Float64Array(b.length);
    apply(x, remainder);
    const residual = norm(addScaled(scale(remainder, -1), 1, b)) / length;
    const hasStagnated = !(residual < STAGNANT * best.residual);
    if (!(residual >= best.residual)) best = { x, residual };
    if (hasStagnated) break;
  }
  return { ...best, iterations };
}

/** Overwrites the remainder. */
function cycle(
  apply: Operator,
  precondition: GmresOptions['precondition'],
  remainder: Float64Array,
  goal: number,
  most: number,
): { correction: Float64Array; steps: number } {
  const side = [norm(remainder)];
  const basis = [scale(remainder, 1 / side[0])];
  const triangle: Float64Array[] = [];
  const rotations: { cosine: number; sine: number }[] = [];
  const work = new Float64Array(remainder.length);
  for (let k = 0; k < most && Math.abs(side[k]) > goal; k++) {
    work.set(basis[k]);
    precondition?.(work);
    const next = new Float64Array(work.length);
    apply(work, next);
    const column = new Float64Array(k + 1);
    const below = orthonormalise(next, () => projectReal(basis, next, column));
    rotations.forEach(({ cosine, sine }, j) => {
      [column[j], column[j + 1]] = [
        cosine * column[j] + sine * column[j + 1],
        cosine * column[j + 1] - sine * column[j],
      ];
    });
    const pivot = Math.hypot(column[k], below);
    if (pivot === 0) break;
    const [cosine, sine] = [column[k] / pivot, below / pivot];
    column[k] = pivot;
    side.push(-sine * side[k]);
    side[k] *= cosine;
    rotations.push({ cosine, sine });
    triangle.push(column);
    basis.push(next);
  }
  work.fill(0);
  for (let k = triangle.length - 1; k >= 0; k--) {
    const share = side[k] / triangle[k][k];
    for (let j = 0; j < k; j++) side[j] -= share * triangle[k][j];
    addScaled(work, share, basis[k]);
  }
  precondition?.(work);
  return { correction: work, steps: triangle.length };
}
