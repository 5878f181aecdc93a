// Graphs whose spectra are known, as [eigenvalue, multiplicity].
import { expect } from 'vitest';
import type { GraphShape } from '../../../core/language/metric-graph/shape';

const { PI } = Math;

/** An edge is [from, to, length, weight]; a condition is Robin's coefficient, or Dirichlet's name. */
export function shapeOf(edges: number[][], conditions: Record<number, number | 'dirichlet'> = {}): GraphShape {
  const length = 1 + Math.max(...edges.flatMap(([from, to]) => [from, to]));
  return {
    vertices: Array.from({ length }, (_, v) => {
      const given = conditions[v] ?? 0;
      const name = `v${v}`;
      return given === 'dirichlet' ? { name, condition: given, alpha: 0 } : { name, condition: 'robin', alpha: given };
    }),
    edges: edges.map(([from, to, length, weight = 1], m) => ({ name: `${m + 1}`, from, to, length, weight })),
  };
}

export function textOf({ vertices, edges }: GraphShape): string {
  return [
    ...edges.map(({ from, to, length, weight }) => `edge v${from} -- v${to} length ${length} weight ${weight}`),
    ...vertices.map(
      ({ name, condition, alpha }) => `vertex ${name}: ${condition} ${condition === 'robin' ? alpha : ''}`,
    ),
  ].join('\n');
}

export function expectSpectrum(found: readonly { re: number; im: number; multiplicity: number }[], known: number[][]) {
  expect(found.map(({ im, multiplicity }) => [im, multiplicity])).toEqual(known.map(([, copies = 1]) => [0, copies]));
  known.forEach(([value], j) =>
    expect(Math.abs(found[j].re - value)).toBeLessThanOrEqual(1e-8 * Math.min(1, 10 * Math.abs(value))),
  );
}

// prettier-ignore
export const yGraph = {
  shape: shapeOf([[0, 1, 1.5], [0, 2, 1], [0, 3, 1]], { 2: 'dirichlet', 3: 'dirichlet' }),
  spectrum: [[-0.56905113], [-3.2455908], [-(PI ** 2), 2], [-20.08503414], [-30.567967], [-39.4784176], [-49.52697047], [-65.36298267]],
};

// prettier-ignore
export const dumbbell = {
  shape: shapeOf([[0, 0, 2 * PI], [0, 1, 4], [1, 1, 2 * PI]]),
  spectrum: [[0], [-0.05857066], [-0.42969939], [-0.89706462], [-1, 2], [-1.34107565], [-2.37032312], [-3.56394696], [-4, 2]],
};

export const necklace = {
  shape: shapeOf(
    Array.from({ length: 54 }, (_, j) => {
      const arc = [2 * j + 1, (2 * j + 2) % 108, PI / 2];
      return [[2 * j, 2 * j + 1, 1], arc, arc];
    }).flat(),
  ),
  spectrum: [[0], [-1.83071163e-3, 2], [-7.3203151e-3, 2]],
};

export const robinInterval = {
  shape: shapeOf([[0, 1, 1]], { 0: 1 }),
  spectrum: [[1.43922884], [-7.83096446], [-37.46970728]],
};

export const tetrahedron = {
  shape: shapeOf([0, 1, 2].flatMap((from) => [1, 2, 3].filter((to) => to > from).map((to) => [from, to, 1]))),
  spectrum: [[0], [-3.65051936, 3], [-(PI ** 2), 2], [-19.11921161, 3]],
};
