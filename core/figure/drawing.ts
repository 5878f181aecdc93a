// What the SVG of a diagram and of a picture share: the page, type and axes.
import type { Figure, Position } from './describe';
import { textWidth } from './format';
import { type Axes, type Size, toPixels } from './labels';
import { coordinate, element, textElement } from './markup';

/** An SVG with its size in pixels. */
export interface Drawing extends Size {
  readonly title: string;
  readonly svg: string;
}

/** Arimo, which PDF and PNG carry, has the same widths as the others. */
export const fontFamily = 'Arimo';
export const fontStack = `${fontFamily}, Helvetica, Arial, 'Liberation Sans', sans-serif`;
export const fontSizes = { title: 16, axis: 17, tick: 14, label: 12, legend: 13 };

/** In pixels of 1/96 inch: 169 mm, the text width of a journal's page. */
export const pageWidth = 640;
export const margin = 10;
const tickLength = 5;

export const pathOf = (points: readonly Position[]): string =>
  `M${points.map(([x, y]) => `${coordinate(x)} ${coordinate(y)}`).join('L')}`;

export const translation = ([x, y]: Position): string => `translate(${coordinate(x)} ${coordinate(y)})`;

/** The baseline that centres capitals and digits on `y`. */
export const centredOn = (y: number, size: number): number => y + 0.35 * size;

export const widestTick = (ticks: readonly { text: string }[]): number =>
  Math.max(0, ...ticks.map(({ text }) => textWidth(text) * fontSizes.tick));

/** `left` is the room to the left of the frame. */
export function drawAxes(figure: Axes & Pick<Figure, 'ink'>, frame: Size, left: number): string[] {
  const { x, y, ink } = figure;
  const { width, height } = frame;
  const across = x.ticks.map(({ value, text }) => ({ text, at: toPixels(figure, frame, [value, y.limits[0]])[0] }));
  const down = y.ticks.map(({ value, text }) => ({ text, at: toPixels(figure, frame, [x.limits[0], value])[1] }));
  const marks = [
    ...across.map(({ at }) => `M${coordinate(at)} ${height}v${-tickLength}M${coordinate(at)} 0v${tickLength}`),
    ...down.map(({ at }) => `M0 ${coordinate(at)}h${tickLength}M${coordinate(width)} ${coordinate(at)}h${-tickLength}`),
  ];
  const { tick, axis } = fontSizes;
  const turned = `${translation([margin + 0.8 * axis - left, height / 2])} rotate(-90)`;
  return [
    element('rect', { width, height, fill: 'none', stroke: ink }),
    element('path', { d: marks.join(''), fill: 'none', stroke: ink }),
    ...across.map(({ text, at }) => textElement(text, tick, { x: at, y: height + 19, 'text-anchor': 'middle' })),
    ...down.map(({ text, at }) => textElement(text, tick, { x: -8, y: centredOn(at, tick), 'text-anchor': 'end' })),
    textElement(x.title, axis, { x: width / 2, y: height + 42, 'text-anchor': 'middle' }),
    textElement(y.title, axis, { transform: turned, 'text-anchor': 'middle' }),
    ...(x.note.length ? [textElement(x.note, tick, { x: width, y: height + 42, 'text-anchor': 'end' })] : []),
    ...(y.note.length ? [textElement(y.note, tick, { y: -7 })] : []),
  ];
}

export function shortened(text: string, size: number, room: number): string {
  if (textWidth(text) * size <= room) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`) * size > room) break;
    kept += character;
  }
  return `${kept}…`;
}

export function svgRoot(
  { width, height }: Size,
  attributes: Record<string, string>,
  content: readonly string[],
): string {
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element('svg', { ...root, ...attributes }, content)}\n`;
}
