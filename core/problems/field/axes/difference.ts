import { type Axis, indices, sameNode, type Stencil, tabulate } from './axis';

/** Enough for second order in a fourth derivative. */
const movingWidth = 6;

/** The weights of a derivative at 0 of the polynomial through these points. */
function lagrangeWeights(order: number, points: Float64Array): Float64Array {
  return points.map((own, j) => {
    // Derivatives at 0 of Π (x − other), by Leibniz's rule.
    const derivatives = tabulate(order + 1, (k) => Number(k === 0));
    let denominator = 1;
    points.forEach((other, m) => {
      if (m === j) return;
      for (let k = order; k >= 0; k--) derivatives[k] = (k && k * derivatives[k - 1]) - other * derivatives[k];
      denominator *= own - other;
    });
    return derivatives[order] / denominator;
  });
}

/**
 * Second-order differences; `count` includes both ends. An equation of odd order holds midway between nodes, where
 * central differences do not leave the odd nodes free of the even ones.
 */
export function differenceAxis(count: number, periodic: boolean): Axis {
  const intervals = count - 1;
  const size = periodic ? intervals : count;
  const wrap = (j: number): number => ((j % size) + size) % size;

  function stencilOf(order: number, steps: number, wanted: number): Stencil {
    const width = periodic ? wanted : Math.min(size, wanted);
    const centred = Math.round(steps - (width - 1) / 2);
    const first = periodic ? centred : Math.max(0, Math.min(size - width, centred));
    const offsets = tabulate(width, (j) => first + j - steps);
    const weights = lagrangeWeights(order, offsets).map((weight) => weight * intervals ** order);
    return { nodes: indices(width, first).map(wrap), weights };
  }

  return {
    nodes: tabulate(size, (j) => j / intervals),
    weights: tabulate(size, (j) => (!periodic && j % intervals === 0 ? 0.5 : 1) / intervals),
    periodic,
    spectral: false,
    sites: (low, high) => tabulate(size - low - high, (j) => (j + (low + high) / 2) / intervals),
    stencil(order, point) {
      const halves = Math.round(2 * point * intervals);
      const isRegular = Math.abs(halves / (2 * intervals) - point) <= sameNode;
      const steps = isRegular ? halves / 2 : point * intervals;
      let width = isRegular ? order + 1 + ((order + halves) & 1) : order + 4;
      if (!periodic && Math.abs(steps - intervals / 2) > (size - width) / 2) width = Math.max(width, order + 2);
      return stencilOf(order, steps, width);
    },
    movingStencil: (order, point) => stencilOf(order, point * intervals, movingWidth),
    tail(values) {
      let largest = 0;
      for (let j = 1; j < size - 1; j++)
        largest = Math.max(largest, Math.abs(values[j - 1] - 2 * values[j] + values[j + 1]));
      return largest / 8;
    },
  };
}
