// Numbers taken from the fields. Each is a weighted sum over the sites of a block, and its one site may move.
import type { Functional } from '../../language/field/field-model';
import { dot } from '../../linear/vector';
import type { Axis } from './axes/axis';
import { Block, type Drift, type Frame, jetFactor, type Source, sourceBlock } from './block';
import { locateMaximum } from './extremum';
import { type Axes, nodeWeights, singleSite, Sites } from './sites';

export interface Gauge {
  readonly block: Block;
  readonly weights: Float64Array;
  /** Whether the site may move to other nodes. */
  readonly roams: boolean;
  /** Puts the sites in place, and gives the factor of the sum. */
  prepare(frame: Frame): number;
  /** What the change of the sites and of the factor adds to a parameter derivative. */
  motion(frame: Frame, drift: Drift): number;
}

export function readGauge(gauge: Gauge, frame: Frame): number {
  return gauge.prepare(frame) * dot(gauge.weights, gauge.block.values(frame));
}

export function gaugeOf(functional: Functional, sources: readonly Source[], axes: Axes, isStretched: boolean): Gauge {
  if (functional.kind === 'point') return pointGauge(functional, axes, isStretched);
  const atNodes = new Block(functional.operand, sources, new Sites(axes));
  if (functional.kind === 'integral') {
    const gauge: Gauge = {
      block: atNodes,
      weights: nodeWeights(axes),
      roams: false,
      prepare: ({ geometry }) => geometry.lengths.reduce((volume, length) => volume * length),
      motion: (frame, drift) =>
        readGauge(gauge, frame) *
        frame.geometry.lengths.reduce((sum, length, axis) => sum + drift.geometry.lengths[axis] / length, 0),
    };
    return gauge;
  }
  const block = new Block(functional.operand, sources, singleSite(axes));
  const sign = functional.kind === 'max' ? 1 : -1;
  return {
    block,
    weights: Float64Array.of(1),
    roams: true,
    prepare(frame) {
      const values = atNodes.values(frame).map((value) => sign * value);
      block.sites = singleSite(axes, locateMaximum(axes, values));
      return 1;
    },
    // An extremum is stationary.
    motion: () => 0,
  };
}

function pointGauge({ jet, position }: Functional & { kind: 'point' }, grid: Axes, isStretched: boolean): Gauge {
  const roams = isStretched || position.parameters.length > 0;
  const moving = (axis: Axis): Axis => ({ ...axis, stencil: axis.movingStencil ?? axis.stencil });
  const axes: Axes = roams ? [moving(grid[0]), moving(grid[1])] : grid;
  const block = sourceBlock({ kind: 'jet', ...jet }, singleSite(axes));
  return {
    block,
    weights: Float64Array.of(1),
    roams,
    prepare({ p, geometry: { origins, lengths } }) {
      const place = position.at(p).map((x, axis) => (x - origins[axis]) / lengths[axis]);
      if (place.some((x, axis) => x !== block.sites.position(0, axis))) block.sites = singleSite(axes, place);
      return place.every((x, axis) => axes[axis].periodic || Math.abs(x - 0.5) <= 0.5 + 1e-9) ? 1 : NaN;
    },
    motion({ p, fields, geometry }, { parameter, geometry: { origins, lengths } }) {
      return position.derivative(p, parameter).reduce((sum, speed, axis) => {
        const relative = speed - origins[axis] - lengths[axis] * block.sites.position(0, axis);
        if (relative === 0) return sum;
        const orders = jet.orders.map((order, k) => order + Number(k === axis));
        return sum + relative * jetFactor(orders, geometry) * block.sites.derivative(fields[jet.field], orders)[0];
      }, 0);
    },
  };
}
