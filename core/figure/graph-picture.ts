// Draws a function on a metric graph: as height over the skeleton, seen obliquely, or as colour along it.
import { extent, group, least, pairs, range, sum } from 'd3-array';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { GraphDrawing, Picture } from '../analyses/records';
import { inks, palettes } from './appearance';
import type { Position } from './describe';
import { centredOn, fontSizes, margin, pathOf, shortened, translation, widestTick } from './drawing';
import { formatNumber, plainText, richName, textWidth } from './format';
import { type GraphScene, type Sample, sceneOf } from './graph-scene';
import type { Size } from './labels';
import { coordinate, element, textElement } from './markup';
import { type PictureOptions, valueRange } from './picture';
import { type Limits, niceTicks } from './ticks';

const grey = '#7b8494';
const shades = 64;
const barWidth = 14;
/** Beyond these numbers, names and shading would hide the function. */
const [mostNames, mostShaded] = [16, 300];

const raised = ({ ground: [x, y], value }: Sample, rise: number): Position => [x, y - rise * value];

/** Thinner where edges are short. */
function lineWidth({ lines }: GraphScene, widest: number): number {
  const length = (line: readonly Sample[]): number =>
    sum(pairs(line), ([a, b]) => Math.hypot(a.ground[0] - b.ground[0], a.ground[1] - b.ground[1]));
  return Math.max(0.4 * widest, Math.min(widest, sum(lines, length) / (lines.length || 1) / 5));
}

/** Stretches that run one way across the page, so that the front and back of a loop are shaded separately. */
function oneWayStretches(line: readonly Sample[]): Sample[][] {
  const stretches = [[line[0]]];
  let heading = 0;
  for (const [from, to] of pairs(line)) {
    const step = to.ground[0] - from.ground[0];
    if (step * heading < 0) stretches.push([from]);
    stretches[stretches.length - 1].push(to);
    heading = step || heading;
  }
  return stretches;
}

function drawHeights(scene: GraphScene, [above, below]: readonly string[]): string[] {
  const { lines, vertices, rise } = scene;
  const curtains = (lines.length > mostShaded ? [] : lines.flatMap(oneWayStretches)).flatMap((stretch) =>
    [1, -1].flatMap((sign) => {
      if (!stretch.some(({ value }) => sign * value * rise > 0.3)) return [];
      const top = stretch.map(({ ground, value }) => raised({ ground, value: sign * value > 0 ? value : 0 }, rise));
      const d = pathOf([...top, ...stretch.map(({ ground }) => ground).reverse()]);
      return [element('path', { d, fill: sign > 0 ? above : below, 'fill-opacity': 0.16 })];
    }),
  );
  const stems = vertices.filter(({ value }) => Number.isFinite(value));
  const curves = lines.map((line) => pathOf(line.map((sample) => raised(sample, rise))));
  return [
    ...curtains,
    element('path', { d: scene.skeleton, stroke: grey, 'stroke-width': lineWidth(scene, 1.3) }),
    element('path', {
      d: stems.map((vertex) => pathOf([vertex.ground, raised(vertex, rise)])).join(''),
      stroke: grey,
      'stroke-dasharray': '2 3',
    }),
    element('path', { class: 'heights', d: curves.join(''), stroke: above, 'stroke-width': lineWidth(scene, 2.2) }),
  ];
}

/** Sequential for a function of one sign, and otherwise diverging from 0. */
function colourOf(shade: number, [low, high]: Limits): string {
  const fraction = (shade + 0.5) / shades;
  if (Math.min(-low, high) < 1e-6 * (high - low)) return interpolateViridis(fraction);
  return interpolateRdBu(0.5 - (0.45 * (low + fraction * (high - low))) / Math.max(-low, high));
}

function drawColours(scene: GraphScene, limits: Limits, widest: number): string[] {
  const [low, high] = limits;
  const width = lineWidth(scene, widest);
  const shadeOf = ([a, b]: readonly Sample[]): number =>
    Math.max(0, Math.min(shades - 1, Math.floor((shades * ((a.value + b.value) / 2 - low)) / (high - low))));
  const segments = group(
    scene.lines.flatMap((line) => pairs(line)),
    shadeOf,
  );
  const paths = Array.from(segments, ([shade, own]) => {
    const d = own.map(([a, b]) => pathOf([a.ground, b.ground])).join('');
    return element('path', { d, stroke: colourOf(shade, limits) });
  });
  return [
    element('path', { d: scene.skeleton, stroke: grey, 'stroke-width': 1.25 * width }),
    element('g', { class: 'colours', 'stroke-width': width }, paths),
  ];
}

/** Each name goes beside its vertex, where the skeleton leaves most room, and away from a stem. */
function drawVertices({ vertices, lines, rise }: GraphScene, { ink, paper }: (typeof inks)['light']): string[] {
  const dots = vertices.map(({ ground: [cx, cy] }) => element('circle', { cx, cy, r: 2.6, fill: ink, stroke: paper }));
  if (vertices.length === 0 || vertices.length > mostNames) return dots;
  const taken = lines.flat().flatMap((sample) => [sample.ground, raised(sample, rise)]);
  const names = vertices.map(({ name, ground, value }) => {
    const spots = range(8).map((k): Position => {
      const angle = ((k + 2) * Math.PI) / 4;
      return [ground[0] + 15 * Math.cos(angle), ground[1] + 15 * Math.sin(angle)];
    });
    const obstacles = [...taken, [ground[0], ground[1] - 12 * Math.sign(rise * value || 0)]];
    const crowding = ([x, y]: Position): number =>
      sum(obstacles, ([u, v]) => Math.max(0, 14 - Math.hypot(x - u, y - v)));
    const [x, y] = least(spots, crowding) ?? ground;
    const size = fontSizes.legend;
    return textElement(shortened(name, size, 60), size, { x, y: centredOn(y, size), 'text-anchor': 'middle' });
  });
  return [...dots, ...names];
}

