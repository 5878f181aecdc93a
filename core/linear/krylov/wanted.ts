import type { Complex } from '../linearisation';

export interface Estimate extends Complex {
  error: number;
}

/** How many stable eigenvalues are wanted after the unstable ones. */
const STABLE = 4;
/** Rounding may set the copies of an eigenvalue this far apart, relatively. */
const COPIES = 1e-6;
const CROWD = 16;

/** A real part just left of the last eigenvalue wanted and of its copies; −∞ while too few are known. */
export function lineBehind(estimates: readonly Estimate[], count: number): number {
  const sorted = [...estimates].sort((a, b) => b.re - a.re);
  const unstable = sorted.filter(({ re, error }) => re >= -error).length;
  const last = sorted.at(Math.max(count, unstable + STABLE) - 1);
  return last ? last.re * (1 + COPIES) - 2 * last.error : -Infinity;
}

/**
 * Identical cells may give the last stable eigenvalue thousands of copies, which say nothing about stability. Once a
 * crowd of them is known, this is a real part just right of them; until then −∞.
 */
export function lineBeforeCrowd(estimates: readonly Estimate[]): number {
  const behind = lineBehind(estimates, 0);
  const before = behind * (1 - 4 * COPIES);
  return estimates.filter(({ re }) => re >= behind && re < before).length >= CROWD ? before : -Infinity;
}
