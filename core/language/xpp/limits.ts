/** XPP itself stops at 5,000 variables and 1,024 characters a line. */
export const MAX_ARRAY_LENGTH = 10_000;
/** Characters of the statements, before and after arrays are written out. */
export const MAX_EXPANDED_LENGTH = 4_000_000;
/** Numbers, names and operations in the whole model, once sums are written out. */
export const MAX_TERMS = 1_000_000;
/** Brackets within brackets. */
export const MAX_NESTING = 100;
/** Operations applied one after another in a formula. */
export const MAX_HEIGHT = 1000;

export function formatLimit(limit: number): string {
  return limit.toLocaleString('en-US');
}
