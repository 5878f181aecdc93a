import { addressOf, withScratch } from '../kernel-memory';
import { kernelMemory, kernels } from '../load-kernels';
import type { SparseMatrix } from '../sparse-matrix';
import { Arena } from './arena';
import type { Fronts } from './fronts';
import { Elimination } from './multifrontal';
import { PanelStore } from './panel-store';
import type { Determinant, Scaling } from './scaling';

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
      const address = store.headers.take(8 * (3 * matrix.size + 1));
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
