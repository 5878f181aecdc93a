import type { Complex, Spectrum } from '../linear/linearisation';

/** An eigenvalue as it bears on stability, so that flows and maps are watched alike. */
export interface Mode {
  /** Positive when unstable: the real part for a flow, |multiplier| − 1 for a map, or its logarithm beyond 1. */
  readonly rate: number;
  /** The imaginary part for a flow, the multiplier's angle for a map. */
  readonly frequency: number;
  /** A rate below this cannot be told from zero. */
  readonly noise: number;
  readonly eigenvalue: Complex;
}

/** Least stable first. `relativeError` is that of the point itself; at a `singular` one an eigenvalue is zero. */
export function toModes(spectrum: Spectrum, ofMap: boolean, relativeError: number, singular: boolean): Mode[] {
  const moduli = spectrum.eigenvalues.map(({ re, im }) => Math.sqrt(re * re + im * im));
  const zero = singular ? Math.min(...moduli) : -1;
  const modes = spectrum.eigenvalues.map((eigenvalue, k): Mode => {
    const { re, im } = eigenvalue;
    const noise = Math.max(spectrum.noise, (1e-12 + 10 * relativeError) * moduli[k], moduli[k] === zero ? 2 * zero : 0);
    if (!ofMap) return { rate: re, frequency: im, noise, eigenvalue };
    const excess = (re * (2 + re) + im * im) / (Math.hypot(1 + re, im) + 1);
    const rate = excess > 0 ? Math.log1p(excess) : excess;
    return { rate, frequency: Math.atan2(im, 1 + re), noise: noise / Math.max(1, 1 + excess), eigenvalue };
  });
  return ofMap ? modes.sort((a, b) => b.rate - a.rate || b.frequency - a.frequency) : modes;
}

/** 1 if unstable, −1 if stable, 0 if rounding hides which. */
export function signOf({ rate, noise }: Mode): number {
  return Math.abs(rate) <= noise ? 0 : Math.sign(rate);
}

/** How many modes are unstable, leaving out the `critical` ones nearest the axis. */
export function countUnstable(modes: readonly Mode[], critical = 0): number {
  const counted = critical ? [...modes].sort((a, b) => Math.abs(a.rate) - Math.abs(b.rate)).slice(critical) : modes;
  return counted.reduce((count, mode) => count + Number(signOf(mode) > 0), 0);
}
