// After Duff and Reid, "The multifrontal solution of unsymmetric sets of linear equations" (1984). Rows and columns
// that find no large enough pivot in their front are delayed: they pass to its parent, where more rows are complete.
import type { Address } from '../kernel-calls';
import { addressOf, withScratch, type Scratch } from '../kernel-memory';
import { kernelMemory, kernels } from '../load-kernels';
import type { SparseMatrix } from '../sparse-matrix';
import { Arena } from './arena';
import type { Fronts } from './fronts';
import { permutationSign } from './graph';
import { PANEL_HEADER_BYTES } from './kernel-calls';
import { LongProduct, SINGULAR, unscaledDeterminant, type Determinant, type Scaling } from './scaling';

/** Wider panels make the product faster, and leave more to the slower work inside them. */
const panelWidth = (length: number): number => (length < 400 ? 24 : 48);

/** L and U in kernel memory, as a list of panels. They stay there until `free`. */
export class MultifrontalFactors {
  readonly determinant: Determinant;
  private readonly store: PanelStore;
  private readonly work: Float64Array;

  constructor(
    matrix: SparseMatrix,
    private readonly scaling: Scaling,
    fronts: Fronts,
  ) {
    const store = (this.store = new PanelStore(fronts));
    const stacks = [0, 1].map(() => new Arena(32 * fronts.largest ** 2));
    try {
      const address = store.headers.take(3 * 8 * matrix.size);
      this.work = new Float64Array(kernelMemory().buffer, address, 3 * matrix.size);
      this.determinant = withScratch((scratch) =>
        new Elimination(matrix, scaling, fronts, store, stacks, scratch).run(),
      );
    } catch (error) {
      this.free();
      throw error;
    } finally {
      for (const stack of stacks) stack.free();
    }
  }

  get bytes(): number {
    return this.store.arenas.reduce((sum, arena) => sum + arena.bytes, 0);
  }

  solve(b: Float64Array, transposed: boolean): void {
    const { work, store } = this;
    const { rowFactors, columnFactors } = this.scaling;
    const before = transposed ? columnFactors : rowFactors;
    const after = transposed ? rowFactors : columnFactors;
    const n = before.length;
    for (let i = 0; i < n; i++) work[i] = b[i] * before[i];
    kernels().solvePanels(
      store.first,
      store.last,
      transposed,
      work.byteOffset,
      addressOf(work, n),
      addressOf(work, 2 * n),
    );
    for (let i = 0; i < n; i++) b[i] = work[n + i] * after[i];
  }

  free(): void {
    for (const arena of this.store.arenas) arena.free();
  }
}

/** L and U lie apart, so that each half of a solve reads memory without gaps. */
class PanelStore {
  first: Address = 0;
  last: Address = 0;
  readonly headers: Arena;
  readonly lower: Arena;
  readonly upper: Arena;
  readonly arenas: readonly Arena[];

  constructor({ factorEntries, columns, rowOfColumn }: Fronts) {
    this.headers = new Arena(16 * columns.length + 32 * rowOfColumn.length);
    this.lower = new Arena(8 * factorEntries);
    this.upper = new Arena(8 * factorEntries);
    this.arenas = [this.headers, this.lower, this.upper];
  }
}

interface Front {
  readonly address: Address;
  readonly size: number;
  /** The matrix's row for each line, and then its column. */
  readonly indices: Int32Array;
  /** So many rows and columns, the first, have all their entries. */
  readonly summed: number;
  done: number;
}

class Elimination {
  private readonly kernels = kernels();
  private readonly waiting: Front[] = [];
  private readonly determinant = new LongProduct();
  private readonly pivotRowOfColumn: Int32Array;
  private readonly isZeroRow: Uint8Array;
  private readonly placeOfRow: Int32Array;
  private readonly placeOfColumn: Int32Array;
  private readonly pivots: Float64Array;
  private readonly work: Address;
  private buffer = kernelMemory().buffer;

