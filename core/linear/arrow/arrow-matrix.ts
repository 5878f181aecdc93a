// [A B; C D] in the kernels' memory, with a large block-banded A and a small dense D.
import type { Address } from '../kernel-calls';
import { addressOf, allocateDoubles, free } from '../kernel-memory';

export interface ArrowShape {
  readonly size: number;
  /** Where each diagonal block of A begins, and then the size of A. */
  readonly starts: readonly number[];
  /** How many blocks on either side of the diagonal are filled. */
  readonly band: number;
  /** By block, how many of the first columns of B are filled. They never grow fewer. */
  readonly widths: readonly number[];
  /** Likewise the rows of C. */
  readonly heights: readonly number[];
}

/** The shape of the real form of a complex matrix, in which real and imaginary parts alternate. */
export function doubledShape({ size, starts, band, widths, heights }: ArrowShape): ArrowShape {
  const twice = (count: number): number => 2 * count;
  return { size: 2 * size, starts: starts.map(twice), band, widths: widths.map(twice), heights: heights.map(twice) };
}

export class ArrowMatrix {
  /** The size of A. */
  readonly banded: number;
  /** The size of D. */
  readonly dense: number;
  readonly data: Float64Array;
  /** No entry of A is this far from the diagonal. */
  private readonly reach: number;
  /** The first filled column of C. */
  private readonly firstOfC: number;
  private readonly startOfB: number;
  private readonly startOfC: number;

  /** A matrix of zeros. It must be freed. */
  constructor(readonly shape: ArrowShape) {
    const { size, starts, heights } = shape;
    this.banded = starts[heights.length];
    this.dense = size - this.banded;
    this.reach = Math.max(...heights.map((_, block) => this.endOfBand(block) - starts[block]));
    this.firstOfC = starts[heights.filter((height) => height === 0).length];
    this.startOfB = this.banded * (this.stride(0, 0) + 1);
    this.startOfC = this.startOfB + size * this.dense;
    this.data = allocateDoubles(this.startOfC + this.dense * (this.banded - this.firstOfC)).fill(0);
  }

  get bytes(): number {
    return this.data.byteLength;
  }

  free(): void {
    free(this.data);
  }

  startOfBand(block: number): number {
    return this.shape.starts[Math.max(block - this.shape.band, 0)];
  }

  endOfBand(block: number): number {
    const { starts, band } = this.shape;
    return starts[Math.min(block + band + 1, starts.length - 1)];
  }

  /** Rows of A overlap where they are empty, so that any part within the band is an ordinary matrix with this stride. */
  stride(row: number, column: number): number {
    if (column >= this.banded) return this.dense;
    return row < this.banded ? Math.min(2 * this.reach, this.banded) : this.banded - this.firstOfC;
  }

  index(row: number, column: number): number {
    const { banded } = this;
    const stride = this.stride(row, column);
    if (column >= banded) return this.startOfB + row * stride + column - banded;
    return row < banded ? row * stride + column : this.startOfC + (row - banded) * stride + column - this.firstOfC;
  }

  address(row: number, column: number): Address {
    return addressOf(this.data, this.index(row, column));
  }

  add(row: number, column: number, value: number): void {
    this.data[this.index(row, column)] += value;
  }

  /** Adds a multiple of a matrix with `width` columns, which must lie within one of the four parts. */
  addBlock(row: number, column: number, width: number, factor: number, values: Float64Array): void {
    const { data } = this;
    const stride = this.stride(row, column);
    for (let k = 0, at = this.index(row, column); k < values.length; at += stride)
      for (let j = 0; j < width; j++) data[at + j] += factor * values[k++];
  }

  /** The real form of this matrix as a complex one. It must be freed too. */
  doubled(): ArrowMatrix {
    const { shape, banded, data } = this;
    const doubled = new ArrowMatrix(doubledShape(shape));
    const copy = (top: number, bottom: number, left: number, right: number): void => {
      for (let i = top; i < bottom; i++) {
        const [source, real, imaginary] = [
          this.index(i, left),
          doubled.index(2 * i, 2 * left),
          doubled.index(2 * i + 1, 2 * left + 1),
        ];
        for (let j = 0; j < right - left; j++)
          doubled.data[real + 2 * j] = doubled.data[imaginary + 2 * j] = data[source + j];
      }
    };
    shape.heights.forEach((_, block) =>
      copy(shape.starts[block], shape.starts[block + 1], this.startOfBand(block), this.endOfBand(block)),
    );
    copy(0, shape.size, banded, shape.size);
    copy(banded, shape.size, this.firstOfC, banded);
    return doubled;
  }
}
