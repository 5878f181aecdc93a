import type { SparseMatrix } from '../../../core/linear/sparse-matrix';

/** `row(i)` lists [column, value] pairs. */
export function fromRows(size, row): SparseMatrix {
  const rowStart = new Int32Array(size + 1);
  const [columns, values] = [[], []];
  for (let i = 0; i < size; rowStart[++i] = columns.length) {
    for (const [column, value] of row(i)) {
      columns.push(column);
      values.push(value);
    }
  }
  return { size, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

/** A stencil of [x step, y step, z step, weight] on a box, with zero beyond it. */
export function onGrid([nx, ny = 1, nz = 1], stencil) {
  return fromRows(nx * ny * nz, (node) => {
    const [x, y, z] = [node % nx, Math.floor(node / nx) % ny, Math.floor(node / nx / ny)];
    return stencil
      .filter(([i, j, k]) => x + i >= 0 && x + i < nx && y + j >= 0 && y + j < ny && z + k >= 0 && z + k < nz)
      .map(([i, j, k, weight]) => [node + i + nx * (j + ny * k), weight]);
  });
}

/** −Δ − shift, with unit steps. */
export function laplacian(sides, shift = 0) {
  const steps = sides.flatMap((_, axis) => [-1, 1].map((sign) => [0, 1, 2].map((k) => (k === axis ? sign : 0))));
  return onGrid(sides, [[0, 0, 0, 2 * sides.length - shift], ...steps.map((step) => [...step, -1])]);
}

/** Those of `laplacian(sides)`. */
export const laplacianEigenvalues = (sides) =>
  sides.reduce(
    (sums, n) =>
      sums.flatMap((sum) =>
        Array.from({ length: n }, (_, k) => sum + 4 * Math.sin(((k + 1) * Math.PI) / (2 * n + 2)) ** 2),
      ),
    [0],
  );

/** Δ² − wind · ∂ₓΔ on the 13-point diamond, like the cavity's Jacobian. */
export function diamond(side, wind) {
  const five = [
    [0, 0, -4],
    [1, 0, 1],
    [-1, 0, 1],
    [0, 1, 1],
    [0, -1, 1],
  ];
  const weights = new Map();
  for (const [i, j, outer] of five) {
    for (const [k, l, inner] of five) {
      const key = `${i + k},${j + l}`;
      weights.set(key, (weights.get(key) ?? 0) + (outer - (wind * i) / 2) * inner);
    }
  }
  return onGrid(
    [side, side],
    [...weights].map(([key, weight]) => [...key.split(',').map(Number), 0, weight]),
  );
}

/** [−Δ Bᵀ; B 0] on a square, with a constraint between every other pair of neighbours. */
export function saddlePoint(side) {
  const { size, rowStart, columns, values } = laplacian([side, side]);
  const constraints = size >> 1;
  return fromRows(size + constraints, (i) => {
    if (i >= size)
      return [
        [2 * (i - size), 1],
        [2 * (i - size) + 1, -1],
      ];
    const row = [...columns.subarray(rowStart[i], rowStart[i + 1])].map((column, k) => [
      column,
      values[rowStart[i] + k],
    ]);
    return i >> 1 < constraints ? [...row, [size + (i >> 1), i % 2 ? -1 : 1]] : row;
  });
}

/** −Δ + 1/100 on a random graph of degree four whose edges are chains. */
export function metricGraph(vertices, chain, random) {
  const rows = Array.from({ length: vertices }, () => []);
  const join = (a, b) => [rows[a].push([b, -1]), rows[b].push([a, -1])];
  for (let edge = 0; edge < 2 * vertices; edge++) {
    let last = edge >> 1;
    for (let k = 0; k < chain; k++) join(last, (last = rows.push([]) - 1));
    join(last, Math.floor(Math.abs(random()) * vertices) % vertices);
  }
  return fromRows(rows.length, (i) => [[i, rows[i].length + 0.01], ...rows[i]]);
}

/** Periodic collocation: the equations of each interval are dense in its unknowns and the first ones of the next. */
export function collocation(intervals, states, degree, random) {
  const block = states * degree;
  return fromRows(intervals * block, (i) =>
    Array.from({ length: block + states }, (_, k) => [
      (i - (i % block) + k) % (intervals * block),
      random() / block + (k === (i % block) + states ? 1 : 0),
    ]),
  );
}
