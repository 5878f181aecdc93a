import { bisectRight } from 'd3-array';
import { type Mesh, PRESSURE } from './mesh';
import { between, type Phase } from './phase';
import type { Enclosure } from './scheme';

/** The piecewise linear function with `valueAt(k)` at the k-th node. */
export function interpolate(nodes: ArrayLike<number>, valueAt: (k: number) => number, place: number): number {
  const k = Math.min(Math.max(bisectRight(nodes, place) - 1, 0), nodes.length - 2);
  return between(valueAt(k), valueAt(k + 1), (place - nodes[k]) / (nodes[k + 1] - nodes[k]));
}

function sample({ across, up, row }: Phase, field: Float64Array, x: number, share: number): number {
  return interpolate(up.nodes, (j) => interpolate(across.nodes, (i) => field[j * row + i], x), share);
}

/** The state on another mesh, by interpolation within each phase. */
export function resample(
  { melt, solid, front, u, v, pressure, meltHeat, solidHeat }: Enclosure,
  to: Mesh,
): Float64Array {
  const fields = [u, v, pressure, meltHeat];
  // The pressure has no values on the walls.
  const { nodes, cells } = melt.across;
  const inside = (place: number): number => Math.min(Math.max(place, nodes[1]), nodes[cells]);
  return to.tabulate((part, field, i, j) => {
    const x = to.axis.nodes[i];
    if (part === 'front') return interpolate(nodes, (k) => front[k] - 1, x);
    if (part === 'solid') return sample(solid, solidHeat, x, to.solidAxis.nodes[j]);
    const share = to.axis.nodes[j];
    return field === PRESSURE
      ? sample(melt, pressure, inside(x), inside(share))
      : sample(melt, fields[field], x, share);
  });
}
