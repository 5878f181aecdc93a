// The grid of one edge, on the reference interval [0, 1]: n equations for n + 2 values. Both kinds follow Goodman, Conte
// and Marzuola, "QGLAB: a MATLAB package for computations on quantum graphs" (2025).
import { scale } from '../../linear/vector';
import { type Axis, indices, pointAxis, tabulate } from '../field/axes/axis';
import { differenceAxis } from '../field/axes/difference';
import { chebyshevAxis } from '../field/axes/polynomial';
import { type Operator, Sites } from '../field/sites';

export type Projection = Pick<Operator, 'start' | 'nodes' | 'weights'>;

export class Element {
  /** Where formulas are evaluated: at every node but the ghosts. */
  readonly sites: Sites;
  readonly nodes: Sites;
  /** The edge's first end, and its second. */
  readonly ends: Sites;
  /** Quadrature weights of the sites. */
  readonly quadrature: Float64Array;
  /** From values at the sites to the equations. */
  private readonly projection: Projection;
  /** How many nodes an equation involves. */
  readonly width: number;
  /** Room for one number at each site. */
  readonly scratch: Float64Array;
  private readonly transfers = new Map<Element, Sites>();
  private readonly matrices: Float64Array[] = [];

  constructor(
    readonly count: number,
    readonly axis: Axis,
  ) {
    const ghosts = Number(!axis.spectral);
    const real = (values: Float64Array): Float64Array => values.subarray(ghosts, values.length - ghosts);
    this.sites = this.at(real(axis.nodes));
    this.nodes = axis.spectral ? this.sites : this.at(axis.nodes);
    this.ends = this.at(Float64Array.of(0, 1));
    this.quadrature = real(axis.weights);
    this.scratch = new Float64Array(this.sites.count);
    this.width = axis.spectral ? count + 2 : 3;
    this.projection = axis.spectral
      ? this.at(tabulate(count, (j) => Math.sin((Math.PI * (2 * j + 1)) / (4 * count)) ** 2)).operator(0)
      : { start: indices(count + 1), nodes: indices(count), weights: new Float64Array(count).fill(1) };
  }

  at(points: Float64Array): Sites {
    return new Sites([this.axis, pointAxis], [points, pointAxis.nodes]);
  }

  atNodesOf(other: Element): Sites {
    const sites = this.transfers.get(other) ?? this.at(other.axis.nodes);
    this.transfers.set(other, sites);
    return sites;
  }

  /** The first node that an equation involves. */
  firstNode(equation: number): number {
    return this.axis.spectral ? 0 : equation;
  }

  /** Writes the equations from `to` on. The value at a site is values[first + stride · site]. */
  project(values: Float64Array, first: number, stride: number, out: Float64Array, to: number, ofSizes: boolean): void {
    const { start, nodes, weights } = this.projection;
    for (let i = 0; i < this.count; i++) {
      let sum = 0;
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        const term = weights[k] * values[first + stride * nodes[k]];
        sum += ofSizes ? Math.abs(term) : term;
      }
      out[to + i] = sum;
    }
  }

  /** The equations' matrix for a derivative: `count` rows of `width` entries. */
  matrix(order: number): Float64Array {
    if (this.matrices[order]) return this.matrices[order];
    const matrix = new Float64Array(this.count * this.width);
    this.addVarying(order, new Float64Array(this.sites.count).fill(1), matrix, 0, this.width);
    return (this.matrices[order] = matrix);
  }

  /** Adds the matrix of a derivative with a coefficient at each site. Its rows begin at `to`, `stride` apart. */
  addMatrix(order: number, coefficients: Float64Array, out: Float64Array, to: number, stride: number): void {
    const { count, width, axis } = this;
    const isUniform = coefficients.every((other) => other === coefficients[0]);
    if (!isUniform && !(axis.spectral && order === 0)) return this.addVarying(order, coefficients, out, to, stride);
    // Here the coefficients only scale the columns.
    const matrix = this.matrix(order);
    const step = Number(!isUniform);
    for (let i = 0, entry = 0; i < count; i++)
      for (let j = 0, place = to + i * stride; j < width; j++)
        out[place + j] += matrix[entry++] * coefficients[step * j];
  }

  private addVarying(order: number, coefficients: Float64Array, out: Float64Array, to: number, stride: number): void {
    const { projection } = this;
    const { start, nodes, weights } = this.sites.operator(0, order);
    for (let i = 0; i < this.count; i++) {
      const row = to + i * stride - this.firstNode(i);
      for (let k = projection.start[i]; k < projection.start[i + 1]; k++) {
        const site = projection.nodes[k];
        const factor = projection.weights[k] * coefficients[site];
        for (let a = start[site], end = start[site + 1]; a < end; a++) out[row + nodes[a]] += factor * weights[a];
      }
    }
  }
}

/** Rectangular collocation: values at Chebyshev points of the second kind, equations at those of the first. */
export function chebyshevElement(points: number): Element {
  return new Element(points, chebyshevAxis(points + 1));
}

/** Values at the centres of the cells, and at a ghost beyond each end. */
export function differenceElement(cells: number): Element {
  const even = differenceAxis(cells + 2, false);
  return new Element(cells, {
    ...even,
    nodes: tabulate(cells + 2, (k) => (k - 0.5) / cells),
    weights: tabulate(cells + 2, (k) => (k === 0 || k > cells ? 0 : 1 / cells)),
    stencil(order, point) {
      const { nodes, weights } = even.stencil(order, (point * cells + 0.5) / (cells + 1));
      return { nodes, weights: scale(Float64Array.from(weights), (cells / (cells + 1)) ** order) };
    },
  });
}
