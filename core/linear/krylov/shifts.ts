// Where to put the next shift. These rules decide only how fast the search is, never what it finds.
import { distance, modulus } from '../complex';
import type { Complex } from '../linearisation';
import type { Coverage } from './coverage';
import { unshift } from './nearest';
import type { Bounds } from './sparse-balance';

/** While too few eigenvalues are known: beside the rightmost of the nearest unconverged Ritz values. */
export function shiftForEstimate(
  last: Complex,
  pending: readonly Complex[],
  failures: number,
  bounds: Bounds,
): Complex {
  if (pending.length < 2) return { re: last.re + 1e-3 * 3 ** failures * bounds.norm, im: 0 };
  const best = pending.slice(0, 4).reduce((a, b) => (b.re > a.re ? b : a));
  const others = pending.filter((other) => other !== best).map((other) => distance(other, best));
  const offset = Math.min(2 * Math.min(...others), 0.3 * distance(best, last));
  return { re: best.re + offset, im: bounds.top > 0 && Math.abs(best.im) > offset ? Math.abs(best.im) : 0 };
}

/** Beyond the gap, by a little less than the nearest shift fell short of it, and nearer after each failure. */
export function shiftForGap(gap: Complex, coverage: Coverage, failures: number, isSymmetric: boolean): Complex {
  const stride = coverage.room(gap) * 0.5 ** failures;
  if (isSymmetric || gap.im < 0.3 * stride) return { re: gap.re + 0.3 * stride, im: 0 };
  if (failures === 0 && isDampedAround(gap, coverage)) return { re: 4 * modulus(gap), im: 0 };
  return { re: gap.re + 0.4 * stride, im: gap.im + 0.6 * stride };
}

/** Whether the modes about as fast as the gap's seem well damped. A real shift, which is cheaper, then covers it. */
function isDampedAround(gap: Complex, { zones }: Coverage): boolean {
  const size = modulus(gap);
  if (zones.some(({ shift }) => shift.im === 0 && shift.re > size)) return false;
  return zones
    .slice(-2)
    .every(({ shift, roots }) =>
      roots
        .map((root) => unshift(shift, root))
        .every((value) => modulus(value) < size / 4 || Math.abs(value.im) < -2 * value.re),
    );
}
