// The edges of polyhedra.
import { distance, type Link, type Point, type Template } from './template';

const golden = (1 + Math.sqrt(5)) / 2;

/** The points that turning the coordinates round and changing their signs makes of the seeds. */
function orbit(...seeds: Point[]): Point[] {
  const turned = seeds.flatMap((seed) => seed.map((_, turn) => [...seed.slice(turn), ...seed.slice(0, turn)]));
  const signed = turned.flatMap(([x, y, z]) =>
    [x, -x].flatMap((a) => [y, -y].flatMap((b) => [z, -z].map((c) => [a + 0, b + 0, c + 0]))),
  );
  return [...new Map(signed.map((point) => [point.join(), point])).values()];
}

/** All edges have one length, so they join nearest neighbours. */
function solid(corners: () => Point[]): Template {
  return {
    counts: [],
    lengths: { edge: 1 },
    sketch: () => {
      const points = corners();
      const edge = Math.min(...points.slice(1).map((point) => distance(points[0], point)));
      return {
        positions: points.map((point) => point.map((x) => x / edge)),
        links: points.flatMap((a, i) =>
          points.flatMap((b, j): Link[] => (i < j && distance(a, b) < 1.01 * edge ? [[i, j]] : [])),
        ),
      };
    },
  };
}

export const solids: Record<string, Template> = {
  tetrahedron: solid(() => orbit([1, 1, 1]).filter(([x, y, z]) => x * y * z > 0)),
  cube: solid(() => orbit([1, 1, 1])),
  octahedron: solid(() => orbit([1, 0, 0])),
  dodecahedron: solid(() => orbit([1, 1, 1], [0, 1 / golden, golden])),
  icosahedron: solid(() => orbit([0, 1, golden])),
  cuboctahedron: solid(() => orbit([0, 1, 1])),
  buckyball: solid(() => orbit([0, 1, 3 * golden], [1, 2 + golden, 2 * golden], [golden, 2, 2 * golden + 1])),
};
