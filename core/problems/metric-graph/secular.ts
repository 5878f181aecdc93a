// The problem u'' = λu on a graph, reduced exactly to the values at its vertices: a symmetric matrix K(λ).
import type { GraphShape } from '../../language/metric-graph/shape';
import { SymmetricMatrix, symmetricPivots } from '../../linear/inertia';

/** K has a pole where sin kℓ = 0. An edge nearer to one than this is cut in two, which changes no eigenvalue. */
const NEAR_POLE = 0.02;

interface Reduction {
  readonly pivots: readonly number[];
  /** Of each edge or part of one. */
  readonly phases: readonly number[];
  /** The weight of each edge that was cut. */
  readonly cuts: readonly number[];
}

/** Factorises K/|k|, for λ ≠ 0 and k² = −λ. */
function reduce({ vertices, edges }: GraphShape, eigenvalue: number): Reduction {
  const k = Math.sqrt(Math.abs(eigenvalue));
  const [sine, tangent] = eigenvalue < 0 ? [Math.sin, Math.tan] : [Math.sinh, Math.tanh];
  const matrix = new SymmetricMatrix();
  const rows = vertices.map(({ condition, alpha }) => (condition === 'robin' ? matrix.extend(-alpha / k) : null));
  const phases: number[] = [];
  const cuts: number[] = [];

  function join(from: number | null, to: number | null, phase: number, weight: number): void {
    phases.push(phase);
    for (const end of [from, to]) if (end !== null) matrix.diagonal[end] += weight / tangent(phase);
    if (from !== null && to !== null) matrix.couple(from, to, -weight / sine(phase));
  }

  for (const { from, to, length, weight } of edges) {
    const phase = k * length;
    if (phase > Math.PI / 2 && Math.abs(sine(phase)) < NEAR_POLE) {
      const cut = matrix.extend(0);
      cuts.push(weight);
      join(rows[from], cut, Math.PI / 2, weight);
      join(cut, rows[to], phase - Math.PI / 2, weight);
    } else join(rows[from], rows[to], phase, weight);
  }
  return { pivots: symmetricPivots(matrix), phases, cuts };
}

/** How many eigenvalues exceed λ ≠ 0: those of the edges with their ends held at zero, and K's negative ones. */
export function countAbove(shape: GraphShape, eigenvalue: number): number {
  const { pivots, phases } = reduce(shape, eigenvalue);
  const onEdges = eigenvalue < 0 ? phases.reduce((sum, phase) => sum + Math.floor(phase / Math.PI), 0) : 0;
  return onEdges + pivots.filter((pivot) => pivot < 0).length;
}

/**
 * Σ(k) = 2^(edges − 1) det(K/k) Π sin kℓ / Π |d + iα/k| for k > 0, where d sums the weights at a vertex. Its modulus
 * is half that of det(I − S e^(ikℓ)) for the scattering matrix S.
 */
export function secularDeterminant(shape: GraphShape, k: number): number {
  const { vertices, edges } = shape;
  const { pivots, phases, cuts } = reduce(shape, -k * k);
  const degrees = vertices.map(() => 0);
  for (const { from, to, weight } of edges) for (const end of [from, to]) degrees[end] += weight;
  const divisors = vertices.map(({ condition, alpha }, v) =>
    condition === 'robin' ? Math.hypot(degrees[v], alpha / k) : 1,
  );
  const factors = [...pivots, ...phases.map(Math.sin), ...[...divisors, ...cuts].map((divisor) => 1 / divisor)];
  // A partial product may overflow where the whole does not.
  const logarithm = factors.reduce((sum, factor) => sum + Math.log(Math.abs(factor)), (edges.length - 1) * Math.LN2);
  return factors.reduce((product, factor) => product * Math.sign(factor), Math.exp(logarithm));
}
