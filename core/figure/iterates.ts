// The points of a map's cycle that lie between its least and its greatest.
import type { Branch, DiagramHeader } from '../analyses/records';
import { type Axis, toAxis } from './axis';
import type { Position } from './describe';

/** A line beside the upper `edge` for each of them, by rank. Undefined unless just one axis shows a value, and that an unknown. */
export function innerLines(
  { valueNames }: DiagramHeader,
  { points: { iterates, extras } }: Branch,
  axes: readonly Axis[],
  edge: readonly Position[],
): Position[][] | undefined {
  const showing = axes.filter(({ quantity }) => valueNames.includes(quantity));
  if (!iterates || !extras || showing.length !== 1) return undefined;
  const [[axis], period] = [showing, Math.round(extras[0])];
  const [unknown, unknowns] = [valueNames.indexOf(axis.quantity), iterates.length / (edge.length * period)];
  if (!Number.isInteger(unknowns) || unknown >= unknowns) return undefined;
  const ranked = edge.map((_, row) =>
    Float64Array.from({ length: period }, (_, k) => iterates[(row * period + k) * unknowns + unknown]).sort(),
  );
  return Array.from({ length: period - 2 }, (_, rank) =>
    edge.map(([x, y], row): Position => {
      const place = toAxis(axis, ranked[row][rank + 1]);
      return axis === axes[0] ? [place, y] : [x, place];
    }),
  );
}
