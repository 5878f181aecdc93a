import { modulus } from '../../linear/complex';
import type { Spectrum } from '../../linear/linearisation';

/**
 * Leaves out the eigenvalue 0 of translation. Where another passes through 0, as at a fold, the two form a Jordan block,
 * and an error δ moves each by √δ but their sum by only δ. So the sum stands for the other.
 */
export function withoutTranslation(spectrum: Spectrum): Spectrum {
  const [nearest, next] = [...spectrum.eigenvalues].sort((a, b) => modulus(a) - modulus(b));
  if (!nearest) return spectrum;
  const isEntangled = next && (nearest.im !== 0 || (next.im === 0 && modulus(nearest) > 1e-6 * modulus(next)));
  const eigenvalues = spectrum.eigenvalues
    .filter((value) => value !== nearest)
    .map((value) => (isEntangled && value === next ? { re: nearest.re + next.re, im: 0 } : value))
    .sort((a, b) => b.re - a.re || b.im - a.im);
  return { ...spectrum, eigenvalues };
}