function plotOf(
  picture: Picture,
  graph: GraphDrawing,
  options: PictureOptions,
  widest: number,
): { scene: GraphScene; plot: string } {
  const limits = limitsOf(picture);
  const isColour = picture.style === 'colour';
  const scene = sceneOf(graph, picture.values, options.room, options.grain ?? 1, isColour ? null : limits);
  const paths = isColour ? drawColours(scene, limits, widest) : drawHeights(scene, palettes[options.theme ?? 'light']);
  const look = { class: 'graph', fill: 'none', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
  return { scene, plot: element('g', look, paths) };
}

/** Heights are measured from 0, and so are the colours of a constant. */
function limitsOf({ values, style, range: fixed }: Picture): Limits {
  const { low, high, varies } = valueRange(fixed ?? values);
  if (varies && style === 'colour') return [low, high];
  return low || high ? [Math.min(0, low), Math.max(0, high)] : [-1, 1];
}

/** The plot alone. */
export function drawGraphThumbnail(
  picture: Picture,
  graph: GraphDrawing,
  options: PictureOptions,
): Size & { content: string } {
  const padding = 4;
  const room = { width: options.room.width - 2 * padding, height: options.room.height - 2 * padding };
  const { scene, plot } = plotOf(picture, graph, { ...options, room }, 4);
  return {
    width: Math.ceil(scene.width) + 2 * padding,
    height: Math.ceil(scene.height) + 2 * padding,
    content: element('g', { transform: translation([padding, padding]) }, plot),
  };
}

/** The plot with its vertices and, to its right, a scale of heights or a colour bar. `room` holds all of it. */
export function drawGraphPanel(
  picture: Picture,
  graph: GraphDrawing,
  options: PictureOptions,
): Size & { content: string[]; middle: number } {
  const { room, theme = 'light' } = options;
  const { tick } = fontSizes;
  const limits = limitsOf(picture);
  const isColour = picture.style === 'colour';
  const { ticks, note } = niceTicks(limits, isColour || room.width > 500 ? 4 : 3);
  const title = [...richName(picture.name), ...(note.length ? [{ text: '  ' }, ...note] : [])];
  const thickness = isColour ? barWidth : 0;
  const scaleWidth = Math.max(thickness + 9 + widestTick(ticks), textWidth(plainText(title)) * tick) + 4;
  const [side, gap, top] = [22, 32, 28];
  const inner = {
    width: Math.max(40, room.width - side - gap - scaleWidth),
    height: Math.max(40, room.height - 2 * top),
  };
  const { scene, plot } = plotOf(picture, graph, { ...options, room: inner }, 7);

  const span = limits[1] - limits[0];
  const length = isColour ? Math.min(240, Math.max(110, scene.height)) : scene.rise * span;
  // The scale of heights stands on the ground beside the nearest point of the skeleton.
  const nearest = least(scene.lines.flat(), ({ ground }) => -ground[0])?.ground[1] ?? scene.height;
  const scaleTop = isColour ? (scene.height - length) / 2 : nearest - scene.rise * limits[1];
  const [highest = 0, lowest = 0] = extent([0, scene.height, scaleTop, scaleTop + length]);
  const levelOf = (value: number): number => (length * (limits[1] - value)) / span;
  const marks = ticks.map(({ value }) => `M${thickness} ${coordinate(levelOf(value))}h4`);
  const scale = element(
    'g',
    { class: isColour ? 'colour-bar' : 'height-scale', transform: translation([scene.width + gap, scaleTop]) },
    [
      ...range(isColour ? shades : 0).map((shade) =>
        element('rect', { width: barWidth, height: length * (1 - shade / shades), fill: colourOf(shade, limits) }),
      ),
      element('path', {
        d: `M0 0h${thickness}V${coordinate(length)}H0Z${marks.join('')}`,
        fill: 'none',
        stroke: inks[theme].ink,
      }),
      ...ticks.map(({ value, text }) =>
        textElement(text, tick, { x: thickness + 7, y: centredOn(levelOf(value), tick) }),
      ),
      textElement(title, tick, { y: -12 }),
    ],
  );

  const { low, varies } = valueRange(picture.values);
  const remark = Number.isNaN(low) ? ' is not defined' : ` = ${formatNumber(low, 6)} everywhere`;
  const place = { x: scene.width / 2, y: lowest + top + margin, 'text-anchor': 'middle' };
  // With a fixed range the picture is one of a series, whose size must hold still.
  const remarks =
    varies || picture.range ? [] : [textElement([...richName(picture.name), { text: remark }], tick, place)];
  const parts = [plot, ...drawVertices(scene, inks[theme]), scale, ...remarks];
  return {
    content: [element('g', { transform: translation([side, top - highest]) }, parts)],
    width: Math.ceil(scene.width + side + gap + scaleWidth),
    height: Math.ceil(lowest - highest + 2 * top + 2 * margin * remarks.length),
    middle: side + scene.width / 2,
  };
}
