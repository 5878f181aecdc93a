// Reductions by Householder similarities, in place, of matrices with entries of order one.
import type { DenseMatrix } from './dense-matrix';
import { makeReflection } from './householder';
import { addressOf, withScratch } from './kernel-memory';
import { kernels } from './load-kernels';

export function reduceToHessenberg({ rows: n, data: a }: DenseMatrix): void {
  if (n < 3) return;
  const v = new Float64Array(n);
  const combination = new Float64Array(n);
  for (let k = 1; k < n - 1; k++) {
    const tau = clearColumn(a, n, k, v);
    if (tau === 0) continue;
    for (let j = k; j < n; j++) combination[j] = 0;
    for (let i = k; i < n; i++) {
      const weight = tau * v[i];
      for (let j = k; j < n; j++) combination[j] += weight * a[i * n + j];
    }
    for (let i = 0; i < n; i++) {
      const row = i * n;
      const share = i < k ? 0 : v[i];
      let sum = 0;
      for (let j = k; j < n; j++) sum += (a[row + j] -= share * combination[j]) * v[j];
      sum *= tau;
      for (let j = k; j < n; j++) a[row + j] -= sum * v[j];
    }
  }
}

/** For a matrix in kernel memory. Of a symmetric one, only the diagonal and the entries below it are meaningful after. */
export function reduceWithKernels({ rows: n, data: a }: DenseMatrix, symmetric: boolean): void {
  const { addMatrixVector, addTransposedVector, addScaled, dot, subtractRankTwo } = kernels();
  withScratch((scratch) => {
    const [v, left, right] = [scratch.doubles(n), scratch.doubles(n), scratch.doubles(n)];
    for (let k = 1; k < n - 1; k++) {
      v[k - 1] = 0;
      const tau = clearColumn(a, n, k, v);
      if (tau === 0) continue;
      // With r = τ A v and l = τ Aᵀ v, the similarity is A − v (l − τ (l·v) v)ᵀ − r vᵀ.
      const [m, top] = [n - k, symmetric ? k : 0];
      const [block, tail] = [addressOf(a, top * n + k), addressOf(v, k)];
      const [l, r] = [addressOf(left, k), addressOf(right, top)];
      right.fill(0, top);
      addMatrixVector(n - top, m, tau, block, n, tail, r);
      if (symmetric) {
        // Half of the correction for each term keeps the sum symmetric.
        addScaled(m, r, (-tau / 2) * dot(m, r, tail), tail);
      } else {
        left.fill(0, k);
        addTransposedVector(m, m, tau, addressOf(a, k * n + k), n, tail, l);
        addScaled(m, l, -tau * dot(m, l, tail), tail);
      }
      subtractRankTwo(n - top, m, block, n, addressOf(v, top), symmetric ? r : l, r, tail);
    }
  });
}

/** Clears column k − 1 below row k by a reflection I − τ v vᵀ of rows k onward, and returns τ. */
function clearColumn(a: Float64Array, n: number, k: number, v: Float64Array): number {
  for (let i = k; i < n; i++) {
    v[i] = a[i * n + k - 1];
    a[i * n + k - 1] = 0;
  }
  const { tau, image } = makeReflection(v, k, n);
  a[k * n + k - 1] = image;
  return tau;
}
