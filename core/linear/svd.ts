// One-sided Jacobi. On its accuracy: Demmel and Veselić, "Jacobi's method is more accurate than QR" (1992).
import { ComputationError } from '../errors';
import type { DenseMatrix } from './dense-matrix';
import { powerOfTwo } from './power-of-two';
import { dot, maxNorm, norm, scale } from './vector';

const MOST_SWEEPS = 100;
/** Relative to the largest entry. Squares of anything smaller could underflow. */
const NEGLIGIBLE = 1e-145;

/** A = Σ values[k] · left[k] right[k]ᵀ, with one term for each column of A. */
export interface SingularValueDecomposition {
  /** Orthonormal where values[k] > 0, and zero elsewhere. */
  readonly left: Float64Array[];
  /** In descending order. */
  readonly values: Float64Array;
  /** A full orthonormal basis. */
  readonly right: Float64Array[];
}

/** A column of A V, with its column of V. */
interface Column {
  readonly image: Float64Array;
  readonly source: Float64Array;
  length: number;
  greatestLength: number;
}

/** For small matrices of any shape. Small values keep their relative accuracy if rows or columns are badly scaled. */
export function singularValueDecomposition({ rows, columns, data }: DenseMatrix): SingularValueDecomposition {
  const unit = powerOfTwo(maxNorm(data));
  if (Number.isNaN(unit)) {
    throw new ComputationError('A matrix is not finite here. Look for a division by zero in the equations.');
  }
  const rowSizes = new Float64Array(rows).map((_, i) => maxNorm(data.subarray(i * columns, (i + 1) * columns)) / unit);
  const all = Array.from({ length: columns }, (_, j): Column => {
    const source = new Float64Array(columns);
    source[j] = 1;
    return { image: rowSizes.map((_, i) => data[i * columns + j] / unit), source, length: 0, greatestLength: 0 };
  });
  const tolerance = Number.EPSILON * (2 + Math.sqrt(rows));
  for (const column of all) measure(column, rowSizes);

  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    all.sort((a, b) => b.length - a.length);
    let orthogonal = true;
    for (let j = 0; j < columns; j++) {
      for (let k = j + 1; k < columns; k++) {
        const overlap = dot(all[j].image, all[k].image);
        if (Math.abs(overlap) <= tolerance * all[j].length * all[k].length) continue;
        orthogonal = false;
        orthogonalise(all[j], all[k], overlap);
        measure(all[j], rowSizes);
        measure(all[k], rowSizes);
      }
    }
    if (!orthogonal) continue;
    return {
      left: all.map(({ image, length }) => (length > 0 ? scale(image, 1 / length) : image)),
      values: Float64Array.from(all, ({ length }) => length * unit),
      right: all.map(({ source }) => source),
    };
  }
  throw new ComputationError('The singular values did not converge. Try slightly different parameter values.');
}

/** Updates the length, and clears a column that holds only rounding errors, which might never become orthogonal. */
function measure(column: Column, rowSizes: Float64Array): void {
  column.length = norm(column.image);
  column.greatestLength = Math.max(column.greatestLength, column.length);
  const cancelled =
    column.length <= Number.EPSILON * column.greatestLength &&
    column.image.every((entry, i) => Math.abs(entry) <= Number.EPSILON * rowSizes[i]);
  if (!cancelled && column.length > NEGLIGIBLE) return;
  column.image.fill(0);
  column.length = 0;
}

function orthogonalise(a: Column, b: Column, overlap: number): void {
  const cotangent = ((b.length - a.length) * (b.length + a.length)) / (2 * overlap); // of twice the angle
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  rotate(a.image, b.image, cosine, cosine * tangent);
  rotate(a.source, b.source, cosine, cosine * tangent);
}

function rotate(x: Float64Array, y: Float64Array, cosine: number, sine: number): void {
  for (let i = 0; i < x.length; i++) {
    const kept = x[i];
    x[i] = cosine * kept - sine * y[i];
    y[i] = sine * kept + cosine * y[i];
  }
}
