// What is wrong with the parameters of a convecting layer, or worth knowing about them.
import { InputError } from '../../errors';
import type { Interval } from '../../solve/problem';
import { fluidOf, lewis, period, prandtl } from './equations';
import { Galerkin } from './galerkin';
import { Layout } from './layout';
import { restEigenvalues } from './rest';

const POLYNOMIALS = 16;
/** Shorter waves than this wavenumber's are never the first to grow. */
const SHORTEST = 3 * Math.PI;
const MOST_MODES = 40;
const SAMPLES = 4;

export function convectionRemarks(names: readonly string[], p: Float64Array, varied?: Interval): string[] {
  const at = (share: number): Float64Array =>
    p.map((own, i) => (i === varied?.parameter ? varied.low + share * (varied.high - varied.low) : own));
  for (const index of [prandtl, lewis, period]) {
    const least = Math.min(p[index], at(0)[index]);
    if (!(least > 0))
      throw new InputError(
        `"${names[index]}" must be above 0, and here it reaches ${least}. Give it a positive value and range.`,
      );
  }
  const samples = varied ? Array.from({ length: SAMPLES + 1 }, (_, k) => at(k / SAMPLES)) : [p];
  return hiddenInstability(names, samples, varied);
}

/** The symmetry admits one pair of rolls in a period, or three or five. The state of rest may give way to two or four. */
function hiddenInstability(names: readonly string[], samples: readonly Float64Array[], varied?: Interval): string[] {
  const longest = Math.max(...samples.map((p) => p[period]));
  const truncation = {
    modes: Math.min(Math.ceil((SHORTEST * longest) / (2 * Math.PI)), MOST_MODES),
    polynomials: POLYNOMIALS,
  };
  const galerkin = new Galerkin(new Layout({ eta: truncation, psi: truncation, theta: truncation }, true));
  for (const p of samples) {
    const rates = restEigenvalues(galerkin, fluidOf(p)).map((values) => Math.max(...values.map(({ re }) => re)));
    const pairs = rates.indexOf(Math.max(...rates));
    if (!(rates[pairs] > 1e-9)) continue;
    const place = varied ? `At ${names[varied.parameter]} = ${Number(p[varied.parameter].toPrecision(6))} the` : 'The';
    return [
      `${place} state of rest is unstable to ${pairs} pairs of rolls in a period. They lack the symmetry that this model ` +
        `imposes, so its stability and special points leave them out. To follow them, set Gamma = ${Number((p[period] / pairs).toPrecision(6))}.`,
    ];
  }
  return [];
}
