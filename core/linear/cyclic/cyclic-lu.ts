// The bordered, almost block diagonal systems of periodic collocation, at a cost linear in the number of blocks. Each
// block loses its inner nodes, and neighbours then merge in pairs: Doedel, Keller and Kernévez, "Numerical analysis and
// control of bifurcation problems (II)" (1991). Merging in pairs keeps the growth of entries polynomial, where a sweep
// from left to right would let it be exponential (Wright, "A collection of problems for which Gaussian elimination with
// partial pivoting is unstable", 1993).
import { factoriseDense } from '../dense-lu';
import { denseMatrix } from '../dense-matrix';
import type { Border, Factorisation } from '../linearisation';
import { Front } from './front';

/** Block i has `nodes`·`width` equations in its own nodes and the next block's first. The last block's next is block 0. */
export interface CyclicMatrix {
  readonly blocks: number;
  readonly nodes: number;
  /** The unknowns of a node. */
  readonly width: number;
  /**
   * Writes a block into zeroed rows, `stride` apart. Its columns are in the order of elimination: the inner nodes, then
   * its first node, then the next block's.
   */
  fill(block: number, out: Float64Array, stride: number): void;
}

/** What is left of some adjoining blocks: `width` equations, the last of a front's own, in two nodes and the border. */
type Link = Front;

export function factoriseCyclic(matrix: CyclicMatrix, scales: Float64Array, border?: Border): Factorisation {
  return new CyclicLu(matrix, scales, border ?? { columns: [], rows: [] });
}

class CyclicLu implements Factorisation {
  readonly size: number;
  readonly singular: boolean;
  private readonly fronts: Front[] = [];
  private readonly last: { factors: Factorisation; equations: Int32Array; unknowns: Int32Array };
  private readonly inner: number;
  /** The border's rows, as the eliminations so far have left them. */
  private readonly rows: Float64Array[];
  private readonly work: Float64Array;
  private readonly other: Float64Array;
  private readonly numbers: Float64Array;
  private readonly indices: Int32Array;
  private readonly used = { numbers: 0, indices: 0 };

  constructor(
    private readonly matrix: CyclicMatrix,
    private readonly scales: Float64Array,
    private readonly border: Border,
  ) {
    const { blocks, nodes, width } = matrix;
    const extra = border.rows.length;
    this.inner = blocks * nodes * width;
    this.size = this.inner + extra;
    this.rows = border.rows.map((row) => row.slice(0, this.size));
    this.work = new Float64Array((nodes + 2) * width + extra);
    this.other = new Float64Array(this.size);
    const [tall, short] = [nodes * width + extra, 2 * width + extra];
    this.numbers = new Float64Array(blocks * (tall * (tall + width) + short * (short + width)));
    this.indices = new Int32Array(2 * blocks * (tall + short + width));

    let links = Array.from({ length: blocks }, (_, block) => this.condense(block));
    while (links.length > 1)
      links = links.flatMap((link, k) => (k % 2 ? [] : [k + 1 < links.length ? this.merge(link, links[k + 1]) : link]));
    this.last = this.close(links[0]);
    this.singular = this.last.factors.singular || this.fronts.some(({ sign }) => sign === 0);
  }

  /** A zeroed front with its border's indices set. */
  private open(active: number, count: number): Front {
    const { used, inner } = this;
    const extra = this.rows.length;
    const [height, width] = [active + extra, count + 2 * this.matrix.width + extra];
    const data = this.numbers.subarray(used.numbers, (used.numbers += height * width));
    const equations = this.indices.subarray(used.indices, (used.indices += height));
    const unknowns = this.indices.subarray(used.indices, (used.indices += width));
    for (let k = 0; k < extra; k++) equations[active + k] = unknowns[width - extra + k] = inner + k;
    return new Front(data, equations, unknowns, count, extra);
  }

  private eliminate(front: Front): Link {
    const { data, unknowns, count, width } = front;
    const first = (front.equations.length - this.rows.length) * width;
    this.rows.forEach((row, k) => {
      for (let j = 0; j < count; j++) data[first + k * width + j] = row[unknowns[j]];
    });
    front.eliminate(this.scales, width - this.rows.length, this.work);
    this.rows.forEach((row, k) => {
      for (let j = count; j < width; j++) row[unknowns[j]] += data[first + k * width + j];
    });
    this.fronts.push(front);
    return front;
  }

