// Where the circles go that tell a branch of waves from a steady one. Lengths are pixels from the frame's top left corner.
import { pairs } from 'd3-array';
import { beadStyle } from './appearance';
import type { Figure, Position } from './describe';
import { type Size, visibleStretches } from './labels';

export function placeBeads(figure: Figure, frame: Size): { at: Position; colour: string }[] {
  return figure.curves
    .filter(({ beaded }) => beaded)
    .flatMap(({ pieces, colour }) => {
      const beads: Position[] = [];
      let ahead = beadStyle.spacing / 2;
      for (const stretch of pieces.flatMap((piece) => visibleStretches(figure, frame, piece))) {
        for (const [[x, y], [nextX, nextY]] of pairs(stretch)) {
          const length = Math.hypot(nextX - x, nextY - y);
          for (; ahead < length; ahead += beadStyle.spacing)
            beads.push([x + (ahead / length) * (nextX - x), y + (ahead / length) * (nextY - y)]);
          ahead -= length;
        }
      }
      return beads.map((at) => ({ at, colour }));
    });
}
