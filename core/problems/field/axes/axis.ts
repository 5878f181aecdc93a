// One coordinate of a grid, on the reference interval [0, 1].
import { dot } from '../../../linear/vector';

/** The weights of some nodes. */
export interface Stencil {
  readonly nodes: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

export interface Axis {
  /** Ascending. A periodic axis leaves out 1. */
  readonly nodes: Float64Array;
  /** Where the nodes are mapped: their places in the coordinate of which the interpolant is a polynomial. */
  readonly unmapped?: Float64Array;
  /** Of the quadrature; they sum to 1. */
  readonly weights: Float64Array;
  readonly periodic: boolean;
  readonly spectral: boolean;
  /** Where an equation holds that has so many conditions at each end: one point fewer than nodes for each. */
  sites(low: number, high: number): Float64Array;
  stencil(order: number, point: number): Stencil;
  /** For a point that moves: all orders come from one interpolant, which `stencil` need not ensure. */
  readonly movingStencil?: Axis['stencil'];
  /** An estimate of the error with which these nodal values stand for a function. */
  tail(values: Float64Array): number;
}

/** The second axis of an interval. */
export const pointAxis: Axis = {
  nodes: Float64Array.of(0),
  weights: Float64Array.of(1),
  periodic: true,
  spectral: false,
  sites: () => Float64Array.of(0),
  stencil: (order) => ({ nodes: [0], weights: [Number(order === 0)] }),
  tail: () => 0,
};

/** A point this close to a node is the node. */
export const sameNode = 4 * Number.EPSILON;

export function indices(count: number, first = 0): Int32Array {
  return new Int32Array(count).map((_, i) => first + i);
}

export function tabulate(count: number, entry: (index: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = entry(i);
  return values;
}

/** The largest of the coefficients that these rows pick out. */
export function largestCoefficient(rows: readonly Float64Array[], values: Float64Array): number {
  return rows.reduce((largest, row) => Math.max(largest, Math.abs(dot(row, values))), 0);
}
