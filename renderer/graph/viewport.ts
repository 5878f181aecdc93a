// How the plane of a graph's drawing maps to the editor's pixels.
import { extent } from 'd3-array';
import { pointsOf } from '../../core/figure/graph-scene';
import type { Point } from '../../core/language/metric-graph/placement';
import type { GraphDrawing } from '../../core/solve/view';
import type { Size } from '../common/use-size';

export interface Viewport {
  readonly scale: number;
  /** Where the plane's origin is drawn. */
  readonly origin: Point;
}

const padding = 26;

export const toScreen = ({ scale, origin }: Viewport, [x, y]: Point): Point => [
  origin[0] + scale * x,
  origin[1] - scale * y,
];
export const toPlane = ({ scale, origin }: Viewport, [x, y]: Point): Point => [
  (x - origin[0]) / scale,
  (origin[1] - y) / scale,
];

/** Shows all of the drawing. The present view is kept while it does so well enough, so that an edit moves nothing else. */
export function fitted({ edges }: GraphDrawing, { width, height }: Size, present?: Viewport): Viewport {
  const points = edges.flatMap(({ path }) => pointsOf(path));
  const [[left = 0, right = 0], [bottom = 0, top = 0]] = [0, 1].map((axis) => extent(points, (point) => point[axis]));
  const [across, up] = [width, height].map((side) => Math.max(padding, side - 2 * padding));
  const scale = 1 / (Math.max((right - left) / across, (top - bottom) / up) || 1);
  if (present && present.scale > 0.6 * scale) {
    const [[x0, y0], [x1, y1]] = [toScreen(present, [left, top]), toScreen(present, [right, bottom])];
    if (Math.min(x0, y0, width - x1, height - y1) > padding / 4) return present;
  }
  return { scale, origin: [(width - scale * (left + right)) / 2, (height + scale * (bottom + top)) / 2] };
}
