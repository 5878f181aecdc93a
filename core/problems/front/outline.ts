// Where a front or a pulse lies, how wide it is and how flat its tails are. Places are shares of the interval.
import { maxNorm } from '../../linear/vector';
import type { Values } from '../field/block';
import type { Layout } from '../field/layout';
import { Sites } from '../field/sites';

/** The share of the interval at each end in which a wave should have come to rest. */
const margin = 0.05;
/** Slopes below this, in sizes per length of the interval, are no wave. */
export const leastSlope = 1e-5;

export class Outline {
  readonly nodes: Float64Array;
  private readonly quadrature: Float64Array;
  private readonly sites: Sites;
  /** Each field's slope is multiplied by this: 1/size, or 0 for a field that is only carried along. */
  private readonly factors: Float64Array;

  constructor(
    readonly layout: Layout,
    sizes: Float64Array,
  ) {
    const { equations, fields } = layout.structure.model;
    const leaders = equations.flatMap(({ orders, leadingField }) => (orders[0] > 0 ? [leadingField] : []));
    this.factors = Float64Array.from(fields, (_, k) => Number(leaders.length === 0 || leaders.includes(k)) / sizes[k]);
    this.sites = new Sites(layout.axes);
    ({ nodes: this.nodes, weights: this.quadrature } = layout.axes[0]);
  }

  slopes({ fields }: Pick<Values, 'fields'>): Float64Array[] {
    return fields.map((values) => this.sites.derivative(values, [1]));
  }

  /** Σ (u_x / size)² at each node. */
  steepness(slopes: readonly Float64Array[]): Float64Array {
    return this.nodes.map((_, j) => slopes.reduce((sum, slope, k) => sum + (this.factors[k] * slope[j]) ** 2, 0));
  }

  /** The integral of a density, its centroid, and its root mean square distance from that. */
  moments(density: Float64Array): { mass: number; centre: number; width: number } {
    const integral = (f: (x: number) => number): number =>
      density.reduce((sum, value, j) => sum + this.quadrature[j] * value * f(this.nodes[j]), 0);
    const mass = integral(() => 1);
    const centre = integral((x) => x) / mass;
    return { mass, centre, width: Math.sqrt(integral((x) => (x - centre) ** 2) / mass) };
  }

  /** The moments of the steepness. */
  spread(values: Values): ReturnType<Outline['moments']> {
    return this.moments(this.steepness(this.slopes(values)));
  }

  /** How far the centroid of the steepness lies from `place`; 0 for a uniform state. */
  offset(values: Values, place: number): number {
    const { mass, centre } = this.spread(values);
    return mass === 0 ? 0 : ((centre - place) * mass) / (mass + leastSlope ** 2);
  }

  /** The derivatives of `offset` by the nodal values. */
  offsetGradient(values: Values, place: number): Values {
    const { start, nodes, weights } = this.sites.operator(0, 1);
    const slopes = this.slopes(values);
    const mass = this.moments(this.steepness(slopes)).mass + leastSlope ** 2;
    const centre = place + this.offset(values, place);
    const gradient = this.layout.zeros();
    slopes.forEach((slope, field) =>
      slope.forEach((value, j) => {
        const factor = (2 * this.quadrature[j] * (this.nodes[j] - centre) * this.factors[field] ** 2 * value) / mass;
        for (let k = start[j]; k < start[j + 1]; k++) gradient.fields[field][nodes[k]] += factor * weights[k];
      }),
    );
    return gradient;
  }

  /** The row that is 0 for changes of state which do not move the part of the wave that `window` picks out. */
  shiftRow(slopes: readonly Float64Array[], window: Float64Array): Float64Array {
    return this.state(
      slopes.map((slope, k) => slope.map((value, j) => this.quadrature[j] * window[j] * this.factors[k] ** 2 * value)),
    );
  }

  /** Nodal values as a change of state. */
  state(fields: Float64Array[]): Float64Array {
    return this.layout.pack({ fields, numbers: new Float64Array(this.layout.ofNumber.length) });
  }

  /** The state that has at x the values from `source(x)`, or from the nearest end. */
  resampled({ fields, numbers }: Values, source: (x: number) => number): Float64Array {
    const { axes } = this.layout;
    const sources = new Sites(axes, [this.nodes.map((x) => Math.max(0, Math.min(1, source(x)))), axes[1].nodes]);
    return this.layout.pack({ fields: fields.map((values) => sources.derivative(values)), numbers });
  }

  /** The greatest slope near each end, as a share of the greatest anywhere. */
  tails(values: Values): [low: number, high: number] {
    const steepness = this.steepness(this.slopes(values));
    const near = (end: number): number =>
      Math.sqrt(maxNorm(steepness.filter((_, j) => Math.abs(this.nodes[j] - end) <= margin)) / maxNorm(steepness));
    return [near(0), near(1)];
  }

  /** Whether nodal values are at least half as large near an end as anywhere. */
  reachesWalls({ fields }: Values): boolean {
    const outer = fields.map((values) => values.filter((_, j) => !this.isInside(j)));
    return Math.max(...outer.map(maxNorm)) > Math.max(...fields.map(maxNorm)) / 2;
  }

  private isInside(node: number): boolean {
    return Math.abs(this.nodes[node] - 0.5) < 0.5 - 2 * margin;
  }

  /** Not a uniform state, nor layers that cling to the walls. */
  isWave(values: Values): boolean {
    const steepness = this.steepness(this.slopes(values));
    const { mass } = this.moments(steepness);
    const inside = this.moments(steepness.map((value, j) => (this.isInside(j) ? value : 0)));
    return mass > (100 * leastSlope) ** 2 && inside.mass > 0.75 * mass;
  }
}
