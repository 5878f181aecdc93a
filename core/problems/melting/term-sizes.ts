import { HEAT, PRESSURE, U, V } from './mesh';
import type { Phase } from './phase';
import type { Enclosure, Forces } from './scheme';

/** The mean size of a field at a node and its four neighbours. The nodes' heights are rounded too, so its slope counts. */
function sizeAround({ row, y }: Phase, field: Float64Array, at: number): number {
  const beside = Math.abs(field[at - 1]) + Math.abs(field[at + 1]);
  const slope = Math.abs(field[at + row] - field[at - row]) / (y[at + row] - y[at - row]);
  return (Math.abs(field[at]) + beside + Math.abs(field[at - row]) + Math.abs(field[at + row])) / 5 + slope * y[at];
}

/** The size of each equation's terms before they cancel, to within a small factor. */
export function termSizes(enclosure: Enclosure, { sideways, upward, inertia }: Forces, out: Float64Array): void {
  const { mesh, melt, solid, u, v, pressure, meltHeat, solidHeat } = enclosure;
  const { cells: n, faces } = mesh.axis;
  for (let i = 1; i <= n; i++) {
    const width = faces[i] - faces[i - 1];
    for (let j = 1, at = melt.row + i; j <= n; j++, at += melt.row) {
      const height = melt.cornerY[at] - melt.cornerY[at - melt.row];
      const [girth, conductance] = [2 * (width + height), melt.conductance(at)];
      const speed = sizeAround(melt, u, at) + sizeAround(melt, v, at);
      const heat = sizeAround(melt, meltHeat, at);
      const buoyancy = Math.abs(upward) * heat + Math.abs(sideways) * (1 + heat);
      const force = girth * sizeAround(melt, pressure, at) + width * buoyancy;
      const cell = mesh.melt(i, j);
      out[cell + U] = out[cell + V] = (2 * conductance + inertia * girth * speed) * speed + force;
      out[cell + PRESSURE] = girth * (speed + force / conductance);
      out[cell + HEAT] = 2 * conductance * heat + girth * speed * (1 + heat);
    }
    for (let j = 1, at = solid.row + i; j <= solid.up.cells; j++, at += solid.row)
      out[mesh.solid(i, j)] = 2 * solid.conductance(at) * sizeAround(solid, solidHeat, at);
    out[mesh.front(i)] = out[mesh.melt(i, n) + HEAT] + out[mesh.solid(i, 1)];
  }
}
