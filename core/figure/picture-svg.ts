// Draws a picture of a field as SVG.
import type { Feature, Picture } from '../analyses/records';
import { inks, type Theme } from './appearance';
import type { Position } from './describe';
import { centredOn, drawAxes, type Drawing, fontSizes, fontStack, margin } from './drawing';
import { pathOf, svgRoot, translation, widestTick } from './drawing';
import { drawMarks } from './feature-marks';
import { formatNumber, plainText, type RichText, textWidth } from './format';
import { drawGraphPanel, drawGraphThumbnail } from './graph-picture';
import { type Size, toPixels } from './labels';
import { coordinate, element, textElement } from './markup';
import { describePicture, type PictureFigure, type PictureOptions, type Plot } from './picture';
import type { Ticks } from './ticks';

/** Markup with its size, from its top left corner. */
export interface Panel extends Size {
  readonly content: readonly string[];
  /** A picture on a graph has none. */
  readonly figure?: PictureFigure;
  /** The middle of the frame, from the left. */
  readonly middle: number;
}

type Margins = Record<'left' | 'right' | 'top' | 'bottom', number>;

const bar = { gap: 14, width: 14, leastHeight: 110 };
const negativeDash = '5 2.5';
const [belowFrame, keyRow] = [50, 22];

const pathThrough = (figure: PictureFigure, lines: readonly (readonly Position[])[]): string =>
  lines.map((line) => pathOf(line.map((point) => toPixels(figure, figure.frame, point)))).join('');

const lineLook = (colour: string, negative: boolean, width: number): Record<string, string | number | undefined> => ({
  stroke: colour,
  'stroke-width': width,
  'stroke-dasharray': negative ? negativeDash : undefined,
});

function drawPlot(figure: PictureFigure): string {
  const { plot, frame } = figure;
  const group = (paths: string[]): string =>
    element('g', { class: plot.kind, fill: 'none', 'fill-rule': 'evenodd', 'stroke-linejoin': 'round' }, paths);
  if (plot.kind === 'profile')
    return group([element('path', { d: pathThrough(figure, plot.lines), ...lineLook(plot.colour, false, 2.2) })]);
  const lines = plot.contours.map(({ level, lines }) => {
    const look =
      plot.kind === 'lines'
        ? lineLook(plot.colours[Number(level >= 0)], level < 0, 1.3)
        : { ...lineLook(inks.light.ink, level < 0, 0.7), 'stroke-opacity': 0.6 };
    return element('path', { d: pathThrough(figure, lines), ...look });
  });
  // Bands have the same colours in both themes.
  const curveLook = lineLook(plot.kind === 'lines' ? figure.ink : inks.light.ink, false, 2.4);
  for (const { label, line } of figure.curves ?? [])
    lines.push(element('path', { class: 'curve', 'aria-label': label, d: pathThrough(figure, [line]), ...curveLook }));
  if (plot.kind === 'lines') return group(lines);
  const bands = plot.contours.map(({ rings }, below) =>
    element('path', { d: pathThrough(figure, rings), fill: plot.colours[below + 1] }),
  );
  return group([element('rect', { ...frame, fill: plot.colours[0] }), ...bands, ...lines]);
}

const barTitle = (name: RichText, { note }: Ticks): RichText =>
  note.length ? [...name, { text: '  ' }, ...note] : name;

/** Bands of equal height, whatever the spacing of their levels. */
function drawColourBar({ name, ink }: PictureFigure, plot: Plot & { kind: 'filled' }, height: number): string[] {
  const { colours, scale } = plot;
  const step = height / colours.length;
  const every = Math.ceil((1.25 * fontSizes.tick) / step);
  const zero = Math.max(
    0,
    scale.ticks.findIndex(({ value }) => value === 0),
  );
  const labels = scale.ticks.flatMap(({ text }, level) => {
    if ((level - zero) % every !== 0) return [];
    const y = height - (level + 1) * step;
    return [
      element('path', { d: `M${bar.width} ${coordinate(y)}h3`, stroke: ink }),
      textElement(text, fontSizes.tick, { x: bar.width + 6, y: centredOn(y, fontSizes.tick) }),
    ];
  });
  return [
    ...colours.map((fill, band) => element('rect', { width: bar.width, height: height - band * step, fill })),
    element('rect', { width: bar.width, height, fill: 'none', stroke: ink }),
    ...labels,
    textElement(barTitle(name, scale), fontSizes.tick, { y: -7 }),
  ];
}

