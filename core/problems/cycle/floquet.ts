// Floquet multipliers from the maps that carry a change of state across each interval. Each map is seen in frames whose
// first axis lies along the flow, which parts the trivial multiplier from the others: Fairgrieve and Jepson, "O. K.
// Floquet multipliers" (1991).
import { Front } from '../../linear/cyclic/front';
import { factoriseDense } from '../../linear/dense-lu';
import { denseMatrix, type DenseMatrix } from '../../linear/dense-matrix';
import { eigenvalues, sortEigenvalues } from '../../linear/eigenvalues';
import type { Spectrum } from '../../linear/linearisation';
import { addScaled, dot, maxNorm, norm, scale } from '../../linear/vector';
import type { CollocationJacobian } from './jacobian';

/** A multiplier is reported as no larger than this, so that its square is a number. */
const LARGEST_MULTIPLIER = 1e100;

/** The map across one interval, in scaled unknowns, as a function of a vector. */
function transfer(
  jacobian: CollocationJacobian,
  block: number,
  scales: Float64Array,
): (v: Float64Array) => Float64Array {
  const { nodes: m, width: n } = jacobian;
  const [height, width] = [m * n, (m + 1) * n];
  const unknowns = Int32Array.from({ length: width }, (_, j) => j % n);
  const front = new Front(new Float64Array(height * width), new Int32Array(height), unknowns, height - n, 0);
  jacobian.fill(block, front.data, width);
  front.eliminate(scales, width, new Float64Array(height));
  const row = (i: number, side: number): Float64Array =>
    front.data.subarray((height - n + i) * width + height - n + side * n).subarray(0, n);
  const next = denseMatrix(n, n);
  for (let i = 0; i < n; i++) next.data.set(row(i, 1), i * n);
  const factors = factoriseDense(next, scales);
  return (v) => {
    const unscaled = v.map((entry, j) => entry * scales[j]);
    const image = v.map((_, i) => -dot(row(i, 0), unscaled));
    factors.solve(image);
    return image.map((entry, j) => entry / scales[j]);
  };
}

/** An orthonormal basis whose first vector lies along `direction`: the rows of a Householder reflection. */
function frameAlong(direction: Float64Array): Float64Array[] {
  const normal = scale(direction.slice(), 1 / norm(direction));
  normal[0] += normal[0] < 0 ? -1 : 1;
  return Array.from(normal, (entry, i) => {
    const axis = normal.map((other) => (-entry * other) / Math.abs(normal[0]));
    axis[i] += 1;
    return axis;
  });
}

export function floquetSpectrum(jacobian: CollocationJacobian, scales: Float64Array): Spectrum {
  const { collocation, u, p, blocks, nodes: m, width: n } = jacobian;
  const slopes = collocation.mesh.slopes(u);
  const frames = Array.from({ length: blocks }, (_, block) => {
    const rates = new Float64Array(n);
    collocation.model.residual(u.subarray(block * m * n), p, rates);
    const flow = rates.map(
      (rate, j) => (collocation.evolves[j] ? rate : slopes[block * m * n + j] / u[jacobian.size]) / scales[j],
    );
    return frameAlong(maxNorm(flow) > 0 ? flow : flow.fill(1));
  });
  let product: Float64Array[] = frames[0]
    .slice(1)
    .map((_, k) => Float64Array.from({ length: n - 1 }, (_, j) => Number(j === k)));
  let [logSize, trivial] = [0, 1];
  frames.forEach((frame, block) => {
    const [carry, next] = [transfer(jacobian, block, scales), frames[(block + 1) % blocks]];
    const [along, ...across] = frame.map(carry);
    trivial *= dot(next[0], along);
    const columns = across.map((image) => Float64Array.from(next.slice(1), (axis) => dot(axis, image)));
    product = product.map((v) =>
      columns.reduce<Float64Array>((sum, column, k) => addScaled(sum, v[k], column), new Float64Array(n - 1)),
    );
    const size = Math.max(...product.map(maxNorm)) || 1;
    product.forEach((v) => scale(v, 1 / size));
    logSize += Math.log(size);
  });
  const matrix: DenseMatrix = { rows: n - 1, columns: n - 1, data: Float64Array.from(product.flatMap((v) => [...v])) };
  const factor = Math.min(Math.exp(logSize), LARGEST_MULTIPLIER);
  const multipliers = [...eigenvalues(matrix).eigenvalues].sort(
    (a, b) => Math.hypot(b.re, b.im) - Math.hypot(a.re, a.im),
  );
  const kept = multipliers.slice(0, collocation.evolves.filter(Boolean).length - 1);
  return {
    eigenvalues: sortEigenvalues(kept.map(({ re, im }) => ({ re: re * factor - 1, im: im * factor }))),
    noise: 1e-10,
    trivialError: Math.abs(trivial - 1),
  };
}
