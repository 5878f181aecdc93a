// A marginal inside its frame: the density over the samples' histogram.
import { max, sum } from 'd3-array';
import type { DensityResult, Marginal } from '../analyses/density-records';
import { palettes, type Theme } from './appearance';
import { traceContours } from './contours';
import type { Axis, Position } from './describe';
import { fontSizes, pathOf, shortened, widestTick } from './drawing';
import { richName } from './format';
import { type Axes, type Size, toPixels } from './labels';
import { element } from './markup';
import { type Limits, niceTicks } from './ticks';

/** The probability within each contour. */
export const enclosedShares = [0.95, 0.75, 0.5, 0.25];
export const barOpacity = 0.3;
const shadeCount = 16;

function axisOf(name: string, limits: Limits, pixels: number, spacing: number): Axis {
  // A heading is any text; only one that looks like a symbol is set as one.
  const isSymbol = /^\p{L}[\p{L}\d]{0,7}(_[\p{L}\d]{1,3})?$/u.test(name);
  const title = isSymbol ? richName(name) : [{ text: shortened(name, fontSizes.axis, pixels) }];
  const { ticks, note } = niceTicks(limits, Math.min(6, Math.max(3, Math.floor(pixels / spacing))));
  return { quantity: name, title, limits, ticks, note };
}

/** Labels that would touch give way, every other one. */
function thinned(axis: Axis, pixels: number): Axis {
  const { ticks, limits } = axis;
  if (ticks.length < 3) return axis;
  const step = (pixels * (ticks[1].value - ticks[0].value)) / (limits[1] - limits[0]);
  if (widestTick(ticks) + 8 <= step) return axis;
  const kept = Math.floor(ticks.length / 2 + 1) % 2;
  return { ...axis, ticks: ticks.map(({ value, text }, k) => ({ value, text: k % 2 === kept ? text : '' })) };
}

export function marginalAxes({ names, ranges }: DensityResult, marginal: Marginal, frame: Size): Axes {
  const [across, up] = marginal.coordinates;
  const x = thinned(axisOf(names[across], ranges[across], frame.width, 70), frame.width);
  if (up !== undefined) return { x, y: axisOf(names[up], ranges[up], frame.height, 60) };
  const peak = Math.max(max(marginal.density) ?? 0, max(marginal.histogram?.heights ?? []) ?? 0) || 1;
  return { x, y: { ...axisOf('', [0, 1.08 * peak], frame.height, 60), title: [{ text: 'Density' }] } };
}

/** The heights above which the density holds each of `enclosedShares`, rising. */
export function contourLevels({ nodes: [xs, ys], density }: Marginal): number[] {
  const reach = (nodes: Float64Array, i: number): number =>
    nodes[Math.min(i + 1, nodes.length - 1)] - nodes[Math.max(i - 1, 0)];
  const cells = Array.from(density, (height, k) => {
    return { height, mass: Math.max(0, height) * reach(xs, k % xs.length) * reach(ys, Math.floor(k / xs.length)) };
  }).sort((a, b) => b.height - a.height);
  const total = sum(cells, ({ mass }) => mass);
  return enclosedShares.map((share) => {
    let held = 0;
    return cells.find(({ mass }) => (held += mass) >= share * total)?.height ?? 0;
  });
}

type Outline = (points: readonly Position[]) => string;

function drawProfile({ nodes: [nodes], density, histogram }: Marginal, outline: Outline, theme: Theme): string[] {
  const [blue, orange] = palettes[theme];
  const curve = Array.from(nodes, (node, i): Position => [node, Math.max(0, density[i])]);
  const top = histogram
    ? Array.from(histogram.heights).flatMap((height, i) =>
        [i, i + 1].map((edge): Position => [histogram.edges[0][edge], height]),
      )
    : curve;
  const area = outline([[top[0][0], 0], ...top, [top[top.length - 1][0], 0]]);
  const fill = histogram ? { class: 'histogram', fill: blue, opacity: barOpacity } : { fill: orange, opacity: 0.12 };
  return [
    element('path', { d: area, ...fill }),
    element('path', { class: 'density', d: outline(curve), fill: 'none', stroke: orange, 'stroke-width': 2.2 }),
  ];
}

/** A path for each shade, so that the file stays small and no seams show between equal bins. */
function drawBins(
  { edges: [xs, ys], heights }: NonNullable<Marginal['histogram']>,
  outline: Outline,
  fill: string,
): string {
  const peak = max(heights) || 1;
  const shades = Array.from({ length: shadeCount }, () => '');
  heights.forEach((height, k) => {
    if (!(height > 0)) return;
    const [i, j] = [k % (xs.length - 1), Math.floor(k / (xs.length - 1))];
    const corners: Position[] = [
      [xs[i], ys[j]],
      [xs[i + 1], ys[j]],
      [xs[i + 1], ys[j + 1]],
      [xs[i], ys[j + 1]],
    ];
    shades[Math.ceil((height / peak) * shadeCount) - 1] += `${outline(corners)}Z`;
  });
  const paths = shades.flatMap((d, shade) =>
    d ? [element('path', { d, 'fill-opacity': (0.75 * (shade + 1)) / shadeCount })] : [],
  );
  return element('g', { class: 'histogram', fill, 'shape-rendering': 'crispEdges' }, paths);
}

function drawPair(marginal: Marginal, outline: Outline, theme: Theme): string[] {
  const [blue, orange] = palettes[theme];
  const coordinates = marginal.nodes.map((nodes) => ({ name: '', nodes }));
  const contours = traceContours(
    { title: '', name: '', coordinates, values: marginal.density },
    contourLevels(marginal),
  );
  const beneath = marginal.histogram
    ? [drawBins(marginal.histogram, outline, blue)]
    : contours.map(({ rings }) =>
        element('path', { d: rings.map(outline).join(''), fill: orange, 'fill-rule': 'evenodd', opacity: 0.12 }),
      );
  const d = contours.flatMap(({ lines }) => lines.map(outline)).join('');
  return [...beneath, element('path', { class: 'density', d, fill: 'none', stroke: orange, 'stroke-width': 1.6 })];
}

export function drawMarginal(marginal: Marginal, axes: Axes, frame: Size, theme: Theme): string {
  const outline: Outline = (points) => pathOf(points.map((point) => toPixels(axes, frame, point)));
  const draw = marginal.coordinates.length === 1 ? drawProfile : drawPair;
  return element('g', { class: 'marginal', 'stroke-linejoin': 'round' }, draw(marginal, outline, theme));
}
