// After Duff and Reid, "The multifrontal solution of unsymmetric sets of linear equations" (1984). Rows and columns
// that find no large enough pivot in their front are delayed: they pass to its parent, where more rows are complete.
import type { Address } from '../kernel-calls';
import type { Scratch } from '../kernel-memory';
import { kernelMemory, kernels } from '../load-kernels';
import type { SparseMatrix } from '../sparse-matrix';
import type { Arena } from './arena';
import type { Fronts } from './fronts';
import { permutationSign } from './graph';
import { PANEL_HEADER_BYTES } from './kernel-calls';
import type { PanelStore } from './panel-store';
import { LongProduct, SINGULAR, unscaledDeterminant, type Determinant, type Scaling } from './scaling';

/** Wider panels make the product faster, and leave more to the slower work inside them. */
const panelWidth = (length: number): number => (length < 400 ? 32 : 48);

const frontBytes = (size: number): number => 8 * size * (size + 1);

interface Front {
  readonly address: Address;
  readonly size: number;
  /** Where in `integers` the matrix's row for each line is listed, and then its column. */
  readonly indices: number;
  /** So many rows and columns, the first, have all their entries. */
  readonly summed: number;
  done: number;
}

export class Elimination {
  private readonly kernels = kernels();
  private readonly waiting: Front[] = [];
  private readonly determinant = new LongProduct();
  private readonly pivotRowOfColumn: Int32Array;
  private readonly isZeroRow: Uint8Array;
  private readonly placeOfRow: Int32Array;
  private readonly placeOfColumn: Int32Array;
  private readonly pivots: Float64Array;
  private readonly work: Address;
  /** The scaled entries, sorted by front. */
  private readonly entries: Float64Array;
  /** All of the kernels' memory. */
  private doubles = new Float64Array(kernelMemory().buffer);
  private integers = new Int32Array(kernelMemory().buffer);

  /** A front lies on one of the two stacks and its children on the other, so nothing is ever moved. */
  constructor(
    matrix: SparseMatrix,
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
    this.entries = scratch.doubles(fronts.slots.length);
    sortEntries(matrix, scaling, fronts.slots, this.entries);
  }

  run(): Determinant {
    this.kernels.takeZeroPivots();
    for (let f = 0; f < this.fronts.count; f++) {
      const front = this.assemble(f);
      while (front.done < front.summed && this.eliminatePanel(front));
      if (front.done < front.size) this.waiting.push(front);
      else this.stacks[this.fronts.oddDepth[f]].giveBack(frontBytes(front.size));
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
    for (let k = children.length - 1; k >= 0; k--)
      this.stacks[1 - fronts.oddDepth[f]].giveBack(frontBytes(children[k].size));
    return front;
  }

  /** Lists the lines of a front: first those that its children delayed, then the planned ones. */
  private open(f: number, children: readonly Front[]): Front {
    const { columnStart, columns, rowOfColumn, pivots, oddDepth } = this.fronts;
    let delayed = 0;
    for (const { summed, done } of children) delayed += summed - done;
    const size = delayed + columnStart[f + 1] - columnStart[f];
    const bytes = frontBytes(size);
    const address = this.stacks[oddDepth[f]].take(bytes);
    if (address + bytes > 8 * this.doubles.length) {
      this.doubles = new Float64Array(kernelMemory().buffer);
      this.integers = new Int32Array(kernelMemory().buffer);
    }
    const { integers, placeOfRow, placeOfColumn } = this;
    const indices = (address >>> 2) + 2 * size * size;
    let place = 0;
    for (const child of children) {
      for (let k = child.done; k < child.summed; k++, place++) {
        placeOfRow[(integers[indices + place] = integers[child.indices + k])] = place;
        placeOfColumn[(integers[indices + size + place] = integers[child.indices + child.size + k])] = place;
      }
    }
    for (let k = columnStart[f]; place < size; k++, place++) {
      placeOfRow[(integers[indices + place] = rowOfColumn[columns[k]])] = place;
      placeOfColumn[(integers[indices + size + place] = columns[k])] = place;
    }
    return { address, size, indices, summed: delayed + pivots[f], done: 0 };
  }

  private addEntries(f: number, { address, size, indices, summed }: Front): void {
    const { placeOfRow, placeOfColumn, entries, doubles } = this;
    const { entryStart, entryRows, entryColumns, pivots } = this.fronts;
    const corner = address >>> 3;
    for (let k = entryStart[f], end = entryStart[f + 1]; k < end; k++) {
      doubles[corner + placeOfRow[entryRows[k]] * size + placeOfColumn[entryColumns[k]]] += entries[k];
    }
    // Zero rows would all be delayed to the root. Their factor is so large that this entry is negligible.
    for (let k = summed - pivots[f]; k < summed; k++) {
      if (this.isZeroRow[this.integers[indices + k]]) doubles[corner + k * size + k] = 1;
    }
  }

  /** False if no column has a pivot. */
  private eliminatePanel(front: Front): boolean {
    const { store, pivots, integers } = this;
    const { address, size, indices, summed, done } = front;
    const length = size - done;
    const panels = Math.ceil((summed - done) / panelWidth(length));
    const most = Math.min(summed - done, 4 * Math.ceil((summed - done) / panels / 4));
    const headerBytes = PANEL_HEADER_BYTES + 8 * length;
    const panel = store.headers.take(headerBytes);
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
      store.headers.giveBack(headerBytes);
      for (const lines of [store.lower, store.upper]) lines.giveBack(8 * most * length);
      return false;
    }
    store.first ||= panel;
    store.last = panel;
    for (let k = 0; k < count; k++) {
      this.determinant.multiply(pivots[k]);
      this.pivotRowOfColumn[integers[indices + size + done + k]] = integers[indices + done + k];
    }
    front.done += count;
    return true;
  }
}

function sortEntries(
  { size, rowStart, columns, values }: SparseMatrix,
  { rowFactors, columnFactors }: Scaling,
  slots: Int32Array,
  sorted: Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      sorted[slots[k]] = values[k] * columnFactors[columns[k]] * rowFactors[i];
  }
}
