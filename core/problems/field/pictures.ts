import type { Picture } from '../../solve/view';
import { tabulate } from './axes/axis';
import type { Geometry, Values } from './block';
import type { Layout } from './layout';
import { type Axes, Sites } from './sites';

/** Making the interpolation costs far more than using it, and a simulation draws hundreds of frames. */
const sitesOfAxes = new WeakMap<Axes, Sites>();

/** One for each field, with both ends of every coordinate. Spectral grids are sampled evenly, and finely enough to look smooth. */
export function fieldPictures(
  { axes, structure: { model } }: Layout,
  { fields }: Values,
  geometry: Geometry,
): Picture[] {
  const [least, factor] = model.coordinates.length === 1 ? [200, 4] : [64, 2];
  const points = axes.map(({ nodes, spectral, periodic }, axis) => {
    if (axis >= model.coordinates.length) return nodes;
    if (!spectral) return periodic ? Float64Array.from([...nodes, 1]) : nodes;
    const intervals = Math.max(least, factor * nodes.length);
    return tabulate(intervals + 1, (k) => k / intervals);
  });
  const sites = sitesOfAxes.get(axes) ?? new Sites(axes, points);
  sitesOfAxes.set(axes, sites);
  const coordinates = model.coordinates.map(({ name }, axis) => ({
    name,
    nodes: points[axis].map((point) => geometry.origins[axis] + geometry.lengths[axis] * point),
  }));
  return model.fields.map((name, field) => ({
    title: name,
    name,
    coordinates,
    values: sites.derivative(fields[field]),
  }));
}
