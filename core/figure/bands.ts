// The shading between the least and the greatest values of cycles.
import { bandOpacity } from './appearance';
import { clipPolygon } from './clip';
import type { Figure, Piece, Position } from './describe';
import { pathOf } from './drawing';
import { type Size, toPixels } from './labels';

export interface Shading {
  /** An SVG path, in pixels from the frame's top left corner. */
  readonly d: string;
  readonly colour: string;
  readonly opacity: number;
}

/** The band cut wherever it turns back along `axis`. All outlines wind one way, so that a path of them fills their union. */
function outlines({ points: upper }: Piece, { points: lower }: Piece, axis: 0 | 1): Position[][] {
  const heading = (row: number): boolean => upper[row + 1][axis] >= upper[row][axis];
  const found: Position[][] = [];
  for (let first = 0, last = 1; last < upper.length; last++) {
    if (last < upper.length - 1 && heading(last) === heading(first)) continue;
    const outline = [...upper.slice(first, last + 1), ...lower.slice(first, last + 1).reverse()];
    found.push(heading(first) ? outline : outline.reverse());
    first = last;
  }
  return found;
}

export function shadeBands(figure: Figure, frame: Size): Shading[] {
  const toPath = (outline: Position[]): string => {
    const clipped = clipPolygon(outline, [figure.x.limits, figure.y.limits]);
    return clipped.length > 2 ? `${pathOf(clipped.map((corner) => toPixels(figure, frame, corner)))}Z` : '';
  };
  return figure.curves.flatMap(({ pieces, lower, shadedAlong, colour }) => {
    if (!lower || shadedAlong === undefined) return [];
    return Object.entries(bandOpacity).flatMap(([stability, opacity]) => {
      const own = pieces.flatMap((piece, at) =>
        piece.stability === stability ? outlines(piece, lower[at], shadedAlong) : [],
      );
      const d = own.map(toPath).join('');
      return d ? [{ d, colour, opacity }] : [];
    });
  });
}
