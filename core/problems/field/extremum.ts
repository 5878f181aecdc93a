import { indices } from './axes/axis';
import { type Axes, singleSite, Sites } from './sites';

const mostSteps = 30;
const mostCandidates = 8;
/** Between nodes, a resolved function rises by less than this share of its range. */
const rise = 0.1;
/** On a plateau, peaks that stand out by less than this share of the range are noise, and the highest will do. */
const ripple = 1e-8;

/** Where on the reference cell the interpolant of nodal values is greatest; for differences, the greatest node. */
export function locateMaximum(axes: Axes, values: Float64Array): number[] {
  const nodes = new Sites(axes);
  const width = axes[0].nodes.length;
  const positionOf = (node: number): number[] => [0, 1].map((axis) => nodes.position(node, axis));
  let [best, least] = [0, values[0]];
  values.forEach((value, node) => {
    if (value > values[best]) best = node;
    least = Math.min(least, value);
  });
  const range = values[best] - least;
  if (!axes[0].spectral || !(range > 0)) return positionOf(best);

  const isRipple = (node: number): boolean =>
    values.length === width &&
    node !== best &&
    values[node] - Math.min(values[node - 1], values[node + 1]) < ripple * range;
  const isPeak = (node: number): boolean =>
    !isRipple(node) &&
    values[node] >= values[best] - rise * range &&
    [node % width > 0 ? -1 : 0, (node + 1) % width > 0 ? 1 : 0, -width, width].every(
      (step) => !(values[node + step] > values[node]),
    );
  const peaks = Array.from(indices(values.length).filter(isPeak)).sort((a, b) => values[b] - values[a]);
  const climbed = peaks
    .slice(0, mostCandidates * (values.length > width ? 1 : 8))
    .map((node) => climb(axes, values, positionOf(node), range));
  return climbed.reduce((highest, next) => (next.value > highest.value ? next : highest)).position;
}

/** Newton's method for a stationary point, kept uphill and within the cell. */
function climb(
  axes: Axes,
  values: Float64Array,
  start: number[],
  range: number,
): { position: number[]; value: number } {
  let position = start;
  let site = singleSite(axes, position);
  const jet = (...orders: number[]): number =>
    orders[1] > 0 && axes[1].nodes.length === 1 ? 0 : site.derivative(values, orders)[0];
  let value = jet();
  for (let count = 0; count < mostSteps; count++) {
    const slopes = [jet(1, 0), jet(0, 1)].map((slope, axis) =>
      !axes[axis].periodic && position[axis] === Number(slope > 0) ? 0 : slope,
    );
    const [xx, yy] = [jet(2, 0), jet(0, 2)].map((curvature) => Math.abs(curvature) + 1e-12 * range);
    const mixed = slopes.includes(0) ? 0 : -jet(1, 1);
    const xy = mixed * mixed < xx * yy ? mixed : 0;
    const step = [yy * slopes[0] - xy * slopes[1], xx * slopes[1] - xy * slopes[0]].map((x) => x / (xx * yy - xy * xy));
    const length = Math.hypot(...step);
    const from = position;
    for (let share = Math.min(1, 2 / axes[0].nodes.length / length); ; share /= 4) {
      if (!(share * length > 1e-13)) return { position: from, value };
      position = from.map((x, axis) =>
        axes[axis].periodic ? x + share * step[axis] : Math.max(0, Math.min(1, x + share * step[axis])),
      );
      site = singleSite(axes, position);
      if (jet() >= value - 1e-14 * (range + Math.abs(value))) break;
    }
    value = jet();
    if (length < 1e-7) break;
  }
  return { position: position.map((x, axis) => (axes[axis].periodic ? x - Math.floor(x) : x)), value };
}
