import { ComputationError } from '../errors';
import { balance } from './balance';
import { selectEntries, workMatrices, type DenseMatrix } from './dense-matrix';
import { hessenbergEigenvalues, hessenbergEigenvaluesWithKernels } from './francis-qr';
import { reduceToHessenberg, reduceWithKernels } from './hessenberg';
import { irreducibleBlocks } from './irreducible-blocks';
import { withScratch } from './kernel-memory';
import type { Complex, Spectrum } from './linearisation';
import { powerOfTwo } from './power-of-two';
import { tridiagonalEigenvalues } from './tridiagonal-qr';
import { allFinite, maxNorm, norm, scale } from './vector';

/** Relative to the balanced Frobenius norm. The QR iteration takes a few ε; the rest is for the entries' rounding. */
const RELATIVE_NOISE = 64 * Number.EPSILON;

/** Rows that differ in size by more than this make a matrix stiff. */
const STIFF = 100;

/** Below this, the kernels gain too little to repay loading them. */
const LEAST_KERNEL_SIZE = 24;

const workMatrix = workMatrices();
const sortedMatrix = workMatrices();

/** All eigenvalues of a real square matrix. A diagonal similarity, that is a change of units, does not affect them. */
export function eigenvalues(matrix: DenseMatrix): Spectrum {
  requireFinite(matrix);
  const found: Complex[] = [];
  let noise = 0;
  for (const indices of irreducibleBlocks(matrix)) {
    const block = selectEntries(matrix, indices, indices, workMatrix(indices.length));
    if (block.rows < LEAST_KERNEL_SIZE || !isSymmetric(block)) balance(block);
    const unit = powerOfTwo(maxNorm(block.data));
    noise = Math.max(noise, RELATIVE_NOISE * unit * norm(scale(block.data, 1 / unit)));
    putFastRowsFirst(block);
    for (const { re, im } of balancedEigenvalues(block)) found.push({ re: re * unit, im: im * unit });
  }
  return { eigenvalues: sortEigenvalues(found), noise };
}

function balancedEigenvalues(block: DenseMatrix): Complex[] {
  if (block.rows < LEAST_KERNEL_SIZE) {
    reduceToHessenberg(block);
    return hessenbergEigenvalues(block);
  }
  return withScratch((scratch) => {
    const symmetric = isSymmetric(block);
    const copy = { ...block, data: scratch.copyOf(block.data) };
    reduceWithKernels(copy, symmetric);
    return symmetric ? tridiagonalEigenvalues(copy) : hessenbergEigenvaluesWithKernels(copy);
  });
}

/** To the rounding of each entry. */
function isSymmetric({ rows: n, data }: DenseMatrix): boolean {
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(data[i * n + j] - data[j * n + i]) > 4 * Number.EPSILON * Math.abs(data[i * n + j])) return false;
    }
  }
  return true;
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
