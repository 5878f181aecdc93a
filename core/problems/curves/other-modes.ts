// The eigenvalues beside those that a curve holds on the imaginary axis. In order of their real parts they are continuous
// along it, so each is a test function, and one that a neutral saddle does not set off.
import { distance } from '../../linear/complex';
import type { Complex, Linearisation, Spectrum } from '../../linear/linearisation';
import { allFinite } from '../../linear/vector';
import type { Sighting, Test } from '../../solve/plane';

export class OtherModes {
  private nearby?: Spectrum;

  constructor(private readonly scales: Float64Array) {}

  /** The spectrum without the eigenvalue nearest to each of those `held`. */
  beside(jacobian: Linearisation, held: readonly Complex[]): Spectrum {
    const image = new Float64Array(jacobian.size);
    jacobian.apply(this.scales, image);
    if (!allFinite(image)) return { eigenvalues: [], noise: 0 };
    const spectrum = (this.nearby = jacobian.spectrum(this.scales, { nearby: this.nearby }));
    const rest = [...spectrum.eigenvalues];
    const nearest = (z: Complex): number =>
      rest.reduce((best, value, k) => (distance(value, z) < distance(rest[best], z) ? k : best), 0);
    const [first] = held.flatMap((z) => rest.splice(nearest(z), 1));
    // Rounding splits a double zero by its square root, but keeps the sum.
    if (held.length === 1 && rest.length > 0) {
      const k = nearest({ re: 0, im: 0 });
      if (rest[k].im === -first.im) rest[k] = { re: rest[k].re + first.re, im: 0 };
    }
    return { ...spectrum, eigenvalues: rest.sort((a, b) => b.re - a.re) };
  }
}

/** `meaning` is told the frequency, which is 0 for a real eigenvalue. */
export function crossingTests(
  { eigenvalues, noise }: Spectrum,
  meaning: (frequency: number) => Sighting | undefined,
): Test[] {
  return eigenvalues.map(({ re, im }) => ({
    value: re,
    noise: noise + 1e-13 * Math.abs(im),
    meaning: meaning(Math.abs(im) > 100 * noise ? Math.abs(im) : 0),
  }));
}
