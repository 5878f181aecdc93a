import type { Address } from '../kernel-calls';

/** The exports of kernels/front.ts and kernels/panel.ts, where they are described. */
export interface SparseKernels {
  clearFront(front: Address, size: number): void;
  addChild(
    front: Address,
    size: number,
    child: Address,
    childSize: number,
    done: number,
    placeOfRow: Address,
    placeOfColumn: Address,
    runs: Address,
  ): void;
  eliminatePanel(
    front: Address,
    size: number,
    done: number,
    summed: number,
    most: number,
    panel: Address,
    previous: Address,
    lower: Address,
    upper: Address,
    pivots: Address,
    work: Address,
  ): number;
  takeZeroPivots(): number;
  solvePanels(first: Address, last: Address, transposed: boolean, b: Address, x: Address, work: Address): void;
}

/** The size of the class Panel. */
export const PANEL_HEADER_BYTES = 24;
