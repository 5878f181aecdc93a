// The secular determinant against k, with its zeros.
import { max, median } from 'd3-array';
import type { Secular } from '../analyses/requests';
import { inks, palettes, type Theme } from './appearance';
import type { Position } from './describe';
import { drawAxes, type Drawing, fontSizes, fontStack, margin } from './drawing';
import { pageWidth, pathOf, svgRoot, translation, widestTick } from './drawing';
import { formatNumber, richName } from './format';
import { type Size, toPixels } from './labels';
import { element, escapeXml, textElement } from './markup';
import { type Limits, niceTicks } from './ticks';

const title = 'Secular determinant';
/** Peaks this far above the typical value would flatten the rest of the curve. */
const widestRange = 50;
const labelRoom = 26;

/** On paper by default; with a theme, on a clear background for the window. */
export function drawSecular(
  { kMax, zeros, samples }: Secular,
  page: Size = { width: pageWidth, height: 360 },
  theme?: Theme,
): Drawing {
  const { ink, paper } = inks[theme ?? 'light'];
  const [blue, orange] = palettes[theme ?? 'light'];
  const typical = Number((median(samples.values, Math.abs) || 1).toPrecision(1));
  const isCompressed = (max(samples.values, Math.abs) ?? 0) > widestRange * typical;
  const heights = isCompressed ? samples.values.map((value) => Math.asinh(value / typical)) : samples.values;
  const reach = 1.08 * (max(heights, Math.abs) || 1);
  const [across, up]: Limits[] = [
    [0, kMax],
    [-reach, reach],
  ];
  const name = isCompressed ? `asinh(Σ / ${formatNumber(typical)})` : 'Σ';
  const axes = {
    x: { quantity: 'k', title: richName('k'), limits: across, ...niceTicks(across) },
    y: { quantity: name, title: [{ text: name }], limits: up, ...niceTicks(up, 5) },
    ink,
  };
  const [left, top] = [Math.ceil(margin + fontSizes.axis + 14 + widestTick(axes.y.ticks)), 22];
  const frame = { width: page.width - left - 2 * margin, height: page.height - top - 50 };
  const at = (k: number, height: number): Position => toPixels(axes, frame, [k, height]);

  const real = zeros.flatMap(({ k, multiplicity }) => (k === null ? [] : [{ k, multiplicity, x: at(k, 0)[0] }]));
  const [, y] = at(0, 0);
  const radius = real.length > frame.width / 12 ? 2 : 3.5;
  const marks = real.map(({ x }) => element('circle', { cx: x, cy: y, r: radius, fill: orange }));
  // Where labels would overlap, the highest multiplicities keep theirs.
  const labelled: number[] = [];
  for (const { x, multiplicity } of [...real].sort((a, b) => b.multiplicity - a.multiplicity)) {
    if (multiplicity === 1 || labelled.some((other) => Math.abs(other - x) < labelRoom)) continue;
    labelled.push(x);
    marks.push(textElement(`×${multiplicity}`, fontSizes.legend, { x, y: y - 10, 'text-anchor': 'middle' }));
  }
  const sampled = Array.from(heights, (height, j) => at(samples.k[j], height));
  const curve = pathOf([...sampled, ...real.map(({ k }) => at(k, 0))].sort((a, b) => a[0] - b[0]));
  const svg = svgRoot(page, { 'font-family': fontStack, fill: ink }, [
    element('title', {}, escapeXml(title)),
    ...(theme ? [] : [element('rect', { ...page, fill: paper })]),
    element('g', { transform: translation([left, top]) }, [
      element('path', { d: pathOf([at(0, 0), at(kMax, 0)]), stroke: ink, opacity: 0.35 }),
      element('path', { d: curve, fill: 'none', stroke: blue, 'stroke-width': 1.8, 'stroke-linejoin': 'round' }),
      ...drawAxes(axes, frame, left),
      element('g', { class: 'zeros' }, marks),
    ]),
  ]);
  return { ...page, title, svg };
}
