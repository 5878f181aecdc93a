// The directions Z of GMRES and their images A Z = C R, with C orthonormal, where the kernels can reach them.
import { allocateDoubles, free } from '../../linear/kernel-memory';
import type { Operator } from '../../linear/krylov/arnoldi';
import { orthonormalise } from '../../linear/krylov/basis';
import { kernels } from '../../linear/load-kernels';
import { addScaled, norm, scale } from '../../linear/vector';

const MOST_VECTORS = 700;
const MOST_BYTES = 2 ** 29;
/** After a step that leaves more of the residual than this, the residual is too like the last direction to be the next. */
const STAGNANT_STEP = 0.9;

export class SearchSpace {
  private readonly capacity: number;
  private readonly block: Float64Array;
  /** The first vectors of C and of Z, which the others follow. */
  private readonly images: Float64Array;
  private readonly directions: Float64Array;
  private readonly vector: Float64Array;
  private readonly coefficients: Float64Array;
  /** The columns of R. */
  private triangle: Float64Array[] = [];

  constructor(readonly size: number) {
    const capacity = (this.capacity = Math.min(size, MOST_VECTORS, Math.ceil(MOST_BYTES / (16 * size))));
    this.block = allocateDoubles((2 * capacity + 2) * size);
    [this.images, this.directions, this.vector, this.coefficients] = [0, capacity, 2 * capacity, 2 * capacity + 1].map(
      (k) => this.at(k),
    );
  }

  get count(): number {
    return this.triangle.length;
  }

  get isFull(): boolean {
    return this.count === this.capacity;
  }

  clear(): void {
    this.triangle = [];
  }

  free(): void {
    free(this.block);
  }

  /** The best solution in the space, once that has grown until the residual is within `goal`, or is full. */
  solve(apply: Operator, b: Float64Array, goal: number): Float64Array {
    const { size, capacity, vector: residual } = this;
    const shares = new Float64Array(capacity);
    residual.set(b);
    this.project(residual, shares);
    for (let left = norm(residual), before = Infinity; left > goal && !this.isFull;) {
      const k = this.count;
      const [direction, image] = [this.at(capacity + k), this.at(k)];
      const isStagnant = left > STAGNANT_STEP * before;
      direction.set(isStagnant ? this.at(k - 1) : residual);
      if (!isStagnant) scale(direction, 1 / left);
      apply(direction, image);
      const [column, length] = [new Float64Array(k + 1), norm(image)];
      column[k] = orthonormalise(image, () => this.project(image, column), length);
      if (!(column[k] > 1e-14 * length)) break;
      this.triangle.push(column);
      shares[k] = kernels().dot(size, image.byteOffset, residual.byteOffset);
      kernels().addScaled(size, residual.byteOffset, -shares[k], image.byteOffset);
      [before, left] = [left, norm(residual)];
    }
    return this.solutionFor(shares);
  }

  /** A unit vector with a share of every image, and what the space takes for its solution. */
  probe(): { image: Float64Array; solution: Float64Array } {
    const shares = new Float64Array(this.count).fill(this.count ** -0.5);
    this.coefficients.set(shares);
    return { image: this.combination(this.images), solution: this.solutionFor(shares) };
  }

  /** Z R⁻¹ shares. Overwrites the shares. */
  private solutionFor(shares: Float64Array): Float64Array {
    const { triangle, coefficients } = this;
    for (let k = triangle.length - 1; k >= 0; k--) {
      coefficients[k] = shares[k] / triangle[k][k];
      addScaled(shares.subarray(0, k), -coefficients[k], triangle[k]);
    }
    return this.combination(this.directions);
  }

  private combination(first: Float64Array): Float64Array {
    const { size, count, vector, coefficients } = this;
    kernels().addTransposedVector(
      count,
      size,
      1,
      first.byteOffset,
      size,
      coefficients.byteOffset,
      vector.fill(0).byteOffset,
    );
    return vector.slice();
  }

  /** Removes from v its shares of the images, adding them to `sums`. */
  private project(v: Float64Array, sums: Float64Array): void {
    const { size, count, images, coefficients } = this;
    coefficients.fill(0, 0, count);
    kernels().addMatrixVector(count, size, 1, images.byteOffset, size, v.byteOffset, coefficients.byteOffset);
    kernels().addTransposedVector(count, size, -1, images.byteOffset, size, coefficients.byteOffset, v.byteOffset);
    addScaled(sums.subarray(0, count), 1, coefficients);
  }

  private at(k: number): Float64Array {
    return this.block.subarray(k * this.size, (k + 1) * this.size);
  }
}
