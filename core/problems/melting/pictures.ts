// What is drawn of the enclosure: its fields on the true geometry, with the front over them.
import { maxNorm } from '../../linear/vector';
import type { Coordinate, Picture } from '../../solve/view';
import { streamFunction } from './measures';
import type { Phase } from './phase';
import { BOX_HEIGHT, type Enclosure, type Forces } from './scheme';
import { interpolate } from './transfer';

/** Rows of a picture for each cell across the box. */
const fineness = 6;
const isothermLevels = Array.from({ length: 19 }, (_, k) => (k - 9) / 10);
const streamlineShares = [0.01, 0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.96];
/** A weaker flow than this is rounding. */
const stillness = 1e-9;

/** The heights and values of a field along one vertical line, upwards. */
type Column = (i: number) => { heights: readonly number[]; values: readonly number[] };

const columnOf = ({ row }: Phase, field: Float64Array, i: number, from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, j) => field[(from + j) * row + i]);

/** The mesh has vertical lines, so a field is carried to level rows one line at a time. */
function levelled(nodes: Float64Array, column: Column): Pick<Picture, 'coordinates' | 'values'> {
  const rows = fineness * nodes.length;
  const y = Float64Array.from({ length: rows + 1 }, (_, j) => (BOX_HEIGHT * j) / rows);
  const sampled = new Float64Array(nodes.length * y.length);
  nodes.forEach((_, i) => {
    const { heights, values } = column(i);
    y.forEach((height, j) => (sampled[j * nodes.length + i] = interpolate(heights, (k) => values[k], height)));
  });
  return { coordinates: [across(nodes), { name: 'y', nodes: y }], values: sampled };
}

const across = (nodes: Float64Array): Coordinate => ({ name: 'x', nodes: nodes.slice() });

/** θ less its value at rest, plus `rest` times that value. */
function temperature({ melt, solid, meltHeat, solidHeat }: Enclosure, rest: number): Picture {
  const both = (lower: Float64Array, upper: Float64Array, i: number): number[] => [
    ...columnOf(melt, lower, i, 0, melt.up.cells),
    ...columnOf(solid, upper, i, 0, solid.up.cells + 1),
  ];
  const field = levelled(melt.across.nodes, (i) => {
    const heights = both(melt.y, solid.y, i);
    return { heights, values: both(meltHeat, solidHeat, i).map((heat, j) => heat + rest * (1 - heights[j])) };
  });
  return { title: 'Isotherms', name: 'theta', ...field };
}

function stream(enclosure: Enclosure, forces: Forces): Picture {
  const { melt } = enclosure;
  const psi = streamFunction(enclosure, forces);
  if (maxNorm(psi) < stillness) psi.fill(0);
  const field = levelled(melt.across.faces, (i) => ({
    heights: [...columnOf(melt, melt.cornerY, i, 0, melt.up.cells), BOX_HEIGHT],
    values: [...columnOf(melt, psi, i, 0, melt.up.cells), 0],
  }));
  return { title: 'Streamlines', name: 'psi', ...field };
}

function frontProfile({ melt }: Enclosure, heights: Float64Array): Picture {
  return { title: 'Height of the front', name: 'h', coordinates: [across(melt.across.nodes)], values: heights };
}

const frontCurves = ({ melt, front }: Enclosure): Picture['curves'] => [
  { label: 'Front', x: melt.across.nodes.slice(), y: front.slice() },
];

export function pictures(enclosure: Enclosure, forces: Forces): Picture[] {
  const curves = frontCurves(enclosure);
  const flow = stream(enclosure, forces);
  const strength = maxNorm(flow.values);
  const levels = streamlineShares.flatMap((share) => [-1, 1].map((sign) => sign * +(share * strength).toPrecision(2)));
  return [
    { ...temperature(enclosure, 1), levels: isothermLevels, curves },
    { ...flow, style: 'lines', levels, curves },
    frontProfile(enclosure, enclosure.front.slice()),
  ];
}

/** Of a change of state, which the enclosure holds on the geometry of rest. */
export function picturesOfChange(enclosure: Enclosure): Picture[] {
  const curves = frontCurves(enclosure);
  return [
    { ...stream(enclosure, { sideways: 0, upward: 0, inertia: 0 }), curves },
    { ...temperature(enclosure, 0), curves },
    frontProfile(enclosure, enclosure.solidHeat.slice(0, enclosure.solid.row)),
  ];
}
