// Rounding splits an eigenvalue with a Jordan block of size k by about ε^(1/k), while a stiff matrix may have distinct
// eigenvalues far closer than that. So no fixed tolerance can group them; how far a slight perturbation moves them can.
import { distance, modulus } from '../linear/complex';
import type { Complex, Linearisation, Spectrum, SpectrumOptions } from '../linear/linearisation';
import { seededRandom } from '../linear/random';

export type RepeatedEigenvalue = Complex & { readonly multiplicity: number };

const perturbation = 1e3 * Number.EPSILON;
const trials = 2;

export interface Distinction extends Pick<SpectrumOptions, 'count' | 'whole' | 'selfAdjoint'> {
  /** How far apart, relatively, a grid may set the copies of an eigenvalue that owes nothing to symmetry. */
  readonly scatter?: number;
}

/** The eigenvalues that can be told apart, in no particular order: all, or at least the `count` rightmost. */
export function distinctEigenvalues(
  linearisation: Linearisation,
  scales: Float64Array,
  { count = 1, whole, scatter = 0, selfAdjoint }: Distinction = {},
): { values: RepeatedEigenvalue[]; doubt?: string } {
  // Copies count towards a spectrum's length, so it may have to be asked for again.
  for (let request = { count, whole, selfAdjoint }; ;) {
    const { eigenvalues: found, noise, error, doubt } = linearisation.spectrum(scales, request);
    const eigenvalues = selfAdjoint
      ? found.map((value) => (modulus(value) <= noise ? { re: 0, im: 0 } : value))
      : found;
    const floor = Math.max(error ?? 0, selfAdjoint ? noise : 0);
    const reach = eigenvalues.map((value) => Math.max(floor, Math.max(perturbation, scatter / 2) * modulus(value)));
    const isLast = error === undefined || doubt !== undefined || eigenvalues.length < request.count;
    let values = group(eigenvalues, reach);
    if (!selfAdjoint && (isLast || values.length >= count)) {
      widen(reach, eigenvalues, (perturb) =>
        linearisation.spectrum(scales, {
          whole,
          perturb,
          count: error === undefined ? request.count : eigenvalues.length,
        }),
      );
      values = group(eigenvalues, reach);
    }
    if (isLast || values.length >= count) return { values, doubt };
    request = { ...request, count: Math.ceil((eigenvalues.length * count) / values.length) };
  }
}

/** Widens each eigenvalue's reach to how far it moves under slight changes of the Jacobian. */
function widen(
  reach: number[],
  eigenvalues: readonly Complex[],
  spectrumWith: (perturb: (entry: number) => number) => Spectrum,
): void {
  const random = seededRandom(1);
  for (let trial = 0; trial < trials; trial++) {
    const { eigenvalues: moved, doubt } = spectrumWith((entry) => entry * (1 + perturbation * random()));
    if (doubt) return;
    eigenvalues.forEach((eigenvalue, k) => {
      const nearest = moved.reduce((least, other) => Math.min(least, distance(eigenvalue, other)), Infinity);
      if (nearest < Infinity) reach[k] = Math.max(reach[k], 2 * nearest);
    });
  }
}

function group(eigenvalues: readonly Complex[], reach: readonly number[]): RepeatedEigenvalue[] {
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
