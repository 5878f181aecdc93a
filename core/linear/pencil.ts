import { eliminateConstraints } from './constraints';
import { factoriseDense } from './dense-lu';
import { denseMatrix, type DenseMatrix } from './dense-matrix';
import { eigenvalues, requireFinite, sortEigenvalues } from './eigenvalues';
import type { Complex, Spectrum } from './linearisation';
import { powerOfTwo } from './power-of-two';
import { maxNorm } from './vector';

/** Beyond this growth in the elimination, huge eigenvalues cost the others too many digits. */
const HARMLESS_GROWTH = 1e3;
/** Multiples of the typical rate. At most one is likely to lie close to an eigenvalue. */
const TRIAL_SHIFTS = [0.6180339887, -1.3247179572];

/** The finite eigenvalues of J v = λ M v, for a diagonal M that is the identity if absent. Overwrites `jacobian`. */
export function pencilSpectrum(jacobian: DenseMatrix, mass: Float64Array | undefined, scales: Float64Array): Spectrum {
  const { rows: n, data } = jacobian;
  const differential: number[] = [];
  const algebraic: number[] = [];
  for (let j = 0; j < n; j++) {
    const unit = powerOfTwo(scales[j]);
    const inertia = mass ? mass[j] : 1;
    (inertia === 0 ? algebraic : differential).push(j);
    const rowUnit = unit * (inertia === 0 ? 1 : inertia);
    for (let i = 0; i < n; i++) {
      data[i * n + j] *= unit;
      data[j * n + i] /= rowUnit;
    }
  }
  if (algebraic.length === 0) return eigenvalues(jacobian);

  requireFinite(jacobian);
  const { matrix, termSizes, growth } = eliminateConstraints(jacobian, differential, algebraic);
  const reduced = eigenvalues(matrix);
  const direct = { ...reduced, noise: Math.max(reduced.noise, eigenvalues(termSizes).noise) };
  if (growth < HARMLESS_GROWTH) return direct;

  const rate = Math.max(...differential.map((i) => maxNorm(data.subarray(i * n, (i + 1) * n))));
  return TRIAL_SHIFTS.map((multiple) => sharpen(direct, jacobian, differential, multiple * rate)).reduce(
    (best, other) => (other.noise < best.noise ? other : best),
  );
}

/** Replaces the eigenvalues near `shift` by σ + 1/μ, with μ from the shifted inverse, where those are more accurate. */
function sharpen(direct: Spectrum, jacobian: DenseMatrix, differential: readonly number[], shift: number): Spectrum {
  const inverse = shiftedInverse(jacobian, differential, shift);
  if (!inverse) return direct;
  const inverted = eigenvalues(inverse);
  const distance = ({ re, im }: Complex): number => Math.hypot(re - shift, im);
  const nearestFirst = (a: Complex, b: Complex): number => distance(a) - distance(b);
  const error = (value: Complex): number => inverted.noise * distance(value) ** 2;

  const rough = [...direct.eigenvalues].sort(nearestFirst);
  const sharp = inverted.eigenvalues
    .map(({ re, im }) => ({ re: shift + re / (re * re + im * im), im: im / (re * re + im * im) }))
    .filter((value) => error(value) < direct.noise)
    .sort(nearestFirst);
  // The two lists are joined at a clear gap, so that no eigenvalue is taken twice and no pair is split.
  const gapAt = (k: number): boolean =>
    [rough, sharp].every((list) => k >= list.length || distance(list[k]) > 2 * distance(sharp[k - 1]));
  let count = Math.min(rough.length, sharp.length);
  while (count > 0 && !gapAt(count)) count--;
  if (count === 0) return direct;

  const [near, far] = [sharp.slice(0, count), rough.slice(count)];
  // An eigenvalue far from the axis has a certain sign, and need not blur the others.
  const noise = Math.max(
    error(near[0]),
    ...near.filter((value) => Math.abs(value.re) <= error(value)).map(error),
    far.some(({ re }) => Math.abs(re) <= direct.noise) ? direct.noise : 0,
  );
  return { eigenvalues: sortEigenvalues([...near, ...far]), noise };
}

/** The differential block of (J − σ M)⁻¹, transposed; nothing if σ is an eigenvalue. */
function shiftedInverse(
  jacobian: DenseMatrix,
  differential: readonly number[],
  shift: number,
): DenseMatrix | undefined {
  const n = jacobian.rows;
  const data = jacobian.data.slice();
  for (const i of differential) data[i * n + i] -= shift;
  const factorisation = factoriseDense({ ...jacobian, data });
  if (factorisation.singular) return undefined;
  const size = differential.length;
  const inverse = denseMatrix(size, size);
  const column = new Float64Array(n);
  differential.forEach((source, j) => {
    column.fill(0)[source] = 1;
    factorisation.solve(column);
    differential.forEach((target, i) => (inverse.data[j * size + i] = column[target]));
  });
  return inverse;
}
