// Marks the features of a picture: a cross on each, tied to a number that hides no other.
import { least, range } from 'd3-array';
import { inks } from './appearance';
import type { Position } from './describe';
import { centredOn, fontSizes, pathOf, translation } from './drawing';
import { type Size, toPixels } from './labels';
import { element, textElement } from './markup';
import type { PictureFigure } from './picture';

const radius = 8;
const clearance = 2 * radius + 2;

/** The nearest first, each ring from the upper right. */
const offsets = [clearance + 1, 30, 44].flatMap((reach) =>
  range(16).map((k): Position => [
    reach * Math.cos(((k - 2) * Math.PI) / 8),
    reach * Math.sin(((k - 2) * Math.PI) / 8),
  ]),
);

/** The centre of each cross's number, in pixels. */
export function placeNumbers(crosses: readonly Position[], { width, height }: Size): Position[] {
  const taken = [...crosses];
  const isInside = ([x, y]: Position): boolean => Math.min(x, y, width - x, height - y) > radius + 2;
  const clashes = (spot: Position): number =>
    Number(!isInside(spot)) + taken.filter(([x, y]) => Math.hypot(x - spot[0], y - spot[1]) < clearance).length;
  for (const [x, y] of crosses) {
    const spots = offsets.map(([across, down]): Position => [x + across, y + down]);
    taken.push(least(spots, clashes) ?? spots[0]);
  }
  return taken.slice(crosses.length);
}

export function drawMarks(figure: PictureFigure): string[] {
  const { frame, plot, marks } = figure;
  const { ink, paper } = plot.kind === 'filled' ? inks.light : figure;
  const crosses = marks.map(({ position }) => toPixels(figure, frame, position));
  const spots = placeNumbers(crosses, frame);
  const cross = { d: 'M-4 0H4M0 -4V4', 'stroke-linecap': 'round' };
  const ties = crosses.map((at, k) => element('path', { d: pathOf([at, spots[k]]), stroke: ink, 'stroke-width': 0.6 }));
  const features = marks.map(({ number }, k) => {
    const [x, y] = spots[k];
    const place = { x, y: centredOn(y, fontSizes.label), 'text-anchor': 'middle', fill: ink };
    return element('g', { class: 'feature' }, [
      element('path', { ...cross, transform: translation(crosses[k]), stroke: paper, 'stroke-width': 3.5 }),
      element('path', { ...cross, transform: translation(crosses[k]), stroke: ink, 'stroke-width': 1.4 }),
      element('circle', { cx: x, cy: y, r: radius, fill: paper, stroke: ink, 'stroke-width': 0.7 }),
      textElement(String(number), fontSizes.label, place),
    ]);
  });
  return [...ties, ...features];
}