/** Says what the lines are, centred on x = 0. */
function drawKey({ plot, name, constant }: PictureFigure): string[] {
  if (plot.kind !== 'lines') return [];
  const size = fontSizes.legend + 1;
  if (constant !== null) {
    const text = Number.isNaN(constant) ? ' is not defined' : ` = ${formatNumber(constant, 6)} everywhere`;
    return [textElement([...name, { text }], size, { y: centredOn(0, size), 'text-anchor': 'middle' })];
  }
  const sides = [true, false].filter((negative) => plot.contours.some(({ level }) => level < 0 === negative));
  const entry = 50 + textWidth(`${plainText(name)} < 0`) * size;
  return sides.flatMap((negative, place) => {
    const x = (place - sides.length / 2) * entry + 8;
    return [
      element('path', { d: `M${coordinate(x)} 0h27`, ...lineLook(plot.colours[Number(!negative)], negative, 1.3) }),
      textElement([...name, { text: negative ? ' < 0' : ' ≥ 0' }], size, { x: x + 34, y: centredOn(0, size) }),
    ];
  });
}

function marginsOf({ x, y, plot, name }: PictureFigure): Margins {
  const filled = plot.kind === 'filled';
  const titleWidth = filled ? textWidth(plainText(barTitle(name, plot.scale))) * fontSizes.tick : 0;
  return {
    left: Math.ceil(margin + fontSizes.axis + 14 + widestTick(y.ticks)),
    right: filled
      ? bar.gap + Math.max(titleWidth, bar.width + 8 + widestTick(plot.scale.ticks))
      : 4 + widestTick(x.ticks.slice(-1)) / 2,
    top: 22,
    bottom: belowFrame + (plot.kind === 'lines' ? keyRow : 0),
  };
}

/** The room for a frame that leaves each of the pictures its margins, so that they are drawn to one scale. */
export function roomForFrame(pictures: readonly Picture[], room: Size): Size {
  // The margins depend on the labels, which a sketch with no detail gives.
  const margins = pictures
    .filter(({ graph }) => !graph)
    .map((picture) => marginsOf(describePicture(picture, [], { room, grain: Infinity })));
  const widest = (side: keyof Margins): number => Math.max(0, ...margins.map((each) => each[side]));
  return {
    width: Math.max(40, room.width - widest('left') - widest('right')),
    height: Math.max(40, room.height - widest('top') - widest('bottom')),
  };
}

/** The picture with its axes and key, in the room that `roomForFrame` gives. */
export function drawPanel(picture: Picture, features: readonly Feature[], options: PictureOptions): Panel {
  if (picture.graph) return drawGraphPanel(picture, picture.graph, options);
  const figure = describePicture(picture, features, options);
  const { frame, plot } = figure;
  const { left, right, top, bottom } = marginsOf(figure);
  const barHeight = plot.kind === 'filled' ? Math.max(frame.height, bar.leastHeight) : 0;
  const colourBar = plot.kind === 'filled' ? drawColourBar(figure, plot, barHeight) : [];
  const content = element('g', { transform: translation([left, top]) }, [
    drawPlot(figure),
    ...drawAxes(figure, frame, left),
    ...drawMarks(figure),
    element('g', { class: 'colour-bar', transform: translation([frame.width + bar.gap, 0]) }, colourBar),
    element(
      'g',
      { class: 'legend', transform: translation([frame.width / 2, frame.height + belowFrame + keyRow / 2]) },
      drawKey(figure),
    ),
  ]);
  const height = top + Math.max(frame.height + bottom, barHeight + margin);
  return {
    figure,
    content: [content],
    middle: left + frame.width / 2,
    width: Math.ceil(left + frame.width + right),
    height: Math.ceil(height),
  };
}

/** For the window, on a clear background. Here `room` holds the axes and the key too. */
export function drawPicture(picture: Picture, features: readonly Feature[], options: PictureOptions): Drawing {
  const room = roomForFrame([picture], options.room);
  const { width, height, content } = drawPanel(picture, features, { ...options, room });
  const svg = svgRoot(
    { width, height },
    { 'font-family': fontStack, fill: inks[options.theme ?? 'light'].ink },
    content,
  );
  return { width, height, title: picture.title, svg };
}

/** The plot alone in a grey frame, which shows on light and on dark. */
export function pictureThumbnailSvg(picture: Picture, room: Size = { width: 300, height: 180 }, theme?: Theme): string {
  if (picture.graph) {
    const { content, ...page } = drawGraphThumbnail(picture, picture.graph, { room, theme });
    return svgRoot(page, {}, [content]);
  }
  const figure = describePicture(picture, [], { room, theme, grain: 2 });
  const { frame } = figure;
  const outline = element('rect', { ...frame, fill: 'none', stroke: '#7b8494' });
  const zero = toPixels(figure, frame, [0, 0])[1];
  const hasZero = figure.plot.kind === 'profile' && zero > 0 && zero < frame.height;
  const axis = hasZero
    ? [element('path', { d: `M0 ${coordinate(zero)}H${frame.width}`, stroke: '#7b8494', opacity: 0.4 })]
    : [];
  const page = { width: Math.ceil(frame.width) + 2, height: Math.ceil(frame.height) + 2 };
  return svgRoot(page, {}, [element('g', { transform: translation([1, 1]) }, [...axis, drawPlot(figure), outline])]);
}
