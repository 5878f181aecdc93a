// A plain plot of lines and marks, with its key above it.
import { extent } from 'd3-array';
import { inks, palettes, type Theme } from './appearance';
import type { Figure, Position } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin } from './drawing';
import { pageWidth, pathOf, svgRoot, translation, widestTick } from './drawing';
import { plainText, type RichText, textWidth } from './format';
import { type Axes, type Size, toPixels } from './labels';
import { element, escapeXml, textElement } from './markup';
import { type Limits, niceTicks } from './ticks';

export interface Series {
  /** In the key, if it has one. */
  readonly name?: RichText;
  readonly points: readonly Position[];
  /** A place in the palette; by default the ink, and faint for a line. */
  readonly colour?: number;
  /** An SVG path about the origin, drawn at each point in place of a line. */
  readonly mark?: string;
  readonly isHollow?: boolean;
  /** Written beside each point. */
  readonly labels?: readonly string[];
}

interface PlotAxis {
  readonly title: RichText;
  /** Values that the axis holds besides the series'. */
  readonly holds?: readonly number[];
  /** Faint lines across the frame. */
  readonly rules?: readonly number[];
  /** It counts something: it has no margins and no fractions. */
  readonly isCount?: boolean;
}

export interface Plot {
  readonly title: string;
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly series: readonly Series[];
  /** Both axes have one scale, so that a circle is round, unless that would flatten the points. */
  readonly isPlane?: boolean;
}

const keyRow = 20;
const padding = 0.07;
const mostWidening = 10;

const isFinitePoint = (point: Position): boolean => point.every(Number.isFinite);

function axisOf({ title, holds = [], isCount }: PlotAxis, values: readonly number[], tickCount: number): Figure['x'] {
  const [low = 0, high = 0] = extent([...holds, ...values]);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= 1e-11 * size + 1e-290;
  const room = isFlat ? (size > 1e-280 ? size / 2 : 1) : isCount ? 0 : padding * high - padding * low;
  const limits: Limits = [low - room, high + room];
  const ticks = niceTicks(limits, isCount ? Math.max(1, Math.min(tickCount, high - low)) : tickCount);
  return { quantity: plainText(title), title, limits, ...ticks };
}

function laidOut(plot: Plot): { series: Series[]; axes: Axes } {
  const series = plot.series
    .map((each) => ({ ...each, points: each.points.filter(isFinitePoint) }))
    .filter(({ points }) => points.length > 0);
  const along = (side: 0 | 1): number[] => series.flatMap(({ points }) => points.map((point) => point[side]));
  return { series, axes: { x: axisOf(plot.x, along(0), 6), y: axisOf(plot.y, along(1), 5) } };
}

function withOneScale(plot: Plot, { x, y }: Axes, { width, height }: Size): Plot {
  const grains = [(x.limits[1] - x.limits[0]) / width, (y.limits[1] - y.limits[0]) / height];
  const grain = Math.min(Math.max(...grains), mostWidening * Math.min(...grains));
  const widened = (axis: PlotAxis, [low, high]: Limits, pixels: number): PlotAxis => {
    const reach = (grain * pixels) / 2 / (1 + 2 * padding);
    return { ...axis, holds: [...(axis.holds ?? []), (low + high) / 2 - reach, (low + high) / 2 + reach] };
  };
  return { ...plot, x: widened(plot.x, x.limits, width), y: widened(plot.y, y.limits, height), isPlane: false };
}

function drawSeries({ colour, mark, isHollow, labels }: Series, pixels: readonly Position[], theme: Theme): string {
  const stroke = colour === undefined ? inks[theme].ink : palettes[theme][colour % palettes[theme].length];
  if (!mark) {
    const weight = colour === undefined ? { opacity: 0.3 } : { 'stroke-width': 1.8 };
    return element('path', { d: pathOf(pixels), fill: 'none', stroke, 'stroke-linejoin': 'round', ...weight });
  }
  const marks = pixels.map((at) => element('path', { d: mark, transform: translation(at) }));
  const texts = labels && pixels.map(([x, y], k) => textElement(labels[k], fontSizes.label, { x: x + 8, y: y - 7 }));
  const paint = { fill: isHollow ? 'none' : stroke, stroke, 'stroke-width': isHollow ? 1.3 : 0 };
  return [element('g', paint, [...new Set(marks)]), ...new Set(texts)].join('\n');
}

function drawKey(series: readonly Series[], room: number, theme: Theme): { rows: number; parts: string[] } {
  const size = fontSizes.legend;
  let [x, row] = [0, 0];
  const parts = series.flatMap((each) => {
    if (!each.name) return [];
    const width = 24 + textWidth(plainText(each.name)) * size;
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    const [left, y] = [x, (row + 0.5) * keyRow];
    x += width + 14;
    const swatch = (each.mark ? [11] : [0, 18]).map((along): Position => [left + along, y]);
    const name = textElement(each.name, size, { x: left + 24, y: centredOn(y, size) });
    return [drawSeries({ ...each, labels: undefined }, swatch, theme), name];
  });
  return { rows: parts.length > 0 ? row + 1 : 0, parts };
}

/** On paper by default; with a theme, on a clear background for the window. */
export function drawPlot(plot: Plot, page: Size = { width: pageWidth, height: 440 }, theme?: Theme): Drawing {
  const look = theme ?? 'light';
  const { ink, paper } = inks[look];
  const { series, axes } = laidOut(plot);

  const left = Math.ceil(margin + fontSizes.axis + 14 + widestTick(axes.y.ticks));
  const width = page.width - left - 2 * margin;
  const key = drawKey(series, width, look);
  const top = margin + key.rows * keyRow + (axes.y.note.length ? 16 : 0);
  const frame = { width, height: page.height - top - 50 };
  if (plot.isPlane) return drawPlot(withOneScale(plot, axes, frame), page, theme);
  const inFrame = (point: Position): Position => toPixels(axes, frame, point);

  const rules = [
    ...(plot.x.rules ?? []).map((x) => axes.y.limits.map((y) => inFrame([x, y]))),
    ...(plot.y.rules ?? []).map((y) => axes.x.limits.map((x) => inFrame([x, y]))),
  ];
  const svg = svgRoot(page, { 'font-family': fontStack, fill: ink }, [
    element('title', {}, escapeXml(plot.title)),
    ...(theme ? [] : [element('rect', { ...page, fill: paper })]),
    element('g', { class: 'legend', transform: translation([left, margin / 2]) }, key.parts),
    element('g', { transform: translation([left, top]) }, [
      ...rules.map((ends) => element('path', { d: pathOf(ends), stroke: ink, opacity: 0.16 })),
      ...drawAxes({ ...axes, ink }, frame, left),
      ...series.map((each) => drawSeries(each, each.points.map(inFrame), look)),
    ]),
  ]);
  return { ...page, title: plot.title, svg };
}

/** The series alone, on a clear background. */
export function plotThumbnailSvg(plot: Plot): string {
  const frame = { width: 300, height: 180 };
  const { series, axes } = laidOut(plot);
  const drawn = series.map((each) => {
    const pixels = each.points.map((point) => toPixels(axes, frame, point));
    return drawSeries(
      { ...each, colour: each.colour ?? palettes.light.length - 1, labels: undefined },
      pixels,
      'light',
    );
  });
  const content = element('g', { transform: translation([margin, margin]) }, drawn);
  return svgRoot({ width: frame.width + 2 * margin, height: frame.height + 2 * margin }, {}, [content]);
}
