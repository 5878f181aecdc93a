import type { Flow } from './scheme';

/** The four nodes nearest to a position, given in steps from the first node, and their weights in the cubic there. */
function cubicStencil(position: number, side: number): { first: number; weights: number[] } {
  const first = Math.min(Math.max(Math.floor(position) - 1, 0), side - 4);
  const nodes = [0, 1, 2, 3];
  const weights = nodes.map((node) =>
    nodes.reduce(
      (weight, other) => (other === node ? weight : (weight * (position - first - other)) / (node - other)),
      1,
    ),
  );
  return { first, weights };
}

/** ψ on the interior nodes of another grid. Cubics keep the vorticity, which linear interpolation would ruin. */
export function resample({ side, psi }: Flow, newSide: number): Float64Array {
  const n = newSide - 2;
  const stencils = Array.from({ length: n }, (_, i) => cubicStencil(((i + 1) * (side - 1)) / (newSide - 1), side));
  const u = new Float64Array(n * n);
  stencils.forEach((y, j) =>
    stencils.forEach((x, i) => {
      for (let b = 0; b < 4; b++)
        for (let a = 0; a < 4; a++)
          u[j * n + i] += y.weights[b] * x.weights[a] * psi[(y.first + b) * side + x.first + a];
    }),
  );
  return u;
}
