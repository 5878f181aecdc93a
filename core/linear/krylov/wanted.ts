import type { Complex } from '../linearisation';

export interface Estimate extends Complex {
  error: number;
}

/** How many stable eigenvalues are wanted after the unstable ones. */
const STABLE = 4;
/** Rounding may set the copies of an eigenvalue this far apart, relatively. */
const COPIES = 1e-6;
const CROWD = 16;

const behindCopies = ({ re, error }: Estimate): number => re - COPIES * Math.abs(re) - 2 * error;

/**
 * A real part just left of the last eigenvalue wanted and of its copies; −∞ while too few are known. With `distinct`,
 * copies count once.
 */
export function lineBehind(estimates: readonly Estimate[], count: number, distinct = false): number {
  const all = [...estimates].sort((a, b) => b.re - a.re);
  const sorted = distinct ? all.filter(({ re }, k) => k === 0 || re < behindCopies(all[k - 1])) : all;
  const unstable = sorted.filter(({ re, error }) => re >= -error).length;
  // A further distinct eigenvalue may have hundreds of copies, so none is added to those asked for.
  const last = sorted.at(Math.max(count, distinct ? 1 : unstable + STABLE) - 1);
  return last ? behindCopies(last) : -Infinity;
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
