// Clips curves to a rectangle in the data's own coordinates, so that huge numbers never reach a renderer.
import type { Position } from './describe';
import type { Limits } from './ticks';

export type Bounds = readonly [x: Limits, y: Limits];

const isWithin = (value: number, limits: Limits): boolean => value >= limits[0] && value <= limits[1];

export const isInside = (position: Position, frame: Bounds): boolean =>
  isWithin(position[0], frame[0]) && isWithin(position[1], frame[1]);

/** Where the segment meets a line of the frame; measured from `near`, as `far` may be too large to be exact. */
function cut(near: Position, far: Position, axis: number, edge: number): Position {
  const t = (edge / 2 - near[axis] / 2) / (far[axis] / 2 - near[axis] / 2);
  const other = near[1 - axis] + (t * far[1 - axis] - t * near[1 - axis]);
  return axis === 0 ? [edge, other] : [other, edge];
}

/** Cuts at each edge in turn. An end that lies inside is returned itself. */
function clipSegment(a: Position, b: Position, frame: Bounds): [Position, Position] | null {
  if (isInside(a, frame) && isInside(b, frame)) return [a, b];
  for (const axis of [0, 1]) {
    for (const side of [0, 1]) {
      const edge = frame[axis][side];
      const [aOutside, bOutside] = side ? [a[axis] > edge, b[axis] > edge] : [a[axis] < edge, b[axis] < edge];
      if (aOutside && bOutside) return null;
      if (aOutside) a = cut(b, a, axis, edge);
      else if (bOutside) b = cut(a, b, axis, edge);
    }
  }
  return [a, b];
}

/** The stretches of a polyline that lie in the frame. */
export function clipPolyline(points: readonly Position[], frame: Bounds): Position[][] {
  if (points.length === 1) return isInside(points[0], frame) ? [[points[0]]] : [];
  const stretches: Position[][] = [];
  for (let index = 1; index < points.length; index++) {
    const segment = clipSegment(points[index - 1], points[index], frame);
    if (!segment) continue;
    const open = stretches.at(-1);
    if (open?.at(-1) === segment[0]) open.push(segment[1]);
    else stretches.push(segment);
  }
  return stretches;
}

/** The part of a polygon that lies in the frame, by Sutherland and Hodgman's method. */
export function clipPolygon(polygon: readonly Position[], frame: Bounds): readonly Position[] {
  for (const axis of [0, 1]) {
    frame[axis].forEach((edge, side) => {
      const isOutside = (point: Position): boolean => (side ? point[axis] > edge : point[axis] < edge);
      polygon = polygon.flatMap((a, at, all) => {
        const b = all[(at + 1) % all.length];
        if (isOutside(a)) return isOutside(b) ? [] : [cut(b, a, axis, edge)];
        return isOutside(b) ? [a, cut(a, b, axis, edge)] : [a];
      });
    });
  }
  return polygon;
}

/** Cuts a polyline, given in pixels, wherever it turns back, so that no part can lie on itself. */
export function oneWayParts(points: readonly Position[]): Position[][] {
  const parts = [[points[0]]];
  let heading: Position = [0, 0];
  for (let index = 1; index < points.length; index++) {
    const dx = points[index][0] - points[index - 1][0];
    const dy = points[index][1] - points[index - 1][1];
    if (Math.hypot(dx, dy) > 1e-6) {
      const turnsAcross = dx * heading[0] < -1e-9;
      if (turnsAcross || dx * heading[0] + dy * heading[1] < 0) parts.push([points[index - 1]]);
      heading = [dx, dy];
    }
    parts[parts.length - 1].push(points[index]);
  }
  return parts;
}

function boxAround(points: readonly Position[]): Bounds {
  const extent = (axis: number): Limits => [
    points.reduce((low, point) => Math.min(low, point[axis]), Infinity) - 1,
    points.reduce((high, point) => Math.max(high, point[axis]), -Infinity) + 1,
  ];
  return [extent(0), extent(1)];
}

const boxesMeet = (a: Bounds, b: Bounds): boolean =>
  a.every(([low, high], axis) => low < b[axis][1] && b[axis][0] < high);

/** Sorts polylines, given in pixels, into few layers, within each of which no line can lie on another or on itself. */
export function separateLayers(polylines: readonly Position[][]): Position[][][] {
  const layers: { parts: Position[][]; boxes: Bounds[] }[] = [];
  for (const part of polylines.flatMap(oneWayParts)) {
    const box = boxAround(part);
    const free = layers.find(({ boxes }) => !boxes.some((other) => boxesMeet(box, other)));
    free?.parts.push(part);
    free?.boxes.push(box);
    if (!free) layers.push({ parts: [part], boxes: [box] });
  }
  return layers.map(({ parts }) => parts);
}
