// A spectral axis whose nodes crowd around one place, by the map x = centre + width·sinh(s). See Tee and Trefethen,
// "A rational spectral collocation method with adaptively transformed Chebyshev grid points" (2006).
import { addScaled } from '../../../linear/vector';
import { type Axis, indices, sameNode, type Stencil, tabulate } from './axis';

/** As shares of the interval. Within `width` of the centre the nodes are about evenly spaced. */
export interface Focus {
  readonly centre: number;
  readonly width: number;
}

export function focusedAxis(inner: Axis, { centre, width }: Focus): Axis {
  const first = Math.asinh(-centre / width);
  const span = Math.asinh((1 - centre) / width) - first;
  const mapped = (s: number): number => (s === 0 || s === 1 ? s : centre + width * Math.sinh(first + span * s));
  const nodes = inner.nodes.map(mapped);
  const all = indices(nodes.length);

  /** The Taylor coefficients of s(point + h) − s(point). Those of its slope obey Legendre's recurrence. */
  function inverseSeries(point: number, order: number): Float64Array {
    const z = point - centre;
    const square = width ** 2 + z ** 2;
    const slope = [1 / (span * Math.sqrt(square))];
    for (let n = 0; n < order; n++)
      slope.push(-((2 * n + 1) * z * slope[n] + (n && n * slope[n - 1])) / ((n + 1) * square));
    return tabulate(order + 1, (n) => n && slope[n - 1] / n);
  }

  /** By Faà di Bruno's formula. */
  function stencil(order: number, point: number): Stencil {
    const node = nodes.findIndex((position) => Math.abs(position - point) <= sameNode);
    const s = node >= 0 ? inner.nodes[node] : (Math.asinh((point - centre) / width) - first) / span;
    if (order === 0) return inner.stencil(0, s);
    const series = inverseSeries(point, order);
    const weights = new Float64Array(nodes.length);
    // Each term is order!/k! times the k-th power of the series.
    let term = tabulate(order + 1, (n) => Number(n === 0));
    for (let k = 1; k <= order; k++) term[0] *= k;
    for (let k = 1; k <= order; k++) {
      const lower = term;
      term = tabulate(
        order + 1,
        (n) => lower.reduce((sum, entry, m) => sum + (m < n ? entry * series[n - m] : 0), 0) / k,
      );
      addScaled(weights, term[order], inner.stencil(k, s).weights as Float64Array);
    }
    return { nodes: all, weights };
  }

  return {
    ...inner,
    nodes,
    unmapped: inner.nodes,
    weights: inner.weights.map((weight, j) => weight * span * Math.hypot(width, nodes[j] - centre)),
    sites: (low, high) => inner.sites(low, high).map(mapped),
    stencil,
  };
}
