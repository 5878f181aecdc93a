// The numbers that sum up a state. Extremes are taken between nodes, so that they converge as smoothly as the fields.
import type { Enclosure, Forces } from './scheme';

/** ψ at the corners of the melt's cells, with u = ψ_y. It is 0 on the walls and on the front. */
export function streamFunction(enclosure: Enclosure, forces: Forces): Float64Array {
  const { east } = enclosure.conservedVolumes(forces);
  const { melt } = enclosure;
  const psi = melt.field();
  for (let at = melt.row; at < melt.up.cells * melt.row; at++) psi[at] = psi[at - melt.row] + east[at];
  return psi;
}

/** How far the parabola through three values rises above the middle one, which is the greatest. */
function overshoot([left, middle, right]: ArrayLike<number> & Iterable<number>, values: readonly number[]): number {
  const [before, after] = [(values[1] - values[0]) / (middle - left), (values[2] - values[1]) / (right - middle)];
  const bend = (after - before) / (right - left);
  return bend < 0 ? -((before + bend * (middle - left)) ** 2) / (4 * bend) : 0;
}

const placeOfGreatest = (values: Float64Array): number =>
  values.reduce((best, value, at) => (value > values[best] ? at : best), 0);

/** The greatest of `sign` times the front's height. The side walls are its mirrors. */
function frontExtreme({ front, mesh }: Enclosure, sign: number): number {
  const { nodes, cells: n } = mesh.axis;
  const heights = front.map((height) => sign * height);
  const i = Math.max(1, placeOfGreatest(heights));
  const places = [i > 1 ? nodes[i - 1] : -nodes[1], nodes[i], i < n ? nodes[i + 1] : 2 - nodes[n]];
  return sign * (heights[i] + overshoot(places, [...heights.subarray(i - 1, i + 2)]));
}

function strongestStream(enclosure: Enclosure, forces: Forces): number {
  const { row, across } = enclosure.melt;
  const sizes = streamFunction(enclosure, forces).map(Math.abs);
  const at = placeOfGreatest(sizes);
  if (at === 0) return 0;
  const along = (k: number, step: number): number =>
    overshoot(across.faces.subarray(k - 1, k + 2), [sizes[at - step], sizes[at], sizes[at + step]]);
  return sizes[at] + along(at % row, 1) + along(Math.floor(at / row), row);
}

/** The heat that enters through the hot wall. */
function nusselt({ melt, meltHeat }: Enclosure): number {
  let total = 1;
  for (let i = 1; i <= melt.across.cells; i++) total -= melt.direct.north[i] * meltHeat[melt.row + i];
  return total;
}

/** Nu, h_min, h_max and psi_max. */
export function measures(enclosure: Enclosure, forces: Forces): Float64Array {
  const [lowest, highest] = [-1, 1].map((sign) => frontExtreme(enclosure, sign));
  return Float64Array.of(nusselt(enclosure), lowest, highest, strongestStream(enclosure, forces));
}
