// The cells of both phases before they are fitted to the front, and the order of the unknowns.

/** The B of the stretching: cells at a wall or at the front are about a third as wide as those in the middle. */
const stretching = 2.2;

/** A division of [0, 1] into cells. */
export interface Axis {
  readonly cells: number;
  readonly faces: Float64Array;
  /** The centres, from 1 on, between the two ends. Face k lies between the nodes k and k + 1. */
  readonly nodes: Float64Array;
  /** The weight of node k + 1 in the value at face k. */
  readonly shares: Float64Array;
}

function stretchedAxis(cells: number): Axis {
  const faces = new Float64Array(cells + 1).map(
    (_, k) => (1 + Math.tanh((stretching * (2 * k - cells)) / (2 * cells)) / Math.tanh(stretching / 2)) / 2,
  );
  const nodes = new Float64Array(cells + 2).map((_, k) => (faces[Math.max(k - 1, 0)] + faces[Math.min(k, cells)]) / 2);
  return { cells, faces, nodes, shares: faces.map((face, k) => (face - nodes[k]) / (nodes[k + 1] - nodes[k])) };
}

/** The unknowns of a cell of the melt, in their order. ILU(0) needs the velocities before the pressure. */
export const [U, V, PRESSURE, HEAT] = [0, 1, 2, 3];
export const MELT_FIELDS = 4;

export const unknownCount = (side: number, solidRows: number): number =>
  (side - 2) * (MELT_FIELDS * (side - 2) + (solidRows - 2) + 1);

/**
 * The unknowns are the departures from the state of rest, which is thus exactly 0: u, v, pressure and θ − (1 − y) in
 * each cell of the melt, θ − (1 − y) in the solid, and h − 1 above each column. Cells are numbered from 1.
 */
export class Mesh {
  /** Across the box, and up the melt. */
  readonly axis: Axis;
  readonly solidAxis: Axis;
  readonly size: number;
  readonly solidStart: number;
  readonly frontStart: number;

  /** Both numbers count the boundary values too. */
  constructor(side: number, solidRows: number) {
    this.axis = stretchedAxis(side - 2);
    this.solidAxis = stretchedAxis(solidRows - 2);
    this.size = unknownCount(side, solidRows);
    this.solidStart = MELT_FIELDS * this.axis.cells ** 2;
    this.frontStart = this.size - this.axis.cells;
  }

  melt(i: number, j: number): number {
    return MELT_FIELDS * ((j - 1) * this.axis.cells + i - 1);
  }

  solid(i: number, j: number): number {
    return this.solidStart + (j - 1) * this.axis.cells + i - 1;
  }

  front(i: number): number {
    return this.frontStart + i - 1;
  }

  /** A vector with an entry for each unknown. The cells of the solid have only `HEAT`, and the front lies in row 0. */
  tabulate(entry: (part: Part, field: number, i: number, j: number) => number): Float64Array {
    const out = new Float64Array(this.size);
    for (let index = 0; index < this.size; index++) out[index] = entry(...this.locate(index));
    return out;
  }

  locate(index: number): [part: Part, field: number, i: number, j: number] {
    const n = this.axis.cells;
    if (index >= this.frontStart) return ['front', HEAT, index - this.frontStart + 1, 0];
    const isSolid = index >= this.solidStart;
    const cell = isSolid ? index - this.solidStart : Math.floor(index / MELT_FIELDS);
    return [isSolid ? 'solid' : 'melt', isSolid ? HEAT : index % MELT_FIELDS, (cell % n) + 1, Math.floor(cell / n) + 1];
  }
}

export type Part = 'melt' | 'solid' | 'front';
