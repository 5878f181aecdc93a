// The Jacobian and the mass matrix of the cavity's scheme.
import type { Pattern } from '../../language/model';
import type { SparseMatrix } from '../../linear/sparse-matrix';
import type { Flow } from './scheme';

/** The nodes of an n × n grid that lie within `reach` steps of each, in ascending order. */
export function diamondPattern(n: number, reach: number): Pattern {
  const rowStart = new Int32Array(n * n + 1);
  const columns = new Int32Array(n * n * (2 * reach * (reach + 1) + 1));
  let count = 0;
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      for (let y = Math.max(0, j - reach); y <= Math.min(n - 1, j + reach); y++) {
        const width = reach - Math.abs(y - j);
        for (let x = Math.max(0, i - width); x <= Math.min(n - 1, i + width); x++) columns[count++] = y * n + x;
      }
      rowStart[j * n + i + 1] = count;
    }
  }
  return { rowStart, columns: columns.slice(0, count) };
}

/** factor·Δ_h for functions that vanish on the walls, on a `diamondPattern` of reach 1. */
export function laplacianMatrix(side: number, { rowStart, columns }: Pattern, factor: number): SparseMatrix {
  const size = rowStart.length - 1;
  const values = new Float64Array(columns.length).fill(factor * (side - 1) ** 2);
  for (let row = 0; row < size; row++) values[columns.indexOf(row, rowStart[row])] *= -4;
  return { size, rowStart, columns, values };
}

/** ∂F/∂ψ on a `diamondPattern` of reach 2. */
export function jacobianMatrix(flow: Flow, reynolds: number, { rowStart, columns }: Pattern): SparseMatrix {
  const { side, psi, laplacian: w } = flow;
  const n = side - 2;
  const perArea = (side - 1) ** 2;
  const diffusion = perArea * perArea;
  const advection = (reynolds * perArea) / 4;
  const values = new Float64Array(columns.length);
  for (let j = 0, k = 0; j < n; j++) {
    for (let i = 0, at = (j + 1) * side + 1; i < n; i++, at++) {
      // The weight in F of h²·W at each neighbour and at the node itself.
      const alongX = advection * perArea * (psi[at + side] - psi[at - side]);
      const alongY = advection * perArea * (psi[at - 1] - psi[at + 1]);
      const east = diffusion - alongX;
      const west = diffusion + alongX;
      const north = diffusion - alongY;
      const south = diffusion + alongY;
      const own = -4 * diffusion;
      // A change of ψ also changes the velocity that carries W.
      const slopeX = advection * (w[at + 1] - w[at - 1]);
      const slopeY = advection * (w[at + side] - w[at - side]);
      const mirrored = (i > 0 ? 0 : west) + (i < n - 1 ? 0 : east) + (j > 0 ? 0 : south) + (j < n - 1 ? 0 : north);

      if (j > 1) values[k++] = south;
      if (j > 0) {
        if (i > 0) values[k++] = south + west;
        values[k++] = own - 4 * south + slopeX;
        if (i < n - 1) values[k++] = south + east;
      }
      if (i > 1) values[k++] = west;
      if (i > 0) values[k++] = own - 4 * west - slopeY;
      values[k++] = 20 * diffusion + mirrored;
      if (i < n - 1) values[k++] = own - 4 * east + slopeY;
      if (i < n - 2) values[k++] = east;
      if (j < n - 1) {
        if (i > 0) values[k++] = north + west;
        values[k++] = own - 4 * north - slopeX;
        if (i < n - 1) values[k++] = north + east;
      }
      if (j < n - 2) values[k++] = north;
    }
  }
  return { size: n * n, rowStart, columns, values };
}
