// Spreads the error evenly over a mesh, and chooses its size: de Boor, "Good approximation by splines with variable
// knots II" (1974). The error of an interval is read off its last Legendre coefficients.
import { maxNorm } from '../../linear/vector';
import type { Mesh } from './mesh';
import { localSizes } from './populations';

/** For the last coefficient. The error of the period and the parameters is about its square. */
export const TARGET = 3e-6;
/** Likewise for a special point, or one at a value that was asked for. */
export const REPORTED_TARGET = 5e-8;
export const LEAST_INTERVALS = 6;
export const MOST_INTERVALS = 1500;
/** Where the orbit crawls, as past a saddle, the error counts against so many times the way that it makes. */
const CRAWL = 30;
/** An interval is no wider than a neighbour plus this share of the distance to it. */
const GRADING = 0.8;

/** How far each unknown swings. */
export function swings(mesh: Mesh, u: Float64Array): Float64Array {
  const n = mesh.unknowns;
  const [least, greatest] = [u.slice(0, n), u.slice(0, n)];
  for (let at = n; at < mesh.period; at += n) {
    for (let j = 0; j < n; j++) {
      least[j] = Math.min(least[j], u[at + j]);
      greatest[j] = Math.max(greatest[j], u[at + j]);
    }
  }
  return greatest.map((value, j) => value - least[j]);
}

/** The error of each interval, relative to the orbit. `sizes` are those of the unknowns. */
export function intervalErrors(
  mesh: Mesh,
  u: Float64Array,
  sizes: Float64Array,
  sinking: readonly number[],
): Float64Array {
  const { unknowns: n, element } = mesh;
  const { degree } = element;
  const coefficients = mesh.transform(
    element.toCoefficients,
    degree + 1,
    u,
    new Float64Array(mesh.intervals * (degree + 1) * n),
  );
  const own = swings(mesh, u);
  const widest = maxNorm(own.map((swing, j) => swing / sizes[j]));
  const spans = own.map((swing, j) => Math.max(swing, (1e-3 * widest + 1e-9) * sizes[j]));
  const depths = sinking.map((j) => localSizes(mesh, u, j));
  return mesh.widths.map((_, i) => {
    const largest = (k: number): number => {
      let size = 0;
      for (let j = 0; j < n; j++)
        size = Math.max(size, Math.abs(coefficients[(i * (degree + 1) + k) * n + j]) / spans[j]);
      return size;
    };
    const way = Math.min(1, CRAWL * Math.max(largest(1), largest(2), 1e-9 / (widest || 1)));
    // The last coefficient may pass through zero by chance, and the one before then speaks for it.
    const ofSinking = sinking.map(
      (j, k) => Math.abs(coefficients[(i * (degree + 1) + degree) * n + j]) / (CRAWL * depths[k][i]),
    );
    return Math.max(...ofSinking, largest(degree) / way, 0.3 * (largest(degree - 1) / way) ** (degree / (degree - 1)));
  });
}

/** How many intervals each should become. */
export function wantedCounts(mesh: Mesh, errors: Float64Array): Float64Array {
  const { widths, intervals } = mesh;
  const wanted = widths.map((width, i) =>
    Math.min(1 / LEAST_INTERVALS, width * Math.min(3, (TARGET / errors[i]) ** (1 / mesh.element.degree))),
  );
  for (const step of [1, intervals - 1]) {
    for (let count = 0, i = 0; count < 2 * intervals; count++) {
      const next = (i + step) % intervals;
      wanted[next] = Math.min(wanted[next], wanted[i] + (GRADING * (widths[i] + widths[next])) / 2);
      i = next;
    }
  }
  return widths.map((width, i) => width / wanted[i]);
}

/** A better mesh for the orbit whose errors these are; null if this one serves. */
export function betterMesh(mesh: Mesh, errors: Float64Array): Mesh | null {
  const counts = wantedCounts(mesh, errors);
  const intervals = Math.min(MOST_INTERVALS, Math.ceil(counts.reduce((sum, count) => sum + count)));
  const serves = maxNorm(errors) < 6 * TARGET && mesh.intervals < 1.3 * intervals + 2;
  return serves || !(intervals >= LEAST_INTERVALS) ? null : mesh.divided(counts, intervals);
}
