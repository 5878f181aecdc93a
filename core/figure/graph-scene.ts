// A function on a metric graph in pixels, sampled as finely as it is drawn.
import { extent, least, pairs, sum } from 'd3-array';
import type { GraphDrawing } from '../analyses/records';
import type { Position } from './describe';
import { pathOf } from './drawing';
import type { Size } from './labels';
import { resample } from './resample';
import type { Limits } from './ticks';

export interface Sample {
  /** The place on the skeleton. */
  readonly ground: Position;
  readonly value: number;
}

export interface GraphScene extends Size {
  /** The stretches of edges on which the function is finite. */
  readonly lines: readonly (readonly Sample[])[];
  /** An SVG path along every edge. */
  readonly skeleton: string;
  /** None, if there are too many to mark. */
  readonly vertices: readonly (Sample & { readonly name: string })[];
  /** Pixels of height for a unit of the function. */
  readonly rise: number;
}

/** The oblique view: how far a step into the page goes to the right, and up. */
const [shear, foreshortening] = [0.3, 0.5];
/** The range of heights, against the size of the skeleton. */
const relief = 0.3;
/** More would hide the function. */
const mostVertices = 150;

export const pointsOf = (path: Float64Array): Position[] =>
  Array.from({ length: path.length / 2 }, (_, node) => [path[2 * node], path[2 * node + 1]]);

function resampled(nodes: Float64Array, samples: readonly Sample[], detail: number): Sample[] {
  const along = (read: (sample: Sample) => number): Float64Array => {
    const values = new Float64Array(samples.map(read));
    return resample({ title: '', name: '', coordinates: [{ name: '', nodes }], values }, [detail]).values;
  };
  const [xs, ys] = [0, 1].map((axis) => along(({ ground }) => ground[axis]));
  return Array.from(
    along(({ value }) => value),
    (value, k) => ({ ground: [xs[k], ys[k]], value }),
  );
}

function finiteStretches(samples: readonly Sample[]): Sample[][] {
  const stretches: Sample[][] = [[]];
  for (const sample of samples)
    if (Number.isFinite(sample.value)) stretches[stretches.length - 1].push(sample);
    else stretches.push([]);
  return stretches.filter((stretch) => stretch.length > 1);
}

/** With `heights`, the view is oblique and leaves room for that range, wherever on the graph it is reached. */
export function sceneOf(
  graph: GraphDrawing,
  values: Float64Array,
  room: Size,
  grain: number,
  heights: Limits | null,
): GraphScene {
  const seen = ([x, y]: Position): Position => (heights ? [x + shear * y, -foreshortening * y] : [x, -y]);
  const paths = graph.edges.map(({ path }) => pointsOf(path).map(seen));
  const all = paths.flat();
  const [[left = 0, right = 0], [top = 0, bottom = 0]] = [0, 1].map((axis) => extent(all, (point) => point[axis]));
  const size = Math.max(right - left, bottom - top) || 1;
  const tall = bottom - top + (heights ? relief * size : 0);
  const scale = Math.min(room.width / (right - left || 1e-3 * size), room.height / (tall || 1e-3 * size));
  const rise = heights ? (relief * size * scale) / (heights[1] - heights[0]) : 0;
  const headroom = rise * (heights?.[1] ?? 0);
  const toPixels = ([x, y]: Position): Position => [scale * (x - left), headroom + scale * (y - top)];

  let next = 0;
  const edges = paths.map((path) => path.map((point): Sample => ({ ground: toPixels(point), value: values[next++] })));
  const drawn = edges.map((samples, edge) => {
    const pixels = sum(pairs(samples), ([a, b]) =>
      Math.hypot(a.ground[0] - b.ground[0], a.ground[1] - b.ground[1], rise * (a.value - b.value) || 0),
    );
    // An edge a few pixels long needs no more than its ends and its middle.
    if (pixels < 8 * grain) return [samples[0], samples[samples.length >> 1], samples[samples.length - 1]];
    return resampled(graph.edges[edge].nodes, samples, Math.min(2000, pixels / grain));
  });
  const ends = edges.flatMap((samples) => [samples[0], samples[samples.length - 1]]);
  return {
    width: scale * (right - left),
    height: scale * tall,
    rise,
    lines: drawn.flatMap(finiteStretches),
    skeleton: drawn.map((samples) => pathOf(samples.map(({ ground }) => ground))).join(''),
    vertices: (graph.vertices.length > mostVertices ? [] : graph.vertices).map(({ name, position }) => {
      const ground = toPixels(seen(position));
      const end = least(ends, (each) => Math.hypot(each.ground[0] - ground[0], each.ground[1] - ground[1]));
      return { name, ground, value: end?.value ?? NaN };
    }),
  };
}
