import { maxNorm } from '../linear/vector';
import type { Curve } from './curve';
import { Metric } from './metric';

/** An unknown that varies by less than this fraction of its size is magnified no further. */
const LEAST_EXTENT = 1e-3;

/**
 * The two metrics of a branch, which follow what it has done so far.
 * `shape` sees each unknown as a plot would, against how much it varies: a swing of 0.1 K about 300 K is no hairpin.
 * `reach` sees it against its size and only caps the step, so that leaving a constant value takes few steps.
 */
export class BranchScaling {
  shape: Metric;
  reach: Metric;
  /** The least fraction of its size against which an unknown is seen. */
  extent = 1;
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  /** How far each unknown would move over the range at its first slope. */
  private readonly expected: Float64Array;

  constructor(
    private readonly curve: Curve,
    x: Float64Array,
    tangent: Float64Array,
    /** The `extent` so far, if the branch goes on from another grid. */
    private readonly inherited?: number,
  ) {
    this.least = x.slice();
    this.greatest = x.slice();
    this.expected = tangent.map((slope) => (inherited ? 0 : Math.abs((slope / tangent[curve.size]) * curve.span) || 0));
    this.shape = this.reach = curve.metricAt(x);
    this.moveTo(x);
  }

  moveTo(x: Float64Array): void {
    const { curve, least, greatest, expected } = this;
    const [sizes, extents] = [new Float64Array(curve.size), new Float64Array(curve.size)];
    for (let i = 0; i < curve.size; i++) {
      least[i] = Math.min(least[i], x[i]);
      greatest[i] = Math.max(greatest[i], x[i]);
      sizes[i] = Math.max(curve.scales[i], Math.abs(x[i]), 0.01 * Math.max(-least[i], greatest[i]));
      extents[i] = Math.min(Math.max(greatest[i] - least[i], expected[i]) / sizes[i], 2);
    }
    if (curve.problem.plane) extents[curve.size - 1] = 1;
    // Magnifying a nearly constant unknown beside others that move would only magnify its rounding.
    // A field is seen whole, with one scale for all its nodes.
    const floor = Math.max(this.inherited ?? LEAST_EXTENT, maxNorm(extents) / (curve.problem.grid ? 1 : 10));
    this.extent = floor;
    const [shape, reach] = [curve.join(sizes, curve.span), curve.join(sizes, curve.span)];
    for (let i = 0; i < curve.size; i++) {
      shape[i] *= Math.max(extents[i], floor);
      // Far beyond its typical size an unknown is most likely running away, and may do so faster.
      reach[i] *= sizes[i] > 100 * curve.scales[i] ? 10 : 2;
    }
    if (curve.problem.plane) shape[curve.size - 1] = reach[curve.size - 1] = curve.scales[curve.size - 1];
    this.shape = new Metric(shape, curve.weights);
    this.reach = new Metric(reach, curve.weights);
  }
}
