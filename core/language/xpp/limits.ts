import { limits } from '../limits';

/** Bounds on what arrays and sums may grow to. XPP's own are lower. */
export const xppLimits = {
  ...limits,
  arrayLength: 10_000,
  notes: 1000,
  /** Operations applied one after another in a formula. */
  height: 1000,
} as const;