  /** A front lies on one of the two stacks and its children on the other, so nothing is ever moved. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly scaling: Scaling,
    private readonly fronts: Fronts,
    private readonly store: PanelStore,
    private readonly stacks: readonly Arena[],
    scratch: Scratch,
  ) {
    const { size } = matrix;
    this.pivotRowOfColumn = new Int32Array(size);
    this.isZeroRow = new Uint8Array(size);
    for (const row of scaling.zeroRows) this.isZeroRow[row] = 1;
    this.placeOfRow = scratch.integers(size);
    this.placeOfColumn = scratch.integers(size);
    this.pivots = scratch.doubles(panelWidth(size));
    this.work = scratch.doubles(size).byteOffset;
  }

  run(): Determinant {
    this.kernels.takeZeroPivots();
    for (let f = 0; f < this.fronts.count; f++) {
      const front = this.assemble(f);
      while (front.done < front.summed && this.eliminatePanel(front));
      if (front.done < front.size) this.waiting.push(front);
      else this.stacks[this.fronts.oddDepth[f]].release(front.address);
    }
    if (this.kernels.takeZeroPivots() > 0) return SINGULAR;
    this.determinant.multiply(permutationSign(this.pivotRowOfColumn));
    return unscaledDeterminant(this.determinant, this.scaling);
  }

  private assemble(f: number): Front {
    const { fronts, waiting, placeOfRow, placeOfColumn } = this;
    const children = waiting.splice(waiting.length - fronts.children[f]);
    const front = this.open(f, children);
    const { address, size } = front;
    this.kernels.clearFront(address, size);
    this.addEntries(f, front);
    for (const child of children) {
      this.kernels.addChild(
        address,
        size,
        child.address,
        child.size,
        child.done,
        placeOfRow.byteOffset,
        placeOfColumn.byteOffset,
        this.work,
      );
    }
    if (children.length > 0) this.stacks[1 - fronts.oddDepth[f]].release(children[0].address);
    return front;
  }

  /** Lists the lines of a front: first those that its children delayed, then the planned ones. */
  private open(f: number, children: readonly Front[]): Front {
    const { columnStart, columns, rowOfColumn, pivots, oddDepth } = this.fronts;
    let delayed = 0;
    for (const { summed, done } of children) delayed += summed - done;
    const size = delayed + columnStart[f + 1] - columnStart[f];
    const bytes = 8 * size * (size + 1);
    const address = this.stacks[oddDepth[f]].take(bytes);
    if (address + bytes > this.buffer.byteLength) this.buffer = kernelMemory().buffer;
    const indices = new Int32Array(this.buffer, address + 8 * size * size, 2 * size);
    let place = 0;
    for (const child of children) {
      for (let k = child.done; k < child.summed; k++) {
        this.list(indices, place++, child.indices[k], child.indices[child.size + k]);
      }
    }
    for (let k = columnStart[f]; place < size; k++) this.list(indices, place++, rowOfColumn[columns[k]], columns[k]);
    return { address, size, indices, summed: delayed + pivots[f], done: 0 };
  }

  private list(indices: Int32Array, place: number, row: number, column: number): void {
    indices[place] = row;
    indices[(indices.length >> 1) + place] = column;
    this.placeOfRow[row] = this.placeOfColumn[column] = place;
  }

  private addEntries(f: number, { address, size, indices, summed }: Front): void {
    const { placeOfRow, placeOfColumn } = this;
    const { entryStart, entries, rowOfEntry, pivots } = this.fronts;
    const { columns, values } = this.matrix;
    const { rowFactors, columnFactors } = this.scaling;
    const target = new Float64Array(this.buffer, address, size * size);
    for (let k = entryStart[f]; k < entryStart[f + 1]; k++) {
      const entry = entries[k];
      const row = rowOfEntry[entry];
      const column = columns[entry];
      target[placeOfRow[row] * size + placeOfColumn[column]] += values[entry] * columnFactors[column] * rowFactors[row];
    }
    // Zero rows would all be delayed to the root. Their factor is so large that this entry is negligible.
    for (let k = summed - pivots[f]; k < summed; k++) if (this.isZeroRow[indices[k]]) target[k * size + k] = 1;
  }

  /** False if no column has a pivot. */
  private eliminatePanel(front: Front): boolean {
    const { store, pivots } = this;
    const { address, size, indices, summed, done } = front;
    const length = size - done;
    const panels = Math.ceil((summed - done) / panelWidth(length));
    const most = Math.min(summed - done, 4 * Math.ceil((summed - done) / panels / 4));
    const panel = store.headers.take(PANEL_HEADER_BYTES + 8 * length);
    const lower = store.lower.take(8 * most * length);
    const upper = store.upper.take(8 * most * length);
    const count = this.kernels.eliminatePanel(
      address,
      size,
      done,
      summed,
      most,
      panel,
      store.last,
      lower,
      upper,
      pivots.byteOffset,
      this.work,
    );
    if (count === 0) {
      [panel, lower, upper].forEach((block, k) => store.arenas[k].release(block));
      return false;
    }
    store.first ||= panel;
    store.last = panel;
    for (let k = 0; k < count; k++) {
      this.determinant.multiply(pivots[k]);
      this.pivotRowOfColumn[indices[size + done + k]] = indices[done + k];
    }
    front.done += count;
    return true;
  }
}
