// The rightmost eigenvalues of a moving fluid, from one Arnoldi run on (J − σM)⁻¹M. Its σ is real and about as large as
// the frequencies of the flow: a complex one would cost eight times as much to factorise.
import { distance } from '../../linear/complex';
import { sortEigenvalues } from '../../linear/eigenvalues';
import { Arnoldi, randomVector } from '../../linear/krylov/arnoldi';
import { rulesOut } from '../../linear/krylov/coverage';
import { unshift } from '../../linear/krylov/nearest';
import { lineBehind, type Estimate } from '../../linear/krylov/wanted';
import type { Linearisation, Spectrum } from '../../linear/linearisation';
import { seededRandom } from '../../linear/random';
import type { Fluid } from './equations';
import type { Galerkin } from './galerkin';
import { kineticEnergy } from './measures';

const FIRST_CHECK = 40;
const MOST_STEPS = 400;
const TOLERANCE = 1e-8;
const NOISE = 1e-9;
/** The odds against missing an unstable eigenvalue where the run is least sure. */
const ODDS = 100;
const SAMPLES = 60;

/**
 * Advection with diffusion alone only damps, so an instability needs the large scales, which buoyancy and inertia couple
 * to the velocity. Their frequencies are those of gravity waves, of the frame, and of the rolls' turning.
 */
function highestFrequency(galerkin: Galerkin, u: Float64Array, fluid: Fluid): number {
  const { R, S, k, c } = fluid;
  return (
    5 + 0.5 * Math.sqrt(Math.max(-S * R, 0)) + k * Math.abs(c) + Math.PI * Math.sqrt(kineticEnergy(galerkin, u, fluid))
  );
}

export function movingSpectrum(
  linearisation: Linearisation & Required<Pick<Linearisation, 'factoriseRealShifted'>>,
  galerkin: Galerkin,
  u: Float64Array,
  fluid: Fluid,
  scales: Float64Array,
  count: number,
): Spectrum {
  const { size } = linearisation;
  const top = highestFrequency(galerkin, u, fluid);
  const shift = { re: top / 3, im: 0 };
  const factors = linearisation.factoriseRealShifted(scales, shift.re);
  const operator = (x: Float64Array, out: Float64Array): void => {
    linearisation.applyMass(x, out);
    factors.solve(out);
  };
  const arnoldi = new Arnoldi(operator, size, [], randomVector(size, seededRandom(1)));

  for (let check = FIRST_CHECK; ; check = Math.ceil(1.2 * check)) {
    do arnoldi.step();
    while (arnoldi.steps < check && !arnoldi.exhausted);
    const { values: roots, pair } = arnoldi.ritz();
    const estimates = roots
      .map((root) => ({ ...unshift(shift, root), root, error: 0 }))
      .filter(({ im }) => Math.abs(im) < top);
    const line = lineBehind(estimates, count);
    const wanted = estimates
      .filter(({ re }) => re >= line)
      .map(({ re, im, root }): Estimate => ({ re, im, error: pair(root).residual }));
    const zone = { shift, roots, level: arnoldi.logSubdiagonal + Math.log(ODDS * Math.sqrt(size)), reach: Infinity };
    const axis = Array.from({ length: SAMPLES }, (_, k) => ({ re: 0, im: (top * (k + 0.5)) / SAMPLES }));
    const isClear = axis.every(
      (point) => rulesOut(zone, point) || wanted.some((value) => distance(value, point) < 1e-3),
    );
    const isConverged = wanted.every(({ error }) => error < TOLERANCE);
    const isDone = arnoldi.exhausted || (isClear && isConverged);
    if (!isDone && arnoldi.steps < MOST_STEPS) continue;
    const eigenvalues = sortEigenvalues(wanted.map(({ re, im }) => ({ re, im: Math.abs(im) < NOISE ? 0 : im })));
    const doubt = 'The search for eigenvalues was cut short, so unstable ones may be missing.';
    return { eigenvalues, noise: NOISE, error: TOLERANCE * shift.re, ...(!isDone && { doubt }) };
  }
}
