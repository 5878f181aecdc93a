import type { DenseMatrix } from './dense-matrix';

/** Reduces a matrix with entries of order one to upper Hessenberg form by Householder similarities, in place. */
export function reduceToHessenberg({ rows: n, data: a }: DenseMatrix): void {
  if (n < 3) return;
  const v = new Float64Array(n);
  const combination = new Float64Array(n);
  for (let k = 1; k < n - 1; k++) {
    // The reflection I − τ v vᵀ, with v_k = 1, clears column k − 1 below row k.
    const head = a[k * n + k - 1];
    let tail = 0;
    for (let i = k + 1; i < n; i++) {
      v[i] = a[i * n + k - 1];
      tail += v[i] * v[i];
      a[i * n + k - 1] = 0;
    }
    if (tail < 1e-290) continue;
    const length = (head < 0 ? -1 : 1) * Math.sqrt(head * head + tail);
    const tau = (head + length) / length;
    v[k] = 1;
    for (let i = k + 1; i < n; i++) v[i] /= head + length;
    a[k * n + k - 1] = -length;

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
