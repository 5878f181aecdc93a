import { lazily } from '../../../lazily';
import { type Axis, largestCoefficient, sameNode, tabulate, indices } from './axis';

/** Trigonometric polynomials by their values at `count` equally spaced nodes. */
export function fourierAxis(count: number): Axis {
  const nodes = tabulate(count, (j) => j / count);
  const all = indices(count);
  const top = Math.floor(count / 2);

  /** A derivative of the cardinal function, so many steps from its node. */
  function cardinal(order: number, steps: number): number {
    let sum = Number(order === 0);
    for (let k = 1; k <= top; k++) {
      const phase = (2 * Math.PI * ((k * steps) % count)) / count;
      const wave = order % 2 === 0 ? Math.cos(phase) : -Math.sin(phase);
      sum += (2 * k === count ? 1 : 2) * (2 * Math.PI * k) ** order * wave;
    }
    return ((order & 2 ? -1 : 1) * sum) / count;
  }

  /** The cardinal functions' values between the nodes: Dirichlet's kernel, which needs no sum. */
  function interpolation(steps: number): Float64Array {
    const nearest = Math.round(steps);
    const offset = steps - nearest;
    const divisor = count % 2 === 0 ? Math.tan : Math.sin;
    const height = Math.sin(Math.PI * offset) / count;
    return tabulate(count, (j) => {
      const whole = nearest - j - count * Math.round((nearest - j) / count);
      return (whole % 2 === 0 ? height : -height) / divisor((Math.PI * (whole + offset)) / count);
    });
  }

  const circulants: Float64Array[] = [];
  /** Exactly even or odd, and summing to zero. */
  function circulant(order: number): Float64Array {
    const sign = (-1) ** order;
    const row = tabulate(count, (j) => (j === 0 ? 0 : (cardinal(order, j) + sign * cardinal(order, count - j)) / 2));
    if (sign > 0) row[0] = -row.reduce((sum, entry) => sum + entry);
    return row;
  }

  // A pattern with many periods has few harmonics, so a wide band is watched.
  const highest = lazily(() =>
    Array.from(indices(Math.ceil(top / 3))).flatMap((k) =>
      [Math.cos, Math.sin].map((wave) => nodes.map((node) => (2 / count) * wave(2 * Math.PI * (top - k) * node))),
    ),
  );
  return {
    nodes,
    weights: new Float64Array(count).fill(1 / count),
    periodic: true,
    spectral: true,
    sites: () => nodes,
    stencil(order, point) {
      const steps = point * count;
      if (Math.abs(steps - Math.round(steps)) > sameNode * count)
        return {
          nodes: all,
          weights: order === 0 ? interpolation(steps) : tabulate(count, (j) => cardinal(order, steps - j)),
        };
      const node = ((Math.round(steps) % count) + count) % count;
      if (order === 0) return { nodes: [node], weights: [1] };
      const row = (circulants[order] ??= circulant(order));
      return { nodes: all, weights: tabulate(count, (j) => row[(node - j + count) % count]) };
    },
    tail: (values) => largestCoefficient(highest(), values),
  };
}
