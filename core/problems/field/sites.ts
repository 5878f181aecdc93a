// A tensor product of points, and the derivatives of nodal values there. The first axis runs fastest.
import type { Axis } from './axes/axis';

/** An interval has a second axis of one node. */
export type Axes = readonly [Axis, Axis];

/** A stencil for each point, in compressed rows. */
export interface Operator {
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
  /** Values are taken relative to that at the heaviest node, so that the large weights meet small numbers. */
  readonly anchors: Int32Array;
  readonly order: number;
  readonly isIdentity: boolean;
}

function operatorOf(axis: Axis, order: number, points: Float64Array): Operator {
  const stencils = Array.from(points, (point) => axis.stencil(order, point));
  const start = new Int32Array(points.length + 1);
  stencils.forEach(({ nodes }, i) => (start[i + 1] = start[i] + nodes.length));
  const [nodes, weights] = [new Int32Array(start[points.length]), new Float64Array(start[points.length])];
  const anchors = Int32Array.from(stencils, (stencil, i) => {
    nodes.set(stencil.nodes, start[i]);
    weights.set(stencil.weights, start[i]);
    let heaviest = start[i];
    for (let k = start[i]; k < start[i + 1]; k++) if (Math.abs(weights[k]) > Math.abs(weights[heaviest])) heaviest = k;
    return nodes[heaviest];
  });
  const isIdentity = order === 0 && nodes.length === axis.nodes.length && anchors.length === nodes.length;
  return { start, nodes, weights, anchors, order, isIdentity };
}

/** Applies an operator to one line of values. Lines start at `from` and `to`, and run with `stride`. */
type LineRule = (
  operator: Operator,
  values: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
  stride: number,
) => void;

const signed: LineRule = ({ start, nodes, weights, anchors, order }, values, from, out, to, stride) => {
  for (let i = 0; i < anchors.length; i++) {
    const anchor = values[from + stride * anchors[i]];
    let sum = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++)
      sum += weights[k] * (values[from + stride * nodes[k]] - anchor);
    out[to + stride * i] = order === 0 ? anchor + sum : sum;
  }
};

const sizeRule =
  (isAnchored: boolean): LineRule =>
  ({ start, nodes, weights, anchors, order }, values, from, out, to, stride) => {
    for (let i = 0; i < anchors.length; i++) {
      const anchor = isAnchored && order > 0 ? values[from + stride * anchors[i]] : 0;
      let sum = 0;
      for (let k = start[i], end = start[i + 1]; k < end; k++)
        sum += Math.abs(weights[k] * (values[from + stride * nodes[k]] - anchor));
      out[to + stride * i] = sum;
    }
  };

/** A derivative's value; the size of its terms; or that of the terms which are really summed, after anchoring. */
export type Reading = 'value' | 'terms' | 'summands';

const rules: Record<Reading, LineRule> = { value: signed, terms: sizeRule(false), summands: sizeRule(true) };

export class Sites {
  readonly count: number;
  private readonly operators: [Operator[], Operator[]] = [[], []];
  private halfway?: Float64Array;

  constructor(
    readonly axes: Axes,
    readonly points: readonly Float64Array[] = axes.map(({ nodes }) => nodes),
  ) {
    this.count = points[0].length * points[1].length;
  }

  operator(axis: number, order = 0): Operator {
    return (this.operators[axis][order] ??= operatorOf(this.axes[axis], order, this.points[axis]));
  }

  position(site: number, axis: number): number {
    const width = this.points[0].length;
    return this.points[axis][axis === 0 ? site % width : Math.floor(site / width)];
  }

  /** A derivative on the reference cell. */
  derivative(
    values: Float64Array,
    orders: readonly number[] = [],
    out: Float64Array = new Float64Array(this.count),
    reading: Reading = 'value',
  ): Float64Array {
    const rule = rules[reading];
    const [along, across] = [this.operator(0, orders[0]), this.operator(1, orders[1])];
    const [width, height, newWidth] = [this.axes[0].nodes.length, this.axes[1].nodes.length, this.points[0].length];
    const halfway = across.isIdentity ? out : (this.halfway ??= new Float64Array(newWidth * height));
    for (let j = 0; j < height; j++) rule(along, values, j * width, halfway, j * newWidth, 1);
    // Sizes are no longer values, and do not cancel against an anchor.
    const next = reading === 'summands' && along.order > 0 ? rules.terms : rule;
    if (!across.isIdentity) for (let i = 0; i < newWidth; i++) next(across, halfway, i, out, i, newWidth);
    return out;
  }
}

export function singleSite(axes: Axes, position: ArrayLike<number> = []): Sites {
  return new Sites(axes, [Float64Array.of(position[0] ?? 0), Float64Array.of(position[1] ?? 0)]);
}

/** The nodes on one side of the domain. */
export function sideSites(axes: Axes, axis: number, end: number): Sites {
  return new Sites(
    axes,
    axes.map(({ nodes }, k) => (k === axis ? Float64Array.of(end) : nodes)),
  );
}

/** The quadrature weights of all nodes. */
export function nodeWeights([along, across]: Axes): Float64Array {
  const width = along.nodes.length;
  return new Float64Array(width * across.nodes.length).map(
    (_, node) => along.weights[node % width] * across.weights[Math.floor(node / width)],
  );
}
