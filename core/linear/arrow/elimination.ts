// [A B; C D] = [L 0; C' I] [I 0; 0 S] [U B'; 0 I], in place. L is block lower triangular, with its diagonal blocks
// stored as inverses, and U has identities there. Rows are exchanged only within a block, which is safe where A is
// dissipative, as advection with diffusion is. Whatever is singular in the whole then shows in S alone.
import { TINY_PIVOT } from '../dense-lu';
import { denseMatrix, type DenseMatrix } from '../dense-matrix';
import { addressOf, withScratch } from '../kernel-memory';
import { kernels } from '../load-kernels';
import type { ArrowMatrix } from './arrow-matrix';

/** Rows or columns: the first, and how many. */
type Span = readonly [start: number, count: number];

interface Block {
  readonly own: Span;
  /** The filled rows beneath the diagonal block, in A and in C. */
  readonly below: readonly Span[];
  /** The filled columns beside it, in A and in B. */
  readonly beside: readonly Span[];
}

export class Elimination {
  /** Of A. */
  determinantSign = 1;
  logDeterminant = 0;
  private readonly blocks: readonly Block[];

  constructor(private readonly matrix: ArrowMatrix) {
    const { starts, widths, heights } = matrix.shape;
    this.blocks = widths.map((width, block) => {
      const end = starts[block + 1];
      const filled = (border: number): Span[] =>
        [[end, matrix.endOfBand(block) - end] as const, [matrix.banded, border] as const].filter(
          ([, count]) => count > 0,
        );
      return { own: [starts[block], end - starts[block]], below: filled(heights[block]), beside: filled(width) };
    });
    for (const block of this.blocks) this.eliminate(block);
  }

  get bytes(): number {
    return this.matrix.bytes;
  }

  free(): void {
    this.matrix.free();
  }

  /** A copy of S. */
  complement(): DenseMatrix {
    const { banded, dense, data } = this.matrix;
    const start = this.matrix.index(banded, banded);
    const complement = denseMatrix(dense, dense);
    complement.data.set(data.subarray(start, start + dense * dense));
    return complement;
  }

  /** Solves with the first of the three factors, or with its transpose. */
  solveLower(b: Float64Array, transposed = false): void {
    this.sweep(b, transposed, (x, spare, { own, below }) => {
      if (transposed) for (const rows of below) this.addImage(-1, rows, own, true, x, x);
      spare.set(x.subarray(own[0], own[0] + own[1]), own[0]);
      this.addImage(1, own, own, transposed, spare, x.fill(0, own[0], own[0] + own[1]));
      if (!transposed) for (const rows of below) this.addImage(-1, rows, own, false, x, x);
    });
  }

  /** Likewise with the last. */
  solveUpper(b: Float64Array, transposed = false): void {
    this.sweep(b, !transposed, (x, _spare, { own, beside }) => {
      for (const columns of beside) this.addImage(-1, own, columns, transposed, x, x);
    });
  }

  private sweep(
    b: Float64Array,
    backwards: boolean,
    step: (x: Float64Array, spare: Float64Array, block: Block) => void,
  ): void {
    const { size } = this.matrix.shape;
    withScratch((scratch) => {
      const [x, spare] = [scratch.copyOf(b.subarray(0, size)), scratch.doubles(size)];
      for (const block of backwards ? [...this.blocks].reverse() : this.blocks) step(x, spare, block);
      b.set(x);
    });
  }

  /** y += factor · (a part of the matrix, or its transpose) x. */
  private addImage(
    factor: number,
    [top, rows]: Span,
    [left, columns]: Span,
    transposed: boolean,
    x: Float64Array,
    y: Float64Array,
  ): void {
    const { matrix } = this;
    const multiply = transposed ? kernels().addTransposedVector : kernels().addMatrixVector;
    const [from, to] = transposed ? [top, left] : [left, top];
    multiply(
      rows,
      columns,
      factor,
      matrix.address(top, left),
      matrix.stride(top, left),
      addressOf(x, from),
      addressOf(y, to),
    );
  }

  private eliminate({ own, below, beside }: Block): void {
    const { matrix } = this;
    const [start, count] = own;
    const subtractProduct = ([top, rows]: Span, [left, columns]: Span, b: number, bStride: number, sign = 1): void =>
      kernels().addProduct(
        rows,
        columns,
        count,
        -sign,
        matrix.address(top, start),
        matrix.stride(top, start),
        1,
        b,
        bStride,
        1,
        matrix.address(top, left),
        matrix.stride(top, left),
      );
    this.invert(own);
    for (const columns of beside) {
      withScratch((scratch) => {
        const taken = this.take(own, columns, scratch.doubles(count * columns[1]));
        subtractProduct(own, columns, taken.byteOffset, columns[1], -1);
      });
      for (const rows of below)
        subtractProduct(rows, columns, matrix.address(start, columns[0]), matrix.stride(start, columns[0]));
    }
  }

  /** Moves a part of the matrix into `out`, and leaves zeros. */
  private take([top, rows]: Span, [left, columns]: Span, out: Float64Array): Float64Array {
    const { data } = this.matrix;
    for (let i = 0; i < rows; i++) {
      const at = this.matrix.index(top + i, left);
      for (let j = 0; j < columns; j++) {
        out[i * columns + j] = data[at + j];
        data[at + j] = 0;
      }
    }
    return out;
  }

  private invert(own: Span): void {
    const [start, n] = own;
    const { matrix } = this;
    withScratch((scratch) => {
      const [lu, exchanges] = [this.take(own, own, scratch.doubles(n * n)), scratch.integers(n)];
      if (kernels().factoriseLu(n, lu.byteOffset, exchanges.byteOffset, TINY_PIVOT)) this.determinantSign = 0;
      const order = Array.from({ length: n }, (_, i) => i);
      exchanges.forEach((other, k) => {
        [order[k], order[other]] = [order[other], order[k]];
        this.determinantSign *= Math.sign(lu[k * n + k]) * (other === k ? 1 : -1);
        this.logDeterminant += Math.log(Math.abs(lu[k * n + k]));
      });
      order.forEach((column, row) => matrix.add(start + row, start + column, 1));
      for (const solve of [kernels().solveLower, kernels().solveUpper])
        solve(n, n, lu.byteOffset, n, matrix.address(start, start), matrix.stride(start, start));
    });
  }
}
