// The quadrilateral cells of one phase, and the fluxes through their faces.
import type { Axis } from './mesh';

/** A number on each face. The faces and the corner to the east and north of a node have that node's index. */
export interface Faces {
  readonly east: Float64Array;
  readonly north: Float64Array;
}

/** Fields hold a ring of boundary values around the cells: node (i, j) has the index j·`row` + i. */
export class Phase {
  readonly row: number;
  readonly y: Float64Array;
  readonly cornerY: Float64Array;
  /** A face's ∇φ·A is `direct` times the difference of φ across it, less `skew` times the difference along it. */
  readonly direct: Faces;
  private readonly skew: Faces;
  private readonly corners: Float64Array;

  constructor(
    readonly across: Axis,
    readonly up: Axis,
  ) {
    this.row = across.cells + 2;
    [this.y, this.cornerY, this.corners] = [this.field(), this.field(), this.field()];
    [this.direct, this.skew] = [this.faces(), this.faces()];
  }

  field(): Float64Array {
    return new Float64Array(this.row * (this.up.cells + 2));
  }

  faces(): Faces {
    return { east: this.field(), north: this.field() };
  }

  /** Fits each column of nodes between two heights. */
  fit(bottom: Float64Array, top: Float64Array): void {
    const { across, up, row, y, cornerY, direct, skew } = this;
    for (let j = 0; j <= up.cells + 1; j++)
      for (let i = 0; i < row; i++) y[j * row + i] = bottom[i] + up.nodes[j] * (top[i] - bottom[i]);
    this.toCorners(y, cornerY);
    for (let j = 0; j <= up.cells; j++) {
      for (let i = 0, at = j * row; i <= across.cells; i++, at++) {
        if (j > 0) {
          const distance = across.nodes[i + 1] - across.nodes[i];
          direct.east[at] = (cornerY[at] - cornerY[at - row]) / distance;
          skew.east[at] = (y[at + 1] - y[at]) / distance;
        }
        if (i > 0) {
          const width = across.faces[i] - across.faces[i - 1];
          const rise = cornerY[at] - cornerY[at - 1];
          direct.north[at] = (width * width + rise * rise) / (width * (y[at + row] - y[at]));
          skew.north[at] = rise / width;
        }
      }
    }
  }

  /** ∇φ·A on every face. */
  diffuse(field: Float64Array, { east, north }: Faces): void {
    const { across, up, row, corners, direct, skew } = this;
    this.toCorners(field, corners);
    for (let j = 1; j <= up.cells; j++)
      for (let at = j * row, last = at + across.cells; at <= last; at++)
        east[at] = direct.east[at] * (field[at + 1] - field[at]) - skew.east[at] * (corners[at] - corners[at - row]);
    for (let j = 0; j <= up.cells; j++)
      for (let at = j * row + 1, last = j * row + across.cells; at <= last; at++)
        north[at] = direct.north[at] * (field[at + row] - field[at]) - skew.north[at] * (corners[at] - corners[at - 1]);
  }

  /** Takes from `fluxes` the amount of a field that the volume fluxes carry, times `factor`. Nothing crosses a wall. */
  convect(field: Float64Array, volume: Faces, factor: number, { east, north }: Faces): void {
    const { across, up, row } = this;
    for (let j = 1; j <= up.cells; j++) {
      for (let i = 1, at = j * row + 1; i <= across.cells; i++, at++) {
        east[at] -= factor * volume.east[at] * between(field[at], field[at + 1], across.shares[i]);
        north[at] -= factor * volume.north[at] * between(field[at], field[at + row], up.shares[j]);
      }
    }
  }

  /** Writes each cell's net outward flux to `out`, `stride` entries apart. */
  balance({ east, north }: Faces, out: Float64Array, start: number, stride: number): void {
    const { across, up, row } = this;
    for (let j = 1, index = start; j <= up.cells; j++)
      for (let at = j * row + 1, last = j * row + across.cells; at <= last; at++, index += stride)
        out[index] = east[at] - east[at - 1] + (north[at] - north[at - row]);
  }

  /** Reads the cells of a field from a state, as `balance` writes them. */
  gather(state: Float64Array, start: number, stride: number, field: Float64Array): void {
    const { across, up, row } = this;
    for (let j = 1, index = start; j <= up.cells; j++)
      for (let at = j * row + 1, last = j * row + across.cells; at <= last; at++, index += stride)
        field[at] = state[index];
  }

  /** Gives the side walls the values of the cells beside them. */
  insulate(field: Float64Array): void {
    for (let at = 0, { row } = this; at < field.length; at += row) {
      field[at] = field[at + 1];
      field[at + row - 1] = field[at + row - 2];
    }
  }

  /** The weight of a cell's own value in its diffusion. */
  conductance(at: number): number {
    const { east, north } = this.direct;
    return east[at] + east[at - 1] + (north[at] + north[at - this.row]);
  }

  private toCorners(field: Float64Array, out: Float64Array): void {
    const { across, up, row } = this;
    for (let j = 0; j <= up.cells; j++) {
      let left = between(field[j * row], field[(j + 1) * row], up.shares[j]);
      for (let i = 0, at = j * row; i <= across.cells; i++, at++) {
        const right = between(field[at + 1], field[at + row + 1], up.shares[j]);
        out[at] = between(left, right, across.shares[i]);
        left = right;
      }
    }
  }
}

export function between(first: number, second: number, share: number): number {
  return first + share * (second - first);
}
