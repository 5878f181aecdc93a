// Finds room for the labels of special points. Lengths are pixels from the frame's top left corner.
import { markerRadius } from './appearance';
import { clipPolyline, isInside, type Bounds } from './clip';
import type { Figure, Marker, Piece, Position } from './describe';
import { textWidth } from './format';
import { allPieces } from './pieces';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly centre: Position;
}

export interface Label extends Box {
  readonly text: string;
  /** Points that coincide share a label. */
  readonly markers: readonly Marker[];
  /** A thin line from the marker, for a label that had to stand further off. */
  readonly leader: readonly [Position, Position] | null;
}

const boundsOf = ({ x, y }: Figure): Bounds => [x.limits, y.limits];

export type Axes = Pick<Figure, 'x' | 'y'>;

export function toPixels({ x, y }: Axes, { width, height }: Size, position: Position): Position {
  const across = (position[0] - x.limits[0]) / (x.limits[1] - x.limits[0]);
  const down = (y.limits[1] - position[1]) / (y.limits[1] - y.limits[0]);
  return [across * width, down * height];
}

/** The piece's stretches within the frame. */
export function visibleStretches(figure: Figure, frame: Size, piece: Pick<Piece, 'points'>): Position[][] {
  // A curve that ends at a limit, to within rounding, is still in the frame.
  const [x, y] = boundsOf(figure).map(
    ([low, high]) => [low - 1e-9 * (high - low), high + 1e-9 * (high - low)] as const,
  );
  return clipPolyline(piece.points, [x, y]).map((stretch) => stretch.map((point) => toPixels(figure, frame, point)));
}

export function visibleMarkers(figure: Figure, frame: Size): { marker: Marker; at: Position }[] {
  const withRounding: Bounds = [
    [-0.5, frame.width + 0.5],
    [-0.5, frame.height + 0.5],
  ];
  return figure.markers
    .map((marker) => ({ marker, at: toPixels(figure, frame, marker.position) }))
    .filter(({ at }) => isInside(at, withRounding));
}

/** The markers' twins on the lower edges of bands. */
export function visibleTwins(figure: Figure, frame: Size): { marker: Marker; at: Position }[] {
  const markers = figure.markers.flatMap((marker) => (marker.twin ? [{ ...marker, position: marker.twin }] : []));
  return visibleMarkers({ ...figure, markers }, frame);
}

const distance = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

const cellSize = 2;
const cellAt = (length: number): number => Math.max(0, Math.floor(length / cellSize));

/** Which cells of the frame are drawn on. */
class Occupancy {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor({ width, height }: Size) {
    this.columns = cellAt(width) + 1;
    this.taken = new Uint8Array(this.columns * (cellAt(height) + 1));
  }

  /** Counts the taken cells of a box, and takes them all if asked. It runs for every pixel of every curve. */
  private sweep(x: number, y: number, width: number, height: number, take: boolean): number {
    const left = cellAt(x - width / 2);
    const right = Math.min(this.columns - 1, cellAt(x + width / 2));
    const bottom = Math.min(this.taken.length / this.columns - 1, cellAt(y + height / 2));
    let count = 0;
    for (let row = cellAt(y - height / 2); row <= bottom; row++) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell++) {
        count += this.taken[cell];
        if (take) this.taken[cell] = 1;
      }
    }
    return count;
  }

  fill({ centre, width, height }: Box): void {
    this.sweep(centre[0], centre[1], width, height, true);
  }

  stroke(a: Position, b: Position): void {
    const steps = Math.ceil(distance(a, b) / cellSize) || 1;
    for (let step = 0; step <= steps; step++) {
      const t = step / steps;
      this.sweep(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), 2, 2, true);
    }
  }

  count({ centre, width, height }: Box): number {
    return this.sweep(centre[0], centre[1], width, height, false);
  }
}

/** Degrees anticlockwise from the right, the most readable first. */
const directions = [90, 45, 135, 0, 180, 270, 315, 225, 68, 112, 22, 158, 338, 202, 292, 248];
/** From the marker's centre to the label's edge. All but the first get a leader. */
const gaps = [markerRadius + 3, 20, 32, 46, 64];
const mostNamed = 4;