  private condense(block: number): Link {
    const { nodes, width: n } = this.matrix;
    const height = nodes * n;
    const front = this.open(height, height - n);
    const { data, equations, unknowns, width } = front;
    const start = block * height;
    for (let i = 0; i < height; i++) equations[i] = start + i;
    for (let j = 0; j < height - n; j++) unknowns[j] = start + n + j;
    for (let j = 0; j < n; j++) {
      unknowns[height - n + j] = start + j;
      unknowns[height + j] = (start + height + j) % this.inner;
    }
    this.matrix.fill(block, data, width);
    this.border.columns.forEach((column, k) => {
      for (let i = 0; i < height; i++) data[i * width + height + n + k] = column[start + i];
    });
    return this.eliminate(front);
  }

  /** Eliminates the node that two links share. */
  private merge(left: Link, right: Link): Link {
    const n = this.matrix.width;
    const front = this.open(2 * n, n);
    const { data, equations, unknowns, width } = front;
    for (let side = 0; side < 2; side++) {
      const link = side === 0 ? left : right;
      const [first, second] = side === 0 ? [n, 0] : [0, 2 * n];
      for (let i = 0; i < n; i++) {
        const [from, to] = [(link.count + i) * link.width + link.count, (side * n + i) * width];
        equations[side * n + i] = link.equations[link.count + i];
        unknowns[first + i] = link.unknowns[link.count + i];
        unknowns[second + i] = link.unknowns[link.count + n + i];
        for (let j = 0; j < n; j++) {
          data[to + first + j] = link.data[from + j];
          data[to + second + j] = link.data[from + n + j];
        }
        for (let k = 0; k < this.rows.length; k++) data[to + 3 * n + k] = link.data[from + 2 * n + k];
      }
    }
    return this.eliminate(front);
  }

  /** The two nodes of the last link are one. */
  private close(link: Link): CyclicLu['last'] {
    const n = this.matrix.width;
    const size = n + this.rows.length;
    const equations = link.equations.subarray(link.count);
    const unknowns = link.unknowns.subarray(link.count + n);
    const dense = denseMatrix(size, size);
    for (let i = 0; i < size; i++) {
      const from = (link.count + i) * link.width + link.count;
      for (let j = 0; j < size; j++)
        dense.data[i * size + j] =
          i >= n ? this.rows[i - n][unknowns[j]] : link.data[from + n + j] + (j < n ? link.data[from + j] : 0);
    }
    const scales = Float64Array.from(unknowns, (unknown) => this.scales[unknown]);
    return { factors: factoriseDense(dense, scales), equations, unknowns };
  }

  get determinantSign(): number {
    const unknownOf = new Int32Array(this.size);
    let sign = this.last.factors.determinantSign;
    for (const { equations, unknowns, count, sign: ofPivots } of this.fronts) {
      sign *= ofPivots;
      for (let k = 0; k < count; k++) unknownOf[equations[k]] = unknowns[k];
    }
    this.last.equations.forEach((equation, k) => (unknownOf[equation] = this.last.unknowns[k]));
    for (let i = 0; i < this.size; i++) {
      for (let target = unknownOf[i]; target !== i; target = unknownOf[i]) {
        unknownOf[i] = unknownOf[target];
        unknownOf[target] = target;
        sign = -sign;
      }
    }
    return sign;
  }

  get logDeterminant(): number {
    return this.fronts.reduce((sum, { logSize }) => sum + logSize, this.last.factors.logDeterminant);
  }

  solve(b: Float64Array): void {
    const { fronts, work, other: x } = this;
    const { factors, equations, unknowns } = this.last;
    for (const front of fronts) front.forward(b, work);
    for (let k = 0; k < equations.length; k++) work[k] = b[equations[k]];
    factors.solve(work);
    for (let k = 0; k < equations.length; k++) x[unknowns[k]] = work[k];
    for (let k = fronts.length - 1; k >= 0; k--) fronts[k].backward(b, x, work);
    b.set(x);
  }

  solveTransposed(b: Float64Array): void {
    const { fronts, work, other: y } = this;
    const { factors, equations, unknowns } = this.last;
    for (const front of fronts) front.forwardTransposed(b, y, work);
    for (let k = 0; k < equations.length; k++) work[k] = b[unknowns[k]];
    factors.solveTransposed(work);
    for (let k = 0; k < equations.length; k++) y[equations[k]] = work[k];
    for (let k = fronts.length - 1; k >= 0; k--) fronts[k].backwardTransposed(y, work);
    b.set(y);
  }
}
