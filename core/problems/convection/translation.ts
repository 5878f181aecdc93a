import type { Problem } from '../../solve/problem';
import type { Translation } from '../../solve/translation';
import { fluidOf, period } from './equations';
import { derivedHarmonic, isSine, modeOf } from './harmonics';
import type { Layout } from './layout';

/** About the speed of the waves at their onset. */
const TYPICAL_SPEED = 2;

export function translationOf(layout: () => Layout, frame: Problem): Translation {
  /** In each mode, `own` times u plus `turned` times u moved a quarter wave back. */
  const mixed = (u: Float64Array, own: (mode: number) => number, turned: (mode: number) => number): Float64Array => {
    const { runs, size } = layout();
    const out = new Float64Array(size);
    for (const { field, harmonic, start, profiles } of layout().allRuns) {
      const mode = modeOf(harmonic);
      const [a, b] = [own(mode), (isSine(harmonic) ? -1 : 1) * turned(mode)];
      const partner = runs[field][derivedHarmonic(harmonic, 1)].start;
      for (let j = 0; j < profiles.count; j++) out[start + j] = a * u[start + j] + b * u[partner + j];
    }
    return out;
  };
  return {
    frame,
    slope: (u, p) =>
      mixed(
        u,
        () => 0,
        (mode) => mode * fluidOf(p).k,
      ),
    ripple: (u) => mixed(u, Math.sign, () => 0),
    shifted: (u, share) =>
      mixed(
        u,
        (mode) => Math.cos(2 * Math.PI * mode * share),
        (mode) => -Math.sin(2 * Math.PI * mode * share),
      ),
    reflected: (u) =>
      layout().tabulate(
        ({ field, harmonic, start }, j) => (isSine(harmonic) === (field === 'psi') ? 1 : -1) * u[start + j],
      ),
    period: (p) => p[period],
    typicalSpeed: () => TYPICAL_SPEED,
  };
}
