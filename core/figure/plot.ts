// A plain plot of lines and marks, with its key above it.
import { cumsum, extent, pairs } from 'd3-array';
import { inks, palettes, type Theme } from './appearance';
import type { Figure, Position } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin } from './drawing';
import { pageWidth, pathOf, svgRoot, translation, widestTick } from './drawing';
import { plainText, type RichText, textWidth } from './format';
import { type Axes, type Size, toPixels } from './labels';
import { coordinate, element, escapeXml, textElement } from './markup';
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
  /** A hollow mark hides what lies behind it. */
  readonly isOpaque?: boolean;
  /** Of a line, in pixels. */
  readonly width?: number;
  readonly dash?: string;
  /** Arrowheads show the order of the line's points. */
  readonly hasArrows?: boolean;
  /** Written beside each point. */
  readonly labels?: readonly string[];
}

interface PlotAxis {
  readonly title: RichText;
  /** Values that the axis holds besides the series'. */
  readonly holds?: readonly number[];
  /** Exactly these, which must hold the series. */
  readonly limits?: Limits;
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

function axisOf(axis: PlotAxis, values: readonly number[], tickCount: number): Figure['x'] {
  const { title, holds = [], isCount } = axis;
  const [low = 0, high = 0] = extent([...holds, ...values]);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= 1e-11 * size + 1e-290;
  const room = isFlat ? (size > 1e-280 ? size / 2 : 1) : isCount ? 0 : padding * high - padding * low;
  const limits: Limits = axis.limits ?? [low - room, high + room];
  const ticks = niceTicks(limits, isCount ? Math.max(1, Math.min(tickCount, high - low)) : tickCount);
  return { quantity: plainText(title), title, limits, ...ticks };
}

function laidOut(plot: Plot, tickCounts = [6, 5]): { series: Series[]; axes: Axes } {
  const series = plot.series
    .map((each) => ({ ...each, points: each.points.filter(isFinitePoint) }))
    .filter(({ points }) => points.length > 0);
  const along = (side: 0 | 1): number[] => series.flatMap(({ points }) => points.map((point) => point[side]));
  return { series, axes: { x: axisOf(plot.x, along(0), tickCounts[0]), y: axisOf(plot.y, along(1), tickCounts[1]) } };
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

/** Two, at shares of the length that symmetry will not make coincide on a line that goes there and back. */
function arrowheads(pixels: readonly Position[]): string[] {
  const lengths = cumsum(pairs(pixels), ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  const whole = lengths.at(-1) ?? 0;
  if (whole < 40) return [];
  return [0.2, 0.68].map((share) => {
    const k = lengths.findIndex((length) => length >= share * whole);
    const [from, to] = [pixels[k], pixels[k + 1]];
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const turned = `${translation(to)} rotate(${coordinate((180 * angle) / Math.PI)})`;
    return element('path', { class: 'arrow', d: 'M10 0L-7 7.5L-4 0L-7 -7.5Z', transform: turned });
  });
}

/** A label that would pass `right` goes to the left of its point. */
function drawLabel(text: string, [x, y]: Position, right: number): string {
  const fits = x + 8 + textWidth(text) * fontSizes.label <= right;
  return textElement(
    text,
    fontSizes.label,
    fits ? { x: x + 8, y: y - 7 } : { x: right - 4, y: y - 11, 'text-anchor': 'end' },
  );
}

function drawSeries(series: Series, pixels: readonly Position[], theme: Theme, right = Infinity): string {
  const { colour, mark, isHollow, isOpaque, labels, width = 1.8, dash, hasArrows } = series;
  const stroke = colour === undefined ? inks[theme].ink : palettes[theme][colour % palettes[theme].length];
  if (!mark) {
    const weight = colour === undefined ? { opacity: 0.3 } : { 'stroke-width': width, 'stroke-dasharray': dash };
    const line = element('path', { d: pathOf(pixels), fill: 'none', stroke, 'stroke-linejoin': 'round', ...weight });
    return hasArrows ? line + element('g', { fill: stroke, stroke: inks[theme].paper }, arrowheads(pixels)) : line;
  }
  const marks = pixels.map((at) => element('path', { d: mark, transform: translation(at) }));
  const texts = labels && pixels.map((at, k) => drawLabel(labels[k], at, right));
  const inside = isOpaque ? inks[theme].paper : 'none';
  const paint = { fill: isHollow ? inside : stroke, stroke, 'stroke-width': isHollow ? 1.3 : 0 };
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
  const { series, axes } = laidOut(plot, [page.width < 420 ? 4 : 6, page.height < 300 ? 3 : 5]);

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
      ...series.map((each) => drawSeries(each, each.points.map(inFrame), look, frame.width)),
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
