// A cycle's values over time.
import type { FieldsView, SolutionView } from '../analyses/records';
import { markerPaths } from './appearance';
import type { Position } from './describe';
import { richName } from './format';
import { valueRange } from './picture';
import type { Plot } from './plot';

/** Of the orbit's length, at each end. */
const leftOut = 0.005;
/** Of the period. */
const longestStretch = 0.15;

/** A long cycle spends nearly all its time at rest: this is the short stretch in which it moves. Null for any other. */
export function closeUpView(view: SolutionView): FieldsView | null {
  if (view.kind !== 'fields' || !view.orbit || view.orbit.isDiscrete) return null;
  const [{ name, nodes }] = view.pictures[0].coordinates;
  const lengths = new Float64Array(nodes.length);
  for (const { values } of view.pictures.slice(0, view.orbit.unknowns)) {
    const { low, high, varies } = valueRange(values);
    for (let k = 1, length = 0; varies && k < nodes.length; k++)
      lengths[k] += length += Math.abs(values[k] - values[k - 1]) / (high - low);
  }
  const [from, to] = [leftOut, 1 - leftOut].map(
    (share) => nodes[lengths.findIndex((length) => length > share * lengths[nodes.length - 1])],
  );
  if (!(to > from && to - from < longestStretch * view.orbit.period)) return null;
  const margin = (to - from) / 5;
  const kept = (values: Float64Array): Float64Array =>
    values.filter((_, k) => (nodes[k + 1] ?? Infinity) > from - margin && (nodes[k - 1] ?? -Infinity) < to + margin);
  const coordinates = [{ name, nodes: kept(nodes) }];
  return { ...view, pictures: view.pictures.map((each) => ({ ...each, coordinates, values: kept(each.values) })) };
}

/** One of the cycle's values. A map's cycle is its points, faintly joined. */
export function timePlot({ pictures, orbit }: FieldsView, place: number): Plot {
  const { name, coordinates, values } = pictures[place];
  const [{ name: time, nodes }] = coordinates;
  const points = Array.from(values, (value, k): Position => [nodes[k], value]);
  const axes = { title: `${name} in time`, x: { title: richName(time) }, y: { title: richName(name) } };
  if (orbit?.isDiscrete) {
    const series = [{ points }, { points, colour: 0, mark: markerPaths.LP }];
    return { ...axes, x: { ...axes.x, isCount: true }, series };
  }
  const limits = [nodes[0], nodes[nodes.length - 1]] as const;
  return { ...axes, x: { ...axes.x, limits }, series: [{ points, colour: 0, width: 2.2 }] };
}
