// The one description of a picture of a field, in the data's own coordinates. The window and the exporters draw it.
import { extent } from 'd3-array';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Feature, Picture } from '../analyses/records';
import { inks, palettes, type Theme } from './appearance';
import { type Contour, traceContours } from './contours';
import type { Axis, Position } from './describe';
import { formatNumber, richName, type RichText } from './format';
import type { Size } from './labels';
import { resample } from './resample';
import { type Limits, niceTicks, type Ticks } from './ticks';

export type Plot =
  | { readonly kind: 'profile'; readonly colour: string; readonly lines: readonly (readonly Position[])[] }
  | { readonly kind: 'lines'; readonly contours: readonly Contour[]; readonly colours: readonly [string, string] }
  /** `colours[k]` lies below `contours[k]`, and one more lies above the last. `scale` labels the levels. */
  | {
      readonly kind: 'filled';
      readonly contours: readonly Contour[];
      readonly colours: readonly string[];
      readonly scale: Ticks;
    };

export interface PictureFigure {
  readonly title: string;
  readonly name: RichText;
  readonly ink: string;
  readonly paper: string;
  readonly x: Axis;
  readonly y: Axis;
  /** In pixels. Two coordinates have one scale. */
  readonly frame: Size;
  readonly plot: Plot;
  /** Drawn over the plot. */
  readonly curves?: readonly { readonly label: string; readonly line: readonly Position[] }[];
  /** The function's value, if it has the same everywhere. */
  readonly constant: number | null;
  /** Numbered from 1 in the order of the view's features. */
  readonly marks: readonly { readonly number: number; readonly position: Position }[];
}

export type GraphStyle = 'height' | 'colour';

export interface PictureOptions {
  /** The most that the frame may take, in pixels. */
  readonly room: Size;
  readonly theme?: Theme;
  /** The finest detail that is drawn, in pixels. */
  readonly grain?: number;
}

const levelCount = 14;
const profileShape = 0.66;
/** A domain more slender than this is stretched to it, or nothing of it would show. */
const mostSlender = 20;
/** A variation below this, relative to the values, is rounding. */
const rounding = 1e-12;

function axisOf(quantity: string, limits: Limits, pixels: number): Axis {
  const count = Math.min(6, Math.max(2, Math.floor(pixels / 70)));
  return { quantity, title: richName(quantity), limits, ...niceTicks(limits, count) };
}

/** Sequential for a function of one sign, and otherwise diverging from 0, a step for each band. */
function bandColours(levels: readonly number[], [low, high]: Limits): string[] {
  const bounds = [low, ...levels, high];
  const signs = bounds.slice(1).map((top, band) => Math.sign(Math.sign(bounds[band]) + Math.sign(top)));
  const [below, above] = [-1, 1].map((side) => signs.filter((sign) => sign === side).length);
  if (!isSigned(levels)) return signs.map((_, band) => interpolateViridis((band + 0.5) / signs.length));
  return signs.map((sign, band) => {
    const steps = sign < 0 ? band - below + 0.5 : sign > 0 ? band - (signs.length - above) + 0.5 : 0;
    return interpolateRdBu(0.5 - (0.45 * steps) / Math.max(below, above));
  });
}

const isSigned = (levels: readonly number[]): boolean => levels[0] < 0 && levels[levels.length - 1] > 0;

/** The levels that the function crosses, with their labels. */
function levelsOf({ levels }: Picture, [low, high]: Limits): Ticks {
  const isCrossed = (level: number): boolean => low < level && level < high;
  const given = [...new Set(levels)].filter(isCrossed).sort((a, b) => a - b);
  if (given.length > 0) return { ticks: given.map((value) => ({ value, text: formatNumber(value, 6) })), note: [] };
  const even = niceTicks([low, high], levelCount);
  // A level at the value on a wall, give or take rounding, would trace the rounding.
  const margin = 1e-9 * (high - low);
  return { ...even, ticks: even.ticks.filter(({ value }) => low + margin < value && value < high - margin) };
}

function profileLines({ coordinates: [{ nodes }], values }: Picture): Position[][] {
  const lines: Position[][] = [[]];
  values.forEach((value, i) =>
    Number.isFinite(value) ? lines[lines.length - 1].push([nodes[i], value]) : lines.push([]),
  );
  return lines.filter((line) => line.length > 1);
}

/** Of the finite values; NaN if there are none. */
export function valueRange(values: Iterable<number>): { low: number; high: number; varies: boolean } {
  const [low = NaN, high = NaN] = extent(values, (value) => (Number.isFinite(value) ? value : undefined));
  return { low, high, varies: high - low > rounding * Math.max(Math.abs(low), Math.abs(high)) };
}

/** Gives a picture on a graph the chosen style. */
export const inGraphStyle = (picture: Picture, style: GraphStyle | undefined): Picture =>
  picture.graph && style ? { ...picture, style } : picture;

/** For a picture over coordinates. */
export function describePicture(
  picture: Picture,
  features: readonly Feature[],
  options: PictureOptions,
): PictureFigure {
  const { room, theme = 'light', grain = 1 } = options;
  const { title, name, coordinates, values } = picture;
  const { low, high, varies } = valueRange(picture.range ?? values);
  const [across, up] = coordinates.map(({ nodes }): Limits => [nodes[0], nodes[nodes.length - 1]]);
  const common = { title, name: richName(name), ...inks[theme], constant: varies ? null : low };
  const [blue, orange] = palettes[theme];

  if (coordinates.length === 1) {
    const frame = { width: room.width, height: Math.min(room.height, profileShape * room.width) };
    const padding = varies ? 0.06 * (high - low) : 0.1 * Math.abs(low) || 1;
    const limits: Limits = Number.isNaN(low) ? [-1, 1] : [low - padding, high + padding];
    const axes = { x: axisOf(coordinates[0].name, across, frame.width), y: axisOf(name, limits, 1.5 * frame.height) };
    return {
      ...common,
      ...axes,
      frame,
      plot: { kind: 'profile', colour: blue, lines: profileLines(picture) },
      marks: [],
    };
  }

  const trueShape = Math.min(mostSlender, Math.max(1 / mostSlender, (up[1] - up[0]) / (across[1] - across[0])));
  const shape = picture.overTime ? profileShape : trueShape;
  const width = Math.min(room.width, room.height / shape);
  const frame = { width, height: shape * width };
  const scale = varies ? levelsOf(picture, [low, high]) : { ticks: [], note: [] };
  const levels = scale.ticks.map(({ value }) => value);
  const contours = traceContours(resample(picture, [frame.width / grain, frame.height / grain]), levels);
  const plot: Plot =
    picture.style === 'lines' || !varies
      ? { kind: 'lines', contours, colours: [blue, orange] }
      : { kind: 'filled', contours, colours: bandColours(levels, [low, high]), scale };
  return {
    ...common,
    x: axisOf(coordinates[0].name, across, frame.width),
    y: axisOf(coordinates[1].name, up, frame.height),
    frame,
    plot,
    curves: picture.curves?.map(({ label, x, y }) => ({ label, line: Array.from(x, (at, k) => [at, y[k]] as const) })),
    marks: features.flatMap(({ position }, place) =>
      position.length === 2 ? [{ number: place + 1, position: [position[0], position[1]] as const }] : [],
    ),
  };
}
