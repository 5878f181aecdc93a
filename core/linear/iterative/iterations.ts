// Irani, Kamat, Ribbens, Walker and Watson, "Experiments with conjugate gradient algorithms for homotopy curve
// tracking" (1991). Every iteration starts from zero and stops on the residual of A x = b itself, not of Q⁻¹ A x = Q⁻¹ b.
import type { Operator } from '../krylov/arnoldi';
import { gmres } from '../krylov/gmres';
import type { Solver } from '../krylov/incomplete-lu';
import { addScaled, dot, norm, scale } from '../vector';

export interface PreconditionedSystem {
  readonly apply: Operator;
  readonly applyTransposed: Operator;
  readonly preconditioner: Pick<Solver, 'solve' | 'solveTransposed'>;
}

export interface Limits {
  /** Of the residual, relative to the right side. */
  readonly tolerance: number;
  readonly mostIterations: number;
  readonly depth: number;
}

/** The caller checks the answer. */
type Iteration = (
  system: PreconditionedSystem,
  b: Float64Array,
  limits: Limits,
) => { x: Float64Array; iterations: number };

/** Improves x and updates the residual b − A x, both in place. */
type Step = (x: Float64Array, residual: Float64Array) => void;

/** A residual that has grown by this factor will not return with any digits. */
const DIVERGED = 1e15;

function repeated(begin: (system: PreconditionedSystem, b: Float64Array, depth: number) => Step): Iteration {
  return (system, b, { tolerance, mostIterations, depth }) => {
    const step = begin(system, b, depth);
    const [x, residual, length] = [new Float64Array(b.length), b.slice(), norm(b)];
    let iterations = 0;
    for (let left = 1; left > tolerance && left < DIVERGED && iterations < mostIterations; iterations++) {
      step(x, residual);
      left = norm(residual) / length;
    }
    return { x, iterations };
  };
}

/** Conjugate gradients on Ã Ãᵀ, with Ã = Q⁻¹ A. It converges for any regular A, at a rate set by cond(Ã)². */
function craig({ apply, applyTransposed, preconditioner }: PreconditionedSystem, b: Float64Array): Step {
  const [r, p, image] = [0, 1, 2].map(() => new Float64Array(b.length));
  let previous = Infinity;
  return (x, residual) => {
    r.set(residual);
    preconditioner.solve(r);
    const square = dot(r, r);
    preconditioner.solveTransposed(r);
    applyTransposed(r, image);
    addScaled(scale(p, square / previous), 1, image);
    previous = square;
    const alpha = square / dot(p, p);
    apply(p, image);
    addScaled(x, alpha, p);
    addScaled(residual, -alpha, image);
  };
}

/** Minimises |Q⁻¹ (b − A x)| along directions whose last `depth` images under Ã are orthogonal. Ã + Ãᵀ must be definite. */
function orthomin({ apply, preconditioner }: PreconditionedSystem, b: Float64Array, depth: number): Step {
  /** Each holds p, A p and Ã p, one after another, with |Ã p| = 1. */
  const directions: Float64Array[] = [];
  const n = b.length;
  const r = b.slice();
  preconditioner.solve(r);
  return (x, residual) => {
    const direction = new Float64Array(3 * n);
    const [p, image, preconditioned] = [0, 1, 2].map((k) => direction.subarray(k * n, (k + 1) * n));
    p.set(r);
    apply(p, image);
    preconditioned.set(image);
    preconditioner.solve(preconditioned);
    for (const earlier of directions) addScaled(direction, -dot(preconditioned, earlier.subarray(2 * n)), earlier);
    if (directions.push(scale(direction, 1 / norm(preconditioned))) > depth) directions.shift();
    const alpha = dot(r, preconditioned);
    addScaled(x, alpha, p);
    addScaled(residual, -alpha, image);
    addScaled(r, -alpha, preconditioned);
  };
}

/** x += Q⁻¹ (b − A x). With the Q of SSOR it converges for a symmetric definite A. */
function relaxation({ apply, preconditioner }: PreconditionedSystem, b: Float64Array): Step {
  const [change, image] = [0, 1].map(() => new Float64Array(b.length));
  return (x, residual) => {
    change.set(residual);
    preconditioner.solve(change);
    apply(change, image);
    addScaled(x, 1, change);
    addScaled(residual, -1, image);
  };
}

export const ITERATIONS = {
  craig: repeated(craig),
  orthomin: repeated(orthomin),
  ssor: repeated(relaxation),
  gmres: ({ apply, preconditioner }, b, { depth, ...limits }) =>
    gmres(apply, b, { ...limits, restart: depth, precondition: preconditioner.solve }),
} satisfies Record<string, Iteration>;
