// What a template is, and the means to draw one.

export type Point = readonly number[];

/** Its length is `factor` times the template's length number `kind`. */
export type Link = readonly [from: number, to: number, kind?: number, factor?: number];

export interface Sketch {
  readonly positions: readonly Point[];
  readonly links: readonly Link[];
}

/** Its operands are its counts and then its lengths. */
export interface Template {
  /** A count with no `otherwise` must be given. */
  readonly counts: readonly { readonly name: string; readonly least: number; readonly otherwise?: number }[];
  /** The default of each length. An absent one follows the first. */
  readonly lengths: Readonly<Record<string, number | undefined>>;
  /** The number of edges, if counts set it, so that a graph too large is refused before it is drawn. */
  size?(...counts: number[]): number;
  sketch(...counts: number[]): Sketch;
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const polar = (radius: number, turns: number): Point => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
];

export const circle = (count: number, radius: number): Point[] => times(count, (i) => polar(radius, i / count));

export const distance = (a: Point, b: Point): number => Math.hypot(...a.map((x, axis) => x - b[axis]));

/** Joins `count` vertices from `first` on in a cycle. */
export const cycle = (first: number, count: number, kind = 0): Link[] =>
  times(count, (i) => [first + i, first + ((i + 1) % count), kind]);

/** Gives each link the length that it is drawn with, in units of the template's length. */
export const asDrawn = ({ positions, links }: Sketch): Sketch => ({
  positions,
  links: links.map(([from, to]) => [from, to, 0, distance(positions[from], positions[to])]),
});

/** The sides of polygons whose corners are vertices, each side once. */
export function sidesOf(polygons: readonly (readonly number[])[]): Link[] {
  const sides = new Map<string, Link>();
  for (const corners of polygons)
    corners.forEach((corner, i) => {
      const next = corners[(i + 1) % corners.length];
      const side = [Math.min(corner, next), Math.max(corner, next)] as const;
      sides.set(side.join(), side);
    });
  return [...sides.values()];
}
