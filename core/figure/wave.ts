// A travelling wave u(x − ct) as it is seen from rest: at one time, and over space and time.
import { greatestIndex, range } from 'd3-array';
import type { FieldsView, Picture, SolutionView } from '../analyses/records';
import { InputError } from '../errors';
import { formatNumber } from './format';
import { valueRange } from './picture';
import { resampleRows } from './resample';

export type Wave = NonNullable<FieldsView['wave']>;

/** A front or pulse is watched while it crosses this share of its interval. */
const crossed = 0.7;
const spaceTimeGrid = { places: 320, times: 160, laps: 2 };

/** Null for a solution that stands still. */
export const motionOf = (view: SolutionView): Wave | null =>
  view.kind === 'fields' && view.wave?.speed && view.pictures.length > 0 ? view.wave : null;

export function motionInWords(view: SolutionView, format = (speed: number) => formatNumber(speed, 7)): string | null {
  const wave = motionOf(view);
  return wave && `Moves to the ${wave.speed > 0 ? 'right' : 'left'} at speed ${format(Math.abs(wave.speed))}.`;
}

const endsOf = ({ coordinates: [{ nodes }] }: Picture): [number, number] => [nodes[0], nodes[nodes.length - 1]];

/** One lap of a periodic domain, or the crossing of an interval. At the time 0 the wave is where it was computed. */
export function passage(picture: Picture, { speed, periodic }: Wave): [from: number, until: number] {
  const [low, high] = endsOf(picture);
  const lap = (high - low) / Math.abs(speed);
  return periodic ? [0, lap] : [(-crossed * lap) / 2, (crossed * lap) / 2];
}

/** The same place within the domain, or beyond an interval its nearer end. */
function within(picture: Picture, { periodic }: Wave, x: number): number {
  const [low, high] = endsOf(picture);
  const wrapped = periodic ? x - (high - low) * Math.floor((x - low) / (high - low)) : x;
  return Math.min(high, Math.max(low, wrapped));
}

function valuesAt(picture: Picture, wave: Wave, places: Float64Array, time: number): Float64Array {
  const [along, across] = picture.coordinates;
  const sources = places.map((x) => within(picture, wave, x - wave.speed * time));
  const transposed = resampleRows(picture.values, along.nodes, sources);
  return across ? resampleRows(transposed, across.nodes, across.nodes) : transposed;
}

/** The nodes travel with the wave, so that a steep front stays sharp. */
export function waveAt(picture: Picture, wave: Wave, time: number): Picture {
  const [along, ...others] = picture.coordinates;
  const [low, high] = endsOf(picture);
  const gap = 1e-9 * (high - low);
  const moved = along.nodes.map((x) => within(picture, wave, x + wave.speed * time)).sort();
  const inner = moved.filter((x, i) => x - (moved[i - 1] ?? low) > gap && high - x > gap);
  const nodes = Float64Array.from([low, ...inner, high]);
  const { low: least, high: most } = valueRange(picture.values);
  return {
    ...picture,
    coordinates: [{ name: along.name, nodes }, ...others],
    values: valuesAt(picture, wave, nodes, time),
    range: picture.range ?? [least, most],
  };
}

/** Of a rectangle, the line along the wave's way on which the function varies most. */
function livelyLine(picture: Picture): Picture {
  const { title, name, coordinates, values } = picture;
  const [along, across] = coordinates;
  if (!across) return picture;
  const width = along.nodes.length;
  const rows = Array.from(across.nodes, (_, row) => values.subarray(row * width, (row + 1) * width));
  const spans = rows.map(valueRange).map(({ low, high }) => high - low);
  const row = Math.max(0, greatestIndex(spans) ?? 0);
  const place = `${across.name} = ${formatNumber(across.nodes[row], 3)}`;
  return {
    title: `${picture.style === 'lines' ? name : title} at ${place}`,
    name,
    coordinates: [along],
    values: rows[row],
  };
}

const evenly = (from: number, to: number, steps: number): Float64Array =>
  Float64Array.from(range(steps + 1), (step) => from + ((to - from) * step) / steps);

export function spaceTimePicture(picture: Picture, wave: Wave): Picture {
  const line = livelyLine(picture);
  const [from, until] = passage(line, wave);
  const places = evenly(...endsOf(line), spaceTimeGrid.places);
  const times = evenly(from, wave.periodic ? spaceTimeGrid.laps * until : until, spaceTimeGrid.times);
  const values = new Float64Array(places.length * times.length);
  times.forEach((time, row) => values.set(valuesAt(line, wave, places, time), row * places.length));
  const coordinates = [
    { name: line.coordinates[0].name, nodes: places },
    { name: 't', nodes: times },
  ];
  return { title: `${line.title} in space and time`, name: line.name, coordinates, values, overTime: true };
}

export function spaceTimeView(view: SolutionView): FieldsView {
  const wave = motionOf(view);
  if (!wave || view.kind !== 'fields')
    throw new InputError('This solution does not travel, so it has no space-time plot. Choose a point of a wave.');
  return { ...view, pictures: view.pictures.map((picture) => spaceTimePicture(picture, wave)), features: [] };
}
