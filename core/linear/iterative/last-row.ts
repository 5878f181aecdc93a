// A = [B f; cᵀ d] is solved through matrices that suit an iteration better, and differ from it by rank one.
import type { Solver } from '../krylov/incomplete-lu';
import { addScaled, difference, dot, maxNorm, norm } from '../vector';
import type { LastRow } from './choice';

/** Beyond this size of fᵀ B⁻¹ f beside f, B counts as singular, and any corner will do. */
const LARGEST_CORNER = 1e3;

/** A row that makes [B f] regular, given an estimate of its null vector. */
export function chooseLastRow(kind: LastRow, column: Float64Array, tangent: Float64Array): Float64Array {
  const n = column.length;
  if (kind === 'tangent') return tangent.map((entry) => entry / norm(tangent));
  if (kind === 'unit') return unitVector(n + 1, tangent.map(Math.abs).indexOf(maxNorm(tangent)));
  // The matrix is singular for d = fᵀ B⁻¹ f; beyond that it is definite if B is.
  const critical = -dot(column, tangent) / tangent[n];
  const size = norm(column) || 1;
  const row = new Float64Array(n + 1);
  row.set(column);
  row[n] = Math.abs(critical) < LARGEST_CORNER * size ? 2 * critical + (critical < 0 ? -size : size) : size;
  return row;
}

/** Solves with the matrix of `other`, its last row replaced by `row`. All solves share the null vector z of [B f]. */
export function withLastRow(other: Solver, row: Float64Array): Solver {
  const { size } = other;
  const n = size - 1;
  const nullVector = solvedOnce(other, unitVector(size, n));
  return {
    size,
    solve(b) {
      const [z, last] = [nullVector(), b[n]];
      b[n] = 0;
      other.solve(b);
      addScaled(b, (last - dot(row, b)) / dot(row, z), z);
    },
    solveTransposed(b) {
      const z = nullVector();
      const last = dot(z, b) / dot(z, row);
      other.solveTransposed(addScaled(b, -last, row));
      b[n] = last;
    },
  };
}

/** Solves with [B f; cᵀ d] = M + u eᵀ by Sherman and Morrison's formula, given a solver for M = [B c; cᵀ d]. */
export function unsplit(symmetric: Solver, column: Float64Array, row: Float64Array): Solver {
  const { size } = symmetric;
  const u = new Float64Array(size);
  u.set(difference(column, row));
  const e = unitVector(size, size - 1);
  const updated = (left: Float64Array, right: Float64Array): Solver['solve'] => {
    const response = solvedOnce(symmetric, left);
    return (b) => {
      if (maxNorm(b) === 0) return;
      const q = response();
      symmetric.solve(b);
      addScaled(b, -dot(right, b) / (1 + dot(right, q)), q);
    };
  };
  return { size, solve: updated(u, e), solveTransposed: updated(e, u) };
}

function solvedOnce(solver: Solver, b: Float64Array): () => Float64Array {
  let x: Float64Array | undefined;
  return () => {
    if (!x) solver.solve((x = b.slice()));
    return x;
  };
}

function unitVector(size: number, index: number): Float64Array {
  return new Float64Array(size).fill(1, index, index + 1);
}