/** Three or more labels that count on, as in a cascade, become "PD2–4". */
function sharedLabel(markers: readonly Marker[]): string {
  const runs: string[][] = [];
  for (const label of new Set(markers.map(({ label }) => label))) {
    const before = label.replace(/\d+$/, (count) => String(Number(count) - 1));
    if (!runs.find((run) => run.at(-1) === before)?.push(label)) runs.push([label]);
  }
  const names = runs.flatMap((run) => (run.length > 2 ? `${run[0]}–${run[run.length - 1].replace(/^\D+/, '')}` : run));
  return names.length > mostNamed ? `${markers[0].label} and ${markers.length - 1} more` : names.join(', ');
}

function* candidates([x, y]: Position, { width, height }: Size): Generator<Omit<Label, 'text' | 'markers'>> {
  for (const gap of gaps) {
    for (const degrees of directions) {
      const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
      const along = (length: number): Position => [x + length * dx, y + length * dy];
      const edge = along(gap);
      const side = (component: number): number => Math.max(-1, Math.min(1, Math.SQRT2 * component));
      const centre: Position = [edge[0] + (side(dx) * width) / 2, edge[1] + (side(dy) * height) / 2];
      yield { centre, width, height, leader: gap > gaps[0] ? [along(markerRadius + 1), edge] : null };
    }
  }
}

/** Labels clear of each other, of markers and of the frame, and of curves if possible. One with no room is left out. */
export function placeLabels(figure: Figure, frame: Size, fontSize = 12): Label[] {
  if (!figure.labels || !(frame.width > 0 && frame.height > 0)) return [];
  const groups: { at: Position; markers: Marker[] }[] = [];
  const [curves, reserved] = [new Occupancy(frame), new Occupancy(frame)];
  const [marked, twins] = [visibleMarkers(figure, frame), visibleTwins(figure, frame)];
  for (const { at } of [...marked, ...twins])
    reserved.fill({ centre: at, width: 2 * markerRadius - 2, height: 2 * markerRadius - 2 });
  // A twin is labelled only when its marker is out of view.
  const lone = twins.filter((twin) => !marked.some(({ marker }) => marker.id === twin.marker.id));
  for (const { marker, at } of [...marked, ...lone]) {
    const group = groups.find((other) => distance(other.at, at) < markerRadius);
    if (group) group.markers.push(marker);
    else groups.push({ at, markers: [marker] });
  }
  for (const piece of [...figure.curves.flatMap(allPieces), ...(figure.slice ? [figure.slice] : [])]) {
    for (const stretch of visibleStretches(figure, frame, piece)) {
      for (let index = 1; index < stretch.length; index++) curves.stroke(stretch[index - 1], stretch[index]);
    }
  }

  const labels: Label[] = [];
  for (const { at, markers } of groups) {
    const text = sharedLabel(markers);
    const size = { width: textWidth(text) * fontSize + 2, height: fontSize };
    const room: Bounds = [
      [size.width / 2 + 6, frame.width - size.width / 2 - 6],
      [size.height / 2 + 6, frame.height - size.height / 2 - 6],
    ];
    const neighbours = groups.filter((other) => other.at !== at && distance(other.at, at) < 2 * size.width + 40);
    let best: Label | undefined;
    let least = Infinity;
    for (const candidate of candidates(at, size)) {
      if (!isInside(candidate.centre, room) || reserved.count(candidate) > 0) continue;
      // Without a leader, a label is read as belonging to the nearest marker.
      const own = distance(candidate.centre, at);
      if (!candidate.leader && neighbours.some((other) => distance(candidate.centre, other.at) < 1.15 * own)) continue;
      const covered = curves.count(candidate);
      if (covered < least) [best, least] = [{ ...candidate, text, markers }, covered];
      if (least === 0) break;
    }
    if (!best) continue;
    labels.push(best);
    reserved.fill({ ...best, width: best.width + 4, height: best.height + 2 });
    if (best.leader) reserved.stroke(...best.leader);
  }
  return labels;
}
