// Rounding splits an eigenvalue with a Jordan block of size k by about ε^(1/k), while a stiff matrix may have distinct
// eigenvalues far closer than that. So no fixed tolerance can group them; how far a slight perturbation moves them can.
import type { Complex, Linearisation } from '../linear/linearisation';
import { matrixLinearisation } from '../linear/matrix-linearisation';
import { seededRandom } from '../linear/random';
import type { SparseMatrix } from '../linear/sparse-matrix';

export type RepeatedEigenvalue = Complex & { readonly multiplicity: number };

const perturbation = 1e3 * Number.EPSILON;
const trials = 2;

/** The eigenvalues that can be told apart, in no particular order. The mass matrix must be diagonal. */
export function distinctEigenvalues(linearisation: Linearisation, scales: Float64Array): RepeatedEigenvalue[] {
  const { eigenvalues } = linearisation.spectrum(scales);
  const jacobian = entriesOf(linearisation);
  const mass = new Float64Array(linearisation.size);
  linearisation.applyMass(new Float64Array(mass.length).fill(1), mass);
  const random = seededRandom(1);
  const reach = eigenvalues.map(({ re, im }) => perturbation * Math.hypot(re, im));
  for (let trial = 0; trial < trials; trial++) {
    const values = jacobian.values.map((value) => value * (1 + perturbation * random()));
    const moved = matrixLinearisation({ ...jacobian, values }, mass).spectrum(scales).eigenvalues;
    eigenvalues.forEach((eigenvalue, k) => {
      const nearest = moved.reduce((least, other) => Math.min(least, distance(eigenvalue, other)), Infinity);
      if (nearest < Infinity) reach[k] = Math.max(reach[k], 2 * nearest);
    });
  }

  const left = new Set(eigenvalues.keys());
  const distinct: RepeatedEigenvalue[] = [];
  for (const first of left) {
    const cluster = [first];
    left.delete(first);
    for (const j of cluster)
      for (const k of left)
        if (distance(eigenvalues[j], eigenvalues[k]) <= reach[j] + reach[k] && left.delete(k)) cluster.push(k);
    distinct.push(centre(cluster.map((k) => eigenvalues[k])));
  }
  return distinct;
}

function distance(a: Complex, b: Complex): number {
  return Math.hypot(a.re - b.re, a.im - b.im);
}

/** The mean of a cluster is accurate even where its members are not. */
function centre(cluster: readonly Complex[]): RepeatedEigenvalue {
  const mean = (parts: number[]): number =>
    parts.sort((a, b) => Math.abs(a) - Math.abs(b)).reduce((a, b) => a + b) / parts.length;
  const isReal = cluster.some(({ im }) => im >= 0) && cluster.some(({ im }) => im <= 0);
  return {
    re: mean(cluster.map(({ re }) => re)),
    im: isReal ? 0 : mean(cluster.map(({ im }) => im)),
    multiplicity: cluster.length,
  };
}

function entriesOf(linearisation: Linearisation): SparseMatrix {
  const { size } = linearisation;
  const rowStart = new Int32Array(size + 1);
  const columns: number[] = [];
  const values: number[] = [];
  const row = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const unit = new Float64Array(size);
    unit[i] = 1;
    linearisation.applyTransposed(unit, row);
    row.forEach((value, j) => {
      if (value === 0) return;
      columns.push(j);
      values.push(value);
    });
    rowStart[i + 1] = columns.length;
  }
  return { size, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}
