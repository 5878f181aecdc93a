// The collocation Jacobian for changes that come back multiplied by a number z. Where z is complex, a change has two
// real parts, and z is the matrix that mixes them at the end of the period.
import type { CyclicMatrix } from '../../linear/cyclic/cyclic-lu';
import type { CollocationJacobian } from '../cycle/jacobian';

/** Row a gives part a at the end of the period from the parts at its start. */
export type Twist = readonly (readonly number[])[];

/** Each node holds its unknowns once for each part. */
export function twistedMatrix(jacobian: CollocationJacobian, twist: Twist): CyclicMatrix {
  const { blocks, nodes: m, width: n } = jacobian;
  const parts = twist.length;
  if (parts === 1) return jacobian.twisted(twist[0][0]);
  const [width, plainStride] = [parts * n, (m + 1) * n];
  const plain = new Float64Array(m * n * plainStride);
  function fill(block: number, out: Float64Array, stride: number): void {
    jacobian.fill(block, plain.fill(0), plainStride);
    for (let row = 0; row < m * n; row++) {
      for (let a = 0; a < parts; a++) {
        const to = (Math.floor(row / n) * width + a * n + (row % n)) * stride;
        for (let node = 0; node <= m; node++) {
          const isEnd = node === m && block === blocks - 1;
          for (let b = isEnd ? 0 : a; b < (isEnd ? parts : a + 1); b++)
            for (let j = 0; j < n; j++)
              out[to + node * width + b * n + j] = (isEnd ? twist[a][b] : 1) * plain[row * plainStride + node * n + j];
        }
      }
    }
  }
  return { blocks, nodes: m, width, fill };
}

/** The twist applied to the parts' first nodes. */
export function atEnd(twist: Twist, parts: readonly Float64Array[], unknowns: number): Float64Array[] {
  return twist.map((row) =>
    Float64Array.from({ length: unknowns }, (_, j) => row.reduce((sum, entry, b) => sum + entry * parts[b][j], 0)),
  );
}

/** leftᵀ J times a change of the period's end alone. */
export function responseToEnd(jacobian: CollocationJacobian, left: Float64Array, end: Float64Array): number {
  const { blocks, nodes: m, width: n, size } = jacobian;
  const [height, stride] = [m * n, (m + 1) * n];
  const entries = new Float64Array(height * stride);
  jacobian.fill(blocks - 1, entries, stride);
  let sum = 0;
  for (let i = 0; i < height; i++)
    for (let j = 0; j < n; j++) sum += left[size - height + i] * entries[i * stride + height + j] * end[j];
  return sum;
}
