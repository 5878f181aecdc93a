// The state of rest, where each Fourier mode is a small eigenvalue problem of its own.
import { factoriseDense } from '../../linear/dense-lu';
import { denseMatrix, type DenseMatrix } from '../../linear/dense-matrix';
import { eigenvalues, sortEigenvalues } from '../../linear/eigenvalues';
import { unshift } from '../../linear/krylov/nearest';
import { lineBehind } from '../../linear/krylov/wanted';
import type { Complex, Spectrum } from '../../linear/linearisation';
import { addScaled } from '../../linear/vector';
import { linearTerms, massTerms, weightingOf, type Fluid } from './equations';
import type { Galerkin } from './galerkin';
import { isSine, modeOf } from './harmonics';
import { forEachEntry } from './jacobian';

/** Any number that is unlikely to be an eigenvalue, of the size of those that matter. */
const SHIFT = 2.7182818285;
const NOISE = 1e-11;

/**
 * By mode, the eigenvalues of disturbances that are symmetric about x = 0, with sines in ψ and cosines in Θ and η. Each
 * has a twin a quarter wave away. The mean flow counts with mode 0.
 */
export function restEigenvalues(galerkin: Galerkin, fluid: Fluid): Complex[][] {
  const { size, allRuns, resolution } = galerkin.layout;
  const counts = new Array<number>(resolution.eta.modes + 1).fill(0);
  const [modes, places] = [new Int32Array(size).fill(-1), new Int32Array(size)];
  for (const { field, harmonic, start, profiles } of allRuns) {
    if (harmonic > 0 && isSine(harmonic) !== (field === 'psi')) continue;
    for (let i = start; i < start + profiles.count; i++) places[i] = counts[(modes[i] = modeOf(harmonic))]++;
  }
  const [jacobians, masses] = [linearTerms, massTerms].map((terms) => {
    const blocks = counts.map((count) => denseMatrix(count, count));
    forEachEntry(galerkin, terms, weightingOf({ ...fluid, c: 0 }), (i, j, value) => {
      if (modes[i] >= 0 && modes[j] >= 0) blocks[modes[i]].data[places[i] * counts[modes[i]] + places[j]] += value;
    });
    return blocks;
  });
  return jacobians.map((jacobian, mode) => pencilEigenvalues(jacobian, masses[mode]));
}

/** From (J − σM)⁻¹M, in which the stiff modes do not drown the slow ones. M is symmetric. Overwrites both. */
function pencilEigenvalues(jacobian: DenseMatrix, mass: DenseMatrix): Complex[] {
  const n = mass.rows;
  addScaled(jacobian.data, -SHIFT, mass.data);
  const factors = factoriseDense(jacobian);
  for (let j = 0; j < n; j++) factors.solve(mass.data.subarray(j * n, (j + 1) * n));
  return eigenvalues(mass).eigenvalues.map((value) => unshift({ re: SHIFT, im: 0 }, value));
}

export function restSpectrum(galerkin: Galerkin, fluid: Fluid, count: number): Spectrum {
  const all = restEigenvalues(galerkin, fluid).flatMap((values, mode) => {
    const passing = mode * fluid.k * fluid.c;
    return (mode === 0 ? [0] : [passing, -passing]).flatMap((turn) =>
      values.map(({ re, im }) => ({ re, im: im + turn || 0 })),
    );
  });
  // Copies are counted, and the pair that is about to cross lies behind many slow modes of the concentration.
  const line = lineBehind(
    all.map((value) => ({ ...value, error: NOISE })),
    Math.max(2 * count, 24),
  );
  return { eigenvalues: sortEigenvalues(all.filter(({ re }) => re >= line)), noise: NOISE, error: NOISE };
}
