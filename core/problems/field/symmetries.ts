// The reflections and rotations of the domain that the equations share, found by trying each on a random state.
import { indices } from './axes/axis';
import type { Discretisation } from './discretisation';
import type { Layout } from './layout';

const tolerance = 1e-11;

/** The permutation of a state, unless the motion takes a free node to one that is not. */
export function permutation(
  { axes, ofNode, size }: Layout,
  flips: readonly boolean[],
  swaps: boolean,
): Int32Array | undefined {
  const [width, height] = axes.map(({ nodes }) => nodes.length);
  if (swaps && (width !== height || axes[0].periodic !== axes[1].periodic)) return undefined;
  const mirror = (k: number, axis: number): number => {
    const { nodes, periodic } = axes[axis];
    return !flips[axis] ? k : periodic ? (nodes.length - k) % nodes.length : nodes.length - 1 - k;
  };
  const map = indices(size);
  for (const places of ofNode) {
    places.forEach((place, node) => {
      const [i, j] = [mirror(node % width, 0), mirror(Math.floor(node / width), 1)];
      if (place >= 0) map[place] = places[swaps ? i * width + j : j * width + i];
    });
  }
  return map.includes(-1) ? undefined : map;
}

/** `u` is a smooth state without any symmetry. */
export function findSymmetries(discretisation: Discretisation, u: Float64Array, p: Float64Array): Int32Array[] {
  const { layout } = discretisation;
  const [residual, sizes, moved] = [0, 1, 2].map(() => new Float64Array(layout.size));
  discretisation.residual(u, p, residual);
  discretisation.termSizes(u, p, sizes);
  // Near a corner one axis has precedence, so the rows there do not swap.
  layout.structure.conditions.forEach((lists, field) => {
    const isNearEnd = (k: number, axis: number): boolean =>
      k < lists[axis][0].length || k >= layout.axes[axis].nodes.length - lists[axis][1].length;
    layout.ofNode[field].forEach((row, node) => {
      if (row >= 0 && isNearEnd(node % layout.width, 0) && isNearEnd(Math.floor(node / layout.width), 1))
        sizes[row] = Infinity;
    });
  });
  const motions = layout.structure.model.coordinates.length === 1 ? 1 : 7;
  return Array.from(indices(motions, 1)).flatMap((bits) => {
    const map = permutation(layout, [(bits & 1) > 0, (bits & 2) > 0], (bits & 4) > 0);
    if (!map) return [];
    discretisation.residual(
      Float64Array.from(map, (source) => u[source]),
      p,
      moved,
    );
    const agrees = (source: number, row: number): boolean =>
      Math.abs(Math.abs(moved[row]) - Math.abs(residual[source])) <= tolerance * sizes[source];
    return map.every(agrees) ? [map] : [];
  });
}
