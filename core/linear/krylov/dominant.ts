import { distance, modulus } from '../complex';
import type { Complex } from '../linearisation';
import { seededRandom } from '../random';
import { addScaled } from '../vector';
import { Arnoldi, randomVector, type Operator } from './arnoldi';
import { lock } from './locking';

export interface DominantOptions {
  readonly above: number;
  readonly seed?: number;
  /** The relative residual of each eigenvalue. */
  readonly tolerance?: number;
  /** The search ends once it has this many. */
  readonly most?: number;
  /** The search ends after this many steps if they show no sign of any: a glance, which can miss one near the circle. */
  readonly patience?: number;
}

/** Roughly the odds against missing an eigenvalue that lies right on the circle; they grow fast beyond it. */
const ODDS = 1e3;
const MOST_STEPS = 60;
const MOST_RESTARTS = 5;
const CIRCLE_SAMPLES = 16;

/**
 * Every eigenvalue of a real operator whose modulus exceeds `above`, with every copy, largest first. It applies the
 * operator about log(1000 √size) / log(above / ρ) times if the spectrum lies within ρ < above. Where a continuum of
 * eigenvalues straddles the circle, the answer is a set of estimates. A non-finite operator gives those found so far.
 */
export function dominantEigenvalues(apply: Operator, size: number, options: DominantOptions): Complex[] {
  const { above, seed = 1, tolerance = 1e-4, most = size, patience = Infinity } = options;
  const random = seededRandom(seed);
  const locked: Float64Array[] = [];
  const found: Complex[] = [];
  const isOutside = (value: Complex): boolean => modulus(value) > above;
  const answer = (): Complex[] => found.filter(isOutside).sort((a, b) => modulus(b) - modulus(a));
  let restart: Float64Array | undefined;

  // One run sees one copy of each eigenvalue, so only a run from a random vector that finds nothing ends the search.
  for (let restarts = 0; locked.length < size && answer().length < most;) {
    const arnoldi = new Arnoldi(apply, size, locked, restart ?? randomVector(size, random));
    const isRandom = !restart;
    restart = undefined;
    for (;;) {
      arnoldi.step();
      if (!Number.isFinite(arnoldi.growth)) return answer();
      const isLast = arnoldi.exhausted || arnoldi.steps >= MOST_STEPS;
      if (!isLast && arnoldi.steps > 16 && arnoldi.steps % 4 !== 0) continue;
      const { values, pair } = arnoldi.ritz();
      const outside = values.filter((value) => isOutside(value) && value.im >= 0).map(pair);
      if (outside.length === 0) {
        if (found.length === 0 && arnoldi.steps >= patience) return [];
        const evidence = leastOnCircle(values, above) - arnoldi.logSubdiagonal;
        if (!isLast && evidence < Math.log(ODDS * Math.sqrt(size))) continue;
        if (isRandom) return answer();
        break;
      }
      const converged = outside.filter(({ residual }) => residual <= tolerance);
      // Beside a huge eigenvalue the others drown in rounding, until it is locked.
      const isDrowned = converged.length > 0 && Number.EPSILON * arnoldi.growth > 0.1 * tolerance * above;
      if (!isLast && !isDrowned && converged.length < outside.length) continue;
      if (converged.length === 0 && !arnoldi.exhausted && restarts++ < MOST_RESTARTS) {
        restart = outside.reduce<Float64Array>(
          (sum, next) => addScaled(sum, 1, arnoldi.vector(next)),
          new Float64Array(size),
        );
        break;
      }
      const before = locked.length;
      for (const next of converged.length > 0 ? converged : outside)
        found.push(...lock(locked, arnoldi.vector(next), next.value, 0));
      if (locked.length === before) return answer();
      break;
    }
  }
  return answer();
}

/** The least of ln Π |μ − θ| for |μ| = radius. It lies in the direction of a root, or between roots. */
function leastOnCircle(roots: readonly Complex[], radius: number): number {
  const evenly = Array.from({ length: CIRCLE_SAMPLES + 1 }, (_, k) => (Math.PI * k) / CIRCLE_SAMPLES);
  const logs = [...evenly, ...roots.map(({ re, im }) => Math.atan2(im, re))].map((angle) => {
    const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    return roots.reduce((sum, root) => sum + Math.log(distance(point, root)), 0);
  });
  return Math.min(...logs);
}
