// A vector here is complex, as in krylov/basis.ts: n real parts, followed by n imaginary parts.
import { ComputationError } from '../errors';
import { addMultiple, partsOf } from './krylov/basis';
import { shiftedInverse } from './krylov/nearest';
import type { Complex, ComplexVector, Linearisation } from './linearisation';
import { seededRandom } from './random';
import { allFinite, maxNorm, scale } from './vector';

const ITERATIONS = 4;
/** The image of an eigenvector keeps its direction. One that keeps less than this share belongs to a Jordan chain. */
const KEPT = 0.05;

/** Σ weights · conj(a) · b. */
function product(weights: Float64Array, a: Float64Array, b: Float64Array): Complex {
  let [re, im] = [0, 0];
  for (let i = 0, k = weights.length; i < weights.length; i++, k++) {
    re += weights[i] * (a[i] * b[i] + a[k] * b[k]);
    im += weights[i] * (a[i] * b[k] - a[k] * b[i]);
  }
  return { re, im };
}

/** Adds x to an orthonormal basis, and gives the share of its length that was new. */
function extend(basis: Float64Array[], x: Float64Array, weights: Float64Array): number {
  const lengthOf = (): number => Math.sqrt(product(weights, x, x).re);
  const before = lengthOf();
  for (const other of [...basis, ...basis]) {
    const { re, im } = product(weights, other, x);
    addMultiple(x, { re: -re, im: -im }, other);
  }
  const after = lengthOf();
  basis.push(scale(x, 1 / after));
  return after / before;
}

/** The basis of the same space in which each vector in turn has the highest peak, and that peak is positive. */
function peaked(basis: readonly Float64Array[], weights: Float64Array): Float64Array[] {
  const n = weights.length;
  const square = (x: Float64Array, i: number): number => x[i] ** 2 + x[n + i] ** 2;
  const room = weights.map((_, i) => basis.reduce((sum, x) => sum + square(x, i), 0));
  const chosen: Float64Array[] = [];
  while (chosen.length < basis.length) {
    // Rounding must not choose among the equal peaks of a symmetric problem.
    const highest = (1 - 1e-6) * maxNorm(room);
    const peak = room.findIndex((height) => height >= highest);
    const next = new Float64Array(2 * n);
    for (const x of basis) addMultiple(next, { re: x[peak], im: -x[n + peak] }, x);
    extend(chosen, next, weights);
    for (let i = 0; i < n; i++) room[i] -= square(next, i);
  }
  return chosen;
}

/**
 * Eigenvectors of J v = λ M v, orthonormal under `weights`, by inverse iteration on a block of `count`; fewer if λ is
 * defective. `shift` lies far nearer to λ than to any other eigenvalue, yet far beyond the scatter of λ's copies.
 */
export function eigenspace(
  linearisation: Linearisation,
  scales: Float64Array,
  weights: Float64Array,
  shift: Complex,
  count: number,
): ComplexVector[] {
  const n = linearisation.size;
  const inverse = shiftedInverse(linearisation, scales, shift);
  const scaledWeights = weights.map((weight, i) => weight * scales[i] ** 2);
  const random = seededRandom(1);
  let basis: Float64Array[] = Array.from({ length: count }, () =>
    new Float64Array(2 * n).map((_, i) => (i < n ? random() : 0)),
  );
  let shares: number[] = [];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const images: Float64Array[] = [];
    shares = basis.map((x) => {
      const image = new Float64Array(2 * n);
      inverse(x, image);
      return extend(images, image, scaledWeights);
    });
    basis = images;
  }
  const found = basis.filter((_, k) => shares[k] > KEPT).map((x) => x.map((entry, i) => entry * scales[i % n]));
  if (found.length === 0 || !found.every(allFinite))
    throw new ComputationError('No eigenfunction was found here. Try slightly different parameter values.');
  return peaked(found, weights).map((x) => {
    const [re, im] = partsOf(x, n);
    return { re, im };
  });
}
