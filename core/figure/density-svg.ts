// A density's marginals as SVG: one at a time for the window, and all of them on a page.
import type { DensityResult, Marginal } from '../analyses/density-records';
import { inks, palettes, type Theme } from './appearance';
import { barOpacity, drawMarginal, enclosedShares, marginalAxes } from './density-plot';
import type { Axis } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin } from './drawing';
import { pageWidth, svgRoot, translation, widestTick } from './drawing';
import { textWidth } from './format';
import type { Size } from './labels';
import { element, escapeXml, textElement } from './markup';

const [aboveFrame, belowFrame, keyRow, panelGap] = [22, 50, 21, 12];
/** A corner plot with smaller panels is drawn larger and shrunk, which shrinks its type. */
const smallestPanel = 150;

const contourWords = `${[...enclosedShares]
  .reverse()
  .map((share) => 100 * share)
  .join(', ')}%`;

const roomLeftOf = (axes: readonly Axis[]): number =>
  Math.ceil(margin + fontSizes.axis + 14 + widestTick(axes.flatMap(({ ticks }) => ticks)));

/** Entries from their left end, each with its width. */
function keyEntries(hasSamples: boolean, lineText: string, theme: Theme): { width: number; parts: string[] }[] {
  const [blue, orange] = palettes[theme];
  const entry = (swatch: string, text: string): { width: number; parts: string[] } => ({
    width: 48 + textWidth(text) * fontSizes.legend,
    parts: [swatch, textElement(text, fontSizes.legend, { x: 29, y: centredOn(0, fontSizes.legend) })],
  });
  const bar = element('rect', { y: -6, width: 22, height: 12, fill: blue, opacity: barOpacity });
  const line = element('path', { d: 'M0 0h22', stroke: orange, 'stroke-width': 2.2 });
  return [...(hasSamples ? [entry(bar, 'Samples')] : []), entry(line, lineText)];
}

function drawKey(entries: ReturnType<typeof keyEntries>, middle: number, y: number, room: number): string[] {
  const total = entries.reduce((sum, { width }) => sum + width, -19);
  let x = Math.max(0, Math.min(middle - total / 2, room - total));
  return entries.map(({ width, parts }) => {
    x += width;
    return element('g', { class: 'legend', transform: translation([x - width, y]) }, parts);
  });
}

function drawAlone(result: DensityResult, marginal: Marginal, theme: Theme, size: Size): string[] {
  const height = Math.max(40, size.height - aboveFrame - belowFrame - keyRow);
  const left = roomLeftOf([marginalAxes(result, marginal, { ...size, height }).y]);
  const frame = { width: Math.max(40, size.width - left - 2 * margin), height };
  const axes = marginalAxes(result, marginal, frame);
  const lineText = marginal.coordinates.length === 1 ? 'Maximum-entropy density' : `Density: ${contourWords} within`;
  const key = keyEntries(marginal.histogram !== undefined, lineText, theme);
  return [
    element('g', { transform: translation([left, aboveFrame]) }, [
      drawMarginal(marginal, axes, frame, theme),
      ...drawAxes({ ...axes, ink: inks[theme].ink }, frame, left),
    ]),
    ...drawKey(key, left + frame.width / 2, aboveFrame + height + belowFrame + keyRow / 2, size.width),
  ];
}

/** `result.marginals[index]` with its axes and key, filling `size`, on a clear background. */
export function marginalSvg(result: DensityResult, index: number, theme: Theme, size: Size): string {
  const content = drawAlone(result, result.marginals[index], theme, size);
  return svgRoot(size, { 'font-family': fontStack, fill: inks[theme].ink }, content);
}

const unlabelled = (axis: Axis): Axis => ({
  ...axis,
  title: [],
  note: [],
  ticks: axis.ticks.map(({ value }) => ({ value, text: '' })),
});

/** A label at the frame's very end would run into its neighbour's, and a note into the next panel. */
function forCorner(axis: Axis): Axis {
  const [low, high] = axis.limits;
  const isInside = (value: number): boolean => Math.min(value - low, high - value) > 0.04 * (high - low);
  const ticks = axis.ticks.map(({ value, text }) => ({ value, text: isInside(value) ? text : '' }));
  const title = axis.note.length ? [...axis.title, { text: ' (' }, ...axis.note, { text: ')' }] : axis.title;
  return { ...axis, ticks, title, note: [] };
}

/** Each coordinate on the diagonal, and each pair below it. */
function drawCorner(result: DensityResult): { content: string[]; height: number } {
  const count = result.names.length;
  const roomy = { width: smallestPanel, height: smallestPanel };
  const pairs = result.marginals.filter(({ coordinates }) => coordinates.length === 2);
  const left = roomLeftOf(pairs.map((marginal) => marginalAxes(result, marginal, roomy).y)) + 4;
  const around = left + 2 * margin + (count - 1) * panelGap;
  const side = Math.max(smallestPanel, Math.floor((pageWidth - around) / count));
  const scale = Math.min(1, Math.floor((100 * pageWidth) / (around + count * side)) / 100);
  const frame = { width: side, height: side };
  const panels = result.marginals.map((marginal) => {
    const [column, row = column] = marginal.coordinates;
    const axes = marginalAxes(result, marginal, frame);
    const x = row === count - 1 ? forCorner(axes.x) : unlabelled(axes.x);
    const y = row === column ? { ...unlabelled(axes.y), ticks: [] } : (column === 0 ? forCorner : unlabelled)(axes.y);
    const corner = translation([left + column * (side + panelGap), margin + row * (side + panelGap)]);
    return element('g', { transform: corner }, [
      drawMarginal(marginal, axes, frame, 'light'),
      ...drawAxes({ x, y, ink: inks.light.ink }, frame, left),
    ]);
  });
  const keyLeft = pageWidth - 250;
  const entries = keyEntries(result.marginals[0].histogram !== undefined, 'Maximum-entropy density', 'light');
  const key = [
    ...entries.map(({ parts }) => parts),
    [textElement(`Contours hold ${contourWords}`, fontSizes.legend, { x: 29, y: centredOn(0, fontSizes.legend) })],
  ].map((parts, row) =>
    element('g', { class: 'legend', transform: translation([keyLeft, 3 * margin + row * keyRow]) }, parts),
  );
  const height = Math.ceil(scale * (count * (side + panelGap) + belowFrame) + margin);
  return { content: [element('g', { transform: `scale(${scale})` }, panels), ...key], height };
}

/** For a paper: the density itself in one dimension, and a corner plot in more. */
export function drawDensity(result: DensityResult): Drawing {
  const single = { width: pageWidth, height: 440 };
  const { content, height } =
    result.names.length === 1
      ? { ...single, content: drawAlone(result, result.marginals[0], 'light', single) }
      : drawCorner(result);
  const page = { width: pageWidth, height };
  const title = `Maximum-entropy density of ${result.names.join(', ')}`;
  const svg = svgRoot(page, { 'font-family': fontStack, fill: inks.light.ink }, [
    element('title', {}, escapeXml(title)),
    element('rect', { ...page, fill: inks.light.paper }),
    ...content,
  ]);
  return { ...page, title, svg };
}
