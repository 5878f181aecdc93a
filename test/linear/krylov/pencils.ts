import { expect } from 'vitest';
import { sortEigenvalues } from '../../../core/linear/eigenvalues';

/** `rowOf(i)` lists [column, value]; columns out of range are left out, and repeated ones add up. */
export function sparseOf(size, rowOf) {
  const rowStart = new Int32Array(size + 1);
  const [columns, values] = [[], []];
  for (let i = 0; i < size; i++) {
    const row = new Map();
    for (const [j, value] of rowOf(i)) if (j >= 0 && j < size) row.set(j, (row.get(j) ?? 0) + value);
    columns.push(...row.keys());
    rowStart[i + 1] = values.push(...row.values());
  }
  return { size, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

/** The 5-point Laplacian on the unit square, with `side` unknowns a side, plus a constant. */
export function laplacian(side, constant = 0) {
  const weight = (side + 1) ** 2;
  return sparseOf(side * side, (k) => [
    [k, constant - 4 * weight],
    ...[k - side, k + side, k % side ? k - 1 : -1, (k + 1) % side ? k + 1 : -1].map((j) => [j, weight]),
  ]);
}

/** Of the second difference on the unit interval. */
export function lineEigenvalues(side) {
  return Array.from(
    { length: side },
    (_, k) => -((2 * (side + 1) * Math.sin((Math.PI * (k + 1)) / (2 * side + 2))) ** 2),
  );
}

export function laplacianEigenvalues(side, constant = 0) {
  const line = lineEigenvalues(side);
  return sortEigenvalues(line.flatMap((a) => line.map((b) => ({ re: a + b + constant, im: 0 }))));
}

/** The values are the first of the expected ones, one to one. */
export function expectLeading(values, expected, tolerance) {
  const left = expected.slice(0, values.length);
  for (const value of values) {
    const errors = left.map(({ re, im }) => Math.hypot(re - value.re, im - value.im));
    const least = Math.min(...errors);
    expect(least).toBeLessThan(tolerance);
    left.splice(errors.indexOf(least), 1);
  }
}

/** The Jacobian of the Brusselator on `nodes` interior nodes at its uniform state, and its eigenvalues. */
export function brusselator(nodes, b) {
  const [du, dv, weight] = [0.008, 0.004, (nodes + 1) ** 2];
  const jacobian = sparseOf(2 * nodes, (i) => {
    const diffusion = (i % 2 ? dv : du) * weight;
    const reaction =
      i % 2
        ? [
            [i - 1, -b],
            [i, -4],
          ]
        : [
            [i, b - 1],
            [i + 1, 4],
          ];
    return [...reaction, [i - 2, diffusion], [i, -2 * diffusion], [i + 2, diffusion]];
  });
  const values = lineEigenvalues(nodes).flatMap((mode) => {
    const [first, second] = [b - 1 + du * mode, -4 + dv * mode];
    const [mean, square] = [(first + second) / 2, ((first - second) / 2) ** 2 - 4 * b];
    return [1, -1].map((sign) =>
      square < 0 ? { re: mean, im: sign * Math.sqrt(-square) } : { re: mean + sign * Math.sqrt(square), im: 0 },
    );
  });
  return { jacobian, values: sortEigenvalues(values) };
}

/** A sparse, irreducible matrix with the given eigenvalues: their block diagonal form after two layers of rotations. */
export function withSpectrum(values) {
  const size = values.length;
  let rows = values.map(
    ({ re, im }, i) =>
      new Map([
        [i + Math.sign(im), im],
        [i, re],
      ]),
  );
  const turn = (rows, offset) =>
    rows.map((row, i) => {
      const sign = (i + offset) % 2 ? -1 : 1;
      const other = rows[i + sign];
      if (!other) return row;
      const keys = new Set([...row.keys(), ...other.keys()]);
      return new Map([...keys].map((j) => [j, 0.8 * (row.get(j) ?? 0) + 0.6 * sign * (other.get(j) ?? 0)]));
    });
  const transpose = (rows) => {
    const columns = rows.map(() => new Map());
    rows.forEach((row, i) => row.forEach((value, j) => columns[j].set(i, value)));
    return columns;
  };
  for (const offset of [1, 0, 1]) rows = transpose(turn(transpose(turn(rows, offset)), offset));
  return sparseOf(size, (i) => rows[i]);
}

export const real = (re) => ({ re, im: 0 });
export const pair = (re, im) => [im, -im].map((part) => ({ re, im: part }));

/** A ring with random chords. A saddle has constraints that leave out their own multipliers, as Stokes flow does. */
export function randomPencil(size, kind, random) {
  const anywhere = () => Math.floor(((random() + 1) / 2) * size);
  const isAlgebraic = (i) => ['algebraic', 'saddle'].includes(kind) && i % 5 === 0;
  const jacobian = sparseOf(size, (i) => {
    const ring = [
      [(i + 1) % size, 2 + random()],
      [(i + size - 1) % size, 2 * random()],
    ];
    if (kind === 'saddle' && isAlgebraic(i)) return ring;
    return [...ring, [i, -3 - 10 * random() ** 2], [anywhere(), 2 * random()], [anywhere(), 2 * random()]];
  });
  if (kind === 'sparse')
    return {
      jacobian,
      mass: sparseOf(size, (i) => [
        [i - 1, 0.3],
        [i, 1.5 + random() / 2],
        [i + 1, 0.3],
      ]),
    };
  const diagonal = Float64Array.from({ length: size }, (_, i) => (isAlgebraic(i) ? 0 : 10 ** random()));
  return { jacobian, mass: kind === 'identity' ? undefined : diagonal };
}
