import { ComputationError } from '../errors';
import { balance } from './balance';
import { selectEntries, workMatrices, type DenseMatrix } from './dense-matrix';
import { hessenbergEigenvalues } from './francis-qr';
import { reduceToHessenberg } from './hessenberg';
import { irreducibleBlocks } from './irreducible-blocks';
import type { Complex, Spectrum } from './linearisation';
import { powerOfTwo } from './power-of-two';
import { allFinite, maxNorm, norm, scale } from './vector';

/** Relative to the balanced Frobenius norm. The QR iteration takes a few ε; the rest is for the entries' rounding. */
const RELATIVE_NOISE = 64 * Number.EPSILON;

/** Rows that differ in size by more than this make a matrix stiff. */
const STIFF = 100;

const workMatrix = workMatrices();
const sortedMatrix = workMatrices();

/** All eigenvalues of a real square matrix. A diagonal similarity, that is a change of units, does not affect them. */
export function eigenvalues(matrix: DenseMatrix): Spectrum {
  requireFinite(matrix);
  const found: Complex[] = [];
  let noise = 0;
  for (const indices of irreducibleBlocks(matrix)) {
    const block = selectEntries(matrix, indices, indices, workMatrix(indices.length));
    balance(block);
    const unit = powerOfTwo(maxNorm(block.data));
    noise = Math.max(noise, RELATIVE_NOISE * unit * norm(scale(block.data, 1 / unit)));
    putFastRowsFirst(block);
    reduceToHessenberg(block);
    for (const { re, im } of hessenbergEigenvalues(block)) found.push({ re: re * unit, im: im * unit });
  }
  return { eigenvalues: sortEigenvalues(found), noise };
}

/** The QR iteration keeps the small eigenvalues of a stiff matrix accurate only if its entries shrink downwards. */
function putFastRowsFirst(matrix: DenseMatrix): void {
  const { rows: n, data } = matrix;
  if (n < 3) return;
  const sizes: number[] = [];
  for (let i = 0; i < n; i++) {
    let size = 0;
    for (let j = 0; j < n; j++) size += Math.abs(data[i * n + j]);
    sizes.push(size);
  }
  if (Math.max(...sizes) <= STIFF * Math.min(...sizes)) return;
  const order = sizes.map((_, i) => i).sort((i, j) => sizes[j] - sizes[i]);
  data.set(selectEntries(matrix, order, order, sortedMatrix(n)).data);
}

export function requireFinite(matrix: DenseMatrix): void {
  if (allFinite(matrix.data)) return;
  throw new ComputationError(
    'The Jacobian is not finite here, so it has no eigenvalues. Look for a division by zero, or a root or logarithm of zero.',
  );
}

/** Sorts into the order of a Spectrum, in place. Conjugates stay side by side, also when a pair is repeated. */
export function sortEigenvalues(values: Complex[]): Complex[] {
  values.sort((a, b) => b.re - a.re || Math.abs(a.im) - Math.abs(b.im));
  for (let i = 0; i < values.length; i++) {
    const { re, im } = values[i];
    if (im === 0) continue;
    values[i] = { re, im: Math.abs(im) };
    values[++i] = { re, im: -Math.abs(im) };
  }
  return values;
}
