// GMRES in the form A Z = C R, with C orthonormal: Jiránek and Rozložník, "Adaptive version of Simpler GMRES" (2010).
// Z need not be one Krylov space, so each right side starts from all that the earlier ones have built.
import { allocateDoubles, free } from '../../linear/kernel-memory';
import type { Operator } from '../../linear/krylov/arnoldi';
import { orthonormalise } from '../../linear/krylov/basis';
import { kernels } from '../../linear/load-kernels';
import { addScaled, norm, scale } from '../../linear/vector';

/** The work of any number of solvers. */
export interface KrylovTally {
  solves: number;
  iterations: number;
  failures: number;
}

export const emptyKrylovTally = (): KrylovTally => ({ solves: 0, iterations: 0, failures: 0 });

const MOST_VECTORS = 700;
const MOST_BYTES = 2 ** 29;
const MOST_CYCLES = 6;
/** After a step that leaves more of the residual than this, the residual is too like the last direction to be the next. */
const STAGNANT_STEP = 0.9;
/** Where rounding keeps the tolerance out of reach, a residual still serves if it is this small beside b, or beside x. */
const SERVICEABLE = { ofRightSide: 1e-4, ofSolution: 1e-11 };

/** Nothing collects kernel memory, so the solvers of a thread take turns with one block. */
const shared: { block?: Float64Array; owner?: object } = {};

export class RecyclingGmres {
  private readonly capacity: number;
  /** The columns of R. */
  private triangle: Float64Array[] = [];

  constructor(
    private readonly apply: Operator,
    private readonly size: number,
    private readonly tally: KrylovTally,
  ) {
    this.capacity = Math.min(size, MOST_VECTORS, Math.ceil(MOST_BYTES / (16 * size)));
  }

  /** The x with |b − A x| ≤ tolerance · |b|. Where there is none to be had it is NaN, so that no caller trusts it. */
  solve(b: Float64Array, tolerance: number): Float64Array {
    const length = norm(b);
    const x = new Float64Array(this.size);
    if (!(length > 0 && length < Infinity)) return x.fill(length === 0 ? 0 : NaN);
    this.tally.solves++;
    const remainder = b.slice();
    const serves = (left: number): boolean =>
      left <= Math.max(SERVICEABLE.ofRightSide * length, Math.min(SERVICEABLE.ofSolution * norm(x), length / 2));
    let left = length;
    for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
      const isFresh = this.claimMemory() === 0;
      addScaled(x, 1, this.cycle(remainder, tolerance * length));
      this.apply(x, remainder);
      const before = left;
      left = norm(addScaled(scale(remainder, -1), 1, b));
      if (left <= 2 * tolerance * length) return x;
      if (left < before / 2) continue;
      if (isFresh || serves(left) || Number.isNaN(left)) break;
      this.triangle = [];
    }
    if (serves(left)) return x;
    this.tally.failures++;
    return x.fill(NaN);
  }

  /** Gives the number of vectors that are kept from earlier solves. */
  private claimMemory(): number {
    if (shared.owner !== this || this.triangle.length === this.capacity) this.triangle = [];
    const needed = (2 * this.capacity + 2) * this.size + this.capacity;
    if ((shared.block?.length ?? 0) < needed) {
      if (shared.block) free(shared.block);
      shared.block = undefined;
      shared.block = allocateDoubles(needed);
    }
    shared.owner = this;
    return this.triangle.length;
  }

  /** The correction that the space gives, once it has grown enough or is full. */
  private cycle(remainder: Float64Array, goal: number): Float64Array {
    const { size, capacity, triangle } = this;
    const { addMatrixVector, addTransposedVector } = kernels();
    const block = shared.block as Float64Array;
    const vector = (k: number): Float64Array => block.subarray(k * size, (k + 1) * size);
    const [images, directions, residual, correction] = [0, capacity, 2 * capacity, 2 * capacity + 1].map(vector);
    const work = block.subarray((2 * capacity + 2) * size);
    const project = (v: Float64Array, sums: Float64Array): void => {
      const count = triangle.length;
      work.fill(0, 0, count);
      addMatrixVector(count, size, 1, images.byteOffset, size, v.byteOffset, work.byteOffset);
      addTransposedVector(count, size, -1, images.byteOffset, size, work.byteOffset, v.byteOffset);
      addScaled(sums.subarray(0, count), 1, work);
    };

    const shares = new Float64Array(capacity);
    residual.set(remainder);
    project(residual, shares);
    for (let left = norm(residual), before = Infinity; left > goal && triangle.length < capacity;) {
      const k = triangle.length;
      const [direction, image] = [vector(capacity + k), vector(k)];
      const isStagnant = left > STAGNANT_STEP * before;
      direction.set(isStagnant ? vector(k - 1) : residual);
      if (!isStagnant) scale(direction, 1 / left);
      this.apply(direction, image);
      this.tally.iterations++;
      const [column, length] = [new Float64Array(k + 1), norm(image)];
      column[k] = orthonormalise(image, () => project(image, column), length);
      if (!(column[k] > 1e-14 * length)) break;
      triangle.push(column);
      shares[k] = kernels().dot(size, image.byteOffset, residual.byteOffset);
      kernels().addScaled(size, residual.byteOffset, -shares[k], image.byteOffset);
      [before, left] = [left, norm(residual)];
    }

    for (let k = triangle.length - 1; k >= 0; k--) {
      work[k] = shares[k] / triangle[k][k];
      addScaled(shares.subarray(0, k), -work[k], triangle[k]);
    }
    correction.fill(0);
    addTransposedVector(triangle.length, size, 1, directions.byteOffset, size, work.byteOffset, correction.byteOffset);
    return correction;
  }
}
