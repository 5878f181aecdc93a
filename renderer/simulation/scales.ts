// Scales that hold for a whole simulation, so that what grows is seen to grow.
import { type Frame, picturesOf } from '../../core/analyses/simulation-records';
import { valueRange } from '../../core/figure/picture';
import type { Limits } from '../../core/figure/ticks';
import type { Picture } from '../../core/solve/view';

function rangeOf(values: Iterable<number>): Limits {
  const { low, high } = valueRange(values);
  return [low, high];
}

/** Frames arrive a few at a time, and each picture is read once. */
const knownRanges = new WeakMap<Picture, Limits>();

function ownRange(picture: Picture): Limits {
  const range = knownRanges.get(picture) ?? rangeOf(picture.values);
  knownRanges.set(picture, range);
  return range;
}

/** Of the picture at this place in each frame. */
export function pictureRange(frames: readonly Frame[], place: number): Limits {
  return rangeOf(frames.flatMap((frame) => picturesOf(frame).at(place) ?? []).flatMap(ownRange));
}

/** With a margin. */
export function seriesLimits(values: readonly number[]): Limits {
  const { low, high, varies } = valueRange(values);
  if (Number.isNaN(low)) return [-1, 1];
  const margin = varies ? 0.08 * (high - low) : 0.1 * Math.abs(low) || 1;
  return [low - margin, high + margin];
}
