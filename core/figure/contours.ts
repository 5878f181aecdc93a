// Level sets of a function of two coordinates, in the coordinates' own units.
import { contours } from 'd3-contour';
import type { Picture } from '../analyses/records';
import type { Position } from './describe';

export interface Contour {
  readonly level: number;
  /** The level set itself. */
  readonly lines: readonly (readonly Position[])[];
  /** The outline of where the function is at least `level`, to be filled by the even-odd rule. */
  readonly rings: readonly (readonly Position[])[];
}

/** d3-contour puts node i at i + ½, and closes its rings half a cell outside the domain. */
function placeOn(nodes: Float64Array, at: number): number {
  const index = Math.min(Math.max(at - 0.5, 0), nodes.length - 1);
  const cell = Math.min(Math.floor(index), nodes.length - 2);
  return nodes[cell] + (index - cell) * (nodes[cell + 1] - nodes[cell]);
}

export function traceContours({ coordinates, values }: Picture, levels: readonly number[]): Contour[] {
  const [{ nodes: xs }, { nodes: ys }] = coordinates;
  const tracer = contours().size([xs.length, ys.length]);
  const place = ([i, j]: number[]): Position => [placeOn(xs, i), placeOn(ys, j)];
  const isOutside = ([i, j]: number[]): boolean => i === 0 || j === 0 || i === xs.length || j === ys.length;

  function insideParts(ring: number[][]): Position[][] {
    const parts: Position[][] = [[]];
    for (const vertex of ring) {
      if (isOutside(vertex)) parts.push([]);
      else parts[parts.length - 1].push(place(vertex));
    }
    return parts.filter((part) => part.length > 1);
  }

  return levels.map((level) => {
    const rings = tracer.contour(values as unknown as number[], level).coordinates.flat();
    return { level, lines: rings.flatMap(insideParts), rings: rings.map((ring) => ring.map(place)) };
  });
}
