// Which point of a figure the pointer or a key means.
import type { Curve, Figure, Position } from '../../core/figure/describe';
import { toPixels, visibleMarkers, visibleTwins, type Size } from '../../core/figure/labels';
import { allPieces } from '../../core/figure/pieces';
import { samePoint, type PointKey } from '../runs/points';

export interface DrawnPoint extends PointKey {
  readonly position: Position;
  /** A cycle's place on the lower edge of its band. */
  readonly twin?: Position;
}

/** In pixels. */
const reach = { marker: 10, curve: 18 };

const distance = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** By ascending index, each once. */
function pointsOf({ branch, pieces, lower }: Curve): DrawnPoint[] {
  return pieces
    .flatMap(({ firstIndex, points }, piece) =>
      points.map((position, k) => ({ branch, index: firstIndex + k, position, twin: lower?.[piece].points[k] })),
    )
    .filter(({ index }, k, all) => index !== all[k - 1]?.index);
}

export function drawnPoint(figure: Figure, key: PointKey | null): DrawnPoint | undefined {
  const curve = figure.curves.find(({ branch }) => branch === key?.branch);
  return [...figure.markers, ...(curve ? pointsOf(curve) : [])].find((point) => samePoint(point, key));
}

/** A special point within reach, else the nearer end of the nearest segment. Coincident special points take turns. */
export function pick(figure: Figure, frame: Size, pointer: Position, selected: PointKey | null): PointKey | null {
  const markers = [...visibleMarkers(figure, frame), ...visibleTwins(figure, frame)]
    .map(({ marker, at }) => ({ marker, away: Math.round(distance(at, pointer)) }))
    .filter(({ away }) => away <= reach.marker)
    .sort((first, second) => first.away - second.away)
    .filter(({ away }, _, all) => away === all[0].away)
    .map(({ marker }) => marker)
    .filter(({ id }, k, all) => all.findIndex((other) => other.id === id) === k);
  if (markers.length) return markers[(markers.findIndex((marker) => samePoint(marker, selected)) + 1) % markers.length];

  let nearest: PointKey | null = null;
  let least = reach.curve;
  for (const curve of figure.curves) {
    const { branch } = curve;
    for (const { firstIndex, points } of allPieces(curve)) {
      const pixels = points.map((point) => toPixels(figure, frame, point));
      pixels.forEach(([x, y], k) => {
        const [nextX, nextY] = pixels[k + 1] ?? [x, y];
        const [dx, dy] = [nextX - x, nextY - y];
        const t = Math.max(0, Math.min(1, ((pointer[0] - x) * dx + (pointer[1] - y) * dy) / (dx * dx + dy * dy) || 0));
        const away = distance([x + t * dx, y + t * dy], pointer);
        if (away < least) [nearest, least] = [{ branch, index: firstIndex + k + Math.round(t) }, away];
      });
    }
  }
  return nearest;
}

const steps = new Map([
  ['ArrowRight', 1],
  ['ArrowLeft', -1],
  ['End', Infinity],
  ['Home', -Infinity],
]);

/** Where a key leads from the selected point; undefined for a key that does not walk. */
export function walk(figure: Figure, from: PointKey | null, key: string, toSpecial: boolean): PointKey | undefined {
  const step = steps.get(key);
  if (step === undefined && key !== 'ArrowUp' && key !== 'ArrowDown') return undefined;
  const curves = figure.curves.map(pointsOf).filter((points) => points.length > 0);
  const order = curves.findIndex(([{ branch }]) => branch === from?.branch);
  const here = curves[order]?.find((point) => samePoint(point, from));
  if (!here) return curves.at(0)?.[0];

  if (step === undefined) {
    const other = curves[(order + (key === 'ArrowDown' ? 1 : curves.length - 1)) % curves.length];
    const away = ({ position }: DrawnPoint): number => Math.abs(position[0] - here.position[0]);
    return other.reduce((best, point) => (away(point) < away(best) ? point : best));
  }
  // Right leads towards the branch's right-hand end, and keeps going that way round a fold.
  const points = curves[order];
  if (points[0].position[0] > points[points.length - 1].position[0]) points.reverse();
  const row = points.indexOf(here);
  const ahead = step > 0 ? points.slice(row + 1) : points.slice(0, row).reverse();
  if (!Number.isFinite(step)) return ahead.at(-1) ?? here;
  return ahead.find((point) => !toSpecial || figure.markers.some((marker) => samePoint(marker, point))) ?? here;
}
