import type { Branch, Diagram } from '../../core/analyses/records';

/** The range to offer for an extension: doubled on each side that the branch has reached, unless it was cut short. */
export function widerRange({ header }: Diagram, { ends, points }: Branch): { low: number; high: number } {
  const { low, high } = header.vary[0];
  if (ends.some((end) => end === 'cancelled' || end === 'interrupted' || end === 'point-limit')) return { low, high };
  const reached = [points.varied[0], points.varied[points.varied.length - header.vary.length]].filter(
    (_, side) => ends[side] === 'range',
  );
  const [width, middle] = [high - low, (low + high) / 2];
  const tidy = (value: number): number => Number(value.toPrecision(12));
  const above = reached.some((value) => value > middle);
  // A range that keeps to one sign most often does so because the parameter must.
  const below = reached.some((value) => value < middle) && !(above && low >= 0 && low < width);
  return { low: below ? tidy(low - width) : low, high: above ? tidy(high + width) : high };
}
